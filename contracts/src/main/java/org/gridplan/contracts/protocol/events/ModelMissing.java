package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;

/** The worker does not hold the operating model that the request names. The master asks again, with the model. */
@EventType(name = "model-missing", topic = Topic.ANSWERS)
public record ModelMissing(String planId, String requestId) implements WorkEvent {}
