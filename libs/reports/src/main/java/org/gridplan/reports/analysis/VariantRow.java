package org.gridplan.reports.analysis;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * An outcome as it stands in the JSON file, and as tables and charts read it.
 *
 * @param verdict null where there is no plan
 * @param plan null where there is none
 * @param freshDays null where the plan was not run on any
 */
public record VariantRow(
        String id,
        String label,
        Map<String, String> settings,
        String status,
        boolean sound,
        @Nullable String verdict,
        List<String> notes,
        String message,
        @Nullable Double totalCost,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable Double trueCost,
        @Nullable PlanFigures plan,
        @Nullable FreshDays freshDays,
        @Nullable Double seconds,
        List<String> reusedStages) {

    /**
     * What a plan builds and costs.
     *
     * @param outageCost its outages at the study's price, whether or not the search counted them
     * @param ties the lines that are built and left open
     * @param historyCost its total cost on every day of the study's history
     */
    public record PlanFigures(
            Costs costs,
            double outageCost,
            double ensKwh,
            double saidiHours,
            PlanResult.Energy energyKwh,
            List<String> builtLines,
            Map<String, String> substations,
            Map<String, Integer> stations,
            Map<String, Integer> windUnits,
            int pilesTotal,
            Map<String, String> replacedLines,
            @JsonInclude(NON_EMPTY) Map<String, Integer> generators,
            @JsonInclude(NON_EMPTY) Map<String, Integer> storage,
            @JsonInclude(NON_EMPTY) List<BuiltDevice> devices,
            @JsonInclude(NON_EMPTY) List<String> ties,
            @JsonInclude(NON_NULL) @Nullable Double historyCost,
            @JsonInclude(NON_EMPTY) List<String> hardDays) {

        public PlanFigures {
            generators = Objects.requireNonNullElse(generators, Map.of());
            storage = Objects.requireNonNullElse(storage, Map.of());
            devices = Objects.requireNonNullElse(devices, List.of());
            ties = Objects.requireNonNullElse(ties, List.of());
            hardDays = Objects.requireNonNullElse(hardDays, List.of());
        }

        /** The built lines that are closed, and replace none. */
        List<String> newLines() {
            Set<String> others = new HashSet<>(replacedLines.values());
            others.addAll(ties);
            return builtLines.stream().filter(line -> !others.contains(line)).toList();
        }

        int replacedTotal() {
            return replacedLines.size();
        }

        int windTotal() {
            return sum(windUnits);
        }

        int chargersTotal() {
            return sum(stations);
        }
    }

    /** How a plan does on the fresh days, with outages priced. */
    public record FreshDays(
            int days,
            long seed,
            double meanCost,
            @JsonProperty("p95_cost") double p95Cost,
            double worstCost,
            PlanResult.Energy energyKwh,
            double firmShortfallHoursPerYear,
            EvaluationRequest.Source source) {

        public FreshDays {
            source = Objects.requireNonNullElse(source, EvaluationRequest.Source.SAMPLED);
        }
    }

    static VariantRow of(Outcome outcome) {
        Variant variant = outcome.variant();
        Outcome.Searched searched = outcome instanceof Outcome.Searched found ? found : null;
        PlanResult result = searched == null ? null : searched.result();
        PlanFigures plan = searched == null ? null : figures(searched);
        return new VariantRow(
                variant.id(),
                variant.label(),
                variant.settings(),
                outcome.status(),
                result != null && result.sound(),
                result == null || result.plan() == null ? null : result.verdict(),
                result == null ? List.of() : result.notes(),
                outcome.message(),
                result == null ? null : result.totalCost(),
                result == null ? null : result.lowerBound(),
                result == null ? null : result.gap(),
                plan == null ? null : plan.costs().total() - plan.costs().reliability() + plan.outageCost(),
                plan,
                searched == null ? null : freshDays(searched.evaluation()),
                result == null ? null : result.timing().total(),
                result == null ? List.of() : result.timing().reusedStages());
    }

    private static @Nullable PlanFigures figures(Outcome.Searched outcome) {
        PlanResult result = outcome.result();
        Costs costs = result.costs();
        PlanResult.Reliability indices = result.reliability();
        Plan plan = result.plan();
        if (plan == null || costs == null || indices == null || result.energyKwh() == null) {
            return null;
        }
        return new PlanFigures(
                costs,
                outageCost(outcome.study(), result.details(), indices.ensKwh()),
                indices.ensKwh(),
                indices.saidiHours(),
                result.energyKwh(),
                result.builtLines(),
                result.substations(),
                result.stations(),
                result.windUnits(),
                sum(result.piles()),
                result.replacedLines(),
                plan.generators(),
                plan.storage(),
                plan.devices(),
                plan.builtLines(),
                result.history() == null ? null : result.history().totalCost(),
                result.hardDays());
    }

    /** At the study's price, but for the buses that have their own. */
    private static double outageCost(Study study, @Nullable PlanDetails details, double ensKwh) {
        double usual = study.reliability().costPerKwh();
        Map<String, Double> dearer = new HashMap<>();
        study.buses()
                .forEach(bus ->
                        dearer.put(bus.bus(), Objects.requireNonNullElse(bus.outageCostPerKwh(), usual) - usual));
        List<OutageReport.Indices> buses = details == null || details.outages() == null
                ? List.of()
                : details.outages().buses();
        return usual * ensKwh
                + buses.stream()
                        .mapToDouble(bus -> dearer.getOrDefault(bus.id(), 0.0) * bus.ensKwh())
                        .sum();
    }

    private static @Nullable FreshDays freshDays(@Nullable Evaluation days) {
        return days == null
                ? null
                : new FreshDays(
                        days.days().size(),
                        days.seed(),
                        days.meanCost(),
                        days.p95Cost(),
                        days.worstCost(),
                        days.energyKwh(),
                        days.firmShortfallHoursPerYear(),
                        days.source());
    }

    static int sum(Map<String, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Reads a figure of a row's plan, or null where it has none. */
    static <T> Function<VariantRow, @Nullable T> ofPlan(Function<PlanFigures, T> figure) {
        return row -> row.plan == null ? null : figure.apply(row.plan);
    }

    /** Reads a figure of a row's fresh days, or null where it has none. */
    static <T> Function<VariantRow, @Nullable T> ofDays(Function<FreshDays, T> figure) {
        return row -> row.freshDays == null ? null : figure.apply(row.freshDays);
    }
}
