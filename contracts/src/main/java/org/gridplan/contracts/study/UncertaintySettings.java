package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * How uncertain wind and charging are, and how the plan guards against them.
 *
 * @param correlation of a sampled deviation with that of one hour before
 * @param observations the days behind the probabilities; when null, the number of days clustered
 * @param serveEveryDay null to leave it to {@link Study#servesEveryDay}
 */
public record UncertaintySettings(
        Method method,
        int samples,
        int scenarios,
        double windDeviation,
        double chargingDeviation,
        double correlation,
        long seed,
        @Nullable Integer observations,
        @JsonProperty("confidence_1") double confidence1,
        double confidenceInf,
        double robustRange,
        @JsonInclude(NON_NULL) @Nullable Boolean serveEveryDay) {

    /** Which operating cost counts. */
    public enum Method {
        @JsonProperty("deterministic")
        DETERMINISTIC,
        @JsonProperty("stochastic")
        STOCHASTIC,
        @JsonProperty("dro")
        DRO,
        @JsonProperty("robust")
        ROBUST;

        /** Whether the cost is an expectation over the scenarios or the history's typical days. */
        public boolean weighsDays() {
            return this == STOCHASTIC || this == DRO;
        }
    }

    public UncertaintySettings withMethod(Method method) {
        return RecordCopy.with(this, "method", method);
    }

    public UncertaintySettings withServeEveryDay(@Nullable Boolean serveEveryDay) {
        return RecordCopy.with(this, "serveEveryDay", serveEveryDay);
    }
}
