package org.gridplan.master.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.grid.Topology;
import org.gridplan.master.control.Clock;
import org.gridplan.master.exchange.BranchExchange;
import org.gridplan.master.internal.LayoutTree;
import org.gridplan.master.model.Block;
import org.gridplan.master.model.Design;
import org.gridplan.master.model.Problem;
import org.gridplan.master.model.Scale;
import org.gridplan.master.port.Journal;
import org.gridplan.master.sizing.Priced;
import org.gridplan.master.sizing.Sized;
import org.gridplan.master.topology.ArcGraph;
import org.gridplan.master.topology.Fidelity;
import org.gridplan.master.topology.TopologyMaster;
import org.jspecify.annotations.Nullable;

/** Searches the topology master's tree, and sizes whatever that finds below the best plan, until nothing is left. */
final class Proof {
    /** Once the bound is final though short of the gap, this many more of the master's proposals are tried for a better plan. */
    private static final int LAST_PROPOSALS = 6;

    /** A master that falls this far short of the cutoff at the best plan is not worth solving. */
    private static final double MOST_UNDERCOUNT = 0.005;

    /** A finer master must take at least this share off the undercount. Otherwise that has other causes than the blocks. */
    private static final double LEAST_GAIN = 0.1;

    /** A node's bound may fall short by this share of the gap. */
    private static final double PRECISION = 0.02;

    /** A plan that is better by this share calls for blocks of its own. */
    private static final double REBUILD = 0.01;

    /** A finer master's tree takes about this many times the effort, so false leads must have cost as much before it is grown. */
    private static final double REGROWTH = 2;

    private static final double EFFORT_A_BUS_AND_PERIOD = 1500;

    /** More scarce periods than this share of all are no exception, and the blocks find them unaided. */
    private static final double MOST_SCARCE_SHARE = 0.3;

    /** A tree that grows beside the sizing gets the effort of this many rounds, which is about what that has left to do. */
    private static final int HEAD_START_ROUNDS = 40;

    private static final String SOURCE = "the topology master";

    /** What the ledger knew at one moment. Work that starts from it does not depend on what is found meanwhile. */
    private record Standing(@Nullable Priced best, double cutoff, Set<Topology> settled) {}

    /** A master, and how far below the cutoff it puts the best plan. */
    private record Draft(TopologyMaster master, List<Block> columns, double undercount) {}

    /** A master's tree, and the cutoff when that master was built. */
    private record Attempt(LayoutTree tree, double firstCutoff) {}

    private final Problem problem;
    private final Journal journal;
    private final Clock clock;
    private final Ledger ledger;
    private final SizingDesk desk;
    private @Nullable ArcGraph graph;
    private final Scale rough;
    private Resolution resolution = Resolution.COARSE;
    private @Nullable Attempt last;
    private List<Integer> scarce = List.of();
    private int lastProposals;

    Proof(Problem problem, Journal journal, Clock clock, Ledger ledger, SizingDesk desk, Scale rough) {
        this.problem = problem;
        this.journal = journal;
        this.clock = clock;
        this.ledger = ledger;
        this.desk = desk;
        this.rough = rough;
    }

    /** It takes long on a large grid, so it is made by whichever thread needs it first. */
    private synchronized ArcGraph graph() {
        if (graph == null) {
            graph = timed(() -> new ArcGraph(problem.routes(), clock::check));
        }
        return graph;
    }

    private <T> T timed(Supplier<T> work) {
        return clock.time(Clock.Task.TOPOLOGY_MASTER, work);
    }

    /** Gives the ledger a first bound on every plan, from the linear relaxation of a sketch of the master. It may run beside the sizing. */
    void boundRoughly(Viewpoint view) {
        TopologyMaster master =
                view.master(graph(), rough, Fidelity.SKETCH, view.columns(Resolution.COARSE, List.of(), List.of()));
        String source = "the relaxed topology master";
        ledger.boundRest(timed(() -> master.relaxedBound(bound -> ledger.boundRising(bound, source), clock)), source);
    }

