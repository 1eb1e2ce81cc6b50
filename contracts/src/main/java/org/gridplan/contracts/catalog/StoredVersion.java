package org.gridplan.contracts.catalog;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One version of a stored study.
 *
 * @param content its place in the studies topic, where the key is its fingerprint
 * @param forecast the forecast that made it, if one did
 * @param planId the plan which that forecast started
 * @param madeBy who stored it, where that is known
 * @param warnings the first of those that it was stored with
 */
public record StoredVersion(
        String study,
        int version,
        String storedAt,
        String name,
        int buses,
        int lines,
        Place content,
        @Nullable ForecastMark forecast,
        @Nullable String planId,
        @Nullable String madeBy,
        @JsonInclude(NON_EMPTY) List<Remark> warnings) {
    public StoredVersion {
        warnings = Objects.requireNonNullElse(warnings, List.of());
    }

    /** This version with its maker and its warnings. */
    public StoredVersion signed(@Nullable String maker, List<Remark> remarks) {
        return new StoredVersion(
                study, version, storedAt, name, buses, lines, content, forecast, planId, maker, remarks);
    }
}
