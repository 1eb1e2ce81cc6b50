package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.Objects;

/**
 * A typical day: {@code wind} replaces the wind profile and {@code charging} multiplies slow-charging demand.
 *
 * @param series others that replace their profiles, by the names that {@link Profiles#named} takes
 */
public record Scenario(
        String id,
        double probability,
        double[] wind,
        double[] charging,
        @JsonInclude(NON_EMPTY) Map<String, double[]> series) {

    public Scenario {
        series = Objects.requireNonNullElse(series, Map.of());
    }
}