    /** Work that opens the first tree from what is known now. It may run beside the sizing, and must have ended before {@link #run}. */
    Runnable headStart() {
        Standing now = standing();
        return () -> {
            // One period is sized at once, so there would be nothing to run beside.
            if (now.best != null && problem.periods().size() > 1) {
                LayoutTree tree = open(now).tree;
                List<Design> found = List.of();
                while (found.isEmpty() && !tree.done(now.cutoff) && tree.effort() < effortOf(HEAD_START_ROUNDS)) {
                    found = advance(tree, now);
                }
            }
        };
    }

    void run() {
        boolean again = last == null || outdated(last) || search(last);
        while (again && !finished()) {
            ledger.enter(Bounds.Stage.TOPOLOGY);
            again = search(open(standing()));
        }
    }

    private Standing standing() {
        return new Standing(ledger.best(), ledger.cutoff(), new LinkedHashSet<>(ledger.settled()));
    }

    /** A master that was built without a plan, or for a far worse one, has poor blocks. */
    private boolean outdated(Attempt attempt) {
        return attempt.firstCutoff - ledger.cutoff() > REBUILD * Math.abs(ledger.cutoff())
                && problem.periods().size() > 1;
    }

    private boolean finished() {
        return ledger.closed() || lastProposals >= LAST_PROPOSALS;
    }

    /** The master as the best plan sees it, made finer for as long as it is not close enough and that helps. */
    private TopologyMaster nextMaster(Standing now) {
        Viewpoint view = Viewpoint.ofBest(problem, clock, now.best);
        if (now.best == null || peakMatters(view, now.best)) {
            ledger.addHardPeriod(view.peakPeriod());
        }
        Draft held = draft(view, resolution, now);
        while (canRefine() && !closeEnough(view, held, now)) {
            Draft finer = draft(view, resolution.closer(problem), now);
            if (finer.undercount > (1 - LEAST_GAIN) * held.undercount) {
                break;
            }
            held = finer;
            resolution = resolution.closer(problem);
        }
        held.columns.forEach(block -> journal.column(block.column()));
        return held.master;
    }

    private Draft draft(Viewpoint view, Resolution at, Standing now) {
        List<Block> columns = view.columns(at, ledger.hardPeriods(), scarce);
        TopologyMaster master = view.master(graph(), rough, at.fidelity(), columns);
        return new Draft(master, columns, now.best == null ? 0 : now.cutoff - counted(master, now.best));
    }

    /** What a master takes the best plan to cost. More than it does would be a fault. */
    private double counted(TopologyMaster master, Priced best) {
        double counted = timed(() -> master.anchorAt(best.design(), clock)).orElse(best.cost());

        return problem.boundCheck().below(best.cost(), counted, SOURCE);
    }

    /**
     * One block is too few if the layouts that it makes look as cheap as the best plan are many. Beyond that they say little, since
     * the best plan may yet be bettered, and the tree's own false leads decide.
     */
    private boolean closeEnough(Viewpoint view, Draft draft, Standing now) {
        Priced best = now.best;
        return best == null
                || draft.undercount <= 0
                || (draft.undercount <= MOST_UNDERCOUNT * Math.abs(best.cost())
                        && (resolution != Resolution.COARSE
                                || rivals(view, draft, best, now) <= resolution.mostRivals));
    }

    private int rivals(Viewpoint view, Draft draft, Priced best, Standing now) {
        BranchExchange exchange = view.exchangeSeeing(draft.columns);
        return clock.time(
                        Clock.Task.EXCHANGE,
                        () -> exchange.rivals(
                                best.design().topology(),
                                List.of(),
                                draft.undercount,
                                topology ->
                                        now.settled.contains(problem.routes().layout(topology)),
                                resolution.mostRivals + 1))
                .size();
    }

