package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.ReliabilityRequest;

/** Asks for a plan's exact reliability indices. */
@EventType(name = "reliability-requested", topic = Topic.RELIABILITY_REQUESTS, version = 2)
public record ReliabilityRequested(String planId, String requestId, ReliabilityRequest request) implements WorkEvent {}
