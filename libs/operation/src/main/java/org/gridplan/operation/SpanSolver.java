package org.gridplan.operation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Tariff;
import org.gridplan.solver.conic.ConicSolver;
import org.jspecify.annotations.Nullable;

/** Operates one area over one span at least cost, by the first of a few ever dearer steps that settles it. */
final class SpanSolver {

    /** Costs agree when they differ by this share of what the area's whole throughput is worth. */
    private static final double COST_TOLERANCE = 1e-5;

    private static final double CERTIFICATE_TOLERANCE = 1e-9;

    /** How much is wanted. */
    enum Wanted {
        CUTS,
        /** Also a dispatch that passes the AC power flow, which takes more work where a cone goes slack. */
        DISPATCH
    }

    /**
     * A span solved.
     *
     * @param shortfall set where firm load cannot be served
     * @param schedule the best dispatch that passes the AC power flow; null where there is none or none was sought
     * @param slack the periods in which the relaxation's own dispatch did not hold up
     */
    record Result(
            Lagrangian.Bound cost,
            @Nullable List<Cut> shortfall,
            @Nullable Schedule schedule,
            BitSet slack) {
        static Result of(Lagrangian.Bound cost, @Nullable Schedule schedule) {
            return new Result(cost, null, schedule, new BitSet());
        }

        static Result fallingShort(Lagrangian.Bound cost, List<Cut> shortfall) {
            return new Result(cost, shortfall, null, new BitSet());
        }
    }

    private final Span span;
    private final ConicSolver solver;
    private final Schedule plain;
    private final Lagrangian.Bound plainBound;

    private SpanSolver(Span span, ConicSolver solver) {
        this.span = span;
        this.solver = solver;
        plain = Schedule.of(span, PowerFlow::plain);
        plainBound = bound(span.each(period -> {
            PowerFlow flow = plain.flows().get(period);
            Tariff tariff = flow.conditions().tariff;
            return Multipliers.marginal(flow, tariff.ofMoreSupply(flow.state().p()[0]), tariff.loss());
        }));
    }

    static Result solve(Span span, ConicSolver solver, Wanted wanted) {
        SpanSolver steps = new SpanSolver(span, solver);
        if (solver.keepsPrograms()) {
            steps.program(span.model.allNodes(), PeriodProgram.Relief.NONE);
        }
        return steps.byPowerFlow()
                .or(steps::overloadedSubstation)
                .or(steps::byTroubledFeeders)
                .orElseGet(() -> steps.byWholeProgram(wanted));
    }

    /** Most periods touch no limit. A power flow whose own prices prove it optimal then is the conic solution. */
    private Optional<Result> byPowerFlow() {
        for (PowerFlow flow : plain.flows()) {
            if (!(LimitCheck.worstExcess(flow) <= 0)) {
                return Optional.empty();
            }
        }
        return agree(plain, plainBound, CERTIFICATE_TOLERANCE)
                ? Optional.of(Result.of(plainBound, plain))
                : Optional.empty();
    }

    /** No solver is needed where even the least that the substation must supply is above its capacity. */
    private Optional<Result> overloadedSubstation() {
        Conditions conditions = span.periods.get(0);
        if (span.model.coupled || plain.flows().get(0).state().p()[0] <= conditions.limits.capacityP()) {
            return Optional.empty();
        }
        PowerFlow min = PowerFlow.allOrNothing(conditions, false, true);
        // At its capacity, the substation's energy is worth the charging that it turns away.
        double scarce = Math.max(
                conditions.tariff.energy(),
                span.model.network.study().economics().unservedChargingPerKwh());
        return Optional.ofNullable(Shortfalls.provenBy(span, List.of(Multipliers.marginal(min, 1, 0))))
                .map(shortfall -> Result.fallingShort(
                        atLeastPlain(List.of(Multipliers.marginal(min, scarce, conditions.tariff.loss()))), shortfall));
    }

