package org.gridplan.solver.linear;

import java.util.BitSet;
import java.util.stream.IntStream;

/** lower ≤ Σ coefficient · variable ≤ upper, with each variable once. It never changes, and is told from others by identity. */
public final class Row {
    public final int[] variables;
    public final double[] coefficients;
    public final double lower;
    public final double upper;

    public Row(int[] variables, double[] coefficients, double lower, double upper) {
        this.variables = variables;
        this.coefficients = coefficients;
        this.lower = lower;
        this.upper = upper;
    }

    public double valueAt(double[] values) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += coefficients[k] * values[variables[k]];
        }
        return sum;
    }

    /** Adds a multiple of its coefficients to a vector. */
    public void addTo(double[] sum, double factor) {
        for (int k = 0; k < variables.length; k++) {
            sum[variables[k]] += factor * coefficients[k];
        }
    }

    public boolean hasAny(BitSet wanted) {
        for (int variable : variables) {
            if (wanted.get(variable)) {
                return true;
            }
        }
        return false;
    }

    /** By how much some values break it, which is not positive if they keep it. */
    public double violation(double[] values) {
        double value = valueAt(values);
        return Math.max(lower - value, value - upper);
    }

    /** The same with 1 as its largest coefficient, so that one tolerance suits all rows. */
    public Row scaled() {
        double largest = 0;
        for (double coefficient : coefficients) {
            largest = Math.max(largest, Math.abs(coefficient));
        }
        if (largest == 0 || largest == 1) {
            return this;
        }
        double[] scaled = new double[coefficients.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = coefficients[k] / largest;
        }
        return new Row(variables, scaled, lower / largest, upper / largest);
    }

    /** The same with another coefficient for a variable, which it need not have had. */
    public Row with(int variable, double coefficient) {
        int[] others = IntStream.range(0, variables.length)
                .filter(k -> variables[k] != variable)
                .toArray();
        int size = others.length + (coefficient == 0 ? 0 : 1);
        return new Row(
                IntStream.range(0, size)
                        .map(k -> k < others.length ? variables[others[k]] : variable)
                        .toArray(),
                IntStream.range(0, size)
                        .mapToDouble(k -> k < others.length ? coefficients[others[k]] : coefficient)
                        .toArray(),
                lower,
                upper);
    }
}
