package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Line;
import org.jspecify.annotations.Nullable;

/**
 * The lines that are closed together in a corridor, usually one, as a single branch in per unit. They share the flow by
 * their impedances.
 *
 * @param lines in rising order
 * @param noLoad what their cores lose, which is drawn at the bus that feeds them and counts as a loss
 * @param maxCurrent at which the first of them reaches its limit
 * @param shares of the current, by place among the lines
 * @param separable whether devices can part the corridor's buses, which takes one on every line
 */
public record BranchOption(
        int[] lines,
        double r,
        double x,
        double halfCharging,
        double noLoad,
        double maxCurrent,
        Ratio ratio,
        double[] shares,
        List<PowerLimit> powerLimits,
        double failuresPerYear,
        boolean separable) {

    /** One line's limit on its kW or kvar, as |perP · P + perQ · Q| ≤ max in the branch option's flows. */
    public record PowerLimit(int line, Limit.Kind kind, double perP, double perQ, double max) {
        public double valueAt(double p, double q) {
            return Math.abs(perP * p + perQ * q);
        }
    }

    /** Combines parallel lines, whose ratios must match. */
    static BranchOption of(Network network, int... lines) {
        double[][] parts = currentParts(network, lines);
        double[] shares = new double[lines.length];
        List<PowerLimit> limits = new ArrayList<>();
        double r = 0;
        double x = 0;
        double halfCharging = 0;
        double noLoad = 0;
        double maxCurrent = Double.POSITIVE_INFINITY;
        for (int k = 0; k < lines.length; k++) {
            Network.Branch branch = network.branch(lines[k]);
            double real = parts[k][0];
            double imaginary = parts[k][1];
            shares[k] = Math.hypot(real, imaginary);
            // The branch option loses what its lines lose.
            r += branch.r() * shares[k] * shares[k];
            x += branch.x() * shares[k] * shares[k];
            halfCharging += branch.halfCharging();
            noLoad += branch.noLoad();
            maxCurrent = shares[k] > 0 ? Math.min(maxCurrent, branch.maxCurrent() / shares[k]) : maxCurrent;
            limits.add(new PowerLimit(lines[k], Limit.Kind.LINE_KW, real, imaginary, branch.maxP()));
            limits.add(new PowerLimit(lines[k], Limit.Kind.LINE_KVAR, -imaginary, real, branch.maxQ()));
        }
        List<Line> rows = Arrays.stream(lines).mapToObj(network::line).toList();
        return new BranchOption(
                lines,
                r,
                x,
                halfCharging,
                noLoad,
                maxCurrent,
                Ratio.of(rows.get(0), network.branch(lines[0]).from()),
                shares,
                List.copyOf(limits.stream()
                        .filter(limit -> Double.isFinite(limit.max))
                        .toList()),
                rows.stream().mapToDouble(Line::failuresPerYear).sum(),
                rows.stream().allMatch(Line::hasDevice));
    }

    /** Each line's admittance over their sum, as a complex number. Lines without impedance take all, in equal parts. */
    private static double[][] currentParts(Network network, int[] lines) {
        if (lines.length == 1) {
            return new double[][] {{1, 0}};
        }
        List<Network.Branch> branches =
                Arrays.stream(lines).mapToObj(network::branch).toList();
        boolean shorted = branches.stream().anyMatch(branch -> branch.r() == 0 && branch.x() == 0);
        List<double[]> admittances = branches.stream()
                .map(branch -> {
                    double square = branch.r() * branch.r() + branch.x() * branch.x();
                    return shorted
                            ? new double[] {square == 0 ? 1 : 0, 0}
                            : new double[] {branch.r() / square, -branch.x() / square};
                })
                .toList();
        double g = admittances.stream().mapToDouble(y -> y[0]).sum();
        double b = admittances.stream().mapToDouble(y -> y[1]).sum();
        double square = g * g + b * b;
        return admittances.stream()
                .map(y -> new double[] {(y[0] * g + y[1] * b) / square, (y[1] * g - y[0] * b) / square})
                .toArray(double[][]::new);
    }

    /** The first of the lines, which names the branch option where one must. */
    public int lead() {
        return lines[0];
    }

    /** r² + x². */
    public double squaredImpedance() {
        return r * r + x * x;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BranchOption that && Arrays.equals(lines, that.lines);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lines);
    }
}
