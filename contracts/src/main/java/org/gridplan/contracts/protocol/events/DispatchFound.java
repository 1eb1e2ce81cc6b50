package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.Dispatch;

/** Answers {@link DispatchRequested}. */
@EventType(name = "dispatch-found", topic = Topic.ANSWERS, version = 2)
public record DispatchFound(String planId, String requestId, Dispatch dispatch) implements WorkEvent {}
