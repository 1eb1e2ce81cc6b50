package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * When the search stops: at a relative gap, or after a time if one is given.
 *
 * @param headroom whether a result has each bus's headroom; null for wherever that is little work
 */
public record SolverSettings(
        double gap,
        @Nullable Double timeLimitSeconds,
        @JsonInclude(NON_NULL) @Nullable Boolean headroom) {}
