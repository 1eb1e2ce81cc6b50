package org.gridplan.planning.bounds.districts;

import java.util.function.IntToDoubleFunction;

/**
 * The Lagrange multipliers that decouple the parts of a district. A part pays for load that it hands to a neighbour, at
 * the price of the bus that would feed it. Load that it carries for a neighbour earns at least the multipliers on its
 * way, which add up to that price or more. So the parts' bounds add up to a bound on the whole.
 *
 * @param multipliers by corridor: the least that its multiplier may be
 * @param prices by bus: the least sum of multipliers on a path from a substation
 * @param load the most that a part may carry for its neighbours
 */
record BoundaryPrices(IntToDoubleFunction multipliers, IntToDoubleFunction prices, double load) {
    /** For a whole district, which has no neighbours. */
    static final BoundaryPrices NONE = new BoundaryPrices(corridor -> 0, bus -> 0, 0);
}
