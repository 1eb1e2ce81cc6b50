package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.BestFirstSearch;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.solver.linear.LinearSolution;

/**
 * Sizes one layout by branch and Benders cut. A best-first tree on the {@link SizingMaster}'s warm relaxation branches on
 * substation options, then station sites, then conductors, devices and ties, and then units. Cuts come from a {@link TrustRegion}
 * once the options or sites are whole, from {@link Dives}, and from each leaf.
 *
 * <p>Most layouts are settled in less time than SCIP takes to start. Where the tree grows, SCIP takes over with all the cuts.
 */
public final class Sizer {
    /** The nodes after which SCIP takes over. A node takes a millisecond or less, and SCIP a few hundred to start. */
    private static final int MAX_NODES = 1500;

    /** The same where conductors are multiplied by stations or units. SCIP cannot narrow those products as it branches. */
    private static final int MAX_NODES_COUPLED = 30_000;

    /** Among unlisted schemes the gap may never close, so the tree goes on in stretches of this many nodes. */
    private static final int STRETCH = 200;

    /** The share of the remaining gap that a stretch must close to earn another. */
    private static final double WORTH_A_STRETCH = 0.1;

    /** The nodes of a sizing that only looks for a good plan. */
    private static final int QUICK_NODES = 120;

    /** A dive solves the relaxation once for each variable that it fixes, so only one node in this many starts one. */
    private static final int NODES_PER_DIVE = 12;

    /** Cutting at a node pauses once its bound is this share above another open node's, which may then settle the layout first. */
    private static final double REFINEMENT_LEEWAY = 2e-4;

    /** Hears of a sizing's progress, perhaps from several threads. */
    public interface Listener {
        void roundDone();

        void found(Incumbent plan);

        void found(WorstCase distribution);

        /** Reports a lower bound on every plan of a layout whose sizing goes on. */
        default void bounded(Topology layout, double bound) {}
    }

    /**
     * What a sizing starts from.
     *
     * @param gap the relative gap to which a topology is sized
     * @param target from the best plan on any topology
     * @param moneyUnit what counts as 1 in the linear programs
     * @param distributions worst cases met so far, under which the pool has cuts
     */
    public record Context(
            Problem problem,
            SubproblemClient client,
            Clock clock,
            Listener listener,
            double gap,
            Target target,
            double moneyUnit,
            CutPool pool,
            List<WorstCase> distributions) {}

    /** A part of the search tree, in which no plan costs less than the bound. */
    private record Node(Ranges ranges, double bound) {}

    private final Problem problem;
    private final Trials trials;
    private final SizingMaster master;
    private final BuildVariables variables;
    private final int[] conductors;
    private final TrustRegion trustRegion;
    private final Dives dives;
    private final boolean unlisted;
    private final boolean coupled;
    private final BestFirstSearch<Node> tree = new BestFirstSearch<>(Node::bound, Comparator.comparingInt(node -> 0));
    /** The options, alone or followed by the sites, for which the relaxation has been refined to its end. */
    private final Set<List<Integer>> refined = new HashSet<>();

    /** The refinements that have paused, each with its node's bound. One that pauses twice at the same bound counts as ended. */
    private final Set<List<Object>> attempted = new HashSet<>();

    private int sinceDive;

    private Sizer(Problem problem, Trials trials, SizingMaster master, Build start) {
        this.problem = problem;
        this.trials = trials;
        this.master = master;
        variables = master.build;
        conductors = master.variables.conductorVariables();
        trustRegion = new TrustRegion(problem, trials, master, start);
        dives = new Dives(problem, trials, master);
        coupled = master.variables.coupled();
        unlisted = problem.charging().unlisted() != null;
        tree.add(new Node(Ranges.NONE, Double.NEGATIVE_INFINITY));
    }

