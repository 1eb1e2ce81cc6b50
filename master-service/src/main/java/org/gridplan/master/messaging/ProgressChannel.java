package org.gridplan.master.messaging;

import jakarta.inject.Singleton;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.Topic;
import org.gridplan.messaging.Channels;

/** Sends the events of {@link Topic#PROGRESS}. A search never waits for them, since a later one makes good a loss. */
@Singleton
final class ProgressChannel {
    private final Channels channels;
    private final Emitter<ProducerRecord<String, byte[]>> journal;

    ProgressChannel(
            Channels channels,
            @Channel("journal") @OnOverflow(OnOverflow.Strategy.DROP) Emitter<ProducerRecord<String, byte[]>> journal) {
        this.channels = channels;
        this.journal = journal;
    }

    void send(PlanEvent event) {
        if (!journal.isCancelled()) {
            channels.records(event).forEach(record -> journal.send(Message.of(record)));
        }
    }
}
