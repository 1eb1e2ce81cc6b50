package org.gridplan.planning.roadmap;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.Decision;
import org.gridplan.planning.control.BestFirstSearch;

/**
 * Best-first branch and bound over what the stages disagree on. With x(s) for the units that stand in stage s, w(s) for
 * its discounted weight, and costs at the stages' {@linkplain StagePrices charges}:
 *
 * <pre>
 * min   Σ w(s) · cost(s, x(s)) + Σ premium(s) · (x(s) − x(s − 1))
 * s.t.  x(s) ≤ x(s + 1)                                              what is built stays
 * </pre>
 *
 * Without that constraint the stages separate. So a node's bound is the weighted sum of the stages' own bounds, plus
 * the premiums that the node makes certain. {@link Conflicts} chooses what to branch on, and {@link Dive}s find
 * incumbents.
 */
final class RoadmapSearch {
    /** No gap below this can be told from the solvers' rounding. */
    private static final double MIN_GAP = 1e-6;
    /** Any first plan meets this gap. */
    static final double DRAFT_GAP = 1e3;
    /**
     * The stages' gap is never narrowed below this share of the roadmap's. Finer runs would take long, and leave hardly
     * more of the gap for the conflicts.
     */
    private static final double MIN_STAGE_GAP_SHARE = 0.1;

    /** The stages may use this share of the gap that their conflicts leave, so that the sum is safely within it. */
    private static final double SPARE_GAP_SHARE = 0.9;

    /**
     * The share of the remaining time that one batch of runs, or one pass of a dive, may take. With all of it, one slow
     * stage would leave none for the rest of the search.
     */
    private static final double TIME_SHARE = 0.5;

    /**
     * The most stages from which dives start. They run side by side, and the {@link StagePool} takes as many at once.
     */
    private static final int MAX_PIVOTS = 4;
    /** The kinds of asset that are chosen anew together, while the others stay as the best roadmap has them. */
    private static final List<Set<Decision.Kind>> GROUPS = List.of(
            Set.of(Decision.Kind.STATION),
            Set.of(Decision.Kind.WIND, Decision.Kind.GENERATOR, Decision.Kind.STORAGE),
            Set.of(Decision.Kind.LINE, Decision.Kind.OPTION, Decision.Kind.DEVICE));

    /** A branch with the present values of its stages' bounds and reaches. Of equals, the newest is taken first. */
    private record Node(Branch branch, double bound, double reach, int number) {}

    private final RoadmapRequest request;
    private final List<AssetCatalogue> catalogues;
    private final Payments payments;
    private final StageSolutions solutions;
    private final StageRuns runs;
    private final RoadmapBounds progress;
    private final Conflicts conflicts;
    private final int count;
    private final double wantedGap;
    private final BestFirstSearch<Node> tree =
            new BestFirstSearch<>(Node::reach, Comparator.comparingInt(node -> -node.number()));
    private double minLeafBound = Double.POSITIVE_INFINITY;
    private int nodes;
    private int expanded;

    RoadmapSearch(
            RoadmapRequest request,
            List<AssetCatalogue> catalogues,
            Payments payments,
            StageSolutions solutions,
            StageRuns runs,
            RoadmapBounds progress) {
        this.payments = payments;
        this.request = request;
        this.catalogues = catalogues;
        this.solutions = solutions;
        this.runs = runs;
        this.progress = progress;
        conflicts = new Conflicts(request, catalogues, payments);
        count = catalogues.size();
        wantedGap = wantedGap(request);
    }

    /** The gap that counts as proof. */
    static double wantedGap(RoadmapRequest request) {
        return Math.max(MIN_GAP, request.first().solver().gap());
    }

    /** Searches until no branch is left or the runs are halted, and returns a bound on every roadmap. */
    double run() {
        Branch all = Branch.all(count);
        draft(all);
        double gap = solveRoot(all);
        polish(all, gap);
        tree.add(node(all));
        tree.run(Long.MAX_VALUE, node -> !runs.halted(), node -> {
            expanded++;
            // The first dives were at the root. Later ones grow rare, since each costs as much as several branches.
            expand(node.branch(), gap, expanded > 2 && Integer.bitCount(expanded) == 1);
            progress.bounded(bound());
            return true;
        });
        return bound();
    }

    /** Whether the search ran to its end. */
    boolean ended() {
        return tree.open().allMatch(node -> pruned(node(node.branch())));
    }

    /** Makes a roadmap of first plans, so that there is one to hand over however soon the search is stopped. */
    private void draft(Branch all) {
        dive(all, List.of(count - 1), DRAFT_GAP, 1);
        if (solutions.best() == null) {
            solutions.ask(questions(all, all, DRAFT_GAP), 1);
            if (!pruned(node(all))) {
                dive(all, List.of(0), DRAFT_GAP, 1);
            }
        }
    }

    /**
     * Solves the root: plans each stage for itself, first to the roadmap's gap, which is enough where the plans nest.
     * Then the stages' gap narrows by what their conflicts cost. Returns the gap for the other nodes.
     */
    private double solveRoot(Branch all) {
        double finest = Math.max(MIN_GAP, MIN_STAGE_GAP_SHARE * wantedGap);
        double gap = wantedGap;
        while (!runs.halted() && !pruned(node(all))) {
            solutions.ask(questions(all, all, gap), TIME_SHARE);
            progress.bounded(node(all).bound());
            if (gap == wantedGap) {
                dives(all, gap);
            }
            if (settled(all, gap)) {
                if (gap <= finest) {
                    break;
                }
                gap = Math.max(finest, Math.min(gap / 2, SPARE_GAP_SHARE * roomLeftByConflicts(all)));
            }
        }
        return gap;
    }

