package org.gridplan.solver.linear;

import java.util.Arrays;

/** A linear expression under construction: a constant plus terms, in which a variable may appear more than once. */
public final class Sum {
    /** A coefficient below this share of its row's largest is left over from a cancellation, and upsets a solver's scaling. */
    private static final double NOISE = 1e-13;

    private int[] variables = new int[4];
    private double[] coefficients = new double[4];
    private int size;
    private double constant;

    /** The expression that is one variable. */
    public static Sum of(int variable) {
        return new Sum().add(1, variable);
    }

    /** The expression that is a number. */
    public static Sum constant(double value) {
        return new Sum().plus(value);
    }

    public Sum add(double coefficient, int variable) {
        if (coefficient != 0) {
            if (size == variables.length) {
                variables = Arrays.copyOf(variables, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            variables[size] = variable;
            coefficients[size++] = coefficient;
        }
        return this;
    }

    public Sum add(double factor, Sum other) {
        for (int k = 0; k < other.size; k++) {
            add(factor * other.coefficients[k], other.variables[k]);
        }
        return plus(factor * other.constant);
    }

    public Sum plus(double value) {
        constant += value;
        return this;
    }

    /** Whether it has no terms. */
    public boolean isConstant() {
        return size == 0;
    }

    /** Its value where every variable is 0. */
    public double constantPart() {
        return constant;
    }

    public double valueAt(double[] values) {
        double sum = constant;
        for (int k = 0; k < size; k++) {
            sum += coefficients[k] * values[variables[k]];
        }
        return sum;
    }

    /** The row lower ≤ this ≤ upper, with each variable once. */
    public Row between(double lower, double upper) {
        long[] sorted = new long[size];
        Arrays.setAll(sorted, k -> ((long) variables[k] << 32) | k);
        Arrays.sort(sorted);
        int[] merged = new int[size];
        double[] sums = new double[size];
        int count = 0;
        for (long term : sorted) {
            int k = (int) term;
            if (count == 0 || merged[count - 1] != variables[k]) {
                merged[count++] = variables[k];
            }
            sums[count - 1] += coefficients[k];
        }
        double largest = 0;
        for (int k = 0; k < count; k++) {
            largest = Math.max(largest, Math.abs(sums[k]));
        }
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (Math.abs(sums[k]) > NOISE * largest) {
                merged[kept] = merged[k];
                sums[kept++] = sums[k];
            }
        }
        return new Row(Arrays.copyOf(merged, kept), Arrays.copyOf(sums, kept), lower - constant, upper - constant);
    }
}
