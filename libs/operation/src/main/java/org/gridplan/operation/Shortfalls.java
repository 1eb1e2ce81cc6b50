package org.gridplan.operation;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.network.Control;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;
import org.jspecify.annotations.Nullable;

/** What can be said of a span whose firm load may not be served. */
record Shortfalls(ConicSolver solver) {

    /** The power that one per unit of squared voltage counts as in a shortfall. */
    private static final double VOLTAGE_RELIEF = 100;

    /** A tangent to the least help, in kW and kvar, with which the span could be served; null if it needs none. */
    @Nullable
    List<Cut> of(Span span) {
        SpanProgram.Answer answer = helped(span, PeriodProgram.Relief.ofPower(1));
        if (answer.status() == ConicSolution.Status.INFEASIBLE || answer.status() == ConicSolution.Status.UNDECIDED) {
            // No injections may keep these lines within their limits. With help on the voltages too the program has a
            // solution, whose prices prove that, where the solver's word would not.
            answer = helped(span, new PeriodProgram.Relief(1, VOLTAGE_RELIEF));
        }
        return provenBy(span, answer.multipliers());
    }

    private SpanProgram.Answer helped(Span span, PeriodProgram.Relief relief) {
        return new SpanProgram(span, span.model.allNodes(), Goal.FEASIBILITY, relief).solve(solver);
    }

    /** The cuts at some prices, if they prove a shortfall. */
    static @Nullable List<Cut> provenBy(Span span, List<Multipliers> prices) {
        Lagrangian.Bound bound = Lagrangian.of(span, Goal.FEASIBILITY, prices);
        return bound.value() > Limits.MIN_SHORTFALL_KW ? bound.cuts() : null;
    }

    /** For a span with no known dispatch: of a few plain ones, the first that passes or else the one that comes closest. */
    Schedule minBad(Span span) {
        BitSet charging = new BitSet();
        IntStream.range(0, span.model.controls.length)
                .filter(k -> span.model.controls[k].role() == Control.Role.SERVE)
                .forEach(charging::set);
        BitSet nodes = span.model.allNodes();
        PeriodProgram.Relief dear = PeriodProgram.Relief.ofPower(1e3 * span.priceScale());
        SpanProgram.Answer answer = new SpanProgram(
                        span,
                        nodes,
                        Goal.COST,
                        dear,
                        period -> new PeriodProgram.Tightening(0, new double[0], new double[0], charging))
                .solve(solver);
        Schedule min = Schedule.of(span, period -> PowerFlow.allOrNothing(period, false, true));
        return Stream.of(
                        min,
                        withoutLossErrors(min.with(answer, nodes)),
                        Schedule.of(span, period -> PowerFlow.allOrNothing(period, false, false)),
                        Schedule.of(span, period -> PowerFlow.allOrNothing(period, true, false)))
                .min(Comparator.comparingDouble(schedule -> schedule.sum(LimitCheck::totalExcess)))
                .orElseThrow();
    }

    /** A dispatch that serves the firm load with no slow charging and the stores idle, if a plain one does. */
    static Optional<Schedule> anyServing(Span span) {
        Schedule schedule = Schedule.of(span, period -> {
            PowerFlow generating = PowerFlow.allOrNothing(period, false, true);
            return LimitCheck.passes(generating) ? generating : PowerFlow.allOrNothing(period, false, false);
        });
        return Optional.of(schedule).filter(Schedule::passes);
    }

    /** A program that had help says nothing about the losses without it. */
    private static Schedule withoutLossErrors(Schedule helped) {
        return new Schedule(
                helped.span(),
                helped.flows().stream()
                        .map(flow -> new PowerFlow(flow.conditions(), flow.set(), flow.p(), flow.q(), flow.state(), 0))
                        .toList());
    }

    /** All charging served and all generation used, whatever limits that breaks. */
    static PowerFlow regardless(Conditions conditions) {
        PowerFlow raised = PowerFlow.allOrNothing(conditions, true, true);
        return LimitCheck.passes(raised)
                ? raised
                : Collections.min(
                        List.of(raised, raised.withTapsOfToday()), Comparator.comparingDouble(LimitCheck::totalExcess));
    }
}
