package org.gridplan.planning.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.outages.Restoration;
import org.gridplan.grid.outages.TransferCheck;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.outages.TransferRows;
import org.jspecify.annotations.Nullable;

/** Runs the trials of one layout's sizing, and keeps its incumbent, its least cost in the relaxation and the cutoff that follows. */
final class Trials {
    /** The masters are solved to this share of the gap, which leaves the rest of it for pruning. */
    private static final double SHARE_OF_GAP = 0.3;

    /** Whether these trials cut off plans that may be feasible, so that their master's bound proves nothing. */
    final boolean heuristic;

    final Forest forest;
    final List<AreaIndex> areas;
    final Problem.LinearEns ens;
    private final Sizer.Context context;
    private final Problem problem;

    private final List<Design> tried = new ArrayList<>();
    private double relaxedCost = Double.POSITIVE_INFINITY;
    private double minAcInfeasibleCost = Double.POSITIVE_INFINITY;
    private @Nullable Incumbent incumbent;
    private @Nullable Operated last;

    /** The plan whose dispatch loads the transfers; null for the least loads of any plan. */
    private final @Nullable Design dispatchedLike;

    private @Nullable Design underestimated;
    private double minUnderestimate = Double.POSITIVE_INFINITY;

    /** A plan's operation, with the check of its transfers once that has been needed. */
    private record Operated(
            Design design, Trial trial, @Nullable TransferCheck transfers) {}

    /** A plan's trial, with its true outages if its ties refuse some island and it might otherwise have been the best. */
    record Tried(Trial trial, @Nullable Outages refused) {}

    /** Begins on a topology's layout. */
    Trials(Sizer.Context context, Topology topology) {
        this(context, topology, false, null);
    }

    /**
     * Trials on the same layout that look past what has misled these, and so prove nothing. They give up any conductors that fail
     * the AC power flow once, and load the transfers as in the plan whose outages were underestimated.
     */
    Trials asHeuristic() {
        return new Trials(context, forest.topology(), true, underestimated);
    }

    private Trials(Sizer.Context context, Topology topology, boolean heuristic, @Nullable Design dispatchedLike) {
        this.dispatchedLike = dispatchedLike;
        this.context = context;
        this.heuristic = heuristic;
        problem = context.problem();
        forest = Forest.of(problem.network(), problem.routes().layout(topology));
        areas = forest.areas().stream().map(area -> AreaIndex.of(problem, area)).toList();
        ens = problem.ens(forest);
    }

    /** The least cost so far in the conic relaxation; infinite while no build has served every period. */
    double relaxedCost() {
        return relaxedCost;
    }

    /** The cheapest plan here that passes the AC power flow. */
    Optional<Incumbent> incumbent() {
        return Optional.ofNullable(incumbent);
    }

    private Target own() {
        return Target.of(incumbent == null ? Double.POSITIVE_INFINITY : incumbent.cost(), relaxedCost, context.gap());
    }

    /** The least cost known, here or on another topology. */
    double costToBeat() {
        return Math.min(own().cost(), context.target().cost());
    }

    /** A plan that costs this or more is of no interest. */
    double cutoff() {
        return Math.min(own().cutoff(), context.target().cutoff());
    }

    /** The absolute gap to which the masters are solved, near a cost. */
    double tolerance(double cost) {
        return Double.isFinite(cost)
                ? SHARE_OF_GAP * Math.max(own().gap(), context.target().gap()) * Math.abs(cost)
                : 0;
    }

    boolean isNew(Design design) {
        return tried.stream()
                .noneMatch(other -> other.topology().equals(design.topology())
                        && other.build().sameAs(design.build()));
    }

    /** Whether a plan that failed the AC power flow, or whose transfers did, looked cheaper than any that passed. */
    boolean misled() {
        double known =
                Math.min(context.target().cost(), incumbent == null ? Double.POSITIVE_INFINITY : incumbent.cost());
        return (minAcInfeasibleCost < known && problem.routes().offerChoices()) || minUnderestimate < cutoff();
    }

    /** Records a plan whose refused transfers got no no-good cut, with the master's value for it. */
    void underestimated(Design design, double cost) {
        if (cost < minUnderestimate) {
            minUnderestimate = cost;
            underestimated = design;
        }
    }

    /** The least of those values; infinite if there is none. */
    double minUnderestimate() {
        return minUnderestimate;
    }

    /** The loads under which the master has ties carry their islands. */
    List<Snapshot> transferLoads() {
        return dispatchedLike == null ? TransferRows.minLoads(problem) : snapshots(dispatchedLike);
    }

    private List<Snapshot> snapshots(Design design) {
        return problem.snapshots(context.client().dispatch(design, true));
    }

    /**
     * The areas whose conductors and option are ruled out because a whole trial failed the AC power flow there, though
     * the relaxation served it. Where nothing else can be sized or dispatched, that power flow is the only one.
     */
    IntStream ruledOut(Trial trial) {
        return IntStream.range(0, areas.size())
                .filter(area -> !trial.passes(area)
                        && trial.shortfalls(area).isEmpty()
                        && (heuristic || rigid(areas.get(area), trial.held(area))));
    }

