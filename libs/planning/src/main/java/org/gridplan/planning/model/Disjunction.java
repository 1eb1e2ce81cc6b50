package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.simplex.LpSolver;

/**
 * The convex-hull formulation of a disjunction. For a quantity q and cases of which at most one holds, each part q(k) stands for
 * the product of q and the case's indicator y(k):
 *
 * <pre>
 * q = Σ q(k),      min·y(k) ≤ q(k) ≤ max·y(k)
 * </pre>
 *
 * That is exact once y is whole. At a fractional y it is the tighter, the narrower the range.
 */
public final class Disjunction {
    private final List<int[]> cases;
    private final List<Sum> parts = new ArrayList<>();

    /** The first of two rows a case, which hold its part between the ends of the range; -1 where there are none. */
    private int firstRow = -1;

    private double min;
    private double max;

    /**
     * Adds the parts to a program.
     *
     * @param cases each the variables of which one is 1 if it holds
     * @param quantity 0 if no case holds, and otherwise within the range, which starts at or above 0
     */
    Disjunction(LinearProgram program, List<int[]> cases, Sum quantity, double min, double max) {
        this.cases = cases;
        this.min = min;
        this.max = max;
        if (cases.size() == 1) {
            parts.add(quantity);
        } else if (min >= max) {
            cases.forEach(holds -> parts.add(times(min, holds)));
        } else {
            firstRow = program.rowCount();
            Sum rest = new Sum().add(-1, quantity);
            for (int[] holds : cases) {
                int part = program.variable(0, max);
                program.atLeastZero(times(-min, holds).add(1, part));
                program.atMostZero(times(-max, holds).add(1, part));
                rest.add(1, part);
                parts.add(Sum.of(part));
            }
            program.zero(rest);
        }
    }

    private static Sum times(double factor, int[] variables) {
        Sum sum = new Sum();
        Arrays.stream(variables).forEach(variable -> sum.add(factor, variable));
        return sum;
    }

    /** By case. */
    public List<Sum> parts() {
        return parts;
    }

    /** The sum of each case's part times its figure. */
    public Sum weighted(double[] figures) {
        Sum sum = new Sum();
        for (int k = 0; k < figures.length; k++) {
            sum.add(figures[k], parts.get(k));
        }
        return sum;
    }

    /** Whether the products are inexact at a fractional y. They are exact with one case, or with a range of one point. */
    public boolean loose() {
        return firstRow >= 0;
    }

    /** Changes the range in a relaxation of the program. The caller must hold the quantity to the new range. */
    public void narrow(LpSolver relaxation, double newMin, double newMax) {
        for (int k = 0; k < cases.size() && loose() && (newMin != min || newMax != max); k++) {
            for (int variable : cases.get(k)) {
                relaxation.setCoefficient(firstRow + 2 * k, variable, -newMin);
                relaxation.setCoefficient(firstRow + 2 * k + 1, variable, -newMax);
            }
        }
        min = newMin;
        max = newMax;
    }
}
