package org.gridplan.gateway.catalog;

import java.time.Instant;
import java.util.List;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.gateway.api.RunView;
import org.gridplan.messaging.Progress;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended: with a result, which stays in its topic, or with a failure.
 *
 * @param bounds the last of its search
 */
public record RunOutcome(
        Instant at,
        @Nullable Place result,
        @Nullable PlanStatus status,
        @Nullable Boolean sound,
        @Nullable String verdict,
        List<String> notes,
        @Nullable Double totalCost,
        @Nullable Double gap,
        @Nullable String currency,
        @Nullable Bounds bounds,
        RunView.@Nullable Failure failure) {

    public static RunOutcome of(Instant at, Place place, PlanResult result) {
        return searched(
                at,
                place,
                result.status(),
                result.currency(),
                result.convergence(),
                new Outcome(
                        result.timing().total(),
                        result.lowerBound(),
                        result.totalCost(),
                        result.gap(),
                        result.sound(),
                        result.verdict(),
                        result.notes()));
    }

    public static RunOutcome of(Instant at, Place place, RoadmapResult result) {
        return searched(
                at,
                place,
                result.status(),
                result.currency(),
                result.convergence(),
                new Outcome(
                        result.seconds(),
                        result.lowerBound(),
                        result.presentValue(),
                        result.gap(),
                        result.sound(),
                        result.verdict(),
                        result.notes()));
    }

    /** The last bounds are the result's. The search may have gone on long after one last moved. */
    private static RunOutcome searched(
            Instant at, Place place, PlanStatus status, String currency, List<Bounds> convergence, Outcome outcome) {
        Bounds unsearched = new Bounds(Bounds.Stage.TRAFFIC, 0, null, null, null, 0, 0);
        Bounds moved = convergence.stream().reduce(unsearched, (before, next) -> Progress.counted(next, before));
        Bounds last = new Bounds(
                moved.stage(),
                Math.max(moved.seconds(), outcome.seconds()),
                outcome.lowerBound(),
                outcome.cost(),
                outcome.gap(),
                moved.topologies(),
                moved.rounds());
        return new RunOutcome(
                at,
                place,
                status,
                outcome.sound(),
                outcome.verdict(),
                outcome.notes(),
                outcome.cost(),
                outcome.gap(),
                currency,
                last,
                null);
    }

    private record Outcome(
            double seconds,
            @Nullable Double lowerBound,
            @Nullable Double cost,
            @Nullable Double gap,
            boolean sound,
            String verdict,
            List<String> notes) {}

    public static RunOutcome of(Instant at, Place place, Evaluation evaluation) {
        return new RunOutcome(
                at,
                place,
                null,
                null,
                null,
                evaluation.notes(),
                evaluation.meanCost(),
                null,
                evaluation.currency(),
                null,
                null);
    }

    public static RunOutcome of(Instant at, RunView.Failure failure) {
        return new RunOutcome(at, null, null, null, null, List.of(), null, null, null, null, failure);
    }
}
