package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.study.Roads;

/** Asks for the traffic on a study's roads. */
@EventType(name = "traffic-requested", topic = Topic.TRAFFIC_REQUESTS)
public record TrafficRequested(String planId, String requestId, Roads roads) implements WorkEvent {}
