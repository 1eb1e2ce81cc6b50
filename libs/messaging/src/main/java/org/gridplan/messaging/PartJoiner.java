package org.gridplan.messaging;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.gridplan.contracts.events.Topic;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Joins the parts of large events, for one partition and one thread. */
final class PartJoiner {
    private static final Logger LOG = Logger.getLogger(PartJoiner.class);

    /** A sender that has not finished an event in this time has died. */
    private static final long ABANDONED_AFTER_MILLIS = Duration.ofMinutes(10).toMillis();

    private static final int MAX_UNFINISHED = 64;

    private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();

    private record Unfinished(long firstOffset, long startedMillis, Map<Long, byte[]> parts) {}

    /** The event that this record completes; null for a deletion, or for a part that is not the last. */
    @Nullable
    Received accept(ConsumerRecord<String, byte[]> record) {
        unfinished.values().removeIf(event -> record.timestamp() - event.startedMillis() > ABANDONED_AFTER_MILLIS);
        Map<String, String> headers = EventHeaders.read(record.headers());
        if (record.value() == null) {
            // Forecasts are never deleted, so one without a value is a mistake that must be reported to its sender.
            boolean forecast = record.topic().equals(Topic.FORECASTS.topicName());
            return forecast ? received(record, record.offset(), headers, new byte[0]) : null;
        }
        String partsId = headers.get(EventHeaders.PARTS_ID);
        if (partsId == null) {
            return received(record, record.offset(), headers, record.value());
        }
        Unfinished event = unfinished.computeIfAbsent(
                partsId, id -> new Unfinished(record.offset(), record.timestamp(), new TreeMap<>()));
        long part = EventHeaders.number(headers, EventHeaders.PART, 0);
        long parts = EventHeaders.number(headers, EventHeaders.PARTS, 1);
        event.parts().put(part, record.value());
        if (part < parts - 1) {
            if (unfinished.size() > MAX_UNFINISHED) {
                unfinished.remove(unfinished.keySet().iterator().next());
            }
            return null;
        }
        unfinished.remove(partsId);
        if (event.parts().size() < parts) {
            // Reading began in the middle of an event that was handled before, or that has since been deleted.
            LOG.debugf("Passed over the tail of %s on %s", record.key(), record.topic());
            return null;
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream(event.parts().size() * EventHeaders.PART_BYTES);
        event.parts().values().forEach(body::writeBytes);
        return received(record, event.firstOffset(), headers, body.toByteArray());
    }

    /** The first offset of the oldest event that still lacks parts, or the largest long. */
    long oldestOffset() {
        return unfinished.isEmpty()
                ? Long.MAX_VALUE
                : unfinished.values().iterator().next().firstOffset();
    }

    private static Received received(
            ConsumerRecord<String, byte[]> last, long offset, Map<String, String> headers, byte[] body) {
        return new Received(
                new Position(Topic.named(last.topic()), last.partition(), offset),
                Objects.toString(last.key(), ""),
                Instant.ofEpochMilli(last.timestamp()),
                headers,
                body);
    }
}
