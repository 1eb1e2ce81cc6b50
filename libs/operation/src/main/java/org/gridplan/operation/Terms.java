package org.gridplan.operation;

import java.util.Arrays;
import org.gridplan.solver.conic.ConicProgram;

/** An equation under construction. */
final class Terms {
    private int[] variables = new int[8];
    private double[] coefficients = new double[8];
    private int size;

    Terms add(double coefficient, int variable) {
        for (int k = 0; k < size; k++) {
            if (variables[k] == variable) {
                coefficients[k] += coefficient;
                return this;
            }
        }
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

    int equalTo(double side, ConicProgram program) {
        return program.equation(Arrays.copyOf(variables, size), Arrays.copyOf(coefficients, size), side);
    }
}