    /** Whether an area has no station, unit, pile or free tap. */
    private boolean rigid(AreaIndex area, Area held) {
        return area.stationSites().length == 0
                && area.offers().sites.channels.isEmpty()
                && Arrays.stream(area.buses()).allMatch(bus -> problem.piles().max(bus) == 0)
                && !Taps.anyFree(held);
    }

    /** Operates some conductors with a sizing that may have fractions, for its cuts. */
    Trial operate(Topology topology, Sizing sizing) {
        return operate(topology, sizing, false);
    }

    private Trial operate(Topology topology, Sizing sizing, boolean exact) {
        Trial trial = new Trial(problem, context.client(), areas, topology, sizing, exact);
        context.listener().roundDone();
        return trial;
    }

    /** Operates a whole plan, and tells the listener if it is the best AC-feasible one on this layout. */
    Tried operate(Design design) {
        tried.add(design);
        Trial trial = exactTrial(design);
        Forest grid = Forest.of(problem.network(), design.topology());
        Protection protection = design.build().protection();
        if (!trial.serves()
                || !problem.keepsSaidi(Outages.ifTiesCarryAll(grid, protection))
                || !design.allowed(problem)
                || ruledOut(trial).findAny().isPresent()) {
            return new Tried(trial, null);
        }
        double firstStage = design.firstStageCost(problem, problem.ens(grid, protection));
        double relaxedOperation = problem.expectedCost(problem.scenarios().worstCase(trial.costs()), trial.costs());
        double[] costs = trial.acCosts();
        if (costs == null) {
            relaxedCost = Math.min(relaxedCost, firstStage + relaxedOperation);
            minAcInfeasibleCost = Math.min(minAcInfeasibleCost, firstStage + relaxedOperation);
            return new Tried(trial, null);
        }
        WorstCase worst = problem.scenarios().worstCase(costs);
        double operation = problem.expectedCost(worst, costs);
        if (incumbent != null && firstStage + Math.min(operation, relaxedOperation) >= incumbent.cost()) {
            return new Tried(trial, null);
        }
        Outages refused = refused(design, grid);
        if (refused != null) {
            if (!problem.keepsSaidi(refused)) {
                return new Tried(trial, refused);
            }
            firstStage = design.firstStageCost(problem, problem.exactEns(refused));
        }
        relaxedCost = Math.min(relaxedCost, firstStage + relaxedOperation);
        if (incumbent == null || firstStage + operation < incumbent.cost()) {
            incumbent = new Incumbent(design, firstStage + operation, worst, trial.margins(), trial.busPrices());
            context.client().keep(incumbent, trial.outcomes());
            context.listener().found(incumbent);
        }
        return new Tried(trial, refused);
    }

    /** The true outages of the plan that was operated last; null if its ties carry all that they reach, or the search does not count them. */
    private @Nullable Outages refused(Design design, Forest grid) {
        if (!problem.routes().stages().decided()
                || !problem.study().reliability().usesTies()) {
            return null;
        }
        Sizing sizing = design.build().sizing(problem.network());
        Restoration restoration = new Restoration(
                grid, design.build().protection(), problem.demand().meanKw(sizing.shares()), () -> {
                    Operated known = Objects.requireNonNull(last);
                    TransferCheck check = known.transfers != null
                            ? known.transfers
                            : new TransferCheck(grid, sizing, snapshots(design));
                    last = new Operated(known.design, known.trial, check);
                    return check;
                });
        return restoration.anyRefused() ? restoration.outages() : null;
    }

    /** Devices and ties change nothing in the operation, so a plan that differs from the last only in those has its trial. */
    private Trial exactTrial(Design design) {
        Operated known = last;
        if (known == null
                || !known.design.topology().equals(design.topology())
                || !known.design.build().with(design.build().protection()).sameAs(design.build())) {
            known = new Operated(
                    design, operate(design.topology(), design.build().sizing(problem.network()), true), null);
        }
        last = known;
        return known.trial;
    }

    /**
     * A local search on each resource's units, by the AC cost. An inexact relaxation makes surplus generation look cheaper than
     * it is.
     */
    void improveInexactPlan() {
        Incumbent before = null;
        while (incumbent != null && !incumbent.equals(before)) {
            before = incumbent;
            for (int site = 0; site < problem.resources().sized().size(); site++) {
                for (int step :
                        new int[] {-Math.max(1, incumbent.design().build().units()[site] / 2), -1, 1}) {
                    Build build = incumbent.design().build();
                    int[] units = build.units().clone();
                    units[site] += step;
                    Design changed = new Design(
                            incumbent.design().topology(),
                            new Build(build.options(), build.stations(), units, build.piles(), build.protection()));
                    if (units[site] >= 0 && isNew(changed) && changed.allowed(problem)) {
                        operate(changed);
                    }
                }
            }
        }
    }
}
