package org.gridplan.solver.linear;

/**
 * The outcome of a linear or integer solve.
 *
 * @param bound no solution costs less; infinite where there is none, and minus infinity where nothing is known
 * @param values each variable's value in the best solution; empty where none was found
 */
public record LinearSolution(Status status, double bound, double[] values) {
    /** How the solve ended. */
    public enum Status {
        /** The solution is the best, within the gap asked for. */
        OPTIMAL,
        /** A limit or an interruption came first. There may be a solution. */
        STOPPED,
        INFEASIBLE,
        /** The solver gave up, for numerical reasons. */
        FAILED
    }

    public static LinearSolution without(Status status) {
        return new LinearSolution(
                status,
                status == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY,
                new double[0]);
    }

    public boolean found() {
        return values.length > 0;
    }
}
