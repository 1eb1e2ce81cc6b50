package org.gridplan.planning.bounds.districts;

import java.util.Arrays;

/**
 * A price for the load that a link may carry beyond what is below it. With e of that load, a branch option costs at least
 * {@code linear·e + square·e²} more, and has {@code room} for only so much.
 */
record LagrangeMultiplier(double[] linear, double[] square, double[] room) {

    /** The highest price at which no branch option, less what the load could pay, is cheaper than the cheapest is without it. */
    double price(double[] costs) {
        double cheapest = Arrays.stream(costs).min().orElseThrow();
        double price = Double.POSITIVE_INFINITY;
        for (int k = 0; k < costs.length; k++) {
            double dearer = costs[k] - cheapest;
            if (room[k] > 0 && dearer < Double.POSITIVE_INFINITY) {
                double load = dearer < square[k] * room[k] * room[k] ? Math.sqrt(dearer / square[k]) : room[k];
                price = Math.min(price, linear[k] + (load > 0 ? dearer / load + square[k] * load : 0));
            }
        }
        return Double.isFinite(price) ? price : 0;
    }

    /** The most by which the load that pays a price could pay more than it costs a branch option. */
    double profit(int branchOption, double price) {
        double margin = price - linear[branchOption];
        if (margin <= 0 || room[branchOption] <= 0) {
            return 0;
        }
        double load = Math.min(room[branchOption], margin / (2 * square[branchOption]));
        return load * (margin - square[branchOption] * load);
    }
}
