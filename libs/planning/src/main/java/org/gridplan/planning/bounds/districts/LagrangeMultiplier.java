package org.gridplan.planning.bounds.districts;

import java.util.Arrays;

/**
 * Chooses the Lagrange multiplier λ on the extra load e that a link may carry beyond what is surely below it. A branch
 * option k, whose cost without that load is c(k), then has the relaxed cost
 *
 * <pre>
 * c(k) + min over 0 ≤ e ≤ room(k) of  linear(k) · e + square(k) · e² − λ · e
 * </pre>
 *
 * Any λ gives a bound. Arrays are by branch option.
 */
record LagrangeMultiplier(double[] linear, double[] square, double[] room) {

    /** The largest λ at which no option's relaxed cost is below the least c(k). */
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

    /** How far an option's relaxed cost lies below its c(k), at λ = {@code price}. */
    double profit(int branchOption, double price) {
        double margin = price - linear[branchOption];
        if (margin <= 0 || room[branchOption] <= 0) {
            return 0;
        }
        double load = Math.min(room[branchOption], margin / (2 * square[branchOption]));
        return load * (margin - square[branchOption] * load);
    }
}
