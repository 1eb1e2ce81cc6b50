package org.gridplan.gateway.messaging;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gridplan.contracts.events.Topic;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads and deletes single records, below the level of events, with clients that last for one call. */
@Singleton
public final class RawTopics {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, Object> client;

    /** A key on the partition where it was found. */
    record Spot(int partition, String key) {}

    public RawTopics(@Identifier("default-kafka-broker") Map<String, Object> client) {
        this.client = new HashMap<>(client);
        this.client.remove(ConsumerConfig.GROUP_ID_CONFIG);
    }

    /** The key of the event that a record holds, or holds a part of: {@code KEY#PARTS_ID#N}. */
    static String eventKey(String recordKey) {
        return recordKey.split("#", 2)[0];
    }

    static @Nullable String header(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }

    /** Visits every record that has a key, tombstones included, up to where the topic ends now. */
    void scan(Topic topic, Consumer<ConsumerRecord<String, byte[]>> visitor) {
        Map<String, Object> settings = settings();
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        try (var reader = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = reader.partitionsFor(topic.topicName(), PATIENCE).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            reader.assign(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions, PATIENCE);
            Instant lastRead = Instant.now();
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey(), PATIENCE) < end.getValue())) {
                for (ConsumerRecord<String, byte[]> record : reader.poll(Duration.ofMillis(100))) {
                    if (record.key() != null) {
                        visitor.accept(record);
                    }
                    lastRead = Instant.now();
                }
                if (Instant.now().isAfter(lastRead.plus(PATIENCE))) {
                    throw new KafkaException(topic.topicName() + " stopped answering.");
                }
            }
        } catch (KafkaException e) {
            throw unavailable(e);
        }
    }

    /** Writes a tombstone for each key, and waits until Kafka has them. */
    void delete(Topic topic, Collection<Spot> spots) {
        if (spots.isEmpty()) {
            return;
        }
        try (var writer = new KafkaProducer<>(settings(), new StringSerializer(), new ByteArraySerializer())) {
            List<Future<RecordMetadata>> sent = spots.stream()
                    .map(spot ->
                            writer.send(new ProducerRecord<>(topic.topicName(), spot.partition(), spot.key(), null)))
                    .toList();
            for (Future<RecordMetadata> tombstone : sent) {
                tombstone.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(e);
        } catch (ExecutionException | KafkaException e) {
            throw unavailable(e);
        }
    }

    private Map<String, Object> settings() {
        Map<String, Object> settings = new HashMap<>(Map.of("metric.reporters", "", "enable.metrics.push", false));
        settings.putAll(client);
        return settings;
    }

    private static Refusal unavailable(Exception cause) {
        return new Refusal(Refusal.Reason.UNAVAILABLE, "Kafka does not answer. Try again.", cause);
    }
}
