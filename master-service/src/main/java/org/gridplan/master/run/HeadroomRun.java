package org.gridplan.master.run;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.search.Dispatch;
import org.gridplan.contracts.search.Sizing;
import org.gridplan.contracts.stage.ChargingDemand;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.Forest;
import org.gridplan.grid.Network;
import org.gridplan.grid.headroom.internal.Headrooms;
import org.gridplan.grid.internal.Snapshot;
import org.gridplan.master.control.Clock;
import org.gridplan.master.internal.QuietJournal;
import org.gridplan.master.model.Design;
import org.gridplan.master.model.Problem;
import org.gridplan.master.port.Journal;
import org.gridplan.master.port.StopSignal;
import org.gridplan.master.port.Workers;
import org.gridplan.master.scenario.ScenarioSet;
import org.gridplan.master.sizing.Operator;
import org.jspecify.annotations.Nullable;

/** The headroom of a grid whose decisions are made. It needs no search. */
public final class HeadroomRun {
    /** Visits to a bus, as {@link Headrooms#work} counts them, that take under a tenth of the shortest run. */
    private static final double SLIGHT_WORK = 2e6;
    /** The same, for each bus and period and each decision that the search has to weigh. */
    private static final double WORK_PER_DECISION = 5;
    /** Beyond so many decisions a run is not expected to grow any longer. */
    private static final int MOST_DECISIONS = 100;

    private static final Journal UNREAD = new QuietJournal();

    private final Problem problem;
    private final Forest forest;
    private final Sizing sizing;
    private final Supplier<List<Dispatch.Operation>> operations;

    /** Takes a way to each period's dispatch in detail, which is asked for only where it is needed. */
    HeadroomRun(Problem problem, Design design, Supplier<List<Dispatch.Operation>> operations) {
        this.problem = problem;
        this.operations = operations;
        Network network = problem.network();
        forest = Forest.reached(network, design.topology());
        sizing = design.build().sizing(network);
    }

    /**
     * A plan, in the study's scenarios and on some days of its history.
     *
     * @throws BadStudyException if the plan does not fit the study
     */
    public static HeadroomRun ofPlan(Study study, Plan plan, List<Day> hardDays, Workers workers) {
        Clock clock = new Clock(new StopSignal(), null, 0);
        Problem problem = new Problem(
                study,
                Preparation.of(study, workers, UNREAD, clock).demand(),
                ScenarioSet.of(study).withHardDays(hardDays),
                null);
        return of(problem, Design.of(problem, plan), workers, clock);
    }

    /**
     * Today's closed lines with the substations, generators and storage that exist, under the base load alone.
     *
     * @throws BadStudyException if there is no substation yet, or those lines are not radial
     */
    public static HeadroomRun ofToday(Study given, Workers workers) {
        Study study = given.with(given.loads(), List.of());
        Problem problem = new Problem(
                study,
                ChargingDemand.none(study.profiles().periods(), study.buses().size()),
                ScenarioSet.of(study),
                null);
        Design today = TodaysGrid.design(
                problem.network(),
                problem.stations().withChargers("", Map.of()),
                new int[study.buses().size()]);
        if (today.topology().substations().length == 0) {
            throw new BadStudyException(
                    "No substation exists today, so no bus is fed. Name a plan, or give a substation the option 'existing'.");
        }
        return of(problem, today, workers, new Clock(new StopSignal(), null, 0));
    }

    private static HeadroomRun of(Problem problem, Design design, Workers workers, Clock clock) {
        return new HeadroomRun(problem, design, () -> new Operator(problem, workers, clock).dispatch(design, true));
    }

    public Headroom headroom() {
        return Headrooms.of(forest, sizing, snapshots());
    }

    /** For a result: as the study says, or else where it is little work beside the search. */
    @Nullable
    Headroom headroomIfWanted() {
        Boolean asked = problem.study().solver().headroom();
        return (asked == null ? isLittleWork() : asked) ? headroom() : null;
    }

    private boolean isLittleWork() {
        Network network = problem.network();
        int periods = problem.periods().size();
        long decisions = network.stationSiteCount()
                + network.resources().sized().size()
                + IntStream.range(0, network.lineCount())
                        .filter(line -> network.line(line).status() != Line.Status.FIXED)
                        .count();
        return Headrooms.work(forest, periods)
                <= SLIGHT_WORK + WORK_PER_DECISION * network.busCount() * periods * Math.min(decisions, MOST_DECISIONS);
    }

    private List<Snapshot> snapshots() {
        List<Dispatch.Operation> periods = operations.get();
        ScenarioSet scenarios = problem.scenarios();
        return IntStream.range(0, periods.size())
                .mapToObj(period -> Snapshot.of(
                        scenarios.scenarioOf(period).id(), scenarios.clockHourOf(period), periods.get(period)))
                .toList();
    }
}
