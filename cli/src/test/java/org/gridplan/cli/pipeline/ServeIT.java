package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.RoadmapFiles;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One {@code gridplan serve}, in a small heap, under load and abuse. */
class ServeIT {
    private static final List<String> EXPORTS = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static HttpServer collector;
    private static Launcher serve;
    private static Api api;
    private static String kafka;
    private static Path smallFolder;
    private static Study small;
    private static PlanResult smallOptimum;

    @BeforeAll
    static void begin() throws IOException {
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/", exchange -> {
            try (exchange) {
                EXPORTS.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.ISO_8859_1));
                exchange.sendResponseHeaders(200, -1);
            }
        });
        collector.start();
        startServer();
        smallFolder = Plannable.small(folder);
        small = StudyReader.read(smallFolder).study();
        smallOptimum = api.awaitResult(api.start(api.store(small)));
    }

    @AfterAll
    static void end() {
        try (Launcher stopping = serve) {
            stopping.terminate();
            assertThat(stopping.outcome().status()).isZero();
        } finally {
            collector.stop(0);
        }
    }

    private static void startServer() {
        serve = Launcher.start(
                Map.of(
                        "GRIDPLAN_JAVA_OPTS",
                        "-Xmx512m -XX:+UseSerialGC -Djava.io.tmpdir=" + folder,
                        "GRIDPLAN_ACCESS_WRITE_KEYS",
                        Api.KEY,
                        "GRIDPLAN_MASTER_FIRST_SLICE",
                        "5s",
                        "QUARKUS_OTEL_SDK_DISABLED",
                        "false",
                        "QUARKUS_OTEL_EXPORTER_OTLP_PROTOCOL",
                        "http/protobuf",
                        "QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT",
                        "http://127.0.0.1:" + collector.getAddress().getPort()),
                "serve",
                "--port=0",
                "--data",
                folder.resolve("data"));
        Matcher greeting = serve.awaitOutput("serves http://127.0.0.1:(\\d+)/ over Kafka at (\\S+)\\. ");
        api = new Api(Integer.parseInt(greeting.group(1)));
        kafka = greeting.group(2);
    }

    @Test
    void twentyPlansAtOnceAllFinishWhileLongOnesRun() {
        String town = api.store(Plannable.town54());
        List<String> endless = Stream.generate(() -> api.start(town, Plannable.ENDLESS))
                .limit(2)
                .toList();
        String study = api.store(small);
        List<String> ids = IntStream.range(0, 20)
                .parallel()
                .mapToObj(i -> api.start(study))
                .toList();

        for (String id : ids) {
            assertThat(api.metric("gridplan_plans_running")).isLessThanOrEqualTo(3);
            Plannable.assertSameOptimum(api.awaitResult(id), smallOptimum, small);
        }
        assertThat(api.healthy("live") && api.healthy("ready")).isTrue();
        for (String id : endless) {
            assertThat(api.status(id).state().ended()).isFalse();
            api.cancel(id);
        }
        endless.forEach(id -> assertThat(api.awaitResult(id).status()).isEqualTo(PlanStatus.CANCELLED));
    }

    @Test
    void everyEventTwiceGivesTheSameResult() {
        PlanResult once = api.awaitResult(api.start(api.store(Plannable.town54("name=once"))));
        // A toll that no link charges changes no flow, but keeps the earlier stages from being reused.
        Study again = Plannable.town54("name=twice", "roads.toll_weight=1");
        try (Tap echo = Tap.echoing(kafka)) {
            double endsBefore = api.metric("gridplan_plans_ended_total");
            PlanResult twice = api.awaitResult(api.start(api.store(again)));

            Plannable.assertSameOptimum(twice, once, again);
            assertThat(twice.plan()).isEqualTo(once.plan());
            await().atMost(Launcher.PATIENCE)
                    .untilAsserted(() -> assertThat(echo.typesCopied())
                            .contains(
                                    "study-stored",
                                    "plan-requested",
                                    "traffic-requested",
                                    "traffic-assigned",
                                    "charging-sized")
                            .contains(
                                    "trial-proposed", "cuts-found", "column-added", "worst-case-found", "bounds-moved")
                            .contains("plan-completed"));
            await().atMost(Launcher.PATIENCE)
                    .during(Duration.ofSeconds(1))
                    .until(() -> api.metric("gridplan_plans_running") == 0);
            assertThat(api.metric("gridplan_plans_ended_total")).isEqualTo(endsBefore + 1);
        }
    }

    @Test
    void aKilledServerKeepsItsStudiesAndResultsAndFinishesItsPlan() {
        Study town = Plannable.lasting();
        String study = api.store(town);
        String finished = api.start(api.store(small));
        PlanResult before = api.awaitResult(finished);
        String running = api.start(study);
        api.awaitMidPlan(running);
        serve.kill();
        startServer();

        assertThat(api.awaitResult(finished)).usingRecursiveComparison().isEqualTo(before);
        Plannable.assertSameOptimum(api.awaitResult(running), api.awaitResult(api.start(study)), town);
    }

    @Test
    void anUnreadableRecordFailsItsPlanAndNoOther() {
        String victim = api.start(api.store(Plannable.town54()), Plannable.ENDLESS);
        try (Tap letters = Tap.listening(kafka, Topic.DEAD_LETTERS)) {
            letters.forge(Topic.SUBPROBLEM_REQUESTS, victim + "/1", "trial-proposed", "{\"trial\": [");
        }
        assertThat(api.awaitRun(victim, run -> run.state().ended()).failure().message())
                .contains("malformed");
        await().atMost(Launcher.PATIENCE).until(() -> api.metric("gridplan_dead_letters_total") > 0);
        assertThat(api.metric("gridplan_dead_letters_total")).isEqualTo(1);
        Plannable.assertSameOptimum(api.awaitResult(api.start(api.store(small))), smallOptimum, small);
        await().atMost(Launcher.PATIENCE).until(() -> api.metric("gridplan_plans_running") == 0);
    }

    @Test
    void aStudyOfSeveralMegabytesIsPlanned() throws IOException {
        Study large = Plannable.withLongHistory(small);
        assertThat(Json.mapper().writeValueAsBytes(large).length).isGreaterThan(2 << 20);

        assertThat(api.awaitResult(api.start(api.store(large))).acCheck().passed())
                .isTrue();
    }

    @Test
    void theCommandPlansOnTheServerWithItsKey() throws IOException {
        Path out = folder.resolve("remote");
        Launcher.Outcome refused = Launcher.run("plan", smallFolder, "--server", api.url(), "--out", out);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("401", "--key");

        Launcher.Outcome planned =
                Launcher.run("plan", smallFolder, "--server", api.url(), "--key", Api.KEY, "--out", out);
        assertThat(planned.status()).as(planned.err()).isZero();
        Plannable.assertSameOptimum(
                Json.mapper().readValue(out.resolve("plan.json").toFile(), PlanResult.class), smallOptimum, small);
    }

    @Test
    void theCommandWritesARoadmapOrNamesTheStageThatHasNoPlan() throws IOException {
        Path out = folder.resolve("roadmap");
        Launcher.Outcome found = Launcher.run(
                "roadmap",
                Plannable.growing(folder, 600),
                "--server",
                api.url(),
                "--key",
                Api.KEY,
                "--out",
                out,
                "--json");

        assertThat(found.status()).as(found.err()).isZero();
        assertThat(out.resolve("roadmap.json")).hasContent(found.out());
        assertThat(RoadmapFiles.NAMES)
                .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
        RoadmapResult roadmap = Json.mapper().readValue(found.out(), RoadmapResult.class);
        assertThat(roadmap.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(roadmap.stages()).map(RoadmapResult.StagePlan::year).containsExactly(2027, 2030);
        assertThat(roadmap.stages().get(0).plan().totalCost()).isGreaterThanOrEqualTo(smallOptimum.lowerBound());

        Launcher.Outcome blocked = Launcher.run(
                "roadmap", Plannable.growing(folder, 60_000), "--server", api.url(), "--key", Api.KEY, "--out", out);
        assertThat(blocked.status()).as(blocked.err()).isEqualTo(3);
        assertThat(blocked.out()).contains("The stage of 2030 has no plan", "  - ");
    }

    @Test
    void aServerPlansUnderTheConsumerProtocol() {
        try (Launcher other = Launcher.start(
                Map.of("KAFKA_GROUP_PROTOCOL", "consumer", "KAFKA_SESSION_TIMEOUT_MS", "6000"),
                "serve",
                "--port=0",
                "--data",
                folder.resolve("other"))) {
            Api its = new Api(Integer.parseInt(
                    other.awaitOutput("serves http://127.0.0.1:(\\d+)/").group(1)));
            Plannable.assertSameOptimum(its.awaitResult(its.start(its.store(small))), smallOptimum, small);
            assertThat(other.output())
                    .contains("kafka.session.timeout.ms is passed over")
                    .doesNotContain("replicas");
        }
    }

    @Test
    void spansOfBothEndsOfKafkaAreExported() {
        api.awaitResult(api.start(api.store(small)));
        await().atMost(Launcher.PATIENCE)
                .untilAsserted(() -> assertThat(Stream.of("process plan-requested", "process trial-proposed"))
                        .allMatch(name -> EXPORTS.stream().anyMatch(spans -> spans.contains(name))));
    }
}
