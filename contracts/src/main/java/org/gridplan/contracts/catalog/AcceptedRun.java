package org.gridplan.contracts.catalog;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan, an evaluation or a roadmap that a gateway has promised to run.
 *
 * @param request the fingerprint of what was asked, by which a reused idempotency key is told from a retry
 * @param content the study with the overrides applied
 * @param previousPlan the plan that this one starts from and is compared with
 * @param supersedes the run of an older forecast, which is to be cancelled
 * @param madeBy who asked for it, where that is known
 * @param currency the study's, in which the bounds are until a result names it
 * @param draft whether its order brought the content, so that it is not that of the version
 */
public record AcceptedRun(
        String planId,
        Kind kind,
        String study,
        int version,
        List<String> overrides,
        String acceptedAt,
        String request,
        Place content,
        @Nullable String previousPlan,
        @Nullable String supersedes,
        @Nullable String madeBy,
        @Nullable String currency,
        @JsonInclude(NON_DEFAULT) boolean draft) {

    /** What a run does. */
    public enum Kind {
        @JsonProperty("plan")
        PLAN,
        @JsonProperty("evaluation")
        EVALUATION,
        @JsonProperty("roadmap")
        ROADMAP
    }
}
