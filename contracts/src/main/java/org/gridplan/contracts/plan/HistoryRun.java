package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * A plan run on every day of the study's history.
 *
 * @param totalCost of a year of these days, each as likely as the others
 * @param energyKwh of such a year
 */
public record HistoryRun(
        double totalCost,
        Costs costs,
        int unservedDays,
        List<DayRun> days,
        @JsonInclude(NON_NULL) PlanResult.@Nullable Energy energyKwh) {

    /**
     * One day.
     *
     * @param cost the total cost of a year of such days
     * @param served whether its firm load is served within every limit
     * @param scenario the typical day that stands for it; null where the history is not clustered
     * @param typical whether it is the nearest to that typical day
     * @param peakDemandKw the most load and charging that is asked for in any period; null in a result of 0.1.0, like the next
     */
    public record DayRun(
            String day,
            double cost,
            boolean served,
            double maxLineLoading,
            double maxSubstationLoading,
            double minVoltagePu,
            double maxVoltagePu,
            @Nullable String scenario,
            boolean typical,
            @JsonInclude(NON_NULL) @Nullable Double peakDemandKw,
            @JsonInclude(NON_NULL) @Nullable Double unservedChargingKwh) {
        public DayRun withCost(double cost) {
            return RecordCopy.with(this, "cost", cost);
        }
    }
}
