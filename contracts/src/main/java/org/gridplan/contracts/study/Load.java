package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A firm load beside its bus's own, at its peak.
 *
 * @param year in which it comes; a plan serves every load, whatever its year
 * @param profile the series that multiplies it; null for {@code load}
 */
public record Load(
        String load,
        String bus,
        @JsonProperty("p_kw") double pKw,
        @JsonProperty("q_kvar") double qKvar,
        @Nullable Integer year,
        @JsonInclude(NON_NULL) @Nullable String profile) {
    /** The name of the series that multiplies its load. */
    public String series() {
        return profile == null ? Profiles.LOAD : profile;
    }
}
