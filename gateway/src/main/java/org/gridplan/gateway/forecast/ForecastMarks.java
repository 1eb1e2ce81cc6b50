package org.gridplan.gateway.forecast;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/** Checks a forecast's id and time, and makes the mark by which the catalog remembers it. */
final class ForecastMarks {
    /** A forecast dated further ahead would make every true one stale until that date. */
    private static final Duration MAX_AHEAD = Duration.ofHours(1);

    private static final int LONGEST_ID = 200;

    private ForecastMarks() {}

    /** Throws a {@link Refusal} for a forecast that no study could take. */
    static ForecastMark of(Forecast forecast) {
        if (forecast.format() != null && forecast.format() != Forecast.FORMAT) {
            throw invalid(
                    "format",
                    forecast.format().toString(),
                    "This release cannot read it.",
                    "Send format " + Forecast.FORMAT + ".");
        }
        if (forecast.id() != null && forecast.id().length() > LONGEST_ID) {
            throw invalid("id", forecast.id(), "It is too long.", "Use at most " + LONGEST_ID + " characters.");
        }
        List<@Nullable Object> figures = Arrays.asList(
                forecast.loads(),
                forecast.profiles(),
                forecast.scenarios(),
                forecast.history(),
                forecast.trips(),
                forecast.sessionsPerDay());
        if (figures.stream().allMatch(Objects::isNull)) {
            throw invalid(
                    "",
                    "",
                    "It holds no figures.",
                    "Give loads, profiles, scenarios, history, trips or sessions_per_day.");
        }
        return new ForecastMark(issued(forecast.issuedAt()).toString(), forecast.id(), Json.fingerprint(figures));
    }

    private static Instant issued(String text) {
        try {
            Instant issued = OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
            if (issued.isAfter(Instant.now().plus(MAX_AHEAD))) {
                throw invalid(
                        "issued_at",
                        text,
                        "It is in the future.",
                        "Give the time when the forecast was made, not the time it is for.");
            }
            return issued;
        } catch (DateTimeParseException e) {
            throw invalid(
                    "issued_at", text, "This is not a time with its zone.", "Write it like 2026-03-01T06:00:00Z.");
        }
    }

    static Refusal invalid(String field, String value, String message, String remedy) {
        return new Refusal(
                Refusal.Reason.INVALID_INPUT, List.of(new Problem("forecast", 0, field, value, message, remedy)));
    }
}
