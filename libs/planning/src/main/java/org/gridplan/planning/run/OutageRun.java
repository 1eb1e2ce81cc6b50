package org.gridplan.planning.run;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.OutageReports;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Restoration;
import org.gridplan.grid.outages.TransferCheck;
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
import org.jspecify.annotations.Nullable;

/** The outages of a grid whose decisions are made. It needs no search. */
public final class OutageRun {
    private static final Journal SILENT = new QuietJournal();

    private final Problem problem;
    private final Design design;
    private final Forest forest;
    private final Sizing sizing;
    private final double[] meanKw;
    private final Supplier<List<Dispatch.Operation>> operations;
    private @Nullable Restoration restoration;

    /**
     * Takes a supplier of each period's detailed dispatch, which is called only if a tie's transfer must be checked.
     */
    OutageRun(Problem problem, Design design, Supplier<List<Dispatch.Operation>> operations) {
        this.problem = problem;
        this.design = design;
        this.operations = operations;
        Network network = problem.network();
        forest = Forest.reached(network, design.topology());
        sizing = design.build().sizing(network);
        meanKw = problem.demand().meanKw(sizing.shares());
    }

    /**
     * A plan, in the study's scenarios and on its hard days.
     *
     * @throws BadStudyException if the plan does not fit the study
     */
    public static OutageRun ofPlan(Study study, Plan plan, Workers workers) {
        Clock clock = new Clock(new StopSignal(), null, 0);
        return ofPlan(study, Preparation.of(study, workers, SILENT, clock).demand(), plan, workers, clock);
    }

    static OutageRun ofPlan(Study study, ChargingDemand demand, Plan plan, Workers workers, Clock clock) {
        List<Day> hardDays = study.furtherDays().stream()
                .filter(day -> plan.hardDays().contains(day.day()))
                .toList();
        Problem problem = new Problem(study, demand, ScenarioSet.of(study).withHardDays(hardDays), null);
        return of(problem, Plans.design(problem, plan), workers, clock);
    }

    /**
     * Today's closed lines with the substations, generators and storage that exist, under the base load alone.
     *
     * @throws BadStudyException if there is no substation yet, or those lines are not radial
     */
    public static OutageRun ofToday(Study study, Workers workers) {
        TodaysGrid.BaseCase today = TodaysGrid.baseCase(study);
        return of(today.problem(), today.design(), workers, new Clock(new StopSignal(), null, 0));
    }

    /** A design in the periods of a problem. */
    static OutageRun of(Problem problem, Design design, Workers workers, Clock clock) {
        return new OutageRun(
                problem, design, () -> new SubproblemClient(problem, workers, clock).dispatch(design, true));
    }

    public OutageReport outages() {
        return OutageReports.of(restoration(), meanKw);
    }

    Outages busOutages() {
        return restoration().outages();
    }

    /** The indices, from the reliability service. */
    CompletableFuture<ReliabilityIndices> indices(Workers workers) {
        return workers.assessReliability(new ReliabilityRequest(
                problem.study().gridOnMeanDay(),
                problem.charging(),
                Plans.plan(problem.network(), design),
                sizing.shares(),
                problem.study().reliability().usesTies() ? restoration().islands() : List.of()));
    }

    private Restoration restoration() {
        if (restoration == null) {
            restoration = new Restoration(
                    forest,
                    design.protection(problem.network()),
                    meanKw,
                    () -> new TransferCheck(forest, sizing, problem.snapshots(operations.get())));
        }
        return restoration;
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

    /** The report for a plan's result; null where nothing ever fails. */
    @Nullable
    OutageReport outagesIfAny() {
        return OutageReports.anyFails(problem.network()) ? outages() : null;
    }
}
