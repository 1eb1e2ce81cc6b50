package org.gridplan.master.run;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.search.Dispatch;
import org.gridplan.contracts.search.Sizing;
import org.gridplan.contracts.stage.ChargingDemand;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.Forest;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Snapshot;
import org.gridplan.grid.outages.internal.OutageReports;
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

/** The outages of a grid whose decisions are made. It needs no search. */
public final class Inspection {
    private static final Journal UNREAD = new QuietJournal();

    private final Problem problem;
    private final Design design;
    private final Forest forest;
    private final Sizing sizing;
    private final Supplier<List<Dispatch.Operation>> operations;

    /** Takes a way to each period's dispatch in detail, which is asked for only where it is needed. */
    Inspection(Problem problem, Design design, Supplier<List<Dispatch.Operation>> operations) {
        this.problem = problem;
        this.design = design;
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
    public static Inspection ofPlan(Study study, Plan plan, List<Day> hardDays, Workers workers) {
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
    public static Inspection ofToday(Study given, Workers workers) {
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

    private static Inspection of(Problem problem, Design design, Workers workers, Clock clock) {
        return new Inspection(problem, design, () -> new Operator(problem, workers, clock).dispatch(design, true));
    }

    public OutageReport outages() {
        return OutageReports.of(
                forest,
                design.protection(problem.network()),
                problem.demand().meanKw(sizing.shares()),
                sizing,
                this::snapshots);
    }

    /** The buses with load or customers that no substation reaches, which only today's grid can have. */
    public List<String> unfedBuses() {
        BitSet fed = forest.fed();
        return IntStream.range(0, problem.network().busCount())
                .filter(bus -> !fed.get(bus))
                .mapToObj(problem.network()::bus)
                .filter(bus -> bus.pKw() != 0 || bus.qKvar() != 0 || bus.customers() > 0)
                .map(Bus::bus)
                .toList();
    }

    /** For a result: none where nothing ever fails. */
    @Nullable
    OutageReport outagesIfAny() {
        return OutageReports.anyFails(problem.network()) ? outages() : null;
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
