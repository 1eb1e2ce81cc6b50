package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.Surrogate;

/** Answers {@link SurrogateRequested}. */
@EventType(name = "surrogate-trained", topic = Topic.ANSWERS)
public record SurrogateTrained(String planId, String requestId, Surrogate surrogate) implements WorkEvent {}
