package org.gridplan.master.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.search.Sizing;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.Area;
import org.gridplan.grid.Forest;
import org.gridplan.grid.Topology;
import org.gridplan.grid.internal.Taps;
import org.gridplan.master.model.Build;
import org.gridplan.master.model.Design;
import org.gridplan.master.model.Problem;
import org.jspecify.annotations.Nullable;

/** Operates sizings on one layout, and keeps the best plans among them. */
final class Trials {
    private static final double SHARE_OF_GAP = 0.3;

    final boolean distrustful;
    final Forest forest;
    final List<AreaIndex> areas;
    final Problem.LinearEns ens;
    private final Sizer.Context context;
    private final Problem problem;

    private final List<Design> tried = new ArrayList<>();
    private double relaxedCost = Double.POSITIVE_INFINITY;
    private double leastDoubtfulCost = Double.POSITIVE_INFINITY;
    private @Nullable Priced best;
    private @Nullable Operated last;

    private record Operated(Design design, Trial trial) {}

    /**
     * Begins on a topology's layout.
     *
     * @param distrustful whether any conductors that fail the AC power flow once are given up, which proves nothing
     */
    Trials(Sizer.Context context, Topology topology, boolean distrustful) {
        this.context = context;
        this.distrustful = distrustful;
        problem = context.problem();
        forest = Forest.of(problem.network(), problem.routes().layout(topology));
        areas = forest.areas().stream().map(area -> AreaIndex.of(problem, area)).toList();
        ens = problem.ens(forest);
    }

    /** The least cost so far if cones may be slack; infinite while no build has served every period. */
    double relaxedCost() {
        return relaxedCost;
    }

    /** The cheapest plan here that passes the AC power flow. */
    Optional<Priced> best() {
        return Optional.ofNullable(best);
    }

    private Target own() {
        return Target.of(best == null ? Double.POSITIVE_INFINITY : best.cost(), relaxedCost, context.gap());
    }

    /** The least cost known, here or on another topology. */
    double costToBeat() {
        return Math.min(own().cost(), context.target().cost());
    }

    /** A plan that costs this or more is of no interest. */
    double cutoff() {
        return Math.min(own().cutoff(), context.target().cutoff());
    }

    /** The money to within which the masters are solved, near a cost. */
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

    /** Whether a plan that failed the AC power flow, for reasons that prove nothing, looked cheaper than any that passed. */
    boolean misled() {
        return leastDoubtfulCost
                < Math.min(context.target().cost(), best == null ? Double.POSITIVE_INFINITY : best.cost());
    }

    /**
     * The areas whose conductors and option are ruled out because a whole trial failed the AC power flow there, though
     * the relaxation served it. Where nothing else can be sized or dispatched, that power flow is the only one.
     */
    IntStream ruledOut(Trial trial) {
        return IntStream.range(0, areas.size())
                .filter(area -> !trial.passes(area)
                        && trial.shortfalls(area).isEmpty()
                        && (distrustful || rigid(areas.get(area), trial.held(area))));
    }

    private boolean rigid(AreaIndex area, Area held) {
        return area.stationSites().length == 0
                && area.offers().sites.channels.isEmpty()
                && Arrays.stream(area.buses()).allMatch(bus -> problem.piles().most(bus) == 0)
                && !Taps.anyFree(held);
    }

    /** Operates some conductors with a sizing that may have fractions, for its cuts. */
    Trial operate(Topology topology, Sizing sizing) {
        return operate(topology, sizing, false);
    }

    private Trial operate(Topology topology, Sizing sizing, boolean exact) {
        Trial trial = new Trial(problem, context.operator(), areas, topology, sizing, exact);
        context.listener().roundDone();
        return trial;
    }

    /** Operates a whole plan, and tells the listener if it is the best AC-feasible one on this layout. */
    Trial operate(Design design) {
        tried.add(design);
        Trial trial = exactTrial(design);
        Forest grid = Forest.of(problem.network(), design.topology());
        if (!trial.serves()
                || !problem.keepsSaidi(grid, design.build().protection())
                || !design.allowed(problem)
                || ruledOut(trial).findAny().isPresent()) {
            return trial;
        }
        double firstStage =
                design.firstStageCost(problem, problem.ens(grid, design.build().protection()));
        double relaxed = firstStage + problem.expectedCost(problem.scenarios().worstCase(trial.costs()), trial.costs());
        relaxedCost = Math.min(relaxedCost, relaxed);
        double[] costs = trial.acCosts();
        if (costs == null) {
            leastDoubtfulCost = Math.min(leastDoubtfulCost, relaxed);
        } else {
            WorstCase worst = problem.scenarios().worstCase(costs);
            Priced priced = new Priced(
                    design, firstStage + problem.expectedCost(worst, costs), worst, trial.margins(), trial.busPrices());
            if (best == null || priced.cost() < best.cost()) {
                best = priced;
                context.operator().keep(priced, trial.outcomes());
                context.listener().found(priced);
            }
        }
        return trial;
    }

    /** Devices and ties change nothing in the operation, so a plan that differs from the last only in those has its trial. */
    private Trial exactTrial(Design design) {
        Operated known = last;
        if (known == null
                || !known.design.topology().equals(design.topology())
                || !known.design.build().with(design.build().protection()).sameAs(design.build())) {
            known = new Operated(
                    design, operate(design.topology(), design.build().sizing(problem.network()), true));
        }
        last = known;
        return known.trial;
    }

    /** Slack cones make surplus generation look cheaper than it is. This changes each resource's units for as long as the true cost falls.
     */
    void improveSlackPlan() {
        Priced before = null;
        while (best != null && !best.equals(before)) {
            before = best;
            for (int site = 0; site < problem.resources().sized().size(); site++) {
                for (int step : new int[] {-Math.max(1, best.design().build().units()[site] / 2), -1, 1}) {
                    Build build = best.design().build();
                    int[] units = build.units().clone();
                    units[site] += step;
                    Design changed = new Design(
                            best.design().topology(),
                            new Build(build.options(), build.stations(), units, build.piles(), build.protection()));
                    if (units[site] >= 0 && isNew(changed) && changed.allowed(problem)) {
                        operate(changed);
                    }
                }
            }
        }
    }
}
