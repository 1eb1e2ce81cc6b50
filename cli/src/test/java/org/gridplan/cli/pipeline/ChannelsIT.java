package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.TrafficAssigned;
import org.gridplan.contracts.protocol.events.TrafficRequested;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.study.Roads;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.KafkaSettings;
import org.gridplan.messaging.Position;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A worker's channels, with the traffic service as a process and this test in the master's place. */
class ChannelsIT {
    private static final String GROUP = "gridplan-traffic";
    private static final String CHANNEL = "MP_MESSAGING_INCOMING_TRAFFIC_";

    /** A lattice whose assignment outlasts any test. */
    private static final int ENDLESS = 60;

    private static final List<Received> seen = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static Launcher broker;
    private static String kafka;
    private static EventLog log;
    private static Admin admin;

    private Api api;
    private Launcher worker;

    /** Claims to be a request for traffic. */
    @EventType(name = "traffic-requested", topic = Topic.TRAFFIC_REQUESTS)
    record Garbled(String planId, String requestId, String roads) implements WorkEvent {}

    @BeforeAll
    static void begin() {
        broker = Launcher.start(Map.of(), "broker", "--port=0", "--data", folder.resolve("data"));
        kafka = "127.0.0.1:" + Processes.portOf(broker);
        log = new EventLog(KafkaSettings.of(kafka), new SimpleMeterRegistry(), OpenTelemetry.noop());
        log.follow("test", Set.of(Topic.ANSWERS, Topic.PLANS, Topic.DEAD_LETTERS), seen::add);
        admin = Admin.create(KafkaSettings.of(kafka).client());
    }

    @AfterEach
    void stopWorker() {
        worker.close();
    }

    @AfterAll
    static void end() {
        admin.close();
        log.close();
        broker.close();
    }

    @Test
    void eventsInPartsAreAnsweredOrSetAsideWholeAndThenCommitted() throws IOException {
        startWorker(Map.of());
        Position large = log.publish(new TrafficRequested("large", "1", parallelRoads(260_000)))
                .join();
        Garbled garbled = new Garbled("garbled", "1", "x".repeat(2_000_000));
        Position unreadable = log.publish(garbled).join();

        Received answer = first("large", TrafficAssigned.class);
        assertThat(answer.body().length).isGreaterThan(1_000_000);
        assertThat(Arrays.stream(answer.as(TrafficAssigned.class).flows().flows())
                        .sum())
                .isEqualTo(100);
        assertThat(first("garbled", PlanFailed.class).as(PlanFailed.class).reason())
                .contains("gridplan-traffic cannot read", "malformed");
        Received letter = first("garbled", Garbled.class);
        assertThat(letter.key()).isEqualTo(unreadable.toString());
        assertThat(Arrays.equals(letter.body(), Json.mapper().writeValueAsBytes(garbled)))
                .isTrue();

        await().atMost(Launcher.PATIENCE)
                .until(() -> committed(unreadable).offset() == unreadable.offset() + 3
                        && committed(large).offset() > large.offset()
                        && api.metric("gridplan_consumer_lag{consumer=\"" + GROUP) == 0);
        assertThat(api.metric("gridplan_dead_letters_total")).isEqualTo(1);
        assertThat(api.metric("quarkus_messaging_message_failures_total{channel=\"traffic\""))
                .isEqualTo(3);
        assertThat(api.metric("quarkus_messaging_message_acks_total{channel=\"flows\""))
                .isGreaterThan(1);
        assertThat(api.health("ready")).contains("\"traffic\": \"[OK]", "\"flows\": \"[OK]");
        assertThat(worker.output()).contains("fewer than 2 replicas");
    }

    /** The profile {@code faults} makes it outlast the connector's own limit of 60 s too. */
    @Test
    void aSolveThatOutlastsThePollIntervalKeepsItsPlace() {
        startWorker(Map.of(CHANNEL + "MAX_POLL_INTERVAL_MS", "2000"));
        Duration limit = Duration.ofSeconds("all".equals(System.getProperty("faults")) ? 65 : 3);
        List<Position> solves = new ArrayList<>();
        Duration took = Duration.ZERO;
        for (int side = 8; took.compareTo(limit) < 0; side += 2) {
            solves.add(log.publish(new TrafficRequested("long" + side, "1", lattice(side)))
                    .join());
            took = first("long" + side, TrafficAssigned.class).workTime();
        }
        for (Position asked : solves) {
            await().atMost(Launcher.PATIENCE).until(() -> committed(asked).offset() > asked.offset());
        }
        assertThat(api.healthy("live") && api.healthy("ready")).isTrue();
        assertThat(api.metric("gridplan_work_seconds_count")).isEqualTo(solves.size());
        assertThat(worker.output()).containsOnlyOnce("takes up");
    }

