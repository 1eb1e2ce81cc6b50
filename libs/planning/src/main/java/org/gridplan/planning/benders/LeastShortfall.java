package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.List;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.LinearSolution;
import org.gridplan.solver.linear.MilpSolver;
import org.gridplan.solver.linear.Sum;

/**
 * Sizes a layout that cannot serve its load so that it comes as close as it can, whatever that costs. It is a cutting-plane
 * method on the feasibility cuts alone:
 *
 * <pre>
 * min   Σ s(area) + ε Σ units
 * s.t.  s(area) ≥ 0,  s(area) ≥ the feasibility cut of the area's worst span      for each trial
 * </pre>
 */
public final class LeastShortfall {
    /** The result only explains why there is no plan, so a few rounds of subproblems are enough. */
    private static final int MAX_ROUNDS = 12;

    /** For each solve of the master, which likewise need not be proven optimal. */
    private static final int MAX_NODES = 200;

    /** The absolute gap, and the ε on each unit. */
    private static final double WITHIN_KW = 0.01;

    private LeastShortfall() {}

    /** The conductors and build with the least sum, over the areas, of the worst period's shortfall. */
    public static Design on(Problem problem, SubproblemClient client, Clock clock, Design start) {
        Topology layout = problem.routes().layout(start.topology());
        List<AreaIndex> areas = Forest.of(problem.network(), layout).areas().stream()
                .map(area -> AreaIndex.of(problem, area))
                .toList();
        LinearProgram program = new LinearProgram();
        SizingVariables variables = new SizingVariables(problem, program, layout, areas);
        int[] shortKw = areas.stream().mapToInt(area -> program.nonnegative()).toArray();
        Arrays.stream(shortKw).forEach(variable -> program.cost().add(1, variable));
        // Of builds that fall equally short, the one with the fewest units is the easiest to explain.
        Arrays.stream(variables.build.unitVariables())
                .forEach(units -> program.cost().add(WITHIN_KW, units));
        Design best = start;
        double minKw = Double.POSITIVE_INFINITY;
        Design design = best;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Trial trial = new Trial(
                    problem, client, areas, design.topology(), design.build().sizing(problem.network()), false);
            double totalKw = 0;
            for (int area = 0; area < areas.size(); area++) {
                for (Trial.Shortfall worst :
                        trial.shortfalls(area).stream().limit(1).toList()) {
                    totalKw += worst.kw();
                    program.atLeastZero(
                            Sum.of(shortKw[area]).add(-1, variables.of(area, trial.feasibilityCut(area, worst))));
                }
            }
            if (totalKw < minKw) {
                minKw = totalKw;
                best = design;
            }
            LinearSolution solution =
                    MilpSolver.solve(program, new MilpSolver.Limits(WITHIN_KW, MAX_NODES, clock), null);
            if (!solution.found() || solution.bound() >= minKw - 2 * WITHIN_KW) {
                break;
            }
            design = variables.nearest(solution.values());
        }
        return best;
    }
}
