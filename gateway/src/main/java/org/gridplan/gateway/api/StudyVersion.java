package org.gridplan.gateway.api;

import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One version of a stored study.
 *
 * @param study the id under which it is stored
 * @param fingerprint equal for equal content
 * @param forecast the forecast that made this version, if one did
 * @param plan the plan which that forecast started
 * @param madeBy who stored it, where that is known
 * @param warnings the first of those that it was stored with
 */
public record StudyVersion(
        String study,
        int version,
        String storedAt,
        String name,
        int buses,
        int lines,
        String fingerprint,
        @Nullable ForecastMark forecast,
        @Nullable String plan,
        @Nullable String madeBy,
        List<Problem> warnings) {
    public StudyVersion {
        warnings = Objects.requireNonNullElse(warnings, List.of());
    }

    public static StudyVersion of(StoredVersion stored) {
        return new StudyVersion(
                stored.study(),
                stored.version(),
                stored.storedAt(),
                stored.name(),
                stored.buses(),
                stored.lines(),
                stored.content().key(),
                stored.forecast(),
                stored.planId(),
                stored.madeBy(),
                Remarks.asProblems(stored.warnings()));
    }
}