    @Test
    void aLimitOnTheAgeOfRequestsStopsTheChannelAndLivenessSaysSo() throws ExecutionException, InterruptedException {
        startWorker(Map.of(CHANNEL + "THROTTLED_UNPROCESSED_RECORD_MAX_AGE_MS", "500"));
        Position endless =
                log.publish(new TrafficRequested("aged", "1", lattice(ENDLESS))).join();

        await().atMost(Launcher.PATIENCE).until(() -> !api.healthy("live"));
        assertThat(api.health("live")).contains("\"traffic\": \"[KO]", "to be acknowledged");
        worker.kill();
        // All three parts are skipped, so that none counts in the lag of a later test.
        commitWhileNoneRuns(endless, new OffsetAndMetadata(endless.offset() + 3));
    }

    @Test
    void aRequestThatHasKilledThreeWorkersIsSetAside() throws ExecutionException, InterruptedException {
        Position deadly = log.publish(new TrafficRequested("deadly", "1", lattice(ENDLESS)))
                .join();
        commitWhileNoneRuns(deadly, new OffsetAndMetadata(deadly.offset(), deadly.offset() + ":2"));
        startWorker(Map.of());
        await().atMost(Launcher.PATIENCE)
                .until(() -> committed(deadly).metadata().equals(deadly.offset() + ":3"));
        // The unread records are sampled, so parts that have just been read can count twice until the next sample.
        await().atMost(Launcher.PATIENCE)
                .untilAsserted(() -> assertThat(api.metric("gridplan_consumer_lag"))
                        .as("the parts of the request")
                        .isEqualTo(3));
        worker.kill();
        startWorker(Map.of());

        assertThat(first("deadly", PlanFailed.class).as(PlanFailed.class).reason())
                .contains("died 3 times");
        await().atMost(Launcher.PATIENCE).until(() -> committed(deadly).offset() > deadly.offset());
    }

    private void startWorker(Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("KAFKA_BOOTSTRAP_SERVERS", kafka);
        settings.put("GRIDPLAN_KAFKA_INSTANCE_ID", "only");
        worker = Processes.service(Processes.Part.TRAFFIC, folder, settings);
        api = Processes.ready(worker);
    }

    private static OffsetAndMetadata committed(Position position) throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(GROUP)
                .partitionsToOffsetAndMetadata()
                .get()
                .getOrDefault(partition(position), new OffsetAndMetadata(0));
    }

    /** A killed worker is put out of its group first, since only an empty group takes offsets from outside. */
    private static void commitWhileNoneRuns(Position position, OffsetAndMetadata offset)
            throws ExecutionException, InterruptedException {
        Threads.await(
                admin.removeMembersFromConsumerGroup(
                                GROUP, new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove("only"))))
                        .all()
                        .toCompletionStage()
                        .toCompletableFuture(),
                Launcher.PATIENCE);
        admin.alterConsumerGroupOffsets(GROUP, Map.of(partition(position), offset))
                .all()
                .get();
    }

    private static TopicPartition partition(Position position) {
        return new TopicPartition(position.topic().topicName(), position.partition());
    }

    private static Received first(String planId, Class<? extends Event> type) {
        return await().atMost(Launcher.PATIENCE)
                .until(
                        () -> seen.stream()
                                .filter(received -> planId.equals(received.planId()) && received.is(type))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Two nodes and 100 trips, which all take the quickest of many roads. */
    private static Roads parallelRoads(int count) {
        return roads(
                2,
                IntStream.range(0, count)
                        .mapToObj(road -> new Roads.Link(1, 2, 1, 1, 1 + road, 0, 1, 0))
                        .toList(),
                List.of(new Roads.Trips(1, new int[] {2}, new double[] {100})));
    }

    /** Crowded streets, with trips between all crossings. */
    private static Roads lattice(int side) {
        int nodes = side * side;
        List<Roads.Link> links = new ArrayList<>();
        for (int node = 1; node <= nodes; node++) {
            for (int next : new int[] {node % side == 0 ? nodes + 1 : node + 1, node + side}) {
                if (next <= nodes) {
                    links.add(new Roads.Link(node, next, side, 1, 1 + node % 7, 0.15, 4, 0));
                    links.add(new Roads.Link(next, node, side, 1, 1 + node % 5, 0.15, 4, 0));
                }
            }
        }
        double[] flows = new double[20];
        Arrays.fill(flows, 1);
        return roads(
                nodes,
                links,
                IntStream.rangeClosed(1, nodes)
                        .mapToObj(origin -> new Roads.Trips(
                                origin,
                                IntStream.rangeClosed(1, flows.length)
                                        .map(k -> 1 + (origin - 1 + k * (nodes - 1) / flows.length) % nodes)
                                        .toArray(),
                                flows))
                        .toList());
    }

    private static Roads roads(int nodes, List<Roads.Link> links, List<Roads.Trips> trips) {
        List<String> ids =
                IntStream.rangeClosed(1, nodes).mapToObj(Integer::toString).toList();
        return new Roads(1, Roads.Assignment.USER_EQUILIBRIUM, 0, 0, ids, 1, links, trips, List.of());
    }
}
