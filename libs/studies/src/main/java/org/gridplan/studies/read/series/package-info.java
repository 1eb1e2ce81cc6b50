/** The series that a study names: the columns that hold them, their units, and their scale. */
@NullMarked
package org.gridplan.studies.read.series;

import org.jspecify.annotations.NullMarked;
