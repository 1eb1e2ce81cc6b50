package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.jspecify.annotations.Nullable;

/**
 * Answers the search's questions about single stages, and keeps every bound and plan that it has found. A bound holds
 * under all narrower restrictions, and a plan under all that allow it, so a stage is planned again only where those two
 * are not yet close enough.
 */
final class StageSolutions {
    /**
     * A run that ends without its proof counts, for pruning only, as having proven this share of the gap asked for. It
     * is below 1 so that rounding cannot make the same question look open again.
     */
    private static final double ASSUMED_GAP_SHARE = 0.99;

    /** The widest gap at which a run still sizes its plans as finely as it can. */
    private static final double PROBE_GAP = 0.005;

    /** The share of a cost by which rounding may put a bound above it. */
    private static final double TOLERANCE = 1e-5;

    /**
     * Asks for a stage's best plan under some restrictions.
     * @param hint a plan to start from, unless a known one keeps the restrictions
     * @param probe whether a good plan is all that is wanted. It is then sought once, and little is proven about it.
     */
    record Question(
            int stage,
            Restrictions restrictions,
            double gap,
            @Nullable Candidate hint,
            boolean probe) {
        double runGap() {
            return probe ? Math.max(gap, PROBE_GAP) : gap;
        }
    }

    /**
     * What is known of a stage under some restrictions.
     *
     * @param bound a proven lower bound; infinite where there is no plan
     * @param reach the cost below which further runs would find nothing. The search prunes by it, but never reports it.
     *     It lies above the bound where a run ended without its proof.
     */
    record Answer(@Nullable Candidate plan, double bound, double reach) {
        boolean settledTo(double gap) {
            return reach == Double.POSITIVE_INFINITY
                    || (plan != null && plan.cost() - reach <= gap * Math.abs(plan.cost()));
        }
    }

    private record Finding(
            Restrictions restrictions,
            double gap,
            double bound,
            double reach,
            List<PlanResult.Cause> causes,
            List<String> hardDays) {}

    private final RoadmapRequest request;
    private final Payments payments;
    private final StageRuns runs;
    private final RoadmapBounds progress;
    private final List<List<Finding>> stages;
    private final PlanPool planPool;
    private PlanPool.Chain longest;

    StageSolutions(RoadmapRequest request, Payments payments, StageRuns runs, RoadmapBounds progress) {
        this.payments = payments;
        this.request = request;
        this.runs = runs;
        this.progress = progress;
        stages = Stream.<List<Finding>>generate(ArrayList::new)
                .limit(request.stages().size())
                .toList();
        planPool = new PlanPool(request, payments);
        longest = planPool.longest();
    }

    /**
     * Plans side by side what is not known yet. The results are taken in the order of the questions, so that it does not
     * matter which comes first.
     *
     * @param timeShare of the time that is left, where there is a limit
     */
    void ask(List<Question> questions, double timeShare) {
        List<Question> open = questions.stream()
                .filter(question ->
                        !on(question.stage(), question.restrictions()).settledTo(question.gap()))
                .filter(question -> !question.probe() || !tried(question))
                .toList();
        if (open.isEmpty()) {
            return;
        }
        List<StageRuns.Order> orders = open.stream().map(this::order).toList();
        List<Optional<PlanResult>> results = runs.plan(orders, timeShare);
        for (int k = 0; k < open.size(); k++) {
            StageRuns.Order order = orders.get(k);
            results.get(k).ifPresent(result -> note(order, result));
        }
        longest = planPool.longest();
        runs.needInFull(longest.plans().stream().map(Candidate::result).toList());
        PlanPool.Chain best = best();
        if (best != null) {
            progress.found(best.presentValue());
        }
    }

    private boolean tried(Question question) {
        return stages.get(question.stage()).stream()
                .anyMatch(finding -> finding.gap() <= question.runGap()
                        && finding.restrictions().equals(question.restrictions()));
    }

    private StageRuns.Order order(Question question) {
        Candidate known = on(question.stage(), question.restrictions()).plan();
        Candidate start = known != null ? known : question.hint();
        return new StageRuns.Order(
                question.stage(),
                request.stages().get(question.stage()).year(),
                payments.charged(question.stage()),
                question.restrictions(),
                question.runGap(),
                start == null ? null : start.plan());
    }

    private void note(StageRuns.Order order, PlanResult result) {
        Candidate plan = order.candidate(result);
        if (plan != null) {
            planPool.add(order.stage(), plan);
        }
        double bound = result.status() == PlanStatus.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : Objects.requireNonNullElse(result.lowerBound(), Double.NEGATIVE_INFINITY);
        double reach = bound;
        if (result.status() == PlanStatus.FEASIBLE || result.status() == PlanStatus.OPTIMAL) {
            reach = plan == null
                    ? Double.POSITIVE_INFINITY
                    : Math.max(bound, plan.cost() - ASSUMED_GAP_SHARE * order.gap() * Math.abs(plan.cost()));
        }
        stages.get(order.stage())
                .add(new Finding(
                        order.restrictions(), order.gap(), bound, reach, result.infeasibility(), result.hardDays()));
    }

    Answer on(int stage, Restrictions restrictions) {
        if (restrictions.contradictory()) {
            return new Answer(null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double bound = Double.NEGATIVE_INFINITY;
        double reach = Double.NEGATIVE_INFINITY;
        for (Finding finding : stages.get(stage)) {
            if (finding.restrictions().cover(restrictions)) {
                bound = Math.max(bound, finding.bound());
                reach = Math.max(reach, finding.reach());
            }
        }
        Candidate plan = planPool.of(stage)
                .filter(known -> restrictions.allow(known.holdings()))
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElse(null);
        if (plan == null) {
            return new Answer(null, bound, reach);
        }
        if (bound - plan.cost() > TOLERANCE * Math.abs(plan.cost())) {
            throw new IllegalStateException("A bound of " + bound + " for "
                    + request.stages().get(stage).year() + " is false: a plan under the same decisions costs "
                    + plan.cost() + ".");
        }
        return new Answer(plan, Math.min(bound, plan.cost()), Math.min(reach, plan.cost()));
    }

    /** The best roadmap so far. */
    PlanPool.@Nullable Chain best() {
        return longest.plans().size() == stages.size() ? longest : null;
    }

    /** Whether stages at some yearly costs could beat the best roadmap so far. */
    boolean wouldImprove(IntToDoubleFunction yearlyCost) {
        PlanPool.Chain best = best();
        return best == null || request.presentValue(yearlyCost) < best.presentValue();
    }

    /** The hard days of all of a stage's runs. A run that was forced to build what they need has met none itself. */
    Set<String> hardDays(int stage) {
        return stages.get(stage).stream()
                .flatMap(finding -> finding.hardDays().stream())
                .collect(Collectors.toSet());
    }

    /** The first stage that no chain of known plans reaches. */
    int firstUnreached() {
        return longest.plans().size();
    }

    /** Why a stage has no plan, from the first run that found none among those whose restrictions pass a test. */
    List<PlanResult.Cause> causes(int stage, Predicate<Restrictions> test) {
        return stages.get(stage).stream()
                .filter(finding -> !finding.causes().isEmpty() && test.test(finding.restrictions()))
                .findFirst()
                .map(Finding::causes)
                .orElse(List.of());
    }
}
