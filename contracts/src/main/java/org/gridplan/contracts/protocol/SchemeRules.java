package org.gridplan.contracts.protocol;

import java.util.List;

/**
 * Every scheme at once: any {@code stations} sites with no pair in conflict.
 *
 * @param conflicts pairs of sites, by their place in the study's order, that are too close to each other
 * @param shareServed element c is the largest share of all arrivals that c chargers serve within the allowed wait;
 *     element 0 is 0 and the last is at least 1. A station gets the least c of 1 or more that serves its share
 */
public record SchemeRules(int stations, List<int[]> conflicts, double[] shareServed) {}
