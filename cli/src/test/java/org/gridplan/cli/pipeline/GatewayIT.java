package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gridplan.browser.Browser;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanChanges;
import org.gridplan.gateway.api.RunView;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The page, forecasts and the contracts, on one {@code gridplan serve} with the real services behind it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GatewayIT {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final String SCADA = "a-key-that-only-sends-forecasts";
    private static final Queue<ConsumerRecord<String, byte[]>> RECORDS = new ConcurrentLinkedQueue<>();

    @TempDir
    static Path folder;

    private static Launcher serve;
    private static Tap tap;
    private static Api api;
    private static String kafka;
    private static Path small;
    private static String first;
    private static PlanResult firstResult;

    @BeforeAll
    static void begin() {
        serve = Launcher.start(
                Map.of(
                        "GRIDPLAN_ACCESS_WRITE_KEYS",
                        Api.KEY,
                        "GRIDPLAN_ACCESS_DELETE_KEYS",
                        Api.KEY,
                        "GRIDPLAN_ACCESS_KEYS_SCADA_SECRET",
                        SCADA,
                        "GRIDPLAN_ACCESS_KEYS_SCADA_ROLES",
                        "forecast",
                        "GRIDPLAN_ACCESS_KEYS_SCADA_STUDIES",
                        "town54"),
                "serve",
                "--port=0",
                "--data",
                folder.resolve("data"));
        Matcher greeting = serve.awaitOutput("serves http://127.0.0.1:(\\d+)/ over Kafka at (\\S+)\\. ");
        api = new Api(Integer.parseInt(greeting.group(1)));
        kafka = greeting.group(2);
        tap = Tap.watching(kafka, RECORDS::add);
        small = Plannable.small(folder);
        first = api.start(api.store(Plannable.town54()));
        firstResult = api.awaitResult(first);
    }

    @AfterAll
    static void end() {
        tap.close();
        serve.close();
    }

    @Test
    @Order(1)
    void aForecastOnTheTopicIsPlannedFromTheLastPlanWithoutTheTrafficStage() throws Exception {
        publishForecast("{\"study\": \"town54\", \"issued_at\": \"2025-03-01T06:00:00Z\", \"sessions_per_day\": 2400}");

        String id = await().atMost(Launcher.PATIENCE)
                .until(() -> json("/studies/town54/versions").at("/items/0/plan"), JsonNode::isTextual)
                .asText();
        PlanResult result = api.awaitResult(id);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.timing().reusedStages()).contains("traffic").doesNotContain("charging");
        RunView run = api.status(id);
        assertThat(run.previousPlan()).isEqualTo(first);
        assertThat(run.changes().totalCostBefore()).isEqualTo(firstResult.totalCost());
        assertThat(run.changes().totalCostAfter()).isEqualTo(result.totalCost()).isGreaterThan(firstResult.totalCost());
        assertThat(run.changes().builds())
                .extracting(PlanChanges.BuildChange::asset)
                .contains(PlanChanges.Asset.STATION);
        assertThat(run.changes().costs().stream()
                        .mapToDouble(cost -> cost.after() - cost.before())
                        .sum())
                .isCloseTo(result.totalCost() - firstResult.totalCost(), within(0.1));
    }

    @Test
    @Order(2)
    void aPlannerUploadsAStudyWatchesTheBoundsCloseAndOpensTheReport() throws IOException {
        try (Browser browser = Browser.start()) {
            new PageJourneys(browser, api, folder).uploadWatchAndOpenTheReport(small, first, firstResult);
        }
    }

    @Test
    @Order(3)
    void aPlannerNamesAStudyEvaluatesComparesFiltersDownloadsAndDeletes() throws IOException {
        try (Browser browser = Browser.start()) {
            new PageJourneys(browser, api, folder).nameEvaluateCompareAndDelete(small, first);
        }
    }

    @Test
    @Order(4)
    void aPlannerStartsARoadmapReadsItByYearAndOpensItsPage() throws IOException {
        try (Browser browser = Browser.start()) {
            new PageJourneys(browser, api, folder).followARoadmap(Plannable.growing(folder, 600));
        }
    }

    @Test
    @Order(4)
    void everyFileOfAPlanIsServedAndNoneWithoutAKey() throws IOException {
        JsonNode names = json("/plans/" + first + "/files");
        assertThat(names).map(JsonNode::asText).contains("plan.json", "report.html", "plan.xlsx", "build_list.csv");
        for (JsonNode name : names) {
            HttpResponse<byte[]> file = send(request("/plans/" + first + "/files/" + name.asText()));
            assertThat(file.statusCode()).isEqualTo(200);
            assertThat(file.headers().firstValue("Content-Disposition")).hasValue("attachment; filename=" + name);
        }
        new EventContract().check("schemas/plan.schema.json", json("/plans/" + first + "/files/plan.json"));
        assertThat(send(request("/plans/" + first + "/files/secrets.txt")).statusCode())
                .isEqualTo(404);
        assertThat(send(request("/plans/" + first + "/report").setHeader("X-API-Key", "none"))
                        .statusCode())
                .isEqualTo(401);
        assertThat(api.metric("gridplan_gateway_requests_seconds_count{operation=\"getFile\""))
                .isGreaterThanOrEqualTo(names.size());
    }

    @Test
    void anEventInPartsIsMetAndCheckedWhole() throws IOException {
        Study large = Plannable.withLongHistory(StudyReader.read(small).study());
        Queue<ConsumerRecord<String, byte[]>> records = new ConcurrentLinkedQueue<>();
        String key = api.latest(api.store(large)).fingerprint();
        tap.catchUp();
        RECORDS.stream().filter(record -> key.equals(record.key())).forEach(records::add);

        assertThat(records.element().value().length).isGreaterThan(2 << 20);
        assertThat(new EventContract().checkRecords(records)).containsExactly("study-stored");
    }

    @Test
    @Order(5)
    void everyRecordOfRealRunsMeetsItsSchemaAndEveryMessageOccurs() throws Exception {
        EvaluationOrder days = new EvaluationOrder(
                "town54", 1, List.of(), firstResult.plan(), EvaluationRequest.Source.SAMPLED, 3, 1, null);
        String evaluation = post("/evaluations", days).get("id").asText();
        assertThat(api.awaitRun(evaluation, run -> run.state().ended()).totalCost())
                .isCloseTo(firstResult.totalCost(), withinPercentage(20));
        Plan unfed = Rows.plan(List.of(), Map.of(), Map.of(), Map.of(), Map.of());
        String refused = post(
                        "/evaluations", new EvaluationOrder("town54", 1, List.of(), unfed, days.source(), 3, 1, null))
                .get("id")
                .asText();
        assertThat(api.awaitRun(refused, run -> run.state().ended()).failure().badInput())
                .isTrue();
        api.awaitResult(api.start(api.store(StudyReader.read(small).study()), "reliability.method=surrogate"));
        ObjectNode jammed = Json.mapper().valueToTree(Plannable.town54("name=jammed"));
        jammed.at("/roads/links").forEach(link -> ((ObjectNode) link).put("capacity", 1e-90));
        String overflowing = api.start(api.store(Json.mapper().treeToValue(jammed, Study.class)));
        assertThat(api.awaitRun(overflowing, run -> run.state().ended())
                        .failure()
                        .badInput())
                .isTrue();
        String endless = api.start("town54", Plannable.ENDLESS);
        api.awaitMidPlan(endless);
        api.cancel(endless);
        api.awaitResult(endless);
        String roadmap =
                api.startRoadmap(api.store(Plannable.staged(Plannable.town54("name=staged"))), Plannable.ENDLESS);
        tap.awaitRecord(roadmap + "/roadmap-checkpoint-saved");
        api.cancel(roadmap);
        assertThat(api.awaitRoadmap(roadmap).status()).isEqualTo(PlanStatus.CANCELLED);

        publishForecast("{\"study\": \"nowhere\", \"issued_at\": \"2025-03-01T06:00:00Z\", \"sessions_per_day\": 1}");
        publishForecast(null);
        await().atMost(Launcher.PATIENCE)
                .until(() -> json("/dead-letters").get("total").asInt() == 2);

        assertThat(json("/dead-letters").findValuesAsText("reason").toString())
                .contains("no study 'nowhere'", "is empty");
        await().atMost(Launcher.PATIENCE)
                .until(() -> RECORDS.stream()
                        .filter(record -> record.topic().equals("gridplan.forecast-receipts"))
                        .map(record -> new String(record.value(), StandardCharsets.UTF_8))
                        .anyMatch(receipt -> receipt.contains("refused") && receipt.contains("is empty")));
        assertThat(send(request("/plans/" + refused).DELETE()).statusCode()).isEqualTo(204);
        assertThat(send(request("/studies/jammed").DELETE()).statusCode()).isEqualTo(204);
        await().atMost(Launcher.PATIENCE)
                .until(() -> RECORDS.stream()
                        .anyMatch(record ->
                                record.value() == null && (overflowing + "/plan-requested").equals(record.key())));

        tap.catchUp();
        EventContract contract = new EventContract();
        contract.checkTopics(kafka);
        Set<String> met = contract.checkRecords(RECORDS);
        // Only a worker that joins in mid-plan is sure to send this one.
        contract.check(
                "schemas/events.schema.json#/$defs/ModelMissing",
                Json.mapper().valueToTree(new ModelMissing(first, "1")));
        met.add("model-missing");
        assertThat(met).containsExactlyInAnyOrderElementsOf(contract.messageNames());
    }

    @Test
    void aKeyThatIsNamedInTheEnvironmentDoesOnlyWhatItIsGiven() {
        Function<String, Integer> forecastOf = study -> send(request("/studies/" + study + "/forecasts?dry_run=true")
                        .setHeader("X-API-Key", SCADA)
                        .POST(HttpRequest.BodyPublishers.ofString(
                                "{\"issued_at\": \"2025-04-01T06:00:00Z\", \"sessions_per_day\": 9}")))
                .statusCode();

        assertThat(Stream.of("town54", "other").map(forecastOf)).containsExactly(200, 403);
        assertThat(send(request("/studies/town54").setHeader("X-API-Key", SCADA))
                        .statusCode())
                .isEqualTo(403);
    }

    /** The address is loopback in a spelling that the guard does not know, so a broken guard exposes nothing. */
    @Test
    void theServerWillNotListenOnAnotherAddressWithoutAccessControl() {
        Launcher.Outcome refused =
                Launcher.run("serve", "--port=0", "--host=::ffff:127.0.0.1", "--data", folder.resolve("unused"));

        assertThat(refused.status()).isNotZero();
        assertThat(refused.err())
                .contains("will not listen", "GRIDPLAN_ACCESS_WRITE_KEYS")
                .doesNotContain("\tat ");
    }

    private static void publishForecast(String json) throws Exception {
        try (var upstream = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", kafka), new StringSerializer(), new StringSerializer())) {
            upstream.send(new ProducerRecord<>("gridplan.forecasts", json)).get();
        }
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(api.url() + "/api/v1" + path)).header("X-API-Key", Api.KEY);
    }

    private static HttpResponse<byte[]> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.timeout(Launcher.PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    private static JsonNode json(String path) throws IOException {
        return Json.mapper().readTree(send(request(path)).body());
    }

    private static JsonNode post(String path, Object body) throws IOException {
        HttpResponse<byte[]> answer = send(request(path)
                .POST(HttpRequest.BodyPublishers.ofString(Json.mapper().writeValueAsString(body))));
        assertThat(answer.statusCode())
                .as(new String(answer.body(), StandardCharsets.UTF_8))
                .isEqualTo(202);
        return Json.mapper().readTree(answer.body());
    }
}
