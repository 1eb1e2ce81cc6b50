/** A Lagrangian bound by districts, for grids with many conductors on offer. */
@NullMarked
package org.gridplan.planning.bounds.districts;

import org.jspecify.annotations.NullMarked;
