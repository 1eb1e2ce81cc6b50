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

/** Searches the topology master's tree, and sizes whatever that finds below the best plan, until nothing is left. */
final class TopologySearch implements LowerBound {
    /** Once the bound is final though short of the gap, this many more of the master's proposals are tried for a better plan. */
    private static final int LAST_PROPOSALS = 6;

    /** A master that falls this far short of the cutoff at the best plan is not worth solving. */
    private static final double MAX_AGGREGATION_ERROR = 0.005;

    /** A finer master must take at least this share off the undercount. Otherwise that has other causes than the blocks. */
    private static final double MIN_GAIN = 0.1;

    /** A node's bound may fall short by this share of the gap. */
    private static final double PRECISION = 0.02;

    /** A plan that is better by this share calls for blocks of its own. */
    private static final double REBUILD = 0.01;

    /** A finer master's tree takes about this many times the effort, so false leads must have cost as much before it is grown. */
    private static final double REGROWTH = 2;

    private static final double EFFORT_A_BUS_AND_PERIOD = 1500;

    /** More scarce periods than this share of all are no exception, and the blocks find them unaided. */
    private static final double MAX_SCARCE_SHARE = 0.3;

    /** A tree that grows beside the sizing gets the effort of this many rounds, which is about what that has left to do. */
    private static final int HEAD_START_ROUNDS = 40;

    private static final String SOURCE = "the topology master";

    /** What the search state knew at one moment. Work that starts from it does not depend on what is found meanwhile. */
    private record Standing(@Nullable Incumbent incumbent, double cutoff, Set<Topology> settled) {}

    /** A master, and how far below the cutoff it puts the best plan. */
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

    /** Takes whether to begin beside the heuristics, which is wasted where the problem may yet gain hard days. */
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

    /** The master as the best plan sees it, made finer for as long as it is not close enough and that helps. */
    private TopologyMaster nextMaster(Standing now) {
        LinearisationPoint view = LinearisationPoint.ofBest(problem, clock, now.incumbent);
        if (now.incumbent == null || peakMatters(view, now.incumbent)) {
            state.addHardPeriod(view.peakPeriod());
        }
        Draft held = draft(view, resolution, now);
        while (canRefine() && !closeEnough(view, held, now)) {
            Draft finer = draft(view, resolution.closer(problem), now);
            if (finer.aggregationError > (1 - MIN_GAIN) * held.aggregationError) {
                break;
            }
            held = finer;
            resolution = resolution.closer(problem);
        }
        held.columns.forEach(block -> journal.column(block.column()));
        return held.master;
    }

    private Draft draft(LinearisationPoint view, Resolution at, Standing now) {
        List<Block> columns = view.columns(at, state.hardPeriods(), scarce);
        TopologyMaster master = view.master(graph.get(), rough, at.fidelity(), columns);
        return new Draft(master, columns, now.incumbent == null ? 0 : now.cutoff - counted(master, now.incumbent));
    }

    /** What a master takes the best plan to cost. More than it does would be a fault. */
    private double counted(TopologyMaster master, Incumbent incumbent) {
        double counted = timed(() -> master.anchorAt(incumbent.design(), clock)).orElse(incumbent.cost());

        return problem.boundCheck().below(incumbent.cost(), counted, SOURCE);
    }

    /**
     * One block is too few if the layouts that it makes look as cheap as the best plan are many. Beyond that they say little, since
     * the best plan may yet be bettered, and the tree's own false leads decide.
     */
    private boolean closeEnough(LinearisationPoint view, Draft draft, Standing now) {
        Incumbent incumbent = now.incumbent;
        return incumbent == null
                || draft.aggregationError <= 0
                || (draft.aggregationError <= MAX_AGGREGATION_ERROR * Math.abs(incumbent.cost())
                        && (resolution != Resolution.COARSE
                                || rivals(view, draft, incumbent, now) <= resolution.maxRivals));
    }

    private int rivals(LinearisationPoint view, Draft draft, Incumbent incumbent, Standing now) {
        BranchExchange exchange = view.exchangeSeeing(draft.columns);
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
        return resolution.closer(problem) != resolution;
    }

    /** Whether a master that saw only mean loads would be tempted by a topology that fails at the peak. */
    private boolean peakMatters(LinearisationPoint view, Incumbent incumbent) {
        if (state.hardPeriods().contains(view.peakPeriod())) {
            return true;
        }
        BranchExchange blind = view.exchangeSeeing(view.columns(resolution, state.hardPeriods(), scarce));
        BranchExchange seeing = view.exchange();
        return clock.time(
                Clock.Task.EXCHANGE,
                () -> !seeing.keepsLimits(blind.descend(incumbent.design().topology())));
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
            boolean hardened = follow(found);
            heuristic.follow(tree);
            falseLeads = state.cutoff() < cutoff ? 0 : falseLeads + found.size();
            if (falseLeads > resolution.maxRivals
                    && canRefine()
                    && effortOf(state.rounds() - firstRounds) > REGROWTH * tree.effort()) {
                resolution = resolution.closer(problem);
                return true;
            }
            if (hardened || outdated(attempt)) {
                return true;
            }
        }
        state.boundRest(tree.bound(state.cutoff()), SOURCE);

        // Slack cones can raise the cutoff above parts of the tree that are closed.
        return state.cutoff() > lowestCutoff;
    }

    /** About what some rounds of cuts take, in the tree's measure of effort. */
    private double effortOf(int rounds) {
        return EFFORT_A_BUS_AND_PERIOD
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

    /** Sizes the master's proposals. True if they were misled by periods that the master must see apart from now on. */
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
     * A mean hides the few periods in which too small a substation turns charging away. Once that has misled a few times at
     * once, they get a block: only those that are scarce each time, since the milder ones would dilute it.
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
