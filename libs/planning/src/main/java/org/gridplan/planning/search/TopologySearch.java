package org.gridplan.planning.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.benders.SizingResult;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.LayoutTree;
import org.gridplan.planning.topology.TopologyMaster;
import org.jspecify.annotations.Nullable;

/**
 * The outer loop of the column-and-constraint generation. It advances the topology master's branch-and-cut tree, sizes each
 * layout that the tree finds below the cutoff, and excludes that layout by a no-good cut.
 *
 * <p>The master aggregates periods into blocks, and so underestimates. Its <em>aggregation error</em> is how far below the cutoff
 * it puts the incumbent, and a <em>false lead</em> is a proposal that, once sized, is no better than the incumbent. The master is
 * built anew when a proposal fails in a period without a column, when false leads call for more blocks, or when the incumbent has
 * improved much.
 */
final class TopologySearch implements LowerBound {
    /** Once the bound is final though short of the gap, this many more of the master's proposals are tried for a better plan. */
    private static final int LAST_PROPOSALS = 6;

    /**
     * As a share of the incumbent's cost. A master with more is refined before it is solved, since it would propose too many
     * layouts.
     */
    private static final double MAX_AGGREGATION_ERROR = 0.005;

    /** A finer master must take at least this share off the aggregation error. Otherwise that has other causes than the blocks. */
    private static final double MIN_GAIN = 0.1;

    /** The outer approximation of the cones may leave a node's bound short by this share of the gap. */
    private static final double PRECISION = 0.02;

    /** An incumbent that improves by this share gets a new master, linearised at it. */
    private static final double REBUILD = 0.01;

    /** A finer master's tree takes about this many times the effort, so false leads must have cost as much before it is grown. */
    private static final double REGROWTH = 2;

    /** Converts a round of subproblems into the tree's measure of effort, so that the two can be compared without a clock. */
    private static final double EFFORT_PER_BUS_AND_PERIOD = 1500;

    /** More scarce periods than this share of all are no exception, and the blocks find them unaided. */
    private static final double MAX_SCARCE_SHARE = 0.3;

    /** A tree that grows beside the sizing gets the effort of this many rounds, which is about what that has left to do. */
    private static final int HEAD_START_ROUNDS = 40;

    private static final String SOURCE = "the topology master";

    /** What the search state knew at one moment. Work that starts from it does not depend on what is found meanwhile. */
    private record Standing(@Nullable Incumbent incumbent, double cutoff, Set<Topology> settled) {}

    /** A candidate master, with its columns and its aggregation error. */
    private record Draft(TopologyMaster master, List<Block> columns, double aggregationError) {}

    /** A master's tree, and the cutoff when that master was built. */
    private record Attempt(LayoutTree tree, double firstCutoff) {}

    private final Problem problem;
    private final Journal journal;
    private final Clock clock;
    private final SearchState state;
    private final SizingExecutor executor;
    private final Supplier<ArcGraph> graph;
    private final boolean headStart;
    private final Scale rough;
    private Resolution resolution = Resolution.COARSE;
    private @Nullable Attempt last;
    private List<Integer> scarce = List.of();
    private int lastProposals;

    /** Takes whether to start beside the heuristics, which is wasted where the problem may yet gain hard days. */
    TopologySearch(
            Problem problem,
            Journal journal,
            Clock clock,
            SearchState state,
            SizingExecutor executor,
            Supplier<ArcGraph> graph,
            Scale rough,
            boolean headStart) {
        this.graph = graph;
        this.headStart = headStart;
        this.problem = problem;
        this.journal = journal;
        this.clock = clock;
        this.state = state;
        this.executor = executor;
        this.rough = rough;
    }

    private <T> T timed(Supplier<T> work) {
        return clock.time(Clock.Task.TOPOLOGY_MASTER, work);
    }

    /** Opens the first tree, and grows its top. */
    @Override
    public Runnable besideImprovement() {
        if (!headStart) {
            return () -> {};
        }
        Standing now = standing();
        return () -> {
            // One period is sized at once, so there would be nothing to run beside.
            if (now.incumbent != null && problem.periods().size() > 1) {
                LayoutTree tree = open(now).tree;
                List<Design> found = List.of();
                while (found.isEmpty() && !tree.done(now.cutoff) && tree.effort() < effortOf(HEAD_START_ROUNDS)) {
                    found = advance(tree, now);
                }
            }
        };
    }

