package org.gridplan.messaging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Fetches single events, so that a process need keep only their positions in memory. */
final class EventFetcher implements AutoCloseable {
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final KafkaSettings settings;
    private @Nullable KafkaConsumer<String, byte[]> open;

    EventFetcher(KafkaSettings settings) {
        this.settings = settings;
    }

    synchronized Received read(Position position, String key) {
        KafkaConsumer<String, byte[]> consumer = consumer();
        TopicPartition partition = position.topicPartition();
        consumer.assign(List.of(partition));
        consumer.seek(partition, position.offset());
        PartJoiner joiner = new PartJoiner();
        Long end = null;
        Instant deadline = Instant.now().plus(WAIT);
        while (Instant.now().isBefore(deadline)) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                Received received = joiner.accept(record);
                if (received != null && received.key().equals(key)) {
                    return received;
                }
            }
            end = end == null ? consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L) : end;
            if (consumer.position(partition) >= end) {
                throw new NoSuchElementException("Kafka no longer holds " + key + " at " + position + ".");
            }
        }
        throw new KafkaException("Kafka did not return " + key + " at " + position + ".");
    }

    @Override
    public synchronized void close() {
        if (open != null) {
            open.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private KafkaConsumer<String, byte[]> consumer() {
        if (open == null) {
            Map<String, Object> client = settings.forReader("rereader");
            // The fetch that runs ahead must not hold up the next reading.
            client.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
            open = new KafkaConsumer<>(client, new StringDeserializer(), new ByteArrayDeserializer());
        }
        return open;
    }
}
