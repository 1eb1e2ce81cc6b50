package org.gridplan.planning.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Day;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Checks plans on the days that a study gives beside its scenarios. It is the separation step of {@link HardDayRounds}.
 */
final class FurtherDays {
    /**
     * A round adds the worst day of each broken limit, up to this many. The next plan then serves most of the others
     * too. More would enlarge every later subproblem, and fewer would take more rounds.
     */
    private static final int MAX_NEW_DAYS = 4;

    private final List<Day> days;
    private final Problem problem;
    private final SubproblemClient client;
    private final Clock clock;
    private @Nullable Design checked;
    private List<Dispatch.Operation> operations = List.of();

    private FurtherDays(List<Day> days, Problem planned, Workers workers, Clock clock) {
        this.days = days;
        this.clock = clock;
        problem = planned.on(days);
        client = new SubproblemClient(problem, workers, clock);
    }

    /** Empty where the study has none. */
    static Optional<FurtherDays> of(Problem planned, Workers workers, Clock clock) {
        return Optional.of(planned.study().furtherDays())
                .filter(days -> !days.isEmpty())
                .map(days -> new FurtherDays(days, planned, workers, clock));
    }

    /** The worst days on which a design does not serve the firm load, apart from the {@code known} ones. */
    List<Day> unserved(Design design, List<String> known) {
        return daysOf(Causes.worstPeriods(servingFirmLoad(design)))
                .filter(day -> !known.contains(day.day()))
                .limit(MAX_NEW_DAYS)
                .toList();
    }

    /** A design's check on its scenarios and some hard days, extended to all the other days. */
    PlanResult.AcCheck extend(PlanResult.AcCheck check, Design design, int hardDays) {
        return check.and(
                (days.size() - hardDays) * problem.scenarios().hours(),
                Causes.of(servingFirmLoad(design), problem, Causes.DAY));
    }

    /** The days on which a grid that sheds nothing breaks each limit furthest, and has its highest loading and extreme voltages. */
    List<Day> worstFor(Topology topology, Sizing sizing) {
        List<Dispatch.Operation> flows = client.regardless(topology, sizing, false);
        IntStream extremes = Stream.<ToDoubleFunction<Dispatch.Operation>>of(
                        Dispatch.Operation::maxLoading, Dispatch.Operation::maxVoltagePu, flow -> -flow.minVoltagePu())
                .mapToInt(figure -> IntStream.range(0, flows.size())
                        .boxed()
                        .max(Comparator.comparingDouble(period -> figure.applyAsDouble(flows.get(period))))
                        .orElseThrow());
        return daysOf(IntStream.concat(Causes.worstPeriods(flows), extremes)).toList();
    }

    private Stream<Day> daysOf(IntStream periods) {
        return periods.map(period -> period / problem.scenarios().hours())
                .distinct()
                .mapToObj(days::get);
    }

    private List<Dispatch.Operation> servingFirmLoad(Design design) {
        if (!design.equals(checked)) {
            double before = clock.seconds();
            operations = client.firmOnly(design);
            checked = design;
            // The last plan is checked once more, and today's grid takes about as long.
            clock.reserveForHistory(2 * (clock.seconds() - before));
        }
        return operations;
    }
}
