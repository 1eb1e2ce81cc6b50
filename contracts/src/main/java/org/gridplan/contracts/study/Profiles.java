package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One day in equal periods, as the user gave it: {@code fastCharging} is not yet scaled to sum to 1. A profile that
 * the study does not need is all zeros.
 *
 * @param parking the share of piles in use, by area
 * @param series the other columns that the study names
 */
public record Profiles(
        double[] load,
        double[] wind,
        double[] fastCharging,
        Map<String, double[]> parking,
        @JsonInclude(NON_EMPTY) Map<String, double[]> series) {

    public static final String LOAD = "load";
    public static final String WIND = "wind";
    public static final String FAST_CHARGING = "fast_charging";

    /** With an area after it, the name of that area's parking profile. */
    public static final String PARKING = "parking_";

    public Profiles {
        series = Objects.requireNonNullElse(series, Map.of());
    }

    public int periods() {
        return load.length;
    }

    public double periodHours() {
        return 24.0 / load.length;
    }

    /** A series by its name, or null if there is none. */
    public double @Nullable [] named(String name) {
        return switch (name) {
            case LOAD -> load;
            case WIND -> wind;
            case FAST_CHARGING -> fastCharging;
            default -> name.startsWith(PARKING) ? parking.get(name.substring(PARKING.length())) : series.get(name);
        };
    }

    /** These profiles with other values for some series, by name. */
    public Profiles with(Map<String, double[]> changed) {
        Map<String, double[]> areas = new TreeMap<>(parking);
        Map<String, double[]> others = new TreeMap<>(series);
        changed.forEach((name, values) -> {
            if (name.startsWith(PARKING)) {
                areas.put(name.substring(PARKING.length()), values);
            } else if (!List.of(LOAD, WIND, FAST_CHARGING).contains(name)) {
                others.put(name, values);
            }
        });
        return changed.isEmpty()
                ? this
                : new Profiles(
                        changed.getOrDefault(LOAD, load),
                        changed.getOrDefault(WIND, wind),
                        changed.getOrDefault(FAST_CHARGING, fastCharging),
                        areas,
                        others);
    }
}