    /**
     * Sizes a design's layout, starting from its conductors and build, which need not be feasible.
     *
     * @param quick whether to stop after a few nodes, with a good plan but perhaps no proof
     */
    public static SizingResult size(Context context, Design start, boolean quick) {
        Trials trials = new Trials(context, start.topology());
        SizingResult sized = size(context, trials, start, quick);
        if (trials.misled()) {
            // The relaxation favours conductors or transfers that fail the AC power flow. Look past them for a plan.
            size(
                    context,
                    trials.asHeuristic(),
                    trials.incumbent()
                            .filter(incumbent -> trials.minUnderestimate() < incumbent.cost())
                            .map(Incumbent::design)
                            .orElse(start),
                    true);
        }
        return sized;
    }

    private static SizingResult size(Context context, Trials trials, Design start, boolean quick) {
        SizingMaster master = new SizingMaster(context, trials);
        Trial first = master.tryOut(start);
        Sizer sizer = new Sizer(context.problem(), trials, master, start.build());
        double bound = quick ? sizer.branch(QUICK_NODES) : sizer.solveByScip(sizer.branchFar());
        trials.incumbent().filter(incumbent -> !trials.heuristic).ifPresent(master::check);
        return new SizingResult(
                trials.forest.topology(),
                bound,
                !quick || bound >= trials.cutoff(),
                trials.relaxedCost(),
                first.hardestPeriod(),
                master.cutsMade(),
                first.scarcePeriods());
    }

    /** Tells the listener of a design if it is a feasible plan, and does no more. */
    public static void price(Context context, Design design) {
        new Trials(context, design.topology()).operate(design);
    }

    /** Tells the listener of plans near a design that are truly cheaper, where an inexact relaxation has misled its sizing. */
    public static void polish(Context context, Design design) {
        Trials trials = new Trials(context, design.topology());
        trials.operate(design);
        trials.improveInexactPlan();
    }

    /** Branches for as long as this tree is likely to do better than SCIP, and returns the bound. */
    private double branchFar() {
        if (!unlisted) {
            return branch(coupled ? MAX_NODES_COUPLED : MAX_NODES);
        }
        double bound = branch(STRETCH);
        double wanted = Double.POSITIVE_INFINITY;
        while (bound < trials.cutoff() && trials.cutoff() - bound < wanted) {
            wanted = (1 - WORTH_A_STRETCH) * (trials.cutoff() - bound);
            bound = branch(STRETCH);
        }
        return bound;
    }

    /** Works on the node with the lowest bound until that reaches the cutoff or the tree gives up, and returns the bound. */
    private double branch(int nodes) {
        tree.run(nodes, node -> !master.full() && node.bound() < trials.cutoff(), this::expand);
        return tree.bound();
    }

    /** Raises a node's bound, adds cuts at it or splits it. False if none of those can be done. */
    private boolean expand(Node node) {
        master.bounded(node.bound());
        LinearSolution relaxed = master.relax(node.ranges());
        if (!relaxed.found()) {
            return relaxed.status() == LinearSolution.Status.INFEASIBLE;
        }
        Node solved = new Node(node.ranges(), Math.max(node.bound(), relaxed.bound()));
        double[] values = relaxed.values();
        if (solved.bound() >= trials.cutoff() || solved.bound() > tree.bound() + trials.tolerance(solved.bound())) {
            return reopen(solved);
        }
        if (split(solved, values, variables.optionVariables())) {
            return true;
        }
        Build nearest = variables.nearest(values);
        Ranges options = Ranges.NONE.holding(variables.optionVariables(), values);
        List<Integer> chosen = Arrays.stream(nearest.options()).boxed().toList();
        if (!refined.contains(chosen) && (!coupled || unlisted)) {
            refine(options, chosen, solved).ifPresent(rounded -> {
                dives.tryOut(rounded);
                dives.swapSites(options, rounded.build().stations());
            });
            return reopen(solved);
        }
        if (split(solved, values, variables.siteVariables()) || settleScheme(solved, values)) {
            return true;
        }
        List<Integer> scheme = Stream.concat(chosen.stream(), nearest.stations().sites().stream())
                .toList();
        if (!refined.contains(scheme)) {
            Ranges part = options.holding(variables.siteVariables(), values);
            if (refine(part, scheme, solved).isPresent() && coupled) {
                dives.repeatedly(trustRegion.nearCentre(part));
            }
            return reopen(solved);
        }
        // A dive now and then gives a plan to prune with, long before the tree reaches a leaf.
        if (sinceDive++ % NODES_PER_DIVE == 0
                && dives.from(solved.ranges()
                        .holding(variables.optionVariables(), values)
                        .holding(variables.siteVariables(), values))) {
            return reopen(solved);
        }
        return split(solved, values, conductors)
                || split(solved, values, variables.unitVariables())
                || (dives.tryOut(master.variables.nearest(values)) && reopen(solved));
    }

