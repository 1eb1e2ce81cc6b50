package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.TrialPlan;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a trial plan's cuts.
 *
 * @param model comes along only where the worker may lack it
 */
@EventType(name = "trial-proposed", topic = Topic.SUBPROBLEM_REQUESTS, version = 3)
public record TrialProposed(
        String planId,
        String requestId,
        String modelId,
        @Nullable OperatingModel model,
        TrialPlan trial) implements WorkEvent {
    public CutsFound answer(Cuts cuts) {
        return new CutsFound(planId, requestId, PackedCuts.pack(cuts));
    }
}
