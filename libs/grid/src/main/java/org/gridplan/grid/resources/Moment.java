package org.gridplan.grid.resources;

/**
 * What the series say in one period, or in the mean of some.
 *
 * @param series by their numbers in {@link Series}
 * @param fastKw the load of all stations together
 * @param charging the multiplier on slow charging
 */
public record Moment(double[] series, double fastKw, double charging) {}
