package org.gridplan.traffic.messaging;

import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.TrafficAssigned;
import org.gridplan.contracts.protocol.events.TrafficRequested;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.messaging.Channels;
import org.gridplan.messaging.Received;
import org.gridplan.roads.assignment.TrafficAssignment;

/** Answers the masters' requests on {@link Topic#TRAFFIC_REQUESTS}. */
@Singleton
final class TrafficService {
    private final Channels channels;
    private final int threads;

    TrafficService(
            Channels channels, @ConfigProperty(name = "gridplan.traffic.threads", defaultValue = "2") int threads) {
        this.channels = channels;
        this.threads = threads;
    }

    @Incoming("traffic")
    @Outgoing("flows")
    Multi<Message<ProducerRecord<String, byte[]>>> serve(Multi<Message<Received>> requests) {
        return channels.serve(requests, "gridplan-traffic", threads, TrafficService::answer);
    }

    static WorkEvent answer(Received received) {
        TrafficRequested asked = received.as(TrafficRequested.class);
        return new TrafficAssigned(asked.planId(), asked.requestId(), TrafficAssignment.solve(asked.roads()));
    }
}
