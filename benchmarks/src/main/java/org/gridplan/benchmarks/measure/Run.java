package org.gridplan.benchmarks.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.jspecify.annotations.Nullable;

/**
 * One measured run. What does not apply or is not known is null.
 *
 * @param seconds the wall time of the whole command
 * @param firstPlanSeconds since the command started
 * @param allSeconds the wall time of each repeat, of which this run is the median
 */
public record Run(
        String name,
        double seconds,
        @Nullable Double peakMegabytes,
        String status,
        @Nullable Double totalCost,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable Double firstPlanSeconds,
        @Nullable Search search,
        List<Double> allSeconds) {

    /** The status of a command that another checkout could not run. */
    public static final String FAILED = "failed";

    /**
     * What the product says of a search.
     *
     * @param startUpSeconds before the search began, which is when the times in {@code convergence} count from
     * @param kafkaSeconds a part of the times of preparation and subproblems
     * @param planFingerprint equal for equal plans
     * @param processorSeconds of the whole command, on all cores together
     */
    public record Search(
            double startUpSeconds,
            PlanResult.Timing timing,
            @Nullable Double kafkaSeconds,
            boolean acChecked,
            @Nullable String planFingerprint,
            List<Bounds> convergence,
            @Nullable Double processorSeconds) {

        /** When the bounds first met a condition, in seconds since the command started. */
        public @Nullable Double secondsUntil(Predicate<Bounds> condition) {
            return convergence.stream()
                    .filter(condition)
                    .findFirst()
                    .map(bounds -> startUpSeconds + bounds.seconds())
                    .orElse(null);
        }
    }

    /** A run that is no search. */
    public static Run of(String name, double seconds, @Nullable Double peakMegabytes, String status) {
        return new Run(name, seconds, peakMegabytes, status, null, null, null, null, null, List.of(seconds));
    }

    static Run ofPlan(
            String name,
            double seconds,
            @Nullable Double peakMegabytes,
            PlanResult result,
            double startUpSeconds,
            @Nullable Double kafkaSeconds,
            @Nullable Double processorSeconds) {
        Plan plan = result.plan();
        PlanResult.AcCheck check = result.acCheck();
        Search search = new Search(
                startUpSeconds,
                result.timing(),
                kafkaSeconds,
                check != null && check.passed(),
                plan == null ? null : Json.fingerprint(plan),
                result.convergence(),
                processorSeconds);
        return new Run(
                name,
                seconds,
                peakMegabytes,
                Json.mapper().convertValue(result.status(), String.class),
                result.totalCost(),
                result.lowerBound(),
                result.gap(),
                search.secondsUntil(bounds -> bounds.upperBound() != null),
                search,
                List.of(seconds));
    }

    /** The run of median time, and the slower one where two are in the middle. */
    public static Run median(List<Run> repeats) {
        Run run = repeats.stream()
                .sorted(Comparator.comparingDouble(Run::seconds))
                .toList()
                .get(repeats.size() / 2);
        return new Run(
                run.name,
                run.seconds,
                run.peakMegabytes,
                run.status,
                run.totalCost,
                run.lowerBound,
                run.gap,
                run.firstPlanSeconds,
                run.search,
                repeats.stream().map(Run::seconds).toList());
    }

    /** The run's time if it proved its plan, and else null. */
    public @Nullable Double provenSeconds() {
        return status.equals("optimal") ? seconds : null;
    }

    /** When the product's bounds first met a condition, or null if they never did. */
    public @Nullable Double secondsUntil(Predicate<Bounds> condition) {
        return search == null ? null : search.secondsUntil(condition);
    }

    /** When the product first had a plan that costs no more than this. */
    public @Nullable Double secondsToCost(double max) {
        return secondsUntil(bounds -> Objects.requireNonNullElse(bounds.upperBound(), Double.NaN) <= max);
    }
}
