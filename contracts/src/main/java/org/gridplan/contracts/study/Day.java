package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.Objects;

/** An observed or sampled day, with the meaning that {@link Scenario} gives its series. */
public record Day(
        String day,
        double[] wind,
        double[] charging,
        @JsonInclude(NON_EMPTY) Map<String, double[]> series) {

    public Day {
        series = Objects.requireNonNullElse(series, Map.of());
    }

    /** This day as a scenario. */
    public Scenario weighted(double probability) {
        return new Scenario(day, probability, wind, charging, series);
    }
}
