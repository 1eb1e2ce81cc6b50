package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.ChargingRequest;

/** Asks for the station schemes and the charging loads. */
@EventType(name = "charging-requested", topic = Topic.QUEUING_REQUESTS)
public record ChargingRequested(String planId, String requestId, ChargingRequest request) implements WorkEvent {}
