package org.gridplan.planning.model;

import java.util.Arrays;

/**
 * Rough sizes of a good plan. They set the units and the fineness of the linear programs; no bound depends on them
 * for being true.
 *
 * @param cost of a year
 * @param flowKva the most that a line carries in the mean
 * @param lossKw in the mean
 */
public record Scale(double cost, double flowKva, double lossKw) {
    /** The money that counts as 1, which puts a plan's cost near 100,000. */
    public double moneyUnit() {
        return cost > 0 ? cost / 1e5 : 1;
    }

    /** The power that counts as 1. */
    public double powerUnitKw() {
        return flowKva > 0 ? flowKva / 3 : 1;
    }

    /** What a good plan's losses cost a year, but at least a little of its whole cost, since they also use up its limits. */
    public double lossCost(OperatingCost operating) {
        return Math.max(
                0.002 * cost,
                lossKw
                        * Arrays.stream(operating.weights()).sum()
                        * operating.reference().ofLoss());
    }
}
