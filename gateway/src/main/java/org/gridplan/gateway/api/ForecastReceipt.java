package org.gridplan.gateway.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.forecast.PassedOver;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What became of a forecast.
 *
 * @param version the study's latest, after this forecast
 * @param plan the plan that it started, or had started when it first came
 * @param superseded the plan of an older forecast that it cancelled
 * @param passedOver the first thousand of its figures that forecasts no older had set
 * @param dryRun whether nothing was done, and the rest says what would have been
 */
public record ForecastReceipt(
        Outcome outcome,
        String study,
        int version,
        @Nullable String plan,
        @Nullable String superseded,
        List<Problem> warnings,
        List<PassedOver> passedOver,
        boolean dryRun) {
    public ForecastReceipt {
        passedOver = Objects.requireNonNullElse(passedOver, List.of());
    }

    /** Only an applied forecast makes a version and a plan. */
    public enum Outcome {
        @JsonProperty("applied")
        APPLIED,
        /** The study has these figures already, apart from any that were passed over. */
        @JsonProperty("unchanged")
        UNCHANGED,
        /** It has been taken before. */
        @JsonProperty("repeated")
        REPEATED,
        /** Each of its figures has been set by a forecast that is no older. */
        @JsonProperty("stale")
        STALE
    }
}
