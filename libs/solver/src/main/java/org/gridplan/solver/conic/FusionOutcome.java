package org.gridplan.solver.conic;

import java.util.List;
import java.util.Set;
import org.gridplan.solver.conic.ConicSolution.Status;

/**
 * How a solve ended, by the names of MOSEK Fusion's constants, so that reading it needs no class of MOSEK's.
 *
 * @param problem a {@code ProblemStatus}
 * @param primal the {@code SolutionStatus} of the variables
 * @param dual that of the duals
 */
public record FusionOutcome(String problem, String primal, String dual) {
    /** Under any other status the numbers are a certificate, which is a direction and no point, or are absent. */
    private static final Set<String> POINTS = Set.of("Optimal", "Feasible", "Unknown");

    /** Whether the variables and duals may be read as a solution. */
    public boolean hasPoint() {
        return status() == Status.OPTIMAL || status() == Status.INACCURATE;
    }

    public Status status() {
        return switch (problem) {
            case "PrimalInfeasible", "PrimalAndDualInfeasible" -> Status.INFEASIBLE;
            case "DualInfeasible" -> Status.UNBOUNDED;
            case "PrimalAndDualFeasible", "PrimalFeasible", "DualFeasible", "Unknown" -> statusOfPoint();
            default -> Status.UNDECIDED;
        };
    }

    private Status statusOfPoint() {
        if (!POINTS.containsAll(List.of(primal, dual))) {
            return Status.UNDECIDED;
        }
        return primal.equals("Optimal") && dual.equals("Optimal") ? Status.OPTIMAL : Status.INACCURATE;
    }
}
