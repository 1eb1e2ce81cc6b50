package org.gridplan.messaging;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.Topic;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns events into records, in parts where they are large, and sends them. */
final class Publisher implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Publisher.class);
    private static final Duration TOPICS_WAIT = Duration.ofSeconds(60);

    private final KafkaSettings settings;
    private final Cluster cluster;
    private final Tracing tracing;
    private final AtomicLong turn = new AtomicLong();
    private final ScheduledExecutorService retries =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("gridplan-republish"));
    private @Nullable KafkaProducer<String, byte[]> producer;

    /** What is to be sent. A null body deletes the key. */
    record Outgoing(
            Topic topic, String partitionKey, String key, Map<String, String> headers, byte @Nullable [] body) {}

    Publisher(KafkaSettings settings, Cluster cluster, Tracing tracing) {
        this.settings = settings;
        this.cluster = cluster;
        this.tracing = tracing;
    }

    Outgoing encode(Event event) {
        Outgoing message = untraced(event);
        tracing.inject(message.headers());
        return message;
    }

    static Outgoing untraced(Event event) {
        EventType type = Event.typeOf(event.getClass());
        Map<String, String> headers = new HashMap<>();
        headers.put(EventHeaders.TYPE, type.name());
        headers.put(EventHeaders.VERSION, Integer.toString(type.version()));
        if (event instanceof PlanEvent ofPlan) {
            headers.put(EventHeaders.PLAN_ID, ofPlan.planId());
        }
        try {
            byte[] body = Json.mapper().writeValueAsBytes(event);
            return new Outgoing(type.topic(), event.partitionKey(), event.key(), headers, body);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("A " + type.name() + " event has no JSON form", e);
        }
    }

    CompletableFuture<Position> send(Outgoing message) {
        return send(message, OptionalInt.empty());
    }

    CompletableFuture<Position> send(Outgoing message, OptionalInt chosenPartition) {
        if (!Threads.await(cluster.prepared(), TOPICS_WAIT)) {
            return CompletableFuture.failedFuture(new KafkaException(cluster.failureReason()));
        }
        CompletableFuture<Position> first = null;
        for (ProducerRecord<String, byte[]> record :
                records(message, chosenPartition.orElseGet(() -> partition(message)))) {
            CompletableFuture<Position> sent = sendRecord(message.topic(), record);
            first = first == null ? sent : first.thenCombine(sent, (start, later) -> start);
            if (sent.isCompletedExceptionally()) {
                break;
            }
        }
        return Objects.requireNonNull(first);
    }

    /** A message's record, or its parts. It waits until the topics are prepared. */
    List<ProducerRecord<String, byte[]>> records(Outgoing message) {
        return records(message, partition(message));
    }

    /** Sends until Kafka has the message, however long it is away. Fails only once this is closed. */
    CompletableFuture<Position> sendUntilKept(Outgoing message) {
        return send(message).exceptionallyCompose(failure -> {
            if (retries.isShutdown()) {
                return CompletableFuture.failedFuture(failure);
            }
            LOG.warnf("Cannot publish %s (%s). Trying again.", message.key(), Threads.reason(failure));
            Executor later = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, retries);
            return CompletableFuture.completedFuture(message).thenComposeAsync(this::sendUntilKept, later);
        });
    }

    /** Opens the producer and looks up every topic, so that the first event need not. */
    void warmUp() {
        for (Topic topic : Topic.values()) {
            producer().partitionsFor(topic.topicName());
        }
    }

    @Override
    public synchronized void close() {
        retries.shutdownNow();
        if (producer != null) {
            producer.close(Duration.ofSeconds(3));
        }
    }

    /**
     * Round robin over the partitions, in strides of about two fifths of their number. A worker may hold neighbouring
     * partitions or every other one, and consecutive requests should go to different workers.
     */
    static int roundRobin(long turn, int partitions) {
        int stride = (int) Math.ceil(0.38 * partitions);
        while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(partitions)).intValue() > 1) {
            stride++;
        }
        return (int) (turn * stride % partitions);
    }

    private int partition(Outgoing message) {
        int partitions = cluster.partitionCount(message.topic());
        return switch (message.topic().spread()) {
            case SINGLE -> 0;
            case IN_TURN -> roundRobin(turn.getAndIncrement(), partitions);
            // As Kafka's own partitioner hashes a key.
            case BY_KEY ->
                Utils.toPositive(Utils.murmur2(message.partitionKey().getBytes(StandardCharsets.UTF_8))) % partitions;
        };
    }

    private static List<ProducerRecord<String, byte[]>> records(Outgoing message, int partition) {
        byte[] body = message.body();
        if (body == null || body.length <= EventHeaders.PART_BYTES) {
            return List.of(record(message.topic(), partition, message.key(), message.headers(), body));
        }
        String partsId = UUID.randomUUID().toString();
        int parts = (body.length - 1) / EventHeaders.PART_BYTES + 1;
        Map<String, String> headers = new HashMap<>(message.headers());
        headers.put(EventHeaders.PARTS_ID, partsId);
        headers.put(EventHeaders.PARTS, Integer.toString(parts));
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            headers.put(EventHeaders.PART, Integer.toString(part));
            int from = part * EventHeaders.PART_BYTES;
            byte[] slice = Arrays.copyOfRange(body, from, Math.min(body.length, from + EventHeaders.PART_BYTES));
            String key = EventHeaders.partKey(message.key(), partsId, part, parts);
            records.add(record(message.topic(), partition, key, headers, slice));
        }
        return records;
    }

    private static ProducerRecord<String, byte[]> record(
            Topic topic, int partition, String key, Map<String, String> headers, byte @Nullable [] value) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic.topicName(), partition, key, value);
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
        return record;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private CompletableFuture<Position> sendRecord(Topic topic, ProducerRecord<String, byte[]> record) {
        CompletableFuture<Position> sent = new CompletableFuture<>();
        try {
            producer().send(record, (kept, failure) -> {
                if (failure == null) {
                    sent.complete(new Position(topic, kept.partition(), kept.offset()));
                } else {
                    sent.completeExceptionally(failure);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            sent.completeExceptionally(e);
        }
        return sent;
    }

    private synchronized KafkaProducer<String, byte[]> producer() {
        if (retries.isShutdown()) {
            throw new IllegalStateException("The service is stopping");
        }
        if (producer == null) {
            producer = new KafkaProducer<>(settings.forProducer(), new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }
}
