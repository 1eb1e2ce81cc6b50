package org.gridplan.gateway.http;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.quarkus.arc.Arc;
import io.quarkus.arc.Unremovable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.Topic;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Follower;
import org.gridplan.messaging.KafkaSettings;
import org.gridplan.messaging.Received;

/** One real broker and two gateways for all the tests, which play the master's part themselves. */
@Singleton
@Unremovable
final class Kafka implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path folder = Files.createTempDirectory("gridplan-gateway-test");
    private final EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
    private final EventLog master = connect();
    private final List<Received> seen = new CopyOnWriteArrayList<>();
    private final Follower watcher =
            master.follow("test", Set.of(Topic.PLANS, Topic.CATALOG, Topic.FORECAST_RECEIPTS), seen::add);

    final Gateway one = new Gateway(this, Map.of());
    final Gateway other = new Gateway(this, Map.of());

    Kafka() throws IOException {}

    static Kafka shared() {
        return Arc.container().select(Kafka.class).get();
    }

    String address() {
        return broker.bootstrapServers();
    }

    EventLog connect() {
        return new EventLog(KafkaSettings.of(address()), new SimpleMeterRegistry(), OpenTelemetry.noop());
    }

    /** Publishes an event twice, which no reader may mind. */
    void publish(Event event) {
        master.publish(event).join();
        master.publish(event).join();
    }

    /** The events of one run that are in the topic now. */
    <E extends Event> List<E> events(Class<E> type, String planId) {
        watcher.catchUp().join();
        return seen.stream()
                .filter(received -> received.is(type) && planId.equals(received.planId()))
                .map(received -> received.as(type))
                .toList();
    }

    /** The events with one key that have been published so far. */
    <E extends Event> List<E> keyed(Class<E> type, String key) {
        watcher.catchUp().join();
        return seen.stream()
                .filter(received -> received.is(type) && key.equals(received.key()))
                .map(received -> received.as(type))
                .toList();
    }

    /** Has the broker compact its topics, without waiting until it has. */
    void compact() {
        broker.tidyAsAt(Instant.now().plus(Duration.ofHours(1)));
    }

    /** Whether some text is in a topic's files on the broker's disk. */
    boolean isOnDisk(Topic topic, String text) throws IOException {
        try (Stream<Path> partitions = Files.list(folder)) {
            for (Path partition : partitions
                    .filter(path -> path.getFileName().toString().startsWith(topic.topicName()))
                    .toList()) {
                try (Stream<Path> files = Files.list(partition)) {
                    for (Path file : files.filter(
                                    path -> path.getFileName().toString().contains(".log"))
                            .toList()) {
                        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(text)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    /** Waits for some dead letters, and gives the reason of each by its body. */
    Map<String, String> deadLetters(int count) {
        Map<String, String> reasons = new HashMap<>();
        Map<String, Object> client = Map.of("bootstrap.servers", address(), "auto.offset.reset", "earliest");
        try (var reader = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
            reader.assign(List.of(new TopicPartition(Topic.DEAD_LETTERS.topicName(), 0)));
            Awaitility.await().atMost(PATIENCE).pollInSameThread().until(() -> {
                reader.poll(Duration.ofMillis(100))
                        .forEach(letter -> reasons.put(
                                letter.value(),
                                new String(
                                        letter.headers()
                                                .lastHeader("gridplan-reason")
                                                .value(),
                                        StandardCharsets.UTF_8)));
                return reasons.size() >= count;
            });
        }
        return reasons;
    }

    @PreDestroy
    @Override
    public void close() throws IOException {
        one.close();
        other.close();
        master.close();
        broker.close();
        Utils.delete(folder.toFile());
    }
}
