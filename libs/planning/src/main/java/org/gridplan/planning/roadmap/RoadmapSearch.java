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
 * Branch and bound over what the stages disagree on. Stages are coupled only in that what is built stays, so the
 * discounted sum of their own bounds at their {@linkplain StagePrices charges}, with the premiums that a branch makes
 * certain, is a bound on every roadmap of that branch.
 */
final class RoadmapSearch {
    /** No gap below this can be told from the solvers' rounding. */
    static final double MIN_GAP = 1e-6;
    /** Any first plan meets this gap. */
    static final double DRAFT_GAP = 1e3;
    /** The stages' gaps are narrowed to this share of the roadmap's at most, which leaves the rest for their conflicts. */
    private static final double FINEST = 0.1;
    /** The most stages from which dives start. */
    private static final int MAX_PIVOTS = 4;
    /** The kinds of asset that are chosen anew together, while the others stay as the best roadmap has them. */
    private static final List<Set<Decision.Kind>> GROUPS = List.of(
            Set.of(Decision.Kind.STATION),
            Set.of(Decision.Kind.WIND, Decision.Kind.GENERATOR, Decision.Kind.STORAGE),
            Set.of(Decision.Kind.LINE, Decision.Kind.OPTION, Decision.Kind.DEVICE));

    /** A branch with the present values of its stages' bounds and reaches. Of equals, the newest is taken first. */
    private record Node(Branch branch, double bound, double reach, int number) {}

    private final RoadmapRequest request;
    private final List<Catalogue> catalogues;
    private final Payments payments;
    private final Findings findings;
    private final StageRuns runs;
    private final RoadmapBounds tracker;
    private final Conflicts conflicts;
    private final int count;
    private final double wantedGap;
    private final BestFirstSearch<Node> tree =
            new BestFirstSearch<>(Node::reach, Comparator.comparingInt(node -> -node.number()));
    private double minClosedBound = Double.POSITIVE_INFINITY;
    private int nodes;
    private int taken;

    RoadmapSearch(
            RoadmapRequest request,
            List<Catalogue> catalogues,
            Payments payments,
            Findings findings,
            StageRuns runs,
            RoadmapBounds tracker) {
        this.payments = payments;
        this.request = request;
        this.catalogues = catalogues;
        this.findings = findings;
        this.runs = runs;
        this.tracker = tracker;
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
        double gap = closeIn(all);
        polish(all, gap);
        tree.add(node(all));
        tree.run(Long.MAX_VALUE, node -> !runs.halted(), node -> {
            taken++;
            // The first dives were at the root. Later ones grow rare, since each costs as much as several branches.
            expand(node.branch(), gap, taken > 2 && Integer.bitCount(taken) == 1);
            tracker.bounded(bound());
            return true;
        });
        return bound();
    }

    /** Whether the search ran to its end. */
    boolean ended() {
        return tree.open().allMatch(node -> closed(node(node.branch())));
    }

    /** Makes a roadmap of first plans, so that there is one to hand over however soon the search is stopped. */
    private void draft(Branch all) {
        dive(all, List.of(count - 1), DRAFT_GAP, 1);
        if (findings.best() == null) {
            findings.ask(questions(all, all, DRAFT_GAP), 1);
            if (!closed(node(all))) {
                dive(all, List.of(0), DRAFT_GAP, 1);
            }
        }
    }

    /**
     * Plans each stage for itself, first to the roadmap's gap, which is enough where the plans nest. Then the stages'
     * gap narrows by what their conflicts cost. Returns the gap for the branches.
     */
    private double closeIn(Branch all) {
        double finest = Math.max(MIN_GAP, FINEST * wantedGap);
        double gap = wantedGap;
        while (!runs.halted() && !closed(node(all))) {
            findings.ask(questions(all, all, gap), 0.5);
            tracker.bounded(node(all).bound());
            if (gap == wantedGap) {
                dives(all, gap);
            }
            if (settled(all, gap)) {
                if (gap <= finest) {
                    break;
                }
                gap = Math.max(finest, Math.min(gap / 2, 0.9 * roomLeftByConflicts(all)));
            }
        }
        return gap;
    }

    private double roomLeftByConflicts(Branch all) {
        Chains.Chain best = findings.best();
        double apart = presentValue(
                answers(all),
                answer -> answer.plan() == null ? 0 : answer.plan().cost());
        return best == null ? 0 : wantedGap - RoadmapBounds.gap(apart, best.presentValue());
    }

