package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.OperatingModel;
import org.jspecify.annotations.Nullable;

/** Asks for a plan's AC-checked dispatch. {@code model} comes along only where the worker may lack it. */
@EventType(name = "dispatch-requested", topic = Topic.SUBPROBLEM_REQUESTS, version = 3)
public record DispatchRequested(
        String planId,
        String requestId,
        String modelId,
        @Nullable OperatingModel model,
        DispatchRequest request) implements WorkEvent {}
