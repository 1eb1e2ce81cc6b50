package org.gridplan.reliability.messaging;

import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.ReliabilityAssessed;
import org.gridplan.contracts.protocol.events.ReliabilityRequested;
import org.gridplan.contracts.protocol.events.SurrogateRequested;
import org.gridplan.contracts.protocol.events.SurrogateTrained;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.grid.outages.ExactIndices;
import org.gridplan.grid.surrogate.SurrogateTrainer;
import org.gridplan.messaging.Channels;
import org.gridplan.messaging.Received;

/** Answers the masters' requests on {@link Topic#RELIABILITY_REQUESTS}. */
@Singleton
final class ReliabilityService {
    private final Channels channels;
    private final int threads;

    ReliabilityService(
            Channels channels, @ConfigProperty(name = "gridplan.reliability.threads", defaultValue = "2") int threads) {
        this.channels = channels;
        this.threads = threads;
    }

    @Incoming("reliability")
    @Outgoing("indices")
    Multi<Message<ProducerRecord<String, byte[]>>> serve(Multi<Message<Received>> requests) {
        return channels.serve(requests, "gridplan-reliability", threads, ReliabilityService::answer);
    }

    static WorkEvent answer(Received received) {
        if (received.is(SurrogateRequested.class)) {
            SurrogateRequested asked = received.as(SurrogateRequested.class);
            return new SurrogateTrained(asked.planId(), asked.requestId(), SurrogateTrainer.train(asked.request()));
        }
        ReliabilityRequested asked = received.as(ReliabilityRequested.class);
        return new ReliabilityAssessed(asked.planId(), asked.requestId(), ExactIndices.of(asked.request()));
    }
}
