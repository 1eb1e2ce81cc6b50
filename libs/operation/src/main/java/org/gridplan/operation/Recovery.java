package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridplan.solver.conic.ConicSolver;

/**
 * Finds a dispatch that holds up where the relaxation's does not. A slack cone is mended by the convex-concave procedure: ℓ above the
 * tangent at the last solution is penalised, which costs a true power flow near it next to nothing. A battery that burns energy by
 * charging and discharging at once is held to the direction in which it moves.
 *
 * @param relief as the relaxed program had it
 * @param plain the dispatch of the nodes that are left out of the programs
 */
record Recovery(ConicSolver solver, PeriodProgram.Relief relief, Schedule plain, SpanProgram.Answer relaxed) {

    private static final int MAX_ROUNDS = 25;

    /** The procedure stops when a round saves less than this share of what the area's throughput is worth. */
    private static final double MIN_SAVING = 1e-6;

    private static final double FIRST_WEIGHT = 2;
    private static final double MAX_WEIGHT = 1e6;

    /** Whether a period's own dispatch in the relaxation fails. */
    static boolean slack(PowerFlow flow) {
        return !LimitCheck.passes(flow)
                || flow.lossError() * flow.conditions().priceScale() > MIN_SAVING * flow.worth();
    }

    /** The cheapest dispatch reached by changing that of some feeders, if any passes. Of a day, only the periods that go slack are penalised. */
    Optional<Schedule> within(BitSet nodes) {
        Span span = plain.span();
        double[] weights = new double[span.size()];
        Arrays.fill(weights, span.size() == 1 ? FIRST_WEIGHT : 0);
        List<BitSet> barred = span.each(period -> new BitSet());
        SpanProgram.Answer answer = relaxed;
        tighten(plain.with(answer, span.model.allNodes()), weights, barred, 1);
        Schedule best = null;
        for (int round = 0;
                round < MAX_ROUNDS && Arrays.stream(weights).allMatch(weight -> weight < MAX_WEIGHT);
                round++) {
            List<PeriodProgram.Answer> last = answer.periods();
            answer = new SpanProgram(
                            span,
                            nodes,
                            Goal.COST,
                            relief,
                            period -> new PeriodProgram.Tightening(
                                    weights[period] * span.priceScale(),
                                    last.get(period).pPerV(),
                                    last.get(period).qPerV(),
                                    barred.get(period)))
                    .solve(solver);
            Schedule schedule = plain.with(answer, nodes);
            tighten(schedule, weights, barred, 4);
            if (schedule.passes()) {
                double saving = best == null ? Double.POSITIVE_INFINITY : best.cost() - schedule.cost();
                best = saving > 0 ? schedule : best;
                if (saving <= MIN_SAVING * schedule.worth()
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
            barred.get(period).or(Schedule.clashes(flow));
            if (weights[period] == 0) {
                weights[period] = slack(flow) ? FIRST_WEIGHT : 0;
            } else if (!LimitCheck.passes(flow)) {
                weights[period] *= growth;
            }
        }
    }
}