    private boolean reopen(Node node) {
        tree.add(node);
        return true;
    }

    /**
     * Adds cuts around the optimum of a part of the relaxation, and returns that optimum rounded. Empty if the part's bound rises
     * well above that of another open node first.
     */
    private Optional<Design> refine(Ranges part, List<Integer> name, Node node) {
        double rival = Math.max(node.bound(), tree.bound());
        double ceiling = rival + REFINEMENT_LEEWAY * Math.abs(rival) + trials.tolerance(rival);
        Optional<Design> rounded = trustRegion.within(part, ceiling).map(master.variables::nearest);
        if (rounded.isPresent() || ceiling >= trials.cutoff() || !attempted.add(List.of(name, node.bound()))) {
            refined.add(name);
        }
        return rounded;
    }

    /** Branches on the most fractional of some variables, if any is. */
    private boolean split(Node node, double[] values, int[] candidates) {
        Optional<Integer> chosen = Dives.fractional(values, candidates)
                .max(Comparator.comparingDouble(variable -> Dives.fraction(values[variable])));
        chosen.ifPresent(variable -> splitAt(node, variable, values[variable]));
        return chosen.isPresent();
    }

    private void splitAt(Node node, int variable, double value) {
        tree.add(new Node(node.ranges().and(variable, Double.NEGATIVE_INFINITY, Math.floor(value)), node.bound()));
        tree.add(new Node(node.ranges().and(variable, Math.ceil(value), Double.POSITIVE_INFINITY), node.bound()));
    }

    /** Branches on a chosen site while conductors are fractional only because other schemes widen what they may carry. */
    private boolean settleScheme(Node node, double[] values) {
        if (!coupled
                || Dives.fractional(values, conductors).findAny().isEmpty()
                || SiteRanges.of(problem, variables, node.ranges()).sharesKnown()) {
            return false;
        }
        OptionalInt site = Arrays.stream(variables.siteVariables())
                .filter(variable -> values[variable] > 0.5 && node.ranges().lower(variable) < 1)
                .findFirst();
        site.ifPresent(variable -> splitAt(node, variable, 0.5));
        return site.isPresent();
    }

    /** Alternates SCIP with trials of its answers until the bound reaches the cutoff, and returns the bound. */
    private double solveByScip(double known) {
        double bound = known;
        boolean wholePiles = false;
        while (bound < trials.cutoff() && !master.full()) {
            double cutoff = trials.cutoff();
            // With no plan yet, whether there is one must be settled whatever it takes.
            LinearSolution whole = master.solve(
                    trials.tolerance(bound), cutoff, unlisted && Double.isFinite(cutoff) ? STRETCH : Long.MAX_VALUE);
            bound = Math.max(bound, Math.min(cutoff, whole.bound()));
            master.bounded(bound);
            if (whole.status() == LinearSolution.Status.FAILED) {
                throw new IllegalStateException(
                        "SCIP could not solve the sizing master. The study's numbers may span too many orders of magnitude.");
            }
            boolean fresh = whole.found() && dives.tryOut(master.variables.nearest(whole.values()));
            if (whole.status() != LinearSolution.Status.OPTIMAL || (!fresh && wholePiles)) {
                // Nothing is left below the cutoff, the nodes are used up, or only rounding keeps the bound from the
                // plan.
                break;
            }
            if (!fresh) {
                variables.requireWholePiles();
                wholePiles = true;
            }
        }
        return bound;
    }
}
