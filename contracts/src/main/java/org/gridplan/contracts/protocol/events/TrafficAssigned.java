package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.LinkFlows;

/** Answers {@link TrafficRequested}. */
@EventType(name = "traffic-assigned", topic = Topic.ANSWERS)
public record TrafficAssigned(String planId, String requestId, LinkFlows flows) implements WorkEvent {}
