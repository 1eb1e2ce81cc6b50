package org.gridplan.planning.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.headroom.HostingCapacity;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.QuietJournal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;

/**
 * The headroom (hosting capacity) of a grid whose decisions are made, in the study's scenarios and on all of its
 * further days. It needs no search.
 */
public final class HeadroomRun {
    /**
     * Work that is always affordable: under a tenth of the shortest run. This and the next four constants decide
     * whether a plan gets its headroom unasked. Their unit is a visit to a bus, as {@link HostingCapacity#work} counts it.
     */
    private static final double SLIGHT_WORK = 2e6;
    /** Further work that is affordable, for each bus, period and decision of the search. */
    private static final double WORK_PER_DECISION = 5;
    /** Beyond so many decisions a run is not expected to grow any longer. */
    private static final int MAX_DECISIONS = 100;
    /** What a run spends on each bus in a period of a further day in any case, to check the plan and today's grid there. */
    private static final double WORK_TO_CHECK = 50;
    /**
     * What it costs to dispatch a bus in a period of a further day that stores couple, which counts against the
     * headroom.
     */
    private static final double WORK_TO_COUPLE = 1000;

    /** Further days are dispatched in batches of this many buses times periods, which bounds the memory. */
    private static final int BATCH_SIZE = 500_000;

    private static final Journal SILENT = new QuietJournal();

    private final Problem problem;
    private final Design design;
    private final Workers workers;
    private final Clock clock;
    private final Forest forest;
    private final Sizing sizing;

    /** A note on the first breach that is found with no load added. */
    private Optional<String> breach = Optional.empty();

    HeadroomRun(Problem problem, Design design, Workers workers, Clock clock) {
        this.problem = problem;
        this.design = design;
        this.workers = workers;
        this.clock = clock;
        Network network = problem.network();
        forest = Forest.reached(network, design.topology());
        sizing = design.build().sizing(network);
    }

    /**
     * A plan's headroom, with its notes.
     *
     * @throws BadStudyException if the plan does not fit the study
     */
    public static Headroom ofPlan(Study study, Plan plan, Workers workers) {
        Clock clock = new Clock(new StopSignal(), null, 0);
        Problem problem =
                new Problem(study, Preparation.of(study, workers, SILENT, clock).demand(), ScenarioSet.of(study), null);
        return new HeadroomRun(problem, Plans.design(problem, plan), workers, clock).withNotes(true);
    }

    /**
     * The headroom of today's closed lines with the substations, generators and storage that exist, under the base load
     * alone.
     *
     * @throws BadStudyException if there is no substation yet, or those lines are not radial
     */
    public static Headroom ofToday(Study study, Workers workers) {
        TodaysGrid.BaseCase today = TodaysGrid.baseCase(study);
        return new HeadroomRun(today.problem(), today.design(), workers, new Clock(new StopSignal(), null, 0))
                .withNotes(false);
    }

    private Headroom withNotes(boolean withCharging) {
        Headroom rooms = headroom(dispatch(problem), List.of());
        return new Headroom(
                rooms.buses(),
                Stream.concat(breach.stream(), HeadroomNotes.of(forest, withCharging).stream())
                        .toList());
    }

    /**
     * Whether a plan's result gets a headroom: as the study says, or else if it is little work beside the search.
     *
     * @param ended false if the run was stopped, and so has no time to dispatch further days
     */
    boolean isWanted(boolean ended) {
        Boolean asked = problem.study().solver().headroom();
        return asked == null ? (ended || problem.study().furtherDays().isEmpty()) && isLittleWork() : asked;
    }

    private boolean isLittleWork() {
        Network network = problem.network();
        int hours = problem.scenarios().hours();
        int planned = problem.periods().size();
        int further = hours * problem.study().furtherDays().size();
        int notReplayed = further - hours * problem.study().history().size();
        long decisions = network.stationSiteCount()
                + network.resources().sized().size()
                + IntStream.range(0, network.lineCount())
                        .filter(line -> network.line(line).status() != Line.Status.FIXED)
                        .count();
        double spent = WORK_PER_DECISION * planned * Math.min(decisions, MAX_DECISIONS) + WORK_TO_CHECK * further;
        double dispatching = network.resources().coupled() ? WORK_TO_COUPLE * notReplayed : 0;
        return HostingCapacity.work(forest, planned + further)
                <= SLIGHT_WORK + network.busCount() * (spent - dispatching);
    }

    /**
     * The least headroom over all periods, from detailed dispatches.
     *
     * @param planned the dispatch of the problem's own periods
     * @param replayed that of the first further days, as far as it is known. The others are dispatched here.
     */
    Headroom headroom(List<Dispatch.Operation> planned, List<Dispatch.Operation> replayed) {
        Headroom min = rooms(problem, planned, "");
        List<Day> days = problem.study().furtherDays();
        int hours = problem.scenarios().hours();
        int step = Math.max(1, BATCH_SIZE / hours / problem.network().busCount());
        for (int first = 0; first < days.size(); ) {
            boolean known = first * hours < replayed.size();
            int end = Math.min(first + step, known ? replayed.size() / hours : days.size());
            Problem batch = problem.on(days.subList(first, end));
            min = min.min(rooms(
                    batch,
                    known ? replayed.subList(first * hours, end * hours) : dispatch(batch),
                    PlanDetails.DispatchRow.HARD_DAY));
            first = end;
        }
        return min;
    }

    private List<Dispatch.Operation> dispatch(Problem days) {
        return new SubproblemClient(days, workers, clock).dispatch(design, true);
    }

    /**
     * The headroom in some periods. {@code prefix} goes before a day's id in a binding limit, and is empty for
     * scenarios.
     */
    private Headroom rooms(Problem days, List<Dispatch.Operation> periods, String prefix) {
        breach = breach.or(() -> Causes.of(periods, days, prefix.isEmpty() ? "scenario" : Causes.DAY).stream()
                .findFirst()
                .map(cause -> "This grid breaks a limit with nothing added. " + cause.message()));
        ScenarioSet scenarios = days.scenarios();
        return HostingCapacity.of(
                forest,
                sizing,
                IntStream.range(0, periods.size())
                        .mapToObj(period -> Snapshot.of(
                                prefix + scenarios.scenarioOf(period).id(),
                                scenarios.clockHourOf(period),
                                periods.get(period)))
                        .toList());
    }
}
