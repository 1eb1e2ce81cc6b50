package org.gridplan.solver.linear;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import org.jspecify.annotations.Nullable;

/** Solves integer programs with SCIP. Left alone, the same program always gives the same answer. */
public final class MilpSolver {
    /**
     * Settings measured on the masters' programs, whose relaxations are strong and costly: no presolve, little
     * propagation, pseudo-cost branching, the best bound first, and rows marked as lazy separated at every node.
     */
    private static final String SETTINGS = """
            presolving/maxrounds = 0
            presolving/maxrestarts = 0
            propagating/maxrounds = 1
            conflict/enable = FALSE
            branching/pscost/priority = 100000
            nodeselection/bfs/stdpriority = 300000
            separating/aggregation/freq = -1
            separating/maxrounds = 5
            separating/maxroundsroot = 20
            separating/maxcuts = 2000
            separating/maxcutsroot = 5000
            separating/minefficacy = 1e-6
            separating/minefficacyroot = 1e-6
            constraints/linear/sepafreq = 1
            constraints/linear/maxsepacuts = 2000
            constraints/linear/maxsepacutsroot = 2000
            misc/catchctrlc = FALSE
            """;

    /** These heuristics solve smaller integer programs, which here are hardly smaller. */
    private static final String NO_NEIGHBOURHOOD_SEARCH = without("alns crossover gins lpface mpec rens rins");

    /** These cost many LP solves, and pay only while no solution is known. */
    private static final String NO_DIVING = without(
            "adaptivediving clique conflictdiving distributiondiving farkasdiving feaspump fracdiving guideddiving intshifting"
                    + " linesearchdiving locks objpscostdiving oneopt pscostdiving randrounding rootsoldiving shiftandpropagate vbounds veclendiving");

    /**
     * When a solve ends.
     *
     * @param absoluteGap between the best solution and the bound
     * @param nodes of the search tree
     */
    public record Limits(double absoluteGap, long nodes, Deadline deadline) {}

    private MilpSolver() {}

    private static String without(String heuristics) {
        return "heuristics/" + heuristics.replace(" ", "/freq = -1\nheuristics/") + "/freq = -1\n";
    }

    /** Solves a program, starting from an integer solution if one is given. */
    public static LinearSolution solve(LinearProgram program, Limits limits, double @Nullable [] start) {
        try (ScipModel model = new ScipModel(program)) {
            MPSolver solver = model.solver;
            String settings = SETTINGS + NO_NEIGHBOURHOOD_SEARCH + (start == null ? "" : NO_DIVING) + "limits/absgap = "
                    + limits.absoluteGap() + "\nlimits/totalnodes = " + limits.nodes() + "\n";
            if (!solver.setSolverSpecificParametersAsString(settings)) {
                throw new IllegalStateException("SCIP refused its settings: " + settings);
            }

            if (start != null) {
                solver.setHint(model.variables.toArray(MPVariable[]::new), start);
            }
            model.parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            MPSolver.ResultStatus status = model.solve(limits.deadline());
            return switch (status) {
                case OPTIMAL -> found(LinearSolution.Status.OPTIMAL, model);
                case FEASIBLE -> found(LinearSolution.Status.STOPPED, model);
                case INFEASIBLE -> LinearSolution.without(LinearSolution.Status.INFEASIBLE);
                case NOT_SOLVED -> LinearSolution.without(LinearSolution.Status.STOPPED);
                default ->
                    LinearSolution.without(
                            limits.deadline().mustStop()
                                    ? LinearSolution.Status.STOPPED
                                    : LinearSolution.Status.FAILED);
            };
        }
    }

    private static LinearSolution found(LinearSolution.Status status, ScipModel model) {
        double bound = model.solver.objective().bestBound();
        return new LinearSolution(status, bound < -1e19 ? Double.NEGATIVE_INFINITY : bound, model.values());
    }
}
