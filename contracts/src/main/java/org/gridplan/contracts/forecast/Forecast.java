package org.gridplan.contracts.forecast;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * New figures for a stored study. Every figure is absolute, so taking a forecast twice is the same as taking it once.
 * A part that is null stays as it is.
 *
 * @param format {@link #FORMAT}, which is also what null means
 * @param study the stored study's id; may be null where the route or the record's key names it
 * @param issuedAt an RFC 3339 time, by which a study's forecasts are put in order
 * @param id the sender's own name for this forecast
 * @param loads for the buses named; the others keep theirs
 * @param scenarios in place of the study's scenarios or history
 * @param history in place of the study's scenarios or history
 * @param trips for the pairs of road nodes named; the others keep theirs
 * @param dryRun true to learn what the forecast would do, and change nothing
 */
public record Forecast(
        @Nullable Integer format,
        @Nullable String study,
        String issuedAt,
        @Nullable String id,
        @Nullable List<Load> loads,
        @Nullable NewProfiles profiles,
        @Nullable List<Scenario> scenarios,
        @Nullable List<Day> history,
        @Nullable List<Trip> trips,
        @Nullable Double sessionsPerDay,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean dryRun) {

    public static final int FORMAT = 1;

    /** A bus's peak load. Without {@code qKvar} the bus keeps its power factor. */
    public record Load(
            String bus,
            @JsonProperty("p_kw") double pKw,
            @JsonProperty("q_kvar") @Nullable Double qKvar) {}

    /**
     * The profiles that change, with those of parking by area.
     *
     * @param series any that the study names, such as a price or a generator's output
     */
    public record NewProfiles(
            double @Nullable [] load,
            double @Nullable [] wind,
            double @Nullable [] fastCharging,
            @Nullable Map<String, double[]> parking,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, double[]> series) {}

    /** The trips between two road nodes, named as in the study's road files. A flow of 0 removes them. */
    public record Trip(String origin, String destination, double flow) {}
}
