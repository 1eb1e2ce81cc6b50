package org.gridplan.solver.simplex;

import java.util.Arrays;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;

/**
 * A safe dual bound. For any multipliers y on the rows, with reduced costs d = c − Aᵀy, weak duality gives
 *
 * <pre>
 * cᵀx ≥ Σ min(y·lower, y·upper) over the rows + Σ min(d·lower, d·upper) over the variables
 * </pre>
 *
 * <p>It uses the model's own costs and bounds, so it holds however inexact y is. With c = 0 and a dual ray for y, a positive bound is
 * Farkas's proof of infeasibility.
 */
public final class Certificate {

    /** By variable: what each step up from its lower bound adds, or if negative, each step down from its upper. */
    public final double[] reducedCosts;

    public final double bound;

    /** The bound of the present basis. */
    public static Certificate of(Model model, DualSimplex simplex) {
        return of(model, simplex, simplex.multipliers);
    }

    /** That of other multipliers for it. */
    static Certificate of(Model model, DualSimplex simplex, double[] multipliers) {
        return new Certificate(simplex, model.cost().clone(), model.constant(), multipliers);
    }

    /** Whether the constraint that the method could not keep does prove that there is no solution. */
    public static boolean provesInfeasible(DualSimplex simplex) {
        Constraints all = simplex.constraints;
        int violated = simplex.violated;
        int sign = all.values[violated] < all.lower[violated] ? 1 : -1;
        Row row = all.rows[violated];
        double[] cost = new double[all.variables];
        row.addTo(cost, -sign);
        double[] ray = Arrays.stream(simplex.entering.values)
                .map(value -> -sign * value)
                .toArray();
        return new Certificate(simplex, cost, sign > 0 ? all.lower[violated] : -all.upper[violated], ray).bound
                > Constraints.TOLERANCE / 10;
    }

    private Certificate(DualSimplex simplex, double[] cost, double constant, double[] multipliers) {
        Constraints all = simplex.constraints;
        reducedCosts = cost;
        double sum = constant;
        for (int slot = 0; slot < all.variables; slot++) {
            int k = simplex.basis[slot];
            double multiplier = multipliers[slot];
            double side = multiplier > 0 ? all.lower[k] : all.upper[k];
            if (k >= all.variables && multiplier != 0 && Double.isFinite(side)) {
                sum += multiplier * side;
                all.rows[k].addTo(cost, -multiplier);
            }
        }
        for (int variable = 0; variable < all.variables; variable++) {
            double side = cost[variable] > 0 ? all.lower[variable] : all.upper[variable];
            if (Math.abs(side) < Constraints.FAR
                    || Double.isFinite(cost[variable] > 0 ? all.rows[variable].lower : all.rows[variable].upper)) {
                sum += cost[variable] * side;
            } else {
                sum += Math.abs(cost[variable]) > Tuning.DUAL_TOLERANCE
                        ? Double.NEGATIVE_INFINITY
                        : cost[variable] * all.values[variable];
            }
        }
        bound = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
}
