package org.gridplan.solver.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A linear program with integer variables, as plain arrays that nobody changes.
 *
 * @param constant the cost where every variable is 0
 * @param lazy rows that seldom bind, and are left out until they are violated
 * @param priority the integer variables to branch on before the others
 */
public record Model(
        double[] cost,
        double constant,
        double[] lower,
        double[] upper,
        List<Row> rows,
        List<Row> lazy,
        int[] integers,
        BitSet priority) {
    private static final int PASSES = 4;

    /** Its costs and bounds alone. */
    public Model withoutRows() {
        return new Model(cost, constant, lower, upper, List.of(), List.of(), integers, priority);
    }

    /** The same with some variables held at values, or with no solution if their bounds forbid that. */
    public Model holding(Map<Integer, Integer> values) {
        double[] min = lower.clone();
        double[] max = upper.clone();
        List<Row> all = new ArrayList<>(rows);
        values.forEach((variable, value) -> {
            if (value < lower[variable] || value > upper[variable]) {
                all.add(new Row(new int[] {variable}, new double[] {1}, value, value));
            } else {
                min[variable] = value;
                max[variable] = value;
            }
        });
        return new Model(cost, constant, min, max, all, lazy, integers, priority);
    }

    public int size() {
        return cost.length;
    }

    /** Presolve: the same with scaled rows, and with bounds that the rows imply, loosely, in place of infinite ones. */
    public Model prepared() {
        double[] min = lower.clone();
        double[] max = upper.clone();
        for (int pass = 0; pass < PASSES; pass++) {
            for (Row row : rows) {
                imply(row, 1, row.upper, min, max);
                imply(row, -1, -row.lower, min, max);
            }
        }
        return new Model(
                cost,
                constant,
                min,
                max,
                rows.stream().map(Row::scaled).toList(),
                lazy.stream().map(Row::scaled).toList(),
                integers,
                priority);
    }

    /** Bounds each variable that has no bound in the direction in which sign · row ≤ limit holds it. */
    private static void imply(Row row, int sign, double limit, double[] min, double[] max) {
        int open = -1;
        double room = limit;
        for (int k = 0; k < row.variables.length && Double.isFinite(room); k++) {
            double term = minTerm(row, sign, k, min, max);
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
                double bound = (open == k ? room : room + minTerm(row, sign, k, min, max)) / coefficient;
                double[] side = coefficient > 0 ? max : min;
                if (Double.isInfinite(side[variable])) {
                    side[variable] = bound + Math.signum(coefficient) * (1 + 0.1 * Math.abs(bound));
                }
            }
        }
    }

    private static double minTerm(Row row, int sign, int k, double[] min, double[] max) {
        double coefficient = sign * row.coefficients[k];
        return coefficient * (coefficient > 0 ? min : max)[row.variables[k]];
    }
}