    @Override
    public void finish() {
        boolean again = last == null || outdated(last) || search(last);
        while (again && !finished()) {
            state.enter(Bounds.Stage.TOPOLOGY);
            again = search(open(standing()));
        }
    }

    private Standing standing() {
        return new Standing(state.incumbent(), state.cutoff(), new LinkedHashSet<>(state.settled()));
    }

    /** A master that was built without a plan, or for a far worse one, has poor blocks. */
    private boolean outdated(Attempt attempt) {
        return attempt.firstCutoff - state.cutoff() > REBUILD * Math.abs(state.cutoff())
                && problem.periods().size() > 1;
    }

    private boolean finished() {
        return state.closed() || lastProposals >= LAST_PROPOSALS;
    }

    /** A master linearised at the incumbent, refined for as long as its aggregation error is too large and falls. */
    private TopologyMaster nextMaster(Standing now) {
        LinearisationPoint point = LinearisationPoint.atIncumbent(problem, clock, now.incumbent);
        if (now.incumbent == null || peakMatters(point, now.incumbent)) {
            state.addHardPeriod(point.peakPeriod());
        }
        Draft held = draft(point, resolution, now);
        while (canRefine() && !closeEnough(point, held, now)) {
            Draft finer = draft(point, resolution.finer(problem), now);
            if (finer.aggregationError > (1 - MIN_GAIN) * held.aggregationError) {
                break;
            }
            held = finer;
            resolution = resolution.finer(problem);
        }
        held.columns.forEach(block -> journal.column(block.column()));
        return held.master;
    }

    private Draft draft(LinearisationPoint point, Resolution at, Standing now) {
        List<Block> columns = point.columns(at, state.hardPeriods(), scarce);
        TopologyMaster master = point.master(graph.get(), rough, at.fidelity(), columns);
        return new Draft(master, columns, now.incumbent == null ? 0 : now.cutoff - masterCost(master, now.incumbent));
    }

    /** The master's value at the incumbent's decisions. One above the true cost is a false bound, and throws. */
    private double masterCost(TopologyMaster master, Incumbent incumbent) {
        double masterCost =
                timed(() -> master.anchorAt(incumbent.design(), clock)).orElse(incumbent.cost());

        return problem.boundCheck().below(incumbent.cost(), masterCost, SOURCE);
    }

    /**
     * Whether a master needs no refining. Rivals are counted only at the coarsest resolution: beyond it they say little, since
     * the incumbent may yet improve, and the tree's own false leads decide.
     */
    private boolean closeEnough(LinearisationPoint point, Draft draft, Standing now) {
        Incumbent incumbent = now.incumbent;
        return incumbent == null
                || draft.aggregationError <= 0
                || (draft.aggregationError <= MAX_AGGREGATION_ERROR * Math.abs(incumbent.cost())
                        && (resolution != Resolution.COARSE
                                || rivals(point, draft, incumbent, now) <= resolution.maxRivals));
    }

    /** Counts the unsettled layouts that look as cheap to a master as the incumbent, up to one more than are allowed. */
    private int rivals(LinearisationPoint point, Draft draft, Incumbent incumbent, Standing now) {
        BranchExchange exchange = point.exchangeOn(draft.columns);
        return clock.time(
                        Clock.Task.EXCHANGE,
                        () -> exchange.rivals(
                                incumbent.design().topology(),
                                List.of(),
                                draft.aggregationError,
                                topology ->
                                        now.settled.contains(problem.routes().layout(topology)),
                                resolution.maxRivals + 1))
                .size();
    }

    private boolean canRefine() {
        return resolution.finer(problem) != resolution;
    }

    /** Whether a master without a column for the peak would favour a layout that fails there. */
    private boolean peakMatters(LinearisationPoint point, Incumbent incumbent) {
        if (state.hardPeriods().contains(point.peakPeriod())) {
            return true;
        }
        BranchExchange onColumns = point.exchangeOn(point.columns(resolution, state.hardPeriods(), scarce));
        BranchExchange withPeak = point.exchange();
        return clock.time(
                Clock.Task.EXCHANGE,
                () -> !withPeak.keepsLimits(onColumns.descend(incumbent.design().topology())));
    }

