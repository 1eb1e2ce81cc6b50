package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridplan.solver.conic.ConicSolver;

/**
 * Feasibility recovery where the cone relaxation is inexact, by the penalty convex-concave procedure. The relaxation lacks the concave half
 * of the current's equation, ℓ ≤ (P² + Q²)/v. Each round linearises that at the last solution, with a = P/v and b = Q/v there, and adds
 *
 * <pre>
 * weight · |z| · (ℓ − (2aP + 2bQ − (a² + b²)v))
 * </pre>
 *
 * <p>to each line's cost. The term is never negative within the cone, and costs a true power flow near that point next to nothing. The
 * weight grows until the dispatch passes the AC power flow. A battery that wastes energy by charging and discharging at once is held to the
 * direction in which its level moves.
 *
 * @param elastic as the relaxed program had it
 * @param plain the dispatch of the nodes that are left out of the programs
 */
record Recovery(ConicSolver solver, Elastic elastic, Schedule plain, HorizonProgram.Solution relaxed) {

    /** Whether the relaxation's dispatch of a period breaks a limit, or has other losses than its power flow. */
    static boolean inexact(PowerFlow flow) {
        return !LimitCheck.passes(flow)
                || flow.lossError() * flow.conditions().priceScale() > Tuning.MIN_SAVING * flow.worth();
    }

    /** The cheapest dispatch reached by changing that of some feeders, if any passes. Of a day, only the periods that are inexact are penalised. */
    Optional<Schedule> within(BitSet nodes) {
        Horizon horizon = plain.horizon();
        double[] weights = new double[horizon.size()];
        Arrays.fill(weights, horizon.size() == 1 ? Tuning.FIRST_WEIGHT : 0);
        List<BitSet> barred = horizon.each(period -> new BitSet());
        HorizonProgram.Solution solution = relaxed;
        tighten(plain.with(solution, horizon.model.allNodes()), weights, barred, 1);
        Schedule best = null;
        for (int round = 0;
                round < Tuning.MAX_ROUNDS && Arrays.stream(weights).allMatch(weight -> weight < Tuning.MAX_WEIGHT);
                round++) {
            List<PeriodSolution> last = solution.periods();
            solution = new HorizonProgram(
                            horizon,
                            nodes,
                            Objective.COST,
                            elastic,
                            period -> new Restriction(
                                    weights[period] * horizon.priceScale(),
                                    last.get(period).pPerV(),
                                    last.get(period).qPerV(),
                                    barred.get(period)))
                    .solve(solver);
            Schedule schedule = plain.with(solution, nodes);
            tighten(schedule, weights, barred, Tuning.WEIGHT_GROWTH);
            if (schedule.passes()) {
                double saving = best == null ? Double.POSITIVE_INFINITY : best.cost() - schedule.cost();
                best = saving > 0 ? schedule : best;
                if (saving <= Tuning.MIN_SAVING * schedule.worth()
                        || Arrays.stream(weights).sum() == 0) {
                    break;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static void tighten(Schedule schedule, double[] weights, List<BitSet> barred, double growth) {
        for (int period = 0; period < weights.length; period++) {
            PowerFlow flow = schedule.flows().get(period);
            barred.get(period).or(Schedule.simultaneous(flow));
            if (weights[period] == 0) {
                weights[period] = inexact(flow) ? Tuning.FIRST_WEIGHT : 0;
            } else if (!LimitCheck.passes(flow)) {
                weights[period] *= growth;
            }
        }
    }
}
