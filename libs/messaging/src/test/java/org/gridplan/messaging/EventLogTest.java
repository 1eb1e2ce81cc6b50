package org.gridplan.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.protocol.events.StudyRefused;
import org.gridplan.contracts.protocol.events.TrialProposed;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs over a real broker whose record sizes are Kafka's defaults. */
@Timeout(180)
class EventLogTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static EventLog log;
    private static Follower follower;
    private static final List<Received> seen = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        broker = EmbeddedBroker.start(folder, 0);
        log = connect();
        follower = log.follow("test", Set.of(Topic.PLANS, Topic.ANSWERS, Topic.DEAD_LETTERS), seen::add);
    }

    @AfterAll
    static void stop() throws IOException {
        log.close();
        broker.close();
    }

    @Test
    void anEventOfSeveralMegabytesArrivesWholeAndCanBeReadAgain() {
        PlanFailed large = new PlanFailed("large", PlanFailed.Kind.SERVICE, "ü0123456789".repeat(300_000));
        Position position = log.publish(large).join();
        follower.catchUp().join();

        assertThat(of("large")).singleElement().satisfies(received -> {
            assertThat(received.position()).isEqualTo(position);
            assertThat(received.as(PlanFailed.class).equals(large)).isTrue();
        });
        assertThat(log.read(position, large.key()).as(PlanFailed.class).equals(large))
                .isTrue();
        assertThatThrownBy(() -> log.read(position, "no/such-key")).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void aLateFollowerReplaysInOrder() {
        IntStream.range(0, 5)
                .forEach(i -> log.publish(new PlanActivity("ordered", true, i)).join());
        List<Integer> crashes = new CopyOnWriteArrayList<>();
        try (Follower late = log.follow("late", Set.of(Topic.PLANS), received -> {
            if ("ordered".equals(received.planId())) {
                crashes.add(received.as(PlanActivity.class).crashes());
            }
        })) {
            late.replayed().join();
        }
        assertThat(crashes).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void faultyRequestsFailTheirOwnPlansAndTheOthersAreAnswered() {
        AtomicInteger attempts = new AtomicInteger();
        try (EventLog worker = connect();
                KafkaProducer<String, String> stranger = new KafkaProducer<>(
                        KafkaSettings.of(broker.bootstrapServers()).client(),
                        new StringSerializer(),
                        new StringSerializer())) {
            serve(worker, Topic.TRAFFIC_REQUESTS, "traffic", "", received -> {
                Ping ping = received.as(Ping.class);
                if (ping.planId().equals("failing")) {
                    throw new IllegalStateException("attempt " + attempts.incrementAndGet());
                }
                if (ping.planId().equals("refused")) {
                    throw new BadStudyException("no route");
                }
                return new ModelMissing(ping.planId(), ping.requestId());
            });
            ProducerRecord<String, String> junk =
                    new ProducerRecord<>(Topic.TRAFFIC_REQUESTS.topicName(), "garbled/1", "{not json");
            junk.headers().add(EventHeaders.TYPE, "ping".getBytes(StandardCharsets.UTF_8));
            assertThat(stranger.send(junk)).succeedsWithin(PATIENCE);
            Stream.of("failing", "refused", "sound").forEach(id -> log.announce(new Ping(id, "1")));

            assertThat(first("sound", ModelMissing.class).requestId()).isEqualTo("1");
            assertThat(first("refused", StudyRefused.class)).isEqualTo(new StudyRefused("refused", "1", "no route"));
            assertThat(first("failing", PlanFailed.class).reason()).isEqualTo("traffic failed: attempt 3");
            assertThat(first("garbled", PlanFailed.class).reason()).contains("malformed");
            follower.catchUp().join();
            assertThat(of("garbled"))
                    .filteredOn(received -> received.position().topic() == Topic.DEAD_LETTERS)
                    .singleElement()
                    .satisfies(letter -> {
                        assertThat(letter.body())
                                .asString(StandardCharsets.UTF_8)
                                .isEqualTo("{not json");
                        assertThat(letter.headers().get(EventHeaders.REASON)).contains("malformed");
                    });
        }
    }

    @Test
    void aRequestThatAnEarlierReleaseLeftIsPassedOverAndFailsNoPlan() {
        try (EventLog worker = connect()) {
            List<String> answered = new CopyOnWriteArrayList<>();
            KafkaContext context = worker.context();
            HandlerPool.Handler answering = new RequestHandler(context, received -> {
                        TrialProposed trial = received.as(TrialProposed.class);
                        return new ModelMissing(trial.planId(), trial.requestId());
                    })
                    .through(answer -> CompletableFuture.completedFuture(answered.add(answer.key())));
            HandlerPool pool = new HandlerPool(context.tracing(), "subproblem", 1);
            List<String> settled = new CopyOnWriteArrayList<>();

            for (String version : List.of("1", "2", "3")) {
                Received request = new Received(
                        new Position(Topic.SUBPROBLEM_REQUESTS, 0, 0),
                        "p/" + version,
                        Instant.EPOCH,
                        Map.of(EventHeaders.TYPE, "trial-proposed", EventHeaders.VERSION, version),
                        ("{\"plan_id\":\"p\",\"request_id\":\"" + version + "\"}").getBytes(StandardCharsets.UTF_8));
                pool.take(
                                Message.of(
                                        request,
                                        Metadata.of(new Inherited("")),
                                        () -> CompletableFuture.runAsync(() -> settled.add("acknowledged")),
                                        reason -> CompletableFuture.runAsync(() -> settled.add("refused"))),
                                answering)
                        .join();
            }

            assertThat(settled).containsExactly("acknowledged", "acknowledged", "acknowledged");
            assertThat(answered).containsExactly("p/3");
        }
    }

    @Test
    void aRequestThatHasKilledItsWorkerThreeTimesIsSetAside() {
        Position position = log.publish(new DeadlyPing("deadly", "1")).join();
        try (EventLog worker = connect()) {
            serve(
                    worker,
                    Topic.RELIABILITY_REQUESTS,
                    "victim",
                    position.offset() + ":3",
                    received -> new ModelMissing("deadly", "1"));
            assertThat(first("deadly", PlanFailed.class).reason()).contains("died 3 times");
        }
    }

    @Test
    void anEventOfALaterVersionIsNotMisread() {
        Received later = new Received(
                new Position(Topic.PLANS, 0, 0),
                "p/cancel-requested",
                Instant.EPOCH,
                Map.of(EventHeaders.TYPE, "cancel-requested", EventHeaders.VERSION, "2"),
                "{\"plan_id\":\"p\"}".getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> later.as(CancelRequested.class)).hasMessageContaining("not version 2");
    }

    /** A partition whose records are all backlog, with the metadata that its last owner committed. */
    private record Inherited(String metadata) implements PartitionLease {
        @Override
        public boolean held() {
            return true;
        }

        @Override
        public boolean inBacklog(long offset) {
            return true;
        }

        @Override
        public CompletableFuture<Void> commitMetadata(String next) {
            return CompletableFuture.completedFuture(null);
        }
    }

    /** Answers a topic's requests as a channel would have them answered. */
    @SuppressWarnings("FutureReturnValueIgnored") // Taking a message never fails.
    private static void serve(EventLog events, Topic topic, String service, String metadata, Worker worker) {
        KafkaContext context = events.context();
        HandlerPool pool = new HandlerPool(context.tracing(), service, 1);
        HandlerPool.Handler answering = new RequestHandler(context, worker).through(context.publisher()::sendUntilKept);
        events.follow(
                service,
                Set.of(topic),
                request -> pool.take(
                        Message.of(
                                request,
                                Metadata.of(new Inherited(metadata)),
                                () -> CompletableFuture.completedFuture(null),
                                reason -> context.deadLetters()
                                        .send(request, Threads.reason(reason))
                                        .thenRun(() -> {})),
                        answering));
    }

    private static EventLog connect() {
        return new EventLog(
                KafkaSettings.of(broker.bootstrapServers()), new SimpleMeterRegistry(), OpenTelemetry.noop());
    }

    private static List<Received> of(String planId) {
        return seen.stream()
                .filter(received -> planId.equals(received.planId()))
                .toList();
    }

    private static <E extends Event> E first(String planId, Class<E> type) {
        return await().atMost(PATIENCE)
                .until(
                        () -> of(planId).stream()
                                .filter(received -> received.is(type))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .as(type);
    }

    @EventType(name = "ping", topic = Topic.TRAFFIC_REQUESTS)
    record Ping(String planId, String requestId) implements WorkEvent {}

    @EventType(name = "deadly-ping", topic = Topic.RELIABILITY_REQUESTS)
    record DeadlyPing(String planId, String requestId) implements WorkEvent {}
}