    private boolean canRefine() {
        return resolution.closer(problem) != resolution;
    }

    /** Whether a master that saw only mean loads would be tempted by a topology that fails at the peak. */
    private boolean peakMatters(Viewpoint view, Priced best) {
        if (ledger.hardPeriods().contains(view.peakPeriod())) {
            return true;
        }
        BranchExchange blind = view.exchangeSeeing(view.columns(resolution, ledger.hardPeriods(), scarce));
        BranchExchange seeing = view.exchange();
        return clock.time(
                Clock.Task.EXCHANGE,
                () -> !seeing.keepsLimits(blind.descend(best.design().topology())));
    }

    /** Searches one master's tree. True if it was left for another master, and false if it has come to its end. */
    private boolean search(Attempt attempt) {
        LayoutTree tree = attempt.tree;
        double lowestCutoff = attempt.firstCutoff;
        int falseLeads = 0;
        int firstRounds = ledger.rounds();
        Scout scout = new Scout(problem, clock, ledger, desk);

        while (!tree.done(ledger.cutoff()) && !finished()) {
            double cutoff = ledger.cutoff();
            lowestCutoff = Math.min(lowestCutoff, cutoff);
            ledger.enter(Bounds.Stage.TOPOLOGY);
            List<Design> found = advance(tree, standing());
            boolean hardened = follow(found);
            scout.follow(tree);
            falseLeads = ledger.cutoff() < cutoff ? 0 : falseLeads + found.size();
            if (falseLeads > resolution.mostRivals
                    && canRefine()
                    && effortOf(ledger.rounds() - firstRounds) > REGROWTH * tree.effort()) {
                resolution = resolution.closer(problem);
                return true;
            }
            if (hardened || outdated(attempt)) {
                return true;
            }
        }
        ledger.boundRest(tree.bound(ledger.cutoff()), SOURCE);

        // Slack cones can raise the cutoff above parts of the tree that are closed.
        return ledger.cutoff() > lowestCutoff;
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
                PRECISION * ledger.aimedGap() * (Double.isFinite(now.cutoff) ? Math.abs(now.cutoff) : rough.cost())));
        if (last != null) {
            tree.learnFrom(last.tree);
        }
        last = new Attempt(tree, now.cutoff);
        ledger.checkpoint();
        return last;
    }

    private List<Design> advance(LayoutTree tree, Standing now) {
        tree.exclude(now.settled);
        List<Design> found = timed(() -> tree.advance(now.cutoff, now.best == null, clock));
        ledger.boundRising(tree.bound(now.cutoff), SOURCE);
        clock.check();
        return found.stream().limit(SizingDesk.BATCH).toList();
    }

    /** Sizes the master's proposals. True if they were misled by periods that the master must see apart from now on. */
    private boolean follow(List<Design> found) {
        if (found.isEmpty()) {
            return false;
        }
        double cutoff = ledger.cutoff();
        List<Sized> sized = desk.size(found);

        lastProposals += ledger.best() != null && ledger.boundIsFinal() ? found.size() : 0;
        return sized.stream()
                        .mapToInt(Sized::hardPeriod)
                        .filter(period -> period >= 0)
                        .anyMatch(ledger::addHardPeriod)
                || (ledger.cutoff() >= cutoff && setScarceApart(sized));
    }

    /**
     * A mean hides the few periods in which too small a substation turns charging away. Once that has misled a few times at
     * once, they get a block: only those that are scarce each time, since the milder ones would dilute it.
     */
    private boolean setScarceApart(List<Sized> falseLeads) {
        List<List<Integer>> each = falseLeads.stream()
                .map(Sized::scarcePeriods)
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
                && periods.size() <= MOST_SCARCE_SHARE * problem.periods().size()
                && canRefine();
        scarce = wanted ? periods : scarce;
        return wanted;
    }
}