    /**
     * Feeders meet only in the substation's limits. While those do not bind, a feeder that keeps its own limits keeps its plain solution,
     * and the program need hold only the others. The power flow and the bound must prove the combined solution optimal.
     */
    private Optional<Result> byTroubledFeeders() {
        BitSet nodes = plain.troubled();
        if (nodes.cardinality() == span.model.size) {
            return Optional.empty();
        }
        SpanProgram.Answer answer = program(nodes, PeriodProgram.Relief.NONE);
        if (!answer.optimal()) {
            return Optional.empty();
        }
        Schedule joined = plain.with(answer, nodes);
        nodes.clear(0);
        Lagrangian.Bound bound = bound(span.each(period -> plainBound
                .prices()
                .get(period)
                .with(answer.periods().get(period).multipliers(), nodes)));
        return holdsUp(joined, bound) ? Optional.of(Result.of(bound, joined)) : Optional.empty();
    }

    private Result byWholeProgram(Wanted wanted) {
        BitSet nodes = span.model.allNodes();
        PeriodProgram.Relief relief = PeriodProgram.Relief.NONE;
        SpanProgram.Answer answer = program(nodes, relief);
        if (!answer.optimal()) {
            List<Cut> shortfall = new Shortfalls(solver).of(span);
            if (shortfall != null) {
                // With help at a price, the cut also sees the charging that must give way before firm load does.
                return Result.fallingShort(
                        atLeastPlain(program(nodes, PeriodProgram.Relief.ofPower(2 * span.priceScale()))
                                .multipliers()),
                        shortfall);
            }
            // The span is on the very edge of what can be served, where dear relief gives the program an interior.
            relief = PeriodProgram.Relief.ofPower(1e3 * span.priceScale());
            answer = program(nodes, relief);
        }
        Lagrangian.Bound bound = atLeastPlain(answer.multipliers());
        if (wanted == Wanted.CUTS) {
            return Result.of(bound, null);
        }
        Schedule schedule = plain.with(answer, nodes);
        return holdsUp(schedule, bound)
                ? Result.of(bound, schedule)
                : recovered(new Recovery(solver, relief, plain, answer), schedule, bound);
    }

    private Result recovered(Recovery recovery, Schedule relaxed, Lagrangian.Bound bound) {
        BitSet troubled = plain.troubled();
        Schedule found = recovery.within(troubled)
                .or(() -> troubled.cardinality() < span.model.size
                        ? recovery.within(span.model.allNodes())
                        : Optional.empty())
                .orElseGet(() -> new Shortfalls(solver).minBad(span));
        BitSet slack = new BitSet();
        for (int period = 0; period < span.size(); period++) {
            PowerFlow flow = relaxed.flows().get(period);
            slack.set(
                    period,
                    span.size() == 1
                            || Recovery.slack(flow)
                            || !Schedule.clashes(flow).isEmpty());
        }
        return new Result(bound, null, found.passes() ? found : null, slack);
    }

    private SpanProgram.Answer program(BitSet nodes, PeriodProgram.Relief relief) {
        return new SpanProgram(span, nodes, Goal.COST, relief).solve(solver);
    }

    private Lagrangian.Bound bound(List<Multipliers> prices) {
        return Lagrangian.of(span, Goal.COST, prices);
    }

    private Lagrangian.Bound atLeastPlain(List<Multipliers> prices) {
        Lagrangian.Bound bound = bound(prices);
        return bound.value() >= plainBound.value() ? bound : plainBound;
    }

    private static boolean holdsUp(Schedule schedule, Lagrangian.Bound bound) {
        return schedule.passes() && agree(schedule, bound, COST_TOLERANCE);
    }

    private static boolean agree(Schedule schedule, Lagrangian.Bound bound, double tolerance) {
        return schedule.cost() - bound.value() / Network.BASE_KVA <= tolerance * schedule.worth();
    }
}
