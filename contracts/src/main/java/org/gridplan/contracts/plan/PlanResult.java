package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code plan.json}. Where there is no plan, its costs and checks are null and its lists empty.
 *
 * @param convergence the bounds each time that one moved, and at the end
 * @param infeasibility why no plan is feasible, worst cause first
 * @param notes what a reader should know about this result, in a planner's words
 * @param replacedLines for each line that is taken down, the built line that takes its place
 * @param generators units built by id, like {@code storage}
 * @param hardDays those of the history that were added as limits, so that the plan serves every day
 * @param leastSaidiHours where no plan meets the limit on SAIDI, the best that was reached
 * @param firmEnergyCost what the energy of the firm load costs, which no plan can change
 * @param overrides the {@code --set} values that it was made with
 */
@JsonPropertyOrder({"format", "study", "currency", "status", "sound", "verdict", "notes", "overrides"})
public record PlanResult(
        int format,
        String study,
        String currency,
        PlanStatus status,
        @Nullable Double totalCost,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable Costs costs,
        @Nullable Energy energyKwh,
        List<String> closedLines,
        List<String> builtLines,
        Map<String, String> substations,
        Map<String, Integer> stations,
        Map<String, Integer> windUnits,
        Map<String, Integer> piles,
        @Nullable Reliability reliability,
        List<WeightedScenario> scenarios,
        @Nullable AcCheck acCheck,
        @Nullable PlanDetails details,
        List<Bounds> convergence,
        List<Cause> infeasibility,
        List<String> notes,
        Timing timing,
        Map<String, String> replacedLines,
        Map<String, Integer> generators,
        Map<String, Integer> storage,
        List<BuiltDevice> devices,
        List<String> hardDays,
        @JsonInclude(NON_NULL) @Nullable HistoryRun history,
        @JsonInclude(NON_NULL) @Nullable Double leastSaidiHours,
        @JsonInclude(NON_NULL) @Nullable Double firmEnergyCost,
        @JsonInclude(ALWAYS) List<String> overrides) {
    public static final int FORMAT = 1;

    public PlanResult {
        replacedLines = Objects.requireNonNullElse(replacedLines, Map.of());
        generators = Objects.requireNonNullElse(generators, Map.of());
        storage = Objects.requireNonNullElse(storage, Map.of());
        devices = Objects.requireNonNullElse(devices, List.of());
        hardDays = Objects.requireNonNullElse(hardDays, List.of());
        overrides = Objects.requireNonNullElse(overrides, List.of());
    }

    public PlanResult(
            int format,
            String study,
            String currency,
            PlanStatus status,
            @Nullable Double totalCost,
            @Nullable Double lowerBound,
            @Nullable Double gap,
            @Nullable Costs costs,
            @Nullable Energy energyKwh,
            List<String> closedLines,
            List<String> builtLines,
            Map<String, String> substations,
            Map<String, Integer> stations,
            Map<String, Integer> windUnits,
            Map<String, Integer> piles,
            @Nullable Reliability reliability,
            List<WeightedScenario> scenarios,
            @Nullable AcCheck acCheck,
            @Nullable PlanDetails details,
            List<Bounds> convergence,
            List<Cause> infeasibility,
            List<String> notes,
            Timing timing,
            Map<String, String> replacedLines,
            Map<String, Integer> generators,
            Map<String, Integer> storage,
            List<BuiltDevice> devices,
            List<String> hardDays,
            @Nullable HistoryRun history,
            @Nullable Double leastSaidiHours) {
        this(
                format,
                study,
                currency,
                status,
                totalCost,
                lowerBound,
                gap,
                costs,
                energyKwh,
                closedLines,
                builtLines,
                substations,
                stations,
                windUnits,
                piles,
                reliability,
                scenarios,
                acCheck,
                details,
                convergence,
                infeasibility,
                notes,
                timing,
                replacedLines,
                generators,
                storage,
                devices,
                hardDays,
                history,
                leastSaidiHours,
                null,
                List.of());
    }

    /** A result with no generators, storage, devices or history. */
    public PlanResult(
            int format,
            String study,
            String currency,
            PlanStatus status,
            @Nullable Double totalCost,
            @Nullable Double lowerBound,
            @Nullable Double gap,
            @Nullable Costs costs,
            @Nullable Energy energyKwh,
            List<String> closedLines,
            List<String> builtLines,
            Map<String, String> substations,
            Map<String, Integer> stations,
            Map<String, Integer> windUnits,
            Map<String, Integer> piles,
            @Nullable Reliability reliability,
            List<WeightedScenario> scenarios,
            @Nullable AcCheck acCheck,
            @Nullable PlanDetails details,
            List<Bounds> convergence,
            List<Cause> infeasibility,
            List<String> notes,
            Timing timing,
            Map<String, String> replacedLines) {
        this(
                format,
                study,
                currency,
                status,
                totalCost,
                lowerBound,
                gap,
                costs,
                energyKwh,
                closedLines,
                builtLines,
                substations,
                stations,
                windUnits,
                piles,
                reliability,
                scenarios,
                acCheck,
                details,
                convergence,
                infeasibility,
                notes,
                timing,
                replacedLines,
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null);
    }

    /** A result that replaces no line. */
    public PlanResult(
            int format,
            String study,
            String currency,
            PlanStatus status,
            @Nullable Double totalCost,
            @Nullable Double lowerBound,
            @Nullable Double gap,
            @Nullable Costs costs,
            @Nullable Energy energyKwh,
            List<String> closedLines,
            List<String> builtLines,
            Map<String, String> substations,
            Map<String, Integer> stations,
            Map<String, Integer> windUnits,
            Map<String, Integer> piles,
            @Nullable Reliability reliability,
            List<WeightedScenario> scenarios,
            @Nullable AcCheck acCheck,
            @Nullable PlanDetails details,
            List<Bounds> convergence,
            List<Cause> infeasibility,
            List<String> notes,
            Timing timing) {
        this(
                format,
                study,
                currency,
                status,
                totalCost,
                lowerBound,
                gap,
                costs,
                energyKwh,
                closedLines,
                builtLines,
                substations,
                stations,
                windUnits,
                piles,
                reliability,
                scenarios,
                acCheck,
                details,
                convergence,
                infeasibility,
                notes,
                timing,
                Map.of());
    }

    /**
     * A year's energy in the worst case.
     *
     * @param generated by the table's generators, of whose offer {@code curtailed} is not used
     * @param discharged by storage
     */
    public record Energy(
            double purchased,
            double losses,
            double windCurtailed,
            double unservedCharging,
            double generated,
            double curtailed,
            double discharged) {

        public Energy(double purchased, double losses, double windCurtailed, double unservedCharging) {
            this(purchased, losses, windCurtailed, unservedCharging, 0, 0, 0);
        }
    }

    /** The plan's exact indices, with the surrogate's view where the search used it. */
    public record Reliability(
            double ensKwh,
            double aensKwh,
            double saidiHours,
            double saifi,
            @Nullable SurrogateFit surrogate) {}

    /** What the surrogate predicts for the plan, and how well it predicts plans that it was not trained on. */
    public record SurrogateFit(
            double predictedEnsKwh,
            @JsonProperty("held_out_r2") double heldOutR2,
            double heldOutRmseKwh,
            int trainingPlans,
            int heldOutPlans) {}

    /** A scenario. Under the robust method these are the four corners, weighted by the hours in which each is dearest. */
    public record WeightedScenario(
            String id,
            double probability,
            double worstProbability,
            double[] wind,
            double[] charging,
            Map<String, double[]> series) {

        public WeightedScenario {
            series = Objects.requireNonNullElse(series, Map.of());
        }

        public WeightedScenario(
                String id, double probability, double worstProbability, double[] wind, double[] charging) {
            this(id, probability, worstProbability, wind, charging, Map.of());
        }
    }

    /**
     * The exact power flow of every period. The figures are those of the scenarios and hard days.
     *
     * @param recoveredPeriods those in which the cone went slack and an AC-feasible dispatch was recovered
     * @param furtherPeriods those of the other days that the study gives, whose firm load was checked too
     * @param breaches the limits that are broken, the worst first
     */
    public record AcCheck(
            boolean passed,
            double minVoltagePu,
            double maxVoltagePu,
            double maxLineLoading,
            double maxLossErrorKw,
            int periods,
            int recoveredPeriods,
            @JsonInclude(NON_DEFAULT) int furtherPeriods,
            @JsonInclude(NON_EMPTY) List<Cause> breaches) {
        public AcCheck {
            breaches = Objects.requireNonNullElse(breaches, List.of());
        }

        /** This check, followed by one of further periods that found some limits broken. */
        public AcCheck and(int morePeriods, List<Cause> more) {
            return new AcCheck(
                    passed && more.isEmpty(),
                    minVoltagePu,
                    maxVoltagePu,
                    maxLineLoading,
                    maxLossErrorKw,
                    periods,
                    recoveredPeriods,
                    furtherPeriods + morePeriods,
                    breaches.isEmpty() ? more : breaches);
        }
    }

    /** A reason for there being no plan: a sentence, and the figures in it where a limit is the reason. */
    public record Cause(
            String message,
            @Nullable Limit limit,
            @Nullable String scenario,
            @Nullable Double hour) {}

    /**
     * Where the run's wall time went, in seconds.
     *
     * @param preparation traffic, charging, scenarios and the surrogate
     * @param exchange the branch-exchange heuristic
     * @param subproblems waiting for cuts and dispatches, messaging included
     * @param reusedStages the stages whose answers came from an earlier run
     */
    public record Timing(
            double total,
            double preparation,
            double exchange,
            double topologyMaster,
            double sizingMaster,
            double subproblems,
            List<String> reusedStages) {}

    /** Whether an exact power flow shows that the plan keeps every limit in every period that the study gives. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public boolean sound() {
        return new Verdict(this).sound();
    }

    /** The same for a reader, with any charging that is not served and any generation that is curtailed. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String verdict() {
        return new Verdict(this).text();
    }

    /** Whether no charging goes unserved, as planned or over the history. */
    public boolean servesAllCharging() {
        return new Verdict(this).servesAllCharging();
    }

    /** This result, saying that it was made with some overrides. */
    public PlanResult madeWith(List<String> values) {
        return new PlanResult(
                format,
                study,
                currency,
                status,
                totalCost,
                lowerBound,
                gap,
                costs,
                energyKwh,
                closedLines,
                builtLines,
                substations,
                stations,
                windUnits,
                piles,
                reliability,
                scenarios,
                acCheck,
                details,
                convergence,
                infeasibility,
                notes,
                timing,
                replacedLines,
                generators,
                storage,
                devices,
                hardDays,
                history,
                leastSaidiHours,
                firmEnergyCost,
                values);
    }

    /** The decisions, or null where the run found no plan. */
    public @Nullable Plan plan() {
        return totalCost == null
                ? null
                : new Plan(
                        closedLines,
                        substations,
                        stations,
                        windUnits,
                        piles,
                        generators,
                        storage,
                        devices,
                        builtLines.stream()
                                .filter(Predicate.not(Set.copyOf(closedLines)::contains))
                                .toList(),
                        hardDays);
    }
}
