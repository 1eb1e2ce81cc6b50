package org.gridplan.queuing.messaging;

import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.gridplan.charging.ChargingSizer;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.ChargingRequested;
import org.gridplan.contracts.protocol.events.ChargingSized;
import org.gridplan.contracts.protocol.events.QueuesAssessed;
import org.gridplan.contracts.protocol.events.QueuesRequested;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.messaging.Channels;
import org.gridplan.messaging.Received;

/** Answers the masters' requests on {@link Topic#QUEUING_REQUESTS}. */
@Singleton
final class QueuingService {
    private final Channels channels;
    private final int threads;

    QueuingService(
            Channels channels, @ConfigProperty(name = "gridplan.queuing.threads", defaultValue = "2") int threads) {
        this.channels = channels;
        this.threads = threads;
    }

    @Incoming("queuing")
    @Outgoing("stations")
    Multi<Message<ProducerRecord<String, byte[]>>> serve(Multi<Message<Received>> requests) {
        return channels.serve(requests, "gridplan-queuing", threads, QueuingService::answer);
    }

    static WorkEvent answer(Received received) {
        if (received.is(QueuesRequested.class)) {
            QueuesRequested asked = received.as(QueuesRequested.class);
            return new QueuesAssessed(asked.planId(), asked.requestId(), ChargingSizer.assess(asked.request()));
        }
        ChargingRequested asked = received.as(ChargingRequested.class);
        return new ChargingSized(asked.planId(), asked.requestId(), ChargingSizer.size(asked.request()));
    }
}
