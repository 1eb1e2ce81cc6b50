/**
 * A lower bound for grids with many conductors on offer, which solves no linear program. The grid decomposes into
 * districts. Each has a branch-and-bound tree over its layouts ({@code DistrictTree}), whose nodes are bounded by
 * Lagrangian relaxation ({@code LinkCosts}) and dynamic programming on a tree ({@code LayoutSetBound}). {@code
 * DistrictBound} is the entry.
 */
@NullMarked
package org.gridplan.planning.bounds.districts;

import org.jspecify.annotations.NullMarked;
