package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.SurrogateRequest;

/** Asks for the reliability surrogate. */
@EventType(name = "surrogate-requested", topic = Topic.RELIABILITY_REQUESTS, version = 2)
public record SurrogateRequested(String planId, String requestId, SurrogateRequest request) implements WorkEvent {}
