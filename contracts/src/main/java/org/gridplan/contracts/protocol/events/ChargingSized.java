package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.ChargingDemand;

/** Answers {@link ChargingRequested}. */
@EventType(name = "charging-sized", topic = Topic.ANSWERS)
public record ChargingSized(String planId, String requestId, ChargingDemand demand) implements WorkEvent {}
