package org.gridplan.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.Topic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How groups share partitions, and how topics are replicated, on a real broker. */
@Timeout(180)
class GroupsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Topic REQUESTS = Topic.SUBPROBLEM_REQUESTS;
    private static final Logger CLUSTER_LOG = Logger.getLogger(Cluster.class.getName());
    private static final List<String> warnings = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static String refusal;

    @BeforeAll
    static void start() throws IOException {
        broker = EmbeddedBroker.start(folder, 0);
        CLUSTER_LOG.setFilter(line -> !warnings.add(new SimpleFormatter().formatMessage(line)));
        try (EventLog demanding = connect(Map.of(), (short) 3)) {
            refusal = await().atMost(PATIENCE)
                    .until(() -> demanding.unready().orElse(""), reason -> !reason.contains("no answer"));
        }
        warningsOnConnecting((short) 1);
    }

    @AfterAll
    static void stop() throws IOException {
        CLUSTER_LOG.setFilter(null);
        broker.close();
    }

    @Test
    void theReplicasThatAreSetAreAskedOfTheCluster() {
        assertThat(refusal).contains("replication factor of 3");
    }

    @Test
    void lastingTopicsWithOneReplicaAreWarnedOfUnlessThatIsWanted() {
        assertThat(warningsOnConnecting(null))
                .singleElement()
                .asString()
                .contains("gridplan.catalog", "gridplan.studies", "gridplan.plans", "gridplan.kafka.replicas")
                .doesNotContain("gridplan.answers");
        assertThat(warningsOnConnecting((short) 3)).singleElement().asString().contains("fewer than 3");
        assertThat(warningsOnConnecting((short) 1)).isEmpty();
    }

    @Test
    void readersWorkUnderTheConsumerProtocol() {
        List<String> read = new CopyOnWriteArrayList<>();
        try (EventLog log = connect(Map.of("group.protocol", "consumer", "session.timeout.ms", "6000"), null)) {
            log.follow("follower", Set.of(Topic.PLANS), received -> read.add("followed"));
            log.own(Topic.PLANS, "members", new PartitionOwner() {
                @Override
                public void accept(Received received) {
                    read.add("shared");
                }

                @Override
                public void caughtUp(int partition) {}

                @Override
                public void release(Set<Integer> partitions) {}

                @Override
                public OptionalLong oldestNeeded(int partition) {
                    return OptionalLong.empty();
                }
            });
            Position position = log.publish(new CancelRequested("p")).join();

            await().atMost(PATIENCE).until(() -> read.containsAll(List.of("followed", "shared")));
            assertThat(log.read(position, "p/cancel-requested").planId()).isEqualTo("p");
        }
    }

    @Test
    void aWorkerThatJoinsTakesOnlyItsShareFromTheOthers() {
        try (Member first = new Member("growing")) {
            settle(first);
            try (Member second = new Member("growing")) {
                settle(first, second);
                assertThat(first.revoked).containsExactlyInAnyOrderElementsOf(second.consumer.assignment());
                for (int turn = 0; turn < REQUESTS.partitions(); turn++) {
                    assertThat(IntStream.range(turn, turn + 3)
                                    .mapToObj(next -> Publisher.roundRobin(next, REQUESTS.partitions()))
                                    .map(partition -> new TopicPartition(REQUESTS.topicName(), partition))
                                    .map(first.consumer.assignment()::contains))
                            .as("the workers of three requests in a row")
                            .contains(true, false);
                }
            }
        }
    }

    @Test
    void everyPartitionHasOneTurnInEachCycle() {
        for (int count = 1; count <= 64; count++) {
            int partitions = count;
            assertThat(IntStream.range(0, count)
                            .map(turn -> Publisher.roundRobin(5_000_000_000L + turn, partitions))
                            .sorted())
                    .containsExactlyElementsOf(IntStream.range(0, count).boxed().toList());
        }
    }

    /** Polls until the members hold every partition once, in even shares. */
    private static void settle(Member... members) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> {
                    Stream.of(members).forEach(member -> member.consumer.poll(Duration.ofMillis(10)));
                    assertThat(Stream.of(members).flatMap(member -> member.consumer.assignment().stream()))
                            .hasSize(REQUESTS.partitions())
                            .doesNotHaveDuplicates();
                    assertThat(members)
                            .allMatch(member ->
                                    member.consumer.assignment().size() >= REQUESTS.partitions() / members.length);
                });
    }

    private static List<String> warningsOnConnecting(Short replicas) {
        warnings.clear();
        try (EventLog log = connect(Map.of(), replicas)) {
            await().atMost(PATIENCE).until(log::connected);
        }
        return warnings.stream().filter(line -> line.contains("replicas")).toList();
    }

    private static EventLog connect(Map<String, Object> client, Short replicas) {
        return new EventLog(settings(client, replicas), new SimpleMeterRegistry(), OpenTelemetry.noop());
    }

    private static KafkaSettings settings(Map<String, Object> client, Short replicas) {
        Map<String, Object> all = new HashMap<>(client);
        all.put("bootstrap.servers", broker.bootstrapServers());
        return new KafkaSettings(all, false, null, replicas);
    }

    /** A consumer with a worker's settings, or with those of release 0.1.0. It joins when it is first polled. */
    private static final class Member implements ConsumerRebalanceListener, AutoCloseable {
        final KafkaConsumer<String, String> consumer;
        final List<TopicPartition> revoked = new ArrayList<>();

        Member(String group) {
            Map<String, Object> client = settings(Map.of("heartbeat.interval.ms", 50, "fetch.max.wait.ms", 10), null)
                    .forMember(group);
            client.remove("client.id");
            consumer = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer());
            consumer.subscribe(List.of(REQUESTS.topicName()), this);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            revoked.addAll(partitions);
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}

        @Override
        public void close() {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }
}
