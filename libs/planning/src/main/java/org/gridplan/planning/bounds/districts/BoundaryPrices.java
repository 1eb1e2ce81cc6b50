package org.gridplan.planning.bounds.districts;

import java.util.function.IntToDoubleFunction;

/**
 * The prices at which the parts of a district trade load. A part pays for what it takes at the price of the bus that gives it. What it
 * gives pays at least the tolls on its way, which add up to that price or more. So no part gains by giving, and none need weigh it.
 *
 * @param multipliers by corridor
 * @param prices by bus: the least sum of the tolls from a substation
 * @param load the most that a part may give
 */
record BoundaryPrices(IntToDoubleFunction multipliers, IntToDoubleFunction prices, double load) {
    /** That of a whole district. */
    static final BoundaryPrices NONE = new BoundaryPrices(corridor -> 0, bus -> 0, 0);
}
