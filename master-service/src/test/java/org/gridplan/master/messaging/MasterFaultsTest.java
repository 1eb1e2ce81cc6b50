package org.gridplan.master.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.BoundsMoved;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCheckpointSaved;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.LinkFlows;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.protocol.events.TrafficAssigned;
import org.gridplan.contracts.protocol.events.TrafficRequested;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.KafkaSettings;
import org.gridplan.messaging.Reader;
import org.gridplan.messaging.Received;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a master does when workers are silent and its predecessors have died, over a real broker. */
@Timeout(180)
class MasterFaultsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Duration NEVER = Duration.ofDays(1);
    private static final Duration SOON = Duration.ofMillis(200);
    private static final List<Received> seen = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static EventLog log;

    private final MeterRegistry meters = new SimpleMeterRegistry();

    private record Settings(
            int maxRunning, Duration firstSlice, Duration resendAfter, Duration answerTimeout, int maxCrashes)
            implements MasterSettings {}

    @BeforeAll
    static void start() throws IOException {
        broker = EmbeddedBroker.start(folder, 0);
        log = new EventLog(
                KafkaSettings.of(broker.bootstrapServers()), new SimpleMeterRegistry(), OpenTelemetry.noop());
        log.follow("test", Set.of(Topic.TRAFFIC_REQUESTS, Topic.PLANS, Topic.DEAD_LETTERS), seen::add);
    }

    @AfterAll
    static void stop() throws IOException {
        log.close();
        broker.close();
    }

    @Test
    void anUnansweredRequestGoesAgainToItsPartitionUntilItIsAnswered() {
        Requests requests = requests(SOON, NEVER);
        CompletableFuture<TrafficAssigned> answer = ask(requests, "slow");
        await().atMost(PATIENCE).until(() -> {
            requests.chase();
            return of("slow", TrafficRequested.class).size() >= 3;
        });
        assertThat(of("slow", TrafficRequested.class).stream()
                        .map(copy -> copy.position().partition())
                        .distinct())
                .hasSize(1);
        assertThat(answer).isNotDone();

        log.announce(new TrafficAssigned("slow", "1", new LinkFlows(new double[0], 42, 0, 0, 1)));
        assertThat(answer.join().flows().totalCost()).isEqualTo(42);
        assertThat(meters.get("gridplan.requests.resent").counter().count()).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aWorkerThatLacksTheModelIsAskedAgainAtOnce() {
        CompletableFuture<TrafficAssigned> answer = ask(requests(NEVER, NEVER), "lacking");
        log.announce(new ModelMissing("lacking", "1"));

        await().atMost(PATIENCE)
                .until(() -> of("lacking", TrafficRequested.class).size() == 2);
        assertThat(answer).isNotDone();
    }

    @Test
    void aRequestFailsAfterTheAnswerTimeoutAndNamesItsTopic() {
        Requests requests = requests(NEVER, SOON);
        CompletableFuture<TrafficAssigned> answer = ask(requests, "unheard");
        await().atMost(PATIENCE).until(() -> {
            requests.chase();
            return answer.isDone();
        });

        assertThat(answer)
                .failsWithin(PATIENCE)
                .withThrowableOfType(ExecutionException.class)
                .withMessageContaining("no worker answered on gridplan.traffic-requests");
        assertThat(meters.get("gridplan.requests.open").gauge().value()).isZero();
    }

    /** The requests hold no whole study, so a plan that is given its turn fails of that. */
    @Test
    void aPlanIsSetAsideAtItsMaxCrashesAndACleanHandoverIsNoCrash() throws IOException {
        Stream.<Event>of(
                        new PlanRequested("deadly", partOfAStudy(), null), new PlanActivity("deadly", true, 2),
                        new PlanRequested("handed-over", partOfAStudy(), null),
                                new PlanActivity("handed-over", false, 2))
                .forEach(event -> log.publish(event).join());

        try (Reader master = master()) {
            assertThat(failure("deadly")).isEqualTo("gridplan-master died 3 times with this plan in hand.");
            assertThat(failure("handed-over")).startsWith("gridplan-master failed");
        }
        assertThat(of("deadly", PlanActivity.class)).hasSize(1);
        await().atMost(PATIENCE)
                .until(() -> of("deadly", PlanRequested.class).stream()
                        .anyMatch(letter -> letter.position().topic() == Topic.DEAD_LETTERS));
    }

    /** The checkpoint is past the time limit, so the roadmap ends with what it holds and asks no worker. */
    @Test
    void aRoadmapGoesOnFromTheCheckpointOfAMasterThatDied() throws IOException {

        Bounds reached = new Bounds(Bounds.Stage.SIZING, 60, 80.0, null, null, 3, 40);
        Stream.<Event>of(
                        new RoadmapRequested(
                                "roadmap",
                                new RoadmapRequest(List.of(new RoadmapRequest.StageStudy(2030, partOfAStudy())), 2040)),
                        new PlanActivity("roadmap", true, 0),
                        new RoadmapCheckpointSaved(
                                "roadmap",
                                new RoadmapCheckpoint(
                                        RoadmapCheckpoint.FORMAT, List.of(), List.of(), List.of(reached), 60)))
                .forEach(event -> log.publish(event).join());

        try (Reader master = master()) {
            RoadmapResult result = await().atMost(PATIENCE)
                    .until(() -> of("roadmap", RoadmapCompleted.class), ends -> !ends.isEmpty())
                    .get(0)
                    .as(RoadmapCompleted.class)
                    .result();

            assertThat(result.status()).isEqualTo(PlanStatus.TIME_LIMIT);
            assertThat(result.lowerBound()).isEqualTo(80);
        }
        assertThat(of("roadmap", PlanActivity.class)
                        .get(1)
                        .as(PlanActivity.class)
                        .crashes())
                .isEqualTo(1);
    }

    /** Enough to be sent, and too little to be planned. */
    private static Study partOfAStudy() throws IOException {
        return Json.mapper().readValue("""
        {"name": "one bus", "currency": "", "economics": {"discount_rate": 0.05, "life_years": {}},
         "grid": {"base_kv": 10, "source_pu": 1}, "solver": {"time_limit_seconds": 50},
         "buses": [{"bus": "s", "area": ""}], "lines": [], "substations": [{"bus": "s", "option": "existing"}],
         "reliability": {"method": "none"}, "station_sites": [], "wind_sites": [], "scenarios": [], "history": [],
         "profiles": {"load": [1], "wind": [0], "fast_charging": [0], "parking": {}}}
        """, Study.class);
    }

    private Reader master() {
        SearchMeters searches = new SearchMeters(meters, Scheduler.slots(2));
        JobRunner runner = new JobRunner(log, progress -> {}, requests(NEVER, NEVER), searches, 3);
        Scheduler scheduler = new Scheduler(2, NEVER, runner, System::nanoTime);
        return log.own(Topic.PLANS, "masters", new OpenPlans(log, scheduler, searches));
    }

    @Test
    void aSecondTurnGoesOnFromTheBoundsOfTheFirst() {
        Job job = new Job("turns", 0);
        List<PlanEvent> told = new ArrayList<>();
        new KafkaJournal(job, log, told::add, bounds -> {})
                .bounds(new Bounds(Bounds.Stage.SIZING, 20, 80.0, 100.0, 0.2, 3, 40));
        new KafkaJournal(job, log, told::add, bounds -> {})
                .bounds(new Bounds(Bounds.Stage.TRAFFIC, 21, null, null, null, 0, 0));

        assertThat(told)
                .last()
                .isEqualTo(new BoundsMoved("turns", new Bounds(Bounds.Stage.TRAFFIC, 21, 80.0, 100.0, 0.2, 3, 40)));
    }

    private Requests requests(Duration resendAfter, Duration answerTimeout) {
        return new Requests(log, new Settings(2, NEVER, resendAfter, answerTimeout, 3), new RoundTrips(meters));
    }

    private static CompletableFuture<TrafficAssigned> ask(Requests requests, String planId) {
        TrafficRequested request = new TrafficRequested(planId, "1", null);
        return requests.ask(request, request, TrafficAssigned.class);
    }

    private static List<Received> of(String planId, Class<? extends Event> type) {
        return seen.stream()
                .filter(received -> planId.equals(received.planId()) && received.is(type))
                .toList();
    }

    private static String failure(String planId) {
        return await().atMost(PATIENCE)
                .until(() -> of(planId, PlanFailed.class), ends -> !ends.isEmpty())
                .get(0)
                .as(PlanFailed.class)
                .reason();
    }
}
