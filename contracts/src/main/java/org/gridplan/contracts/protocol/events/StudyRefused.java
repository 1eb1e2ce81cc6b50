package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;

/** The worker found a fault in the study. {@code reason} is for the planner. */
@EventType(name = "study-refused", topic = Topic.ANSWERS)
public record StudyRefused(String planId, String requestId, String reason) implements WorkEvent {}
