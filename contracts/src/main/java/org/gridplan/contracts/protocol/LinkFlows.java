package org.gridplan.contracts.protocol;

/**
 * A traffic assignment, the answer to a study's roads.
 *
 * @param flows by link, in the order of the roads' links
 * @param totalCost the sum of flow times cost, distance and toll weights included
 */
public record LinkFlows(double[] flows, double totalCost, double beckmann, double relativeGap, int iterations) {}
