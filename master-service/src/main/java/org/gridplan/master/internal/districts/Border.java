package org.gridplan.master.internal.districts;

import java.util.function.IntToDoubleFunction;

/**
 * The prices at which the parts of a district trade load. A part pays for what it takes at the price of the bus that gives it. What it
 * gives pays at least the tolls on its way, which add up to that price or more. So no part gains by giving, and none need weigh it.
 *
 * @param tolls by corridor
 * @param prices by bus: the least sum of the tolls from a substation
 * @param load the most that a part may give
 */
record Border(IntToDoubleFunction tolls, IntToDoubleFunction prices, double load) {
    /** That of a whole district. */
    static final Border NONE = new Border(corridor -> 0, bus -> 0, 0);
}