    /** Searches one master's tree. True if it was left for another master, and false if it has come to its end. */
    private boolean search(Attempt attempt) {
        LayoutTree tree = attempt.tree;
        double lowestCutoff = attempt.firstCutoff;
        int falseLeads = 0;
        int firstRounds = state.rounds();
        RelaxationHeuristic heuristic = new RelaxationHeuristic(problem, clock, state, executor);

        while (!tree.done(state.cutoff()) && !finished()) {
            double cutoff = state.cutoff();
            lowestCutoff = Math.min(lowestCutoff, cutoff);
            state.enter(Bounds.Stage.TOPOLOGY);
            List<Design> found = advance(tree, standing());
            boolean newColumns = follow(found);
            heuristic.follow(tree);
            falseLeads = state.cutoff() < cutoff ? 0 : falseLeads + found.size();
            if (falseLeads > resolution.maxRivals
                    && canRefine()
                    && effortOf(state.rounds() - firstRounds) > REGROWTH * tree.effort()) {
                resolution = resolution.finer(problem);
                return true;
            }
            if (newColumns || outdated(attempt)) {
                return true;
            }
        }
        state.boundRest(tree.bound(state.cutoff()), SOURCE);

        // An inexact relaxation can raise the cutoff above nodes that have been pruned.
        return state.cutoff() > lowestCutoff;
    }

    /** About what some rounds of cuts take, in the tree's measure of effort. */
    private double effortOf(int rounds) {
        return EFFORT_PER_BUS_AND_PERIOD
                * rounds
                * problem.network().busCount()
                * problem.periods().size();
    }

    private Attempt open(Standing now) {
        TopologyMaster master = nextMaster(now);
        LayoutTree tree = timed(() -> master.tree(
                PRECISION * state.aimedGap() * (Double.isFinite(now.cutoff) ? Math.abs(now.cutoff) : rough.cost())));
        if (last != null) {
            tree.learnFrom(last.tree);
        }
        last = new Attempt(tree, now.cutoff);
        state.checkpoint();
        return last;
    }

    private List<Design> advance(LayoutTree tree, Standing now) {
        tree.exclude(now.settled);
        List<Design> found = timed(() -> tree.advance(now.cutoff, now.incumbent == null, clock));
        state.boundRising(tree.bound(now.cutoff), SOURCE);
        clock.check();
        return found.stream().limit(SizingExecutor.BATCH).toList();
    }

    /** Sizes the master's proposals. True if that shows periods which need a column of their own. */
    private boolean follow(List<Design> found) {
        if (found.isEmpty()) {
            return false;
        }
        double cutoff = state.cutoff();
        List<SizingResult> sized = executor.size(found);

        lastProposals += state.incumbent() != null && state.boundIsFinal() ? found.size() : 0;
        return sized.stream()
                        .mapToInt(SizingResult::hardPeriod)
                        .filter(period -> period >= 0)
                        .anyMatch(state::addHardPeriod)
                || (state.cutoff() >= cutoff && setScarceApart(sized));
    }

    /**
     * A period is scarce where a substation's limit binds, and a mean hides the few in which a small one turns charging away.
     * After several false leads in one batch, the periods that are scarce in all of them get a block. Milder ones would dilute
     * it.
     */
    private boolean setScarceApart(List<SizingResult> falseLeads) {
        List<List<Integer>> each = falseLeads.stream()
                .map(SizingResult::scarcePeriods)
                .filter(periods -> !periods.isEmpty())
                .toList();
        List<Integer> periods = each.stream()
                .limit(1)
                .flatMap(List::stream)
                .filter(period -> each.stream().allMatch(own -> own.contains(period)))
                .toList();
        boolean wanted = scarce.isEmpty()
                && falseLeads.size() > 1
                && !periods.isEmpty()
                && periods.size() <= MAX_SCARCE_SHARE * problem.periods().size()
                && canRefine();
        scarce = wanted ? periods : scarce;
        return wanted;
    }
}
