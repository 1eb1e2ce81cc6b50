package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.Objects;

/**
 * One period of one day: its place in the day, the wind per unit of capacity and the slow-charging multiplier.
 *
 * @param series the values that replace the profiles'. Where {@code fast_charging} is one, {@link #FAST_SHARE} is there too.
 */
public record Period(
        int hour,
        double wind,
        double charging,
        @JsonInclude(NON_EMPTY) Map<String, Double> series) {

    /** The period's share of its day's fast charging. */
    public static final String FAST_SHARE = "share of fast_charging";

    public Period {
        series = Objects.requireNonNullElse(series, Map.of());
    }
}
