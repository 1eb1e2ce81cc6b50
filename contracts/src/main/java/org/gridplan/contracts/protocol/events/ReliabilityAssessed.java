package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.ReliabilityIndices;

/** Answers {@link ReliabilityRequested}. */
@EventType(name = "reliability-assessed", topic = Topic.ANSWERS)
public record ReliabilityAssessed(String planId, String requestId, ReliabilityIndices indices) implements WorkEvent {}
