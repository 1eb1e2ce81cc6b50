package org.gridplan.gateway.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanStatus;
import org.jspecify.annotations.Nullable;

/**
 * Where a plan, an evaluation or a roadmap stands.
 *
 * @param draft whether it runs a study that came with its order, in place of the version
 * @param sound whether a finished plan, or every stage of a finished roadmap, keeps every limit
 * @param verdict the same in its result's words
 * @param notes its result's
 * @param status how the search of a finished plan or roadmap ended
 * @param totalCost of a finished plan; the mean cost of a finished evaluation; the present value of a finished roadmap
 * @param bounds the latest
 * @param previousPlan the plan that a forecast's plan starts from
 * @param supersededBy the plan of the newer forecast that cancelled this one
 * @param changes from the previous plan, once this one has finished; left out of lists
 * @param madeBy who asked for it, where that is known
 */
public record RunView(
        String id,
        AcceptedRun.Kind kind,
        String study,
        int version,
        List<String> overrides,
        boolean draft,
        State state,
        @Nullable Boolean sound,
        @Nullable String verdict,
        List<String> notes,
        String acceptedAt,
        @Nullable String endedAt,
        @Nullable PlanStatus status,
        @Nullable Double totalCost,
        @Nullable Double gap,
        @Nullable String currency,
        @Nullable Bounds bounds,
        @Nullable Failure failure,
        @Nullable String previousPlan,
        @Nullable String supersededBy,
        @Nullable PlanChanges changes,
        @Nullable String madeBy) {
    /** A finished run has a result, whatever its status. A failed one has none. */
    public enum State {
        @JsonProperty("queued")
        QUEUED,
        @JsonProperty("running")
        RUNNING,
        @JsonProperty("finished")
        FINISHED,
        @JsonProperty("failed")
        FAILED;

        public boolean ended() {
            return this == FINISHED || this == FAILED;
        }
    }

    /** Why a run failed, and whether the fault is in the study. */
    public record Failure(String message, boolean badInput) {}

    public RunView with(PlanChanges found) {
        return new RunView(
                id,
                kind,
                study,
                version,
                overrides,
                draft,
                state,
                sound,
                verdict,
                notes,
                acceptedAt,
                endedAt,
                status,
                totalCost,
                gap,
                currency,
                bounds,
                failure,
                previousPlan,
                supersededBy,
                found,
                madeBy);
    }
}
