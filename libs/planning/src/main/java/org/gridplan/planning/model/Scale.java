package org.gridplan.planning.model;

import java.util.Arrays;

/**
 * Rough sizes of a good plan, which scale the linear programs and set their fineness. No bound's validity depends on them.
 *
 * @param cost of a year
 * @param flowKva the most that a line carries in the mean
 * @param lossKw in the mean
 */
public record Scale(double cost, double flowKva, double lossKw) {
    /** What a plan's cost is scaled to, so that the solvers' absolute tolerances mean the same in every study. */
    private static final double COST_IN_UNITS = 1e5;

    /** What the largest flow is scaled to, which keeps flows and their squares near 1. */
    private static final double FLOW_IN_UNITS = 3;

    /** Losses count as at least this share of the cost even where they are free, since they also use up the grid's limits. */
    private static final double MIN_LOSS_SHARE = 0.002;

    /** The money that counts as 1. */
    public double moneyUnit() {
        return cost > 0 ? cost / COST_IN_UNITS : 1;
    }

    /** The power that counts as 1. */
    public double powerUnitKw() {
        return flowKva > 0 ? flowKva / FLOW_IN_UNITS : 1;
    }

    /** What a good plan's losses cost a year. */
    public double lossCost(OperatingCost operating) {
        return Math.max(
                MIN_LOSS_SHARE * cost,
                lossKw
                        * Arrays.stream(operating.weights()).sum()
                        * operating.reference().ofLoss());
    }
}