    private double roomLeftByConflicts(Branch all) {
        PlanPool.Chain best = solutions.best();
        double apart = presentValue(
                answers(all),
                answer -> answer.plan() == null ? 0 : answer.plan().cost());
        return best == null ? 0 : wantedGap - RoadmapBounds.gap(apart, best.presentValue());
    }

    /**
     * Large-neighbourhood search: dives with one group of assets free at a time, for as long as that improves the
     * incumbent. Such runs have little to choose, and are quick.
     */
    private void polish(Branch all, double gap) {
        List<Set<Decision.Kind>> groups = GROUPS.stream()
                .filter(kinds ->
                        catalogues.get(count - 1).assets().stream().anyMatch(asset -> kinds.contains(asset.kind())))
                .toList();
        for (int turn = 0, withoutGain = 0;
                groups.size() > 1 && withoutGain < groups.size() && !runs.halted() && !pruned(node(all));
                turn++) {
            PlanPool.Chain best = solutions.best();
            if (best == null) {
                return;
            }
            dive(Branch.around(best, groups.get(turn % groups.size()), catalogues), pivots(), gap, TIME_SHARE / count);
            double gain =
                    RoadmapBounds.gap(Objects.requireNonNull(solutions.best()).presentValue(), best.presentValue());
            withoutGain = gain > gap / 2 ? 1 : withoutGain + 1;
        }
    }

    /** The last stage, the first, and some between. */
    private List<Integer> pivots() {
        return IntStream.range(0, MAX_PIVOTS)
                .mapToObj(k -> (count - 1) * (MAX_PIVOTS - 1 - k) / (MAX_PIVOTS - 1))
                .distinct()
                .toList();
    }

    private void expand(Branch branch, double gap, boolean dive) {
        if (!pruned(node(branch))) {
            solutions.ask(questions(branch, branch, gap), TIME_SHARE);
            if (dive) {
                dives(branch, gap);
            }
        }
        Node node = node(branch);
        if (!pruned(node) && !settled(branch, gap)) {
            tree.add(node);
            return;
        }
        Conflicts.Conflict conflict = pruned(node)
                ? null
                : conflicts.dearest(
                        branch,
                        answers(branch).stream()
                                .map(answer ->
                                        Objects.requireNonNull(answer.plan()).holdings())
                                .toList());
        if (conflict == null) {
            minLeafBound = Math.min(minLeafBound, node.bound());
            return;
        }
        List<Branch> parts =
                List.of(branch.deferring(conflict), branch.keeping(conflict, catalogues.get(conflict.stage())));
        solutions.ask(
                parts.stream()
                        .filter(part -> !pruned(node(part)))
                        .flatMap(part -> questions(part, branch, gap).stream())
                        .toList(),
                TIME_SHARE);
        List<Node> children = parts.stream().map(this::node).toList();
        conflicts.learn(
                conflict, children.stream().mapToDouble(Node::reach).min().orElseThrow() - node.reach());
        children.forEach(tree::add);
    }

    /** Dives to no finer a gap than the stages' own runs have had the time to reach. */
    private void dives(Branch branch, double gap) {
        double reached = answers(branch).stream()
                .mapToDouble(answer -> answer.plan() == null
                        ? DRAFT_GAP
                        : RoadmapBounds.gap(answer.reach(), answer.plan().cost()))
                .reduce(gap, Math::max);
        if (!pruned(node(branch))) {
            dive(branch, pivots(), Math.min(reached, DRAFT_GAP), TIME_SHARE / count);
        }
    }

    private void dive(Branch branch, List<Integer> pivots, double gap, double timeShare) {
        List<Dive> dives = pivots.stream()
                .map(pivot -> new Dive(solutions, catalogues, payments, branch, pivot, gap))
                .toList();
        while (!runs.halted()) {
            List<StageSolutions.Question> questions =
                    dives.stream().map(Dive::question).filter(Objects::nonNull).toList();
            if (questions.isEmpty()) {
                return;
            }
            solutions.ask(questions, timeShare);
            dives.forEach(Dive::advance);
        }
    }

    private List<StageSolutions.Question> questions(Branch branch, Branch parent, double gap) {
        List<StageSolutions.Answer> hints = answers(parent);
        return IntStream.range(0, count)
                .mapToObj(stage -> new StageSolutions.Question(
                        stage, branch.stages().get(stage), gap, hints.get(stage).plan(), false))
                .toList();
    }

    private List<StageSolutions.Answer> answers(Branch branch) {
        return IntStream.range(0, count)
                .mapToObj(stage -> solutions.on(stage, branch.stages().get(stage)))
                .toList();
    }

    private boolean settled(Branch branch, double gap) {
        return answers(branch).stream().allMatch(answer -> answer.settledTo(gap));
    }

    private Node node(Branch branch) {
        List<StageSolutions.Answer> answers = answers(branch);
        double premium = payments.minPremium(branch);
        return new Node(
                branch,
                presentValue(answers, StageSolutions.Answer::bound) + premium,
                presentValue(answers, StageSolutions.Answer::reach) + premium,
                nodes++);
    }

    /** One stage without a plan makes it infinite, however little is known of the others. */
    private double presentValue(List<StageSolutions.Answer> answers, ToDoubleFunction<StageSolutions.Answer> yearly) {
        double sum = request.presentValue(stage -> yearly.applyAsDouble(answers.get(stage)));
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    /** Whether a node is infeasible, or cannot beat the incumbent by more than the gap. */
    private boolean pruned(Node node) {
        PlanPool.Chain best = solutions.best();
        return node.reach() == Double.POSITIVE_INFINITY
                || (best != null && RoadmapBounds.gap(node.reach(), best.presentValue()) <= wantedGap);
    }

    private double bound() {
        return tree.open().mapToDouble(Node::bound).reduce(minLeafBound, Math::min);
    }
}