    /** Dives with one group of assets free at a time, for as long as that gives better roadmaps. Such runs have little to choose, and are quick. */
    private void polish(Branch all, double gap) {
        List<Set<Decision.Kind>> groups = GROUPS.stream()
                .filter(kinds ->
                        catalogues.get(count - 1).assets().stream().anyMatch(asset -> kinds.contains(asset.kind())))
                .toList();
        for (int turn = 0, inVain = 0;
                groups.size() > 1 && inVain < groups.size() && !runs.halted() && !closed(node(all));
                turn++) {
            Chains.Chain best = findings.best();
            if (best == null) {
                return;
            }
            dive(Branch.around(best, groups.get(turn % groups.size()), catalogues), pivots(), gap, 0.5 / count);
            double gain =
                    RoadmapBounds.gap(Objects.requireNonNull(findings.best()).presentValue(), best.presentValue());
            inVain = gain > gap / 2 ? 1 : inVain + 1;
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
        if (!closed(node(branch))) {
            findings.ask(questions(branch, branch, gap), 0.5);
            if (dive) {
                dives(branch, gap);
            }
        }
        Node node = node(branch);
        if (!closed(node) && !settled(branch, gap)) {
            tree.add(node);
            return;
        }
        Conflicts.Conflict conflict = closed(node)
                ? null
                : conflicts.dearest(
                        branch,
                        answers(branch).stream()
                                .map(answer ->
                                        Objects.requireNonNull(answer.plan()).holdings())
                                .toList());
        if (conflict == null) {
            minClosedBound = Math.min(minClosedBound, node.bound());
            return;
        }
        List<Branch> parts =
                List.of(branch.deferring(conflict), branch.keeping(conflict, catalogues.get(conflict.stage())));
        findings.ask(
                parts.stream()
                        .filter(part -> !closed(node(part)))
                        .flatMap(part -> questions(part, branch, gap).stream())
                        .toList(),
                0.5);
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
        if (!closed(node(branch))) {
            dive(branch, pivots(), Math.min(reached, DRAFT_GAP), 0.5 / count);
        }
    }

    private void dive(Branch branch, List<Integer> pivots, double gap, double timeShare) {
        List<Dive> dives = pivots.stream()
                .map(pivot -> new Dive(findings, catalogues, payments, branch, pivot, gap))
                .toList();
        while (!runs.halted()) {
            List<Findings.Question> questions =
                    dives.stream().map(Dive::question).filter(Objects::nonNull).toList();
            if (questions.isEmpty()) {
                return;
            }
            findings.ask(questions, timeShare);
            dives.forEach(Dive::advance);
        }
    }

    private List<Findings.Question> questions(Branch branch, Branch parent, double gap) {
        List<Findings.Answer> hints = answers(parent);
        return IntStream.range(0, count)
                .mapToObj(stage -> new Findings.Question(
                        stage, branch.stages().get(stage), gap, hints.get(stage).plan(), false))
                .toList();
    }

    private List<Findings.Answer> answers(Branch branch) {
        return IntStream.range(0, count)
                .mapToObj(stage -> findings.on(stage, branch.stages().get(stage)))
                .toList();
    }

    private boolean settled(Branch branch, double gap) {
        return answers(branch).stream().allMatch(answer -> answer.settledTo(gap));
    }

    private Node node(Branch branch) {
        List<Findings.Answer> answers = answers(branch);
        double premium = payments.minPremium(branch);
        return new Node(
                branch,
                presentValue(answers, Findings.Answer::bound) + premium,
                presentValue(answers, Findings.Answer::reach) + premium,
                nodes++);
    }

    /** One stage without a plan makes it infinite, however little is known of the others. */
    private double presentValue(List<Findings.Answer> answers, ToDoubleFunction<Findings.Answer> yearly) {
        double sum = request.presentValue(stage -> yearly.applyAsDouble(answers.get(stage)));
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    /** Whether a branch can hold nothing of interest. */
    private boolean closed(Node node) {
        Chains.Chain best = findings.best();
        return node.reach() == Double.POSITIVE_INFINITY
                || (best != null && RoadmapBounds.gap(node.reach(), best.presentValue()) <= wantedGap);
    }

    private double bound() {
        return tree.open().mapToDouble(Node::bound).reduce(minClosedBound, Math::min);
    }
}
