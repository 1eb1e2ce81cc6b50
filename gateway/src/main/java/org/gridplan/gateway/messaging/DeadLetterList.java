package org.gridplan.gateway.messaging;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.events.Topic;
import org.gridplan.gateway.api.DeadLetter;

/** Reads the dead letters when they are asked for, so that a gateway keeps none in memory. */
@Singleton
public final class DeadLetterList {
    private final RawTopics topics;

    public DeadLetterList(RawTopics topics) {
        this.topics = topics;
    }

    /** One for each record that was set aside, however many readers met it. */
    public synchronized List<DeadLetter> newestFirst() {
        Map<String, DeadLetter> letters = new HashMap<>();
        topics.scan(Topic.DEAD_LETTERS, record -> {
            String reason = RawTopics.header(record, "gridplan-reason");
            if (reason != null && RawTopics.eventKey(record.key()).equals(record.key())) {
                letters.put(
                        record.key(),
                        new DeadLetter(
                                record.key(),
                                record.offset(),
                                Instant.ofEpochMilli(record.timestamp()).toString(),
                                reason,
                                RawTopics.header(record, "gridplan-original-key"),
                                RawTopics.header(record, "gridplan-type"),
                                RawTopics.header(record, "gridplan-plan-id")));
            }
        });
        return letters.values().stream()
                .sorted(Comparator.comparingLong(DeadLetter::offset).reversed())
                .toList();
    }
}
