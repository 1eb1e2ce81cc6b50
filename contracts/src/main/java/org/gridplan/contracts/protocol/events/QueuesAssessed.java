package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.StationQueues;

/** Answers {@link QueuesRequested}. */
@EventType(name = "queues-assessed", topic = Topic.ANSWERS)
public record QueuesAssessed(String planId, String requestId, StationQueues queues) implements WorkEvent {}
