package org.gridplan.solver.simplex;

import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.LinearSolution;

/**
 * Solves a program's linear relaxation again and again by the dual simplex method, each time from the last basis. Between
 * solves the program may gain variables and rows, but its cost must stay as it was.
 */
public final class LpSolver {
    private final LinearProgram program;
    private final IncrementalLp lp;

    public LpSolver(LinearProgram program) {
        this.program = program;
        lp = new IncrementalLp(program.model().withoutRows());
    }

    /** Holds a variable at a value, here but not in the program. */
    public void fix(int variable, double value) {
        restrict(variable, value, value);
    }

    /** Narrows a variable's bounds in the program, here only and in place of any earlier restriction. */
    public void restrict(int variable, double lower, double upper) {
        catchUp();
        LinearProgram.Variable original = program.variableAt(variable);
        lp.restrict(variable, Math.max(lower, original.lower()), Math.min(upper, original.upper()));
    }

    /** Gives a variable back the bounds that it has in the program. */
    public void release(int variable) {
        restrict(variable, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Changes a variable's coefficient in a row, here but not in the program. Rows count from 0 as they were added. */
    public void setCoefficient(int row, int variable, double coefficient) {
        catchUp();
        lp.setCoefficient(row, variable, coefficient);
    }

    private void catchUp() {
        if (lp.variableCount() < program.variableCount()) {
            lp.extend(program.model().withoutRows());
        }
        while (lp.rowCount() < program.rowCount()) {
            lp.add(program.rowAt(lp.rowCount()));
        }
    }

    /** Solves from the last basis. */
    public LinearSolution solve() {
        return solve(Deadline.NEVER);
    }

    /** The same, unless a deadline comes first. */
    public LinearSolution solve(Deadline deadline) {
        catchUp();
        IncrementalLp.Outcome outcome = lp.solve(deadline);
        if (Double.isFinite(outcome.bound())) {
            return new LinearSolution(LinearSolution.Status.OPTIMAL, outcome.bound(), outcome.values());
        }

        return LinearSolution.without(
                outcome.bound() > 0
                        ? LinearSolution.Status.INFEASIBLE
                        : deadline.mustStop() ? LinearSolution.Status.STOPPED : LinearSolution.Status.FAILED);
    }
}
