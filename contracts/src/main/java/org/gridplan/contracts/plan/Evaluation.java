package org.gridplan.contracts.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * How a plan does over many days. A day's cost is the total cost of a year of such days, so that it compares with a
 * plan's total cost.
 *
 * @param costs the mean over the days
 * @param energyKwh a year's, in the mean
 * @param firmShortfallHours the hours, among all the days, in which firm load cannot be served within the limits
 * @param firmShortfallHoursPerYear the same as a yearly mean
 * @param shortfalls the worst of those hours, and then of a history's limit days
 */
public record Evaluation(
        int format,
        String study,
        String currency,
        EvaluationRequest.Source source,
        long seed,
        double meanCost,
        @JsonProperty("p95_cost") double p95Cost,
        double worstCost,
        Costs costs,
        PlanResult.Energy energyKwh,
        PlanResult.Reliability reliability,
        double firmShortfallHours,
        double firmShortfallHoursPerYear,
        List<PlanResult.Cause> shortfalls,
        List<DayOutcome> days,
        List<String> notes) {
    public static final int FORMAT = 1;

    /** One day, with its energies for that day alone. */
    public record DayOutcome(
            String day,
            double probability,
            double cost,
            double curtailedKwh,
            double unservedChargingKwh,
            double firmShortfallHours) {}
}
