package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.StationsRequest;

/** Asks how a plan's stations would queue. */
@EventType(name = "queues-requested", topic = Topic.QUEUING_REQUESTS)
public record QueuesRequested(String planId, String requestId, StationsRequest request) implements WorkEvent {}
