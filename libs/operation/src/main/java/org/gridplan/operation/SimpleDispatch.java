package org.gridplan.operation;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.resources.Control;
import org.gridplan.solver.conic.ConicSolver;

/** Dispatches that claim no optimality, for where none that keeps the limits is known, or any will do. */
final class SimpleDispatch {
    private SimpleDispatch() {}

    /** Of a few candidates, the first that keeps the limits or else the one that breaks them least. */
    static Schedule leastViolating(Horizon horizon, ConicSolver solver) {
        BitSet charging = new BitSet();
        IntStream.range(0, horizon.model.controls.length)
                .filter(k -> horizon.model.controls[k].role() == Control.Role.SERVE)
                .forEach(charging::set);
        BitSet nodes = horizon.model.allNodes();
        Elastic elastic = Elastic.ofPower(Tuning.LAST_RESORT_PENALTY * horizon.priceScale());
        HorizonProgram.Solution solution = new HorizonProgram(
                        horizon, nodes, Objective.COST, elastic, period -> Restriction.barring(charging))
                .solve(solver);
        Schedule lightest = Schedule.of(horizon, period -> PowerFlow.allOrNothing(period, false, true));
        return Stream.of(
                        lightest,
                        withoutLossErrors(lightest.with(solution, nodes)),
                        Schedule.of(horizon, period -> PowerFlow.allOrNothing(period, false, false)),
                        Schedule.of(horizon, period -> PowerFlow.allOrNothing(period, true, false)))
                .min(Comparator.comparingDouble(schedule -> schedule.sum(LimitCheck::totalExcess)))
                .orElseThrow();
    }

    /** The losses of an elastic program are not comparable with those of a power flow, which has no slack. */
    private static Schedule withoutLossErrors(Schedule schedule) {
        return new Schedule(
                schedule.horizon(),
                schedule.flows().stream().map(flow -> flow.withLossError(0)).toList());
    }

    /** The firm load alone, with the stores idle and all generation or none, if that keeps the limits. */
    static Optional<Schedule> firmOnly(Horizon horizon) {
        Schedule schedule = Schedule.of(horizon, period -> {
            PowerFlow generating = PowerFlow.allOrNothing(period, false, true);
            return LimitCheck.passes(generating) ? generating : PowerFlow.allOrNothing(period, false, false);
        });
        return Optional.of(schedule).filter(Schedule::passes);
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
