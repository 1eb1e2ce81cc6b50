package org.gridplan.operation;

import java.util.List;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.grid.flow.Limits;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;
import org.jspecify.annotations.Nullable;

/**
 * Benders feasibility cuts, from the phase-one program: minimise the slack, in kW and kvar, that the balances need for the firm load to be
 * served. The {@link Lagrangian} of that program is a linear function of the sizing that is at most 0 wherever no slack is needed. Where
 * it is positive at the trial, it cuts the trial off.
 */
final class FeasibilityCuts {
    private FeasibilityCuts() {}

    /** By period; null if the horizon needs no slack. */
    static @Nullable List<Cut> of(Horizon horizon, ConicSolver solver) {
        HorizonProgram.Solution solution = phaseOne(horizon, Elastic.ofPower(1)).solve(solver);
        if (solution.status() == ConicSolution.Status.INFEASIBLE
                || solution.status() == ConicSolution.Status.UNDECIDED) {
            // It may be that no injections keep the voltages within their limits. With slack on the
            // drops too the program has a solution, whose multipliers prove that.
            solution = phaseOne(horizon, new Elastic(1, Tuning.VOLTAGE_PENALTY)).solve(solver);
        }
        return provenBy(horizon, solution.multipliers());
    }

    private static HorizonProgram phaseOne(Horizon horizon, Elastic elastic) {
        return new HorizonProgram(horizon, horizon.model.allNodes(), Objective.FEASIBILITY, elastic);
    }

    /** The cuts at some multipliers, if they cut the trial off. */
    static @Nullable List<Cut> provenBy(Horizon horizon, List<Multipliers> prices) {
        Lagrangian.Bound bound = Lagrangian.of(horizon, Objective.FEASIBILITY, prices);
        return bound.value() > Limits.MIN_SHORTFALL_KW ? bound.cuts() : null;
    }
}
