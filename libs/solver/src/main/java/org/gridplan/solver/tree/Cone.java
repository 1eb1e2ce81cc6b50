package org.gridplan.solver.tree;

import org.gridplan.solver.linear.Row;
import org.gridplan.solver.linear.Sum;

/**
 * The rotated cone ℓ · v ≥ p² + q², held by outer approximation. Wherever a point violates it, its tangent there is added:
 *
 * <pre>
 * ℓ ≥ 2ap + 2bq − (a² + b²)v,  with a = p/v and b = q/v at the point
 * </pre>
 *
 * <p>The row is valid for any a and b, so they may be clipped.
 *
 * @param l a variable, as are {@code p} and {@code q}
 * @param v an expression in other variables, which is never negative
 * @param steepest the most that p/v and q/v can be, either way
 * @param price about what a unit of ℓ costs, which says how closely to follow the cone
 */
public record Cone(int l, int p, int q, Sum v, double steepest, double price) {

    /** By how much ℓ is below the tangent at a point. */
    double violation(double[] values) {
        double scale = v.valueAt(values);
        double a = slope(values[p], scale);
        double b = slope(values[q], scale);
        return 2 * a * values[p] + 2 * b * values[q] - (a * a + b * b) * scale - values[l];
    }

    Row tangentAt(double[] values) {
        double scale = v.valueAt(values);
        return tangent(slope(values[p], scale), slope(values[q], scale)).scaled();
    }

    private Row tangent(double a, double b) {
        return Sum.of(l).add(-2 * a, p).add(-2 * b, q).add(a * a + b * b, v).between(0, Double.POSITIVE_INFINITY);
    }

    private double slope(double flow, double scale) {
        double slope = flow / (scale > 1e-9 ? scale : 1e-9);
        return slope > steepest
                ? steepest
                : slope < -steepest ? -steepest : Math.abs(slope) < Tuning.MIN_TANGENT_SLOPE ? 0 : slope;
    }
}
