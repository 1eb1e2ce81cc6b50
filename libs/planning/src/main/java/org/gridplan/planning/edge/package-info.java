/** Between the search, which has numbered resources, and studies and results, which have ids and a table for each kind. */
@NullMarked
package org.gridplan.planning.edge;

import org.jspecify.annotations.NullMarked;
