package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.events.Topic;
import org.jspecify.annotations.Nullable;

/** Reads topics as a stranger to the services would. It can also send every record a second time. */
final class Tap implements AutoCloseable {
    private static final String COPY = "copy";

    private final KafkaConsumer<String, byte[]> consumer;
    private final KafkaProducer<String, byte[]> producer;
    private final Consumer<ConsumerRecord<String, byte[]>> observer;
    private final Set<String> keys = ConcurrentHashMap.newKeySet();
    private final Set<String> typesCopied = ConcurrentHashMap.newKeySet();
    private final Map<String, ByteArrayOutputStream> unfinished = new HashMap<>();
    private final Queue<CompletableFuture<Void>> catchingUp = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Void> reading;
    private volatile boolean closing;

    private Tap(
            String bootstrapServers, boolean echo, Consumer<ConsumerRecord<String, byte[]>> observer, Topic... topics) {
        this.observer = observer;
        Map<String, Object> client = Map.of("bootstrap.servers", bootstrapServers, "linger.ms", 0);
        consumer = new KafkaConsumer<>(client, new StringDeserializer(), new ByteArrayDeserializer());
        producer = new KafkaProducer<>(client, new StringSerializer(), new ByteArraySerializer());
        List<TopicPartition> partitions = Stream.of(topics)
                .flatMap(topic ->
                        IntStream.range(0, topic.partitions()).mapToObj(p -> new TopicPartition(topic.topicName(), p)))
                .toList();
        consumer.assign(partitions);
        (echo ? consumer.endOffsets(partitions) : consumer.beginningOffsets(partitions)).forEach(consumer::seek);
        reading = CompletableFuture.runAsync(() -> read(echo), work -> new Thread(work).start());
    }

    /** Reads from the beginning. */
    static Tap listening(String bootstrapServers, Topic topic) {
        return new Tap(bootstrapServers, false, record -> {}, topic);
    }

    /** Hands over every event of every topic as it comes, its parts joined, since the embedded broker soon drops finished work. */
    static Tap watching(String bootstrapServers, Consumer<ConsumerRecord<String, byte[]>> observer) {
        return new Tap(bootstrapServers, false, observer, Topic.values());
    }

    /** Repeats every record that comes from now on, on every topic. */
    static Tap echoing(String bootstrapServers) {
        return new Tap(bootstrapServers, true, record -> {}, Topic.values());
    }

    /** Returns once all that was written before this call has been handed over, on every partition. */
    void catchUp() {
        CompletableFuture<Void> caughtUp = new CompletableFuture<>();
        catchingUp.add(caughtUp);
        assertThat(caughtUp).succeedsWithin(Launcher.PATIENCE);
    }

    /** Waits until a whole event with this key has been handed over. Its deletion does not count. */
    void awaitRecord(String key) {
        await().atMost(Launcher.PATIENCE).pollInterval(Duration.ofMillis(20)).until(() -> keys.contains(key));
    }

    Set<String> typesCopied() {
        return typesCopied;
    }

    /** Sends a record that claims to be an event of this type. */
    void forge(Topic topic, String key, String type, String body) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(topic.topicName(), key, body.getBytes(StandardCharsets.UTF_8));
        record.headers().add("gridplan-type", type.getBytes(StandardCharsets.UTF_8));
        assertThat(producer.send(record)).succeedsWithin(Launcher.PATIENCE);
    }

    @Override
    public void close() {
        closing = true;
        reading.join();
        producer.close();
        consumer.close();
    }

    private void read(boolean echo) {
        while (!closing) {
            CompletableFuture<Void> waiting = catchingUp.poll();
            if (waiting == null) {
                poll(echo);
                continue;
            }
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                while (consumer.position(partition) < end) {
                    poll(echo);
                }
            });
            waiting.complete(null);
        }
    }

    private void poll(boolean echo) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
            joined(record).ifPresent(event -> {
                observer.accept(event);
                if (event.value() != null) {
                    keys.add(String.valueOf(event.key()));
                }
            });
            if (echo) {
                repeat(record);
            }
        }
    }

    /** The event that a record completes. How large an event is, and so whether it comes in parts, can depend on timing. */
    private Optional<ConsumerRecord<String, byte[]>> joined(ConsumerRecord<String, byte[]> record) {
        String partsId = header(record, "gridplan-parts-id");
        if (partsId == null) {
            return Optional.of(record);
        }
        unfinished.computeIfAbsent(partsId, id -> new ByteArrayOutputStream()).writeBytes(record.value());
        if (Integer.parseInt(header(record, "gridplan-part")) + 1
                < Integer.parseInt(header(record, "gridplan-parts"))) {
            return Optional.empty();
        }
        ConsumerRecord<String, byte[]> whole = new ConsumerRecord<>(
                record.topic(),
                record.partition(),
                record.offset(),
                record.key(),
                unfinished.remove(partsId).toByteArray());
        record.headers().forEach(whole.headers()::add);
        return Optional.of(whole);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the producer waits for them.
    private void repeat(ConsumerRecord<String, byte[]> record) {
        String type = header(record, "gridplan-type");
        if (type != null && header(record, COPY) == null) {
            record.headers().add(COPY, new byte[0]);
            producer.send(new ProducerRecord<>(
                    record.topic(), record.partition(), record.key(), record.value(), record.headers()));
            typesCopied.add(type);
        }
    }

    private static @Nullable String header(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }
}
