package org.gridplan.solver.linear.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A linear program with whole variables, as plain arrays that nobody changes.
 *
 * @param constant the cost where every variable is 0
 * @param rare rows that seldom bind, and are left out until they are broken
 * @param urgent the whole variables to branch on before the others
 */
public record Model(
        double[] cost,
        double constant,
        double[] lower,
        double[] upper,
        List<Row> rows,
        List<Row> rare,
        int[] whole,
        BitSet urgent) {
    private static final int PASSES = 4;

    /** Its costs and bounds alone. */
    public Model withoutRows() {
        return new Model(cost, constant, lower, upper, List.of(), List.of(), whole, urgent);
    }

    /** The same with some variables held at values, or with no solution if their bounds forbid that. */
    Model holding(Map<Integer, Integer> values) {
        double[] least = lower.clone();
        double[] most = upper.clone();
        List<Row> all = new ArrayList<>(rows);
        values.forEach((variable, value) -> {
            if (value < lower[variable] || value > upper[variable]) {
                all.add(new Row(new int[] {variable}, new double[] {1}, value, value));
            } else {
                least[variable] = value;
                most[variable] = value;
            }
        });
        return new Model(cost, constant, least, most, all, rare, whole, urgent);
    }

    int size() {
        return cost.length;
    }

    /** The same with scaled rows, and with bounds that the rows imply, loosely, in place of infinite ones. */
    Model prepared() {
        double[] least = lower.clone();
        double[] most = upper.clone();
        for (int pass = 0; pass < PASSES; pass++) {
            for (Row row : rows) {
                imply(row, 1, row.upper, least, most);
                imply(row, -1, -row.lower, least, most);
            }
        }
        return new Model(
                cost,
                constant,
                least,
                most,
                rows.stream().map(Row::scaled).toList(),
                rare.stream().map(Row::scaled).toList(),
                whole,
                urgent);
    }

    /** Bounds each variable that has no bound in the direction in which sign · row ≤ limit holds it. */
    private static void imply(Row row, int sign, double limit, double[] least, double[] most) {
        int open = -1;
        double room = limit;
        for (int k = 0; k < row.variables.length && Double.isFinite(room); k++) {
            double term = leastTerm(row, sign, k, least, most);
            if (Double.isInfinite(term) && open < 0) {
                open = k;
            } else {
                room -= term;
            }
        }
        for (int k = 0; k < row.variables.length && Double.isFinite(room); k++) {
            if (open < 0 || open == k) {
                int variable = row.variables[k];
                double coefficient = sign * row.coefficients[k];
                double bound = (open == k ? room : room + leastTerm(row, sign, k, least, most)) / coefficient;
                double[] side = coefficient > 0 ? most : least;
                if (Double.isInfinite(side[variable])) {
                    side[variable] = bound + Math.signum(coefficient) * (1 + 0.1 * Math.abs(bound));
                }
            }
        }
    }

    private static double leastTerm(Row row, int sign, int k, double[] least, double[] most) {
        double coefficient = sign * row.coefficients[k];
        return coefficient * (coefficient > 0 ? least : most)[row.variables[k]];
    }
}
