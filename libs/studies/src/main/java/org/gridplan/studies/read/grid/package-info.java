/** The tables of the grid, its equipment, sites, growth and decisions: one record for each row. */
@NullMarked
package org.gridplan.studies.read.grid;

import org.jspecify.annotations.NullMarked;
