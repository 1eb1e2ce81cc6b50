package org.gridplan.planning.roadmap;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.QuietJournal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.control.Undecided;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** Plans stages side by side, within the roadmap's time. */
final class StageRuns {
    /** The share of a time limit that is kept for explaining the roadmap. */
    private static final double EXPLANATION_SHARE = 0.1;
    /**
     * Runs are given at least this share of the time limit, while that much is left. Shorter ones would do little but
     * start.
     */
    private static final double MIN_SLICE = 0.05;

    /** A stage's study, to be planned to a gap under further restrictions. */
    record Order(
            int stage,
            int year,
            Study study,
            Restrictions restrictions,
            double gap,
            @Nullable Plan start) {
        String fingerprint() {
            return Json.fingerprint(List.of(
                    stage,
                    restrictions.decisions(),
                    gap,
                    study.charging() == null ? 0 : study.charging().stations()));
        }

        /**
         * The plan of this order's result. A run that was cut short may hand over one that does not serve every day yet. That is
         * none, or it would win against sound plans for being cheaper.
         */
        @Nullable
        Candidate candidate(PlanResult result) {
            boolean cutShort = result.status() == PlanStatus.TIME_LIMIT || result.status() == PlanStatus.CANCELLED;
            return cutShort && study.servesEveryDay() && !result.sound() ? null : Candidate.of(result);
        }
    }

    private final Workers workers;
    private final StagePool pool;
    private final StageRunCache cache;
    private final RoadmapBounds progress;
    private final Clock clock;
    private volatile boolean halted;

    StageRuns(Workers workers, StagePool pool, StageRunCache cache, RoadmapBounds progress, Clock clock) {
        this.workers = workers;
        this.pool = pool;
        this.cache = cache;
        this.progress = progress;
        this.clock = clock;
    }

    /** Whether a run that was needed has been left out or cut short, because the roadmap was cancelled or its time is up. */
    boolean halted() {
        return halted;
    }

    void needInFull(List<PlanResult> results) {
        cache.needInFull(results);
    }

    /**
     * The orders' results, in their order; empty for one that was never begun.
     *
     * @param timeShare of the time that is left. With less than all of it, the time for explaining is kept too.
     */
    List<Optional<PlanResult>> plan(List<Order> orders, double timeShare) {
        List<String> questions = orders.stream().map(Order::fingerprint).toList();
        Map<String, Optional<PlanResult>> results = new HashMap<>();
        Map<String, Order> fresh = new LinkedHashMap<>();
        for (int k = 0; k < orders.size(); k++) {
            if (!results.containsKey(questions.get(k))) {
                PlanResult known = cache.replay(questions.get(k));
                results.put(questions.get(k), Optional.ofNullable(known));
                if (known == null) {
                    fresh.put(questions.get(k), orders.get(k));
                }
            }
        }
        if (!fresh.isEmpty()) {
            List<String> asked = List.copyOf(fresh.keySet());
            double slice = budget(timeShare) / Math.ceil((double) asked.size() / StagePool.SIZE);
            List<Optional<PlanResult>> found = pool.all(
                    List.copyOf(fresh.entrySet()),
                    (order, stop) -> run(order.getKey(), order.getValue(), slice, stop),
                    () -> false);
            IntStream.range(0, asked.size()).forEach(k -> results.put(asked.get(k), found.get(k)));
        }
        return questions.stream()
                .map(question -> results.getOrDefault(question, Optional.empty()))
                .toList();
    }

    private double budget(double timeShare) {
        double left = clock.secondsLeft();
        if (timeShare >= 1 || left == Double.POSITIVE_INFINITY) {
            return left;
        }
        double limit = clock.seconds() + left;
        double usable = left - EXPLANATION_SHARE * limit;
        return usable < MIN_SLICE * limit / 2 ? 0 : Math.max(timeShare * usable, Math.min(usable, MIN_SLICE * limit));
    }

    private Optional<PlanResult> run(String question, Order order, double slice, StopSignal stop) {
        double seconds = Math.min(slice, clock.secondsLeft());
        Checkpoint resume = cache.progressOf(question);
        if (seconds <= 0 || stop.reason() != null) {
            halted = true;
            return Optional.empty();
        }
        Double limit = Double.isFinite(seconds) ? seconds + (resume == null ? 0 : resume.elapsedSeconds()) : null;
        Study study = StudyCopies.restricted(order.study(), order.restrictions(), order.gap(), limit);
        PlanResult result;
        try {
            checkWindLimit(order);
            result = new PlanRun(workers, new StageJournal(question, order), stop).run(study, order.start(), resume);
        } catch (Undecided undecided) {
            result = refused(order, PlanStatus.FEASIBLE, undecided);
        } catch (BadStudyException unfit) {
            result = refused(order, PlanStatus.INFEASIBLE, unfit);
        }
        if (result != null) {
            if (result.totalCost() != null && !order.restrictions().allow(Holdings.of(result))) {
                throw new IllegalStateException(
                        "The plan for " + order.year() + " does not keep the decisions that it was given.");
            }
            if (result.status() == PlanStatus.CANCELLED) {
                halted = true;
            }
            cache.ended(question, result);
        }
        return Optional.ofNullable(result);
    }

    /** The limit moves with a stage's load, so what another stage has may be more than this one can. */
    private static void checkWindLimit(Order order) {
        WindSettings wind = order.study().wind();
        int units = order.restrictions().forced(Decision.Kind.WIND);
        if (wind != null && (units - 1e-9) * wind.unitKw() > order.study().maxWindKw()) {
            throw new BadStudyException(String.format(
                    Locale.ROOT,
                    "It would have to hold %,.0f kW of wind, and wind.max_penetration allows %,.0f kW.",
                    units * wind.unitKw(),
                    order.study().maxWindKw()));
        }
    }

    /** Further restrictions can leave a stage with no plan in these ways too. Without them, the fault is the study's own. */
    private PlanResult refused(Order order, PlanStatus status, RuntimeException reason) {
        String message = Objects.requireNonNullElse(
                reason.getMessage(), reason.getClass().getSimpleName());
        if (!order.restrictions().isEmpty()) {
            return PlanResult.withoutPlan(
                    order.study(),
                    status,
                    List.of(new PlanResult.Cause(message, null, null, null)),
                    new PlanResult.Timing(0, 0, 0, 0, 0, 0, List.of()));
        }
        String located = "In " + order.year() + ": " + message;
        throw reason instanceof BadStudyException
                ? new BadStudyException(located)
                : new IllegalStateException(located, reason);
    }

    /** Passes a run's bounds to the roadmap's bounds, and its checkpoints to the cache. */
    private final class StageJournal extends QuietJournal {
        private final String question;
        private final Order order;
        private @Nullable Bounds last;

        StageJournal(String question, Order order) {
            this.question = question;
            this.order = order;
        }

        @Override
        public synchronized void bounds(Bounds bounds) {
            progress.stageMoved(order, last, bounds);
            last = bounds;
        }

        @Override
        public void checkpoint(Checkpoint checkpoint) {
            cache.progressed(question, checkpoint);
        }
    }
}
