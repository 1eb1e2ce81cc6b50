package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.PlanEvent;

/** A request to a worker, or its answer. The two have the same key. */
public interface WorkEvent extends PlanEvent {
    /** Unique among all requests of the plan. */
    String requestId();

    @Override
    default String key() {
        return planId() + "/" + requestId();
    }
}
