package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.BoundsMoved;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Line;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.reports.RoadmapFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@QuarkusTest
@Timeout(120)
class PlanRoutesTest {
    private static final PlanResult RESULT = Samples.result(PlanStatus.OPTIMAL, 1000, List.of("L1"), Map.of());

    private Kafka kafka;
    private Gateway gateway;

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
        gateway.store("town", Samples.studyJson());
    }

    @Test
    void aPlanStartedAtOneGatewayIsFollowedToItsResultAtAnother() throws Exception {
        Gateway.Answer started = gateway.post(
                        "/plans", "{'study':'town','overrides':['charging.sessions_per_day=3000']}")
                .is(202);
        String id = started.text("/id");
        assertThat(started.header("Location")).isEqualTo("/api/v1/plans/" + id);
        assertThat(kafka.events(PlanRequested.class, id))
                .singleElement()
                .satisfies(request ->
                        assertThat(request.study().charging().sessionsPerDay()).isEqualTo(3000));
        assertThat(gateway.get("/studies/town/versions/latest")
                        .json()
                        .at("/charging/sessions_per_day")
                        .asInt())
                .isEqualTo(2000);
        assertThat(kafka.other.get("/plans/" + id).text("/state")).isEqualTo("queued");
        kafka.other.get("/plans/" + id + "/result").is(409);

        kafka.publish(new PlanActivity(id, true, 0));
        kafka.publish(new BoundsMoved(id, Samples.bounds(1, 500, 1200)));
        assertThat(kafka.other.get("/plans?state=running").json().findValuesAsText("id"))
                .contains(id);
        try (Stream<String> lines = kafka.other.events(id)) {
            Iterator<String> events = lines.filter(line -> !line.isEmpty() && !line.startsWith(":"))
                    .iterator();
            assertThat(next(events, "progress").get("upper_bound").asDouble()).isEqualTo(1200);
            kafka.publish(new BoundsMoved(id, Samples.bounds(2, 900, 1000)));
            assertThat(next(events, "progress").get("upper_bound").asDouble()).isEqualTo(1000);
            kafka.publish(new PlanCompleted(id, RESULT));
            assertThat(next(events, "end").get("status").asText()).isEqualTo("optimal");
            assertThat(events).isExhausted();
        }
        assertThat(gateway.get("/plans/" + id + "/result").is(200).json())
                .isEqualTo(Json.mapper().valueToTree(RESULT.madeWith(List.of("charging.sessions_per_day=3000"))));
        assertThat(gateway.events(id).filter(line -> line.startsWith("event:")))
                .containsExactly("event: progress", "event: progress", "event: end");
    }

    private static JsonNode next(Iterator<String> events, String name) throws IOException {
        assertThat(events.next()).isEqualTo("event: " + name);
        return Json.mapper().readTree(events.next().substring("data: ".length()));
    }

    @Test
    void oneIdempotencyKeyMakesOnePlanWhicheverGatewaysRace() throws InterruptedException {
        gateway.store("keyed", Samples.studyJson());
        List<String> ids = Race.of(
                6,
                i -> (i % 2 == 0 ? gateway : kafka.other)
                        .post("/plans", "{'study':'keyed'}", "Idempotency-Key", "k1")
                        .is(202)
                        .text("/id"));

        assertThat(Set.copyOf(ids)).hasSize(1);
        assertThat(kafka.events(PlanRequested.class, ids.get(0))).isNotEmpty();
        gateway.store("keyed", Samples.studyJson().put("currency", "EUR")).is(201);
        assertThat(gateway.post("/plans", "{'study':'keyed'}", "Idempotency-Key", "k1")
                        .text("/version"))
                .isEqualTo("1");
        assertThat(gateway.post("/plans", "{'study':'keyed','version':2}", "Idempotency-Key", "k1")
                        .is(422)
                        .text("/type"))
                .endsWith("key-reused");
        assertThat(gateway.get("/plans?study=keyed").text("/total")).isEqualTo("1");
    }

    @Test
    void ofRacingRequestsThatDifferUnderOneKeyOnlyTheWinnerRuns() throws InterruptedException {
        List<Gateway.Answer> answers = Race.of(
                4,
                i -> (i % 2 == 0 ? gateway : kafka.other)
                        .post(
                                "/plans",
                                "{'study':'town','overrides':['uncertainty.seed=" + i + "']}",
                                "Idempotency-Key",
                                "k2"));

        assertThat(answers).extracting(Gateway.Answer::status).containsExactlyInAnyOrder(202, 422, 422, 422);
        int winner = answers.stream().map(Gateway.Answer::status).toList().indexOf(202);
        assertThat(kafka.events(PlanRequested.class, answers.get(winner).text("/id")))
                .extracting(request -> request.study().uncertainty().seed())
                .containsExactly((long) winner);
    }

    @Test
    void plansAreListedNewestFirstByPage() {
        gateway.store("paged", Samples.studyJson());
        List<String> ids =
                Stream.generate(() -> gateway.start("paged")).limit(3).toList();

        assertThat(kafka.other.get("/plans?study=paged&size=2").json().findValuesAsText("id"))
                .containsExactly(ids.get(2), ids.get(1));
        assertThat(kafka.other.get("/plans?study=paged&size=2&page=2").json().findValuesAsText("id"))
                .containsExactly(ids.get(0));
        assertThat(gateway.get("/plans?study=paged&page=2147483647").json().get("items"))
                .isEmpty();
        Stream.of("page=0", "size=501", "size=ten", "state=done")
                .forEach(query -> gateway.get("/plans?" + query).is(400));
    }

    @Test
    void cancellingAsksTheMasterUntilTheRunHasEndedAndTheFirstEndStands() {
        String id = gateway.start("town");
        kafka.other.post("/plans/" + id + "/cancel", "").is(202);
        kafka.publish(new PlanCompleted(id, Samples.result(PlanStatus.CANCELLED, 1100, List.of(), Map.of())));
        kafka.publish(new PlanFailed(id, PlanFailed.Kind.SERVICE, "late"));

        assertThat(gateway.get("/plans/" + id + "/result").text("/status")).isEqualTo("cancelled");
        assertThat(gateway.post("/plans/" + id + "/cancel", "").is(200).text("/state"))
                .isEqualTo("finished");
        assertThat(kafka.events(CancelRequested.class, id)).hasSize(1);
    }

    @Test
    void aFailureIsShownWithItsReason() {
        String id = gateway.start("town");
        kafka.publish(new PlanFailed(id, PlanFailed.Kind.BAD_STUDY, "No route from 1 to 2."));

        assertThat(gateway.get("/plans/" + id + "/report").is(409).text("/detail"))
                .contains("No route from 1 to 2.");
        assertThat(gateway.get("/plans/" + id).json().at("/failure/bad_input").asBoolean())
                .isTrue();
    }

    @Test
    void anEvaluationTakesAWholePlanJsonAsItsPlan() {
        String order = "{'study':'town','source':'sampled','days':%d,'plan':"
                + Json.mapper().valueToTree(RESULT) + "}";
        String id =
                gateway.post("/evaluations", order.replace("%d", "30")).is(202).text("/id");

        assertThat(kafka.events(EvaluationRequested.class, id))
                .extracting(EvaluationRequested::request)
                .containsExactly(new EvaluationRequest(RESULT.plan(), EvaluationRequest.Source.SAMPLED, 30, 0));
        gateway.get("/plans/" + id + "/report").is(404);
        gateway.post("/evaluations", order.replace("%d", "0")).is(422);
        gateway.post("/evaluations", order.replace("%d", "1000000")).is(413);
    }

    @Test
    void anEvaluationTakesUnitsDevicesAndTies() throws IOException {
        PlanResult equipped = Samples.changed(RESULT, """
{'built_lines':['L1','tie'],'generators':{'roofs':3},'storage':{'pack':1},'hard_days':['2026-01-12'],
 'devices':[{'line':'F','end':'to','device':'remote'}]}""");

        String id = gateway.post(
                        "/evaluations",
                        "{'study':'town','source':'scenarios','plan':"
                                + Json.mapper().valueToTree(equipped) + "}")
                .is(202)
                .text("/id");

        assertThat(kafka.events(EvaluationRequested.class, id))
                .extracting(asked -> asked.request().plan())
                .containsExactly(equipped.plan());
    }

    private static ObjectNode staged() throws IOException {
        ObjectNode study = Samples.studyJson();
        Samples.merge(study, """
{'loads':[{'load':'depot','bus':'1','p_kw':50,'q_kvar':5,'year':2030}],
 'stages':[{'year':2027,'settings':{}},{'year':2033,'settings':{'charging.sessions_per_day':'4000'}}]}""");
        return study;
    }

    private static RoadmapResult.StagePlan stage(int year, int lastYear) {
        List<String> closed = Samples.STUDY.lines().stream()
                .filter(line -> line.status() == Line.Status.SWITCHABLE)
                .map(Line::line)
                .toList();
        return new RoadmapResult.StagePlan(
                year, lastYear, 3000, Samples.result(PlanStatus.OPTIMAL, 1000, closed, List.of(), Map.of()));
    }

    private static RoadmapResult roadmap() {
        RoadmapResult.Reason reason =
                new RoadmapResult.Reason(RoadmapResult.Reason.Kind.DEMAND, "It is needed.", null, null);
        return new RoadmapResult(
                RoadmapResult.FORMAT,
                "town54",
                "CNY",
                PlanStatus.OPTIMAL,
                9000.0,
                8991.0,
                0.001,
                2027,
                2040,
                0.05,
                List.of(stage(2027, 2029), stage(2030, 2032), stage(2033, 2040)),
                List.of(
                        new RoadmapResult.Item(2027, Decision.Kind.PILES, "1", "", 2, 300, 30, reason),
                        new RoadmapResult.Item(2033, Decision.Kind.PILES, "1", "", 1, 150, 15, reason)),
                List.of(),
                new RoadmapResult.AllAtOnce(9040, 40),
                null,
                List.of(Samples.bounds(1, 8991, 9000)),
                List.of(),
                3,
                2);
    }

    @Test
    void aRoadmapIsARunLikeAPlanButNoForecastStartsFromIt() throws Exception {
        gateway.store("staged", staged()).is(201);
        String order = "{'study':'staged','overrides':['economics.last_year=2040','charging.sessions_per_day=2500']}";
        String id = gateway.post("/roadmaps", order, "Idempotency-Key", "k4")
                .is(202)
                .text("/id");

        assertThat(kafka.other.post("/roadmaps", order, "Idempotency-Key", "k4").text("/id"))
                .isEqualTo(id);
        gateway.post("/plans", order, "Idempotency-Key", "k4").is(422);
        assertThat(kafka.events(CatalogEntry.RunAccepted.class, id))
                .as("what an older gateway would choke on")
                .isEmpty();
        RoadmapRequest asked = kafka.events(RoadmapRequested.class, id).get(0).request();
        assertThat(asked.lastYear()).isEqualTo(2040);
        assertThat(asked.stages())
                .map(stage -> stage.year() + " " + stage.study().loads().size() + " "
                        + stage.study().charging().sessionsPerDay())
                .containsExactly("2027 0 2500.0", "2030 1 2500.0", "2033 1 4000.0");
        kafka.other.get("/plans/" + id + "/files").is(409);
        kafka.other.post("/plans/" + id + "/cancel", "").is(202);

        kafka.publish(new RoadmapCompleted(id, roadmap()));

        List<String> overrides = List.of("economics.last_year=2040", "charging.sessions_per_day=2500");
        assertThat(kafka.other.get("/plans/" + id + "/result").is(200).json())
                .isEqualTo(Json.mapper()
                        .valueToTree(roadmap()
                                .madeWith(overrides, year -> year < 2033 ? overrides : overrides.subList(0, 1))));
        assertThat(gateway.get("/plans?study=staged&kind=roadmap").text("/items/0/total_cost"))
                .isEqualTo("9000.0");
        assertThat(gateway.events(id).filter(line -> line.startsWith("event:")))
                .containsExactly("event: progress", "event: end");
        assertThat(gateway.get("/plans/" + id + "/files").json())
                .map(JsonNode::asText)
                .isEqualTo(RoadmapFiles.NAMES);
        assertThat(gateway.get("/plans/" + id + "/files/roadmap.json").text("/present_value"))
                .isEqualTo("9000.0");
        gateway.get("/plans/" + id + "/files/plan.json").is(404);
        Gateway.Answer builds = gateway.get("/plans/" + id + "/builds").is(200);
        assertThat(builds.json().get("groups"))
                .map(year -> year.get("heading").asText() + " " + year.get("price"))
                .containsExactly("2027 300.0", "2033 150.0");
        assertThat(builds.text("/summary")).contains("40 CNY");
        assertThat(gateway.get("/plans/" + id + "/changes?from=" + id).is(404).text("/detail"))
                .contains("is a roadmap, not a plan");

        String replanned = gateway.post(
                        "/studies/staged/forecasts", "{'issued_at':'2025-03-01T06:00:00Z','sessions_per_day':9}")
                .is(202)
                .text("/plan");
        assertThat(gateway.get("/plans/" + replanned)
                        .json()
                        .get("previous_plan")
                        .isNull())
                .isTrue();
        gateway.delete("/plans/" + id).is(204);
        kafka.other.get("/plans?study=staged");
        kafka.other.get("/plans/" + id).is(404);
    }

    @Test
    void aRoadmapNeedsStagesThatAreSoundAndNotTooLarge() throws IOException {
        ObjectNode study = staged();
        gateway.store("stages", study).is(201);
        IntStream.range(2040, 2100)
                .forEach(year ->
                        study.withArray("stages").addObject().put("year", year).putObject("settings"));
        gateway.store("stages", study).is(201);

        assertThat(gateway.post("/roadmaps", "{'study':'town'}").is(422).text("/detail"))
                .contains("no stages");
        assertThat(gateway.post("/roadmaps", "{'study':'stages','version':1,'overrides':['economics.last_year=2031']}")
                        .is(422)
                        .text("/detail"))
                .contains("last_year");
        try (Gateway small = new Gateway(kafka, Map.of("gridplan.limits.unpacked-megabytes", "1"))) {
            assertThat(small.post("/roadmaps", "{'study':'stages'}").is(413).text("/detail"))
                    .contains("63 stages");
        }
        assertThat(gateway.get("/plans?study=stages").text("/total")).isEqualTo("0");
    }

    @Test
    void aRoadmapWhoseGatewayDiedIsSentByAnotherOrFailsIfItHasNoStages() throws IOException {
        gateway.store("orphaned", staged()).is(201);
        List<String> ids = Stream.of("orphaned", "town")
                .map(study -> {
                    Place content =
                            gateway.catalog.studies().require(study).latest().content();
                    AcceptedRun run = new AcceptedRun(
                            CatalogStamps.planId(null),
                            AcceptedRun.Kind.ROADMAP,
                            study,
                            1,
                            List.of(),
                            CatalogStamps.now(),
                            "",
                            content,
                            null,
                            null,
                            null,
                            null,
                            false);
                    kafka.publish(new CatalogEntry.RoadmapAccepted(run));
                    return run.planId();
                })
                .toList();

        kafka.other.store.catchUp();
        kafka.other.dispatcher.sweep(Instant.now().plusSeconds(1));

        assertThat(kafka.events(RoadmapRequested.class, ids.get(0))).hasSize(1);
        assertThat(gateway.get("/plans/" + ids.get(1) + "/result").is(409).text("/detail"))
                .contains("no stages");
    }

    @Test
    void badOrdersStartNothing() {
        String before = gateway.get("/plans").text("/total");
        assertThat(gateway.post("/plans", "{'study':'town','overrides':['solver.gapp=0.1']}")
                        .is(422)
                        .text("/detail"))
                .contains("gap");
        gateway.post("/plans", "{'study':'town','overrides':['charging.fast_share=7']}")
                .is(422);
        gateway.post("/plans", "{'study':'town','overrides':['uncertainty.samples=2000000000']}")
                .is(413);
        gateway.post("/plans", "{'study':'town','overides':[]}").is(422);
        gateway.post("/plans", "{'study':'town','version':9}").is(404);
        gateway.post("/plans", "{'study':'nowhere'}").is(404);
        gateway.get("/plans/unknown/events").is(404);
        assertThat(gateway.get("/plans").text("/total")).isEqualTo(before);
    }

    @Test
    void aFullQueueRefusesNewPlansButNotRetries() throws InterruptedException {
        gateway.store.catchUp();
        String room = Integer.toString(gateway.catalog.runs().unfinished() + 2);
        try (Gateway small = new Gateway(kafka, Map.of("gridplan.limits.queued-plans", room))) {
            String first = small.post("/plans", "{'study':'town'}", "Idempotency-Key", "k3")
                    .is(202)
                    .text("/id");
            assertThat(Race.of(3, i -> small.post("/plans", "{'study':'town'}").status()))
                    .containsExactlyInAnyOrder(202, 429, 429);
            assertThat(small.post("/plans", "{'study':'town'}").is(429).header("Retry-After"))
                    .isNotEmpty();
            small.post("/plans", "{'study':'town'}", "Idempotency-Key", "k3").is(202);

            kafka.publish(new PlanCompleted(first, RESULT));
            small.start("town");
        }
    }

    @Test
    void aPlanWhoseGatewayDiedAfterAcceptingItIsSentByAnother() {
        Place content = gateway.catalog.studies().require("town").latest().content();
        String id = CatalogStamps.planId(null);
        AcceptedRun run = new AcceptedRun(
                id,
                AcceptedRun.Kind.PLAN,
                "town",
                1,
                List.of(),
                CatalogStamps.now(),
                "",
                content,
                null,
                null,
                null,
                null,
                false);
        kafka.publish(new CatalogEntry.RunAccepted(run, RESULT.plan(), null));

        for (Gateway survivor : List.of(kafka.other, gateway)) {
            survivor.store.catchUp();
            survivor.dispatcher.sweep(Instant.now().plusSeconds(1));
        }

        assertThat(kafka.events(PlanRequested.class, id))
                .extracting(PlanRequested::start)
                .containsExactly(RESULT.plan());
    }

    @Test
    void aNewGatewayRebuildsWhatTheOthersShowAndKeepsOnlyTheNewest() {
        String oldest = gateway.start("town");
        String finished = gateway.start("town");
        kafka.publish(new PlanCompleted(finished, RESULT));
        kafka.publish(new BoundsMoved(gateway.start("town"), Samples.bounds(1, 1, 2)));

        try (Gateway fresh = new Gateway(kafka, Map.of("gridplan.limits.kept-plans", "2"))) {
            assertThat(fresh.get("/plans").json().get("items"))
                    .isEqualTo(gateway.get("/plans?size=2").json().get("items"));
            assertThat(fresh.get("/studies").json())
                    .isEqualTo(gateway.get("/studies").json());
            assertThat(fresh.get("/plans/" + finished + "/result").text("/total_cost"))
                    .isEqualTo("1000.0");
            fresh.get("/plans/" + oldest).is(404);
        }
    }

    @Test
    void anyTwoPlansAreComparedAndEachListsWhatItBuilds() {
        Line candidate = Samples.STUDY.lines().stream()
                .filter(line -> line.status() == Line.Status.CANDIDATE)
                .findFirst()
                .orElseThrow();
        List<String> closed = Samples.STUDY.lines().stream()
                .filter(line -> line.status() == Line.Status.SWITCHABLE || line.equals(candidate))
                .map(Line::line)
                .toList();
        String built = gateway.start("town");
        String other = gateway.start("town");
        kafka.publish(new PlanCompleted(
                built, Samples.result(PlanStatus.OPTIMAL, 1100, closed, List.of(candidate.line()), Map.of())));
        gateway.get("/plans/" + other + "/changes?from=" + built).is(409);
        kafka.publish(new PlanCompleted(other, RESULT));

        assertThat(gateway.get("/plans/" + other + "/changes?from=" + built)
                        .is(200)
                        .text("/summary"))
                .contains("falls by 100.00 CNY");
        gateway.get("/plans/" + other + "/changes").is(400);
        Gateway.Answer builds = gateway.get("/plans/" + built + "/builds").is(200);
        assertThat(builds.text("/summary")).isEqualTo("Build 1 line.");
        assertThat(builds.text("/groups/0/rows/0/0")).isEqualTo(candidate.line());
        assertThat(builds.json().get("price").asDouble()).isEqualTo(candidate.cost());
        assertThat(gateway.get("/plans?kind=evaluation").json().findValuesAsText("id"))
                .doesNotContain(built);
        assertThat(gateway.get("/plans?kind=plan").json().findValuesAsText("id"))
                .contains(built);
    }

    @Test
    void aReplacementIsListedAndComparedByItsTypes() throws IOException {
        ObjectNode study = Samples.studyJson();
        Samples.merge(
                study, "{'line_types':[{'type':'Al240','r_ohm_per_km':0.125,'x_ohm_per_km':0.1,'cost_per_km':1000}]}");
        Samples.merge(study.withObject("/lines/0"), "{'upgrades':['Al240']}");
        gateway.store("upgraded", study).is(201);
        String old = Samples.STUDY.lines().get(0).line();
        ObjectNode replacing =
                Json.mapper().valueToTree(Samples.result(PlanStatus.OPTIMAL, 900, List.of(old + "/Al240"), Map.of()));
        replacing.putObject("replaced_lines").put(old, old + "/Al240");
        String before = gateway.start("upgraded");
        String after = gateway.start("upgraded");
        kafka.publish(new PlanCompleted(
                before, Samples.result(PlanStatus.OPTIMAL, 1000, List.of("F", old), List.of(), Map.of())));
        kafka.publish(new PlanCompleted(after, Json.mapper().treeToValue(replacing, PlanResult.class)));

        JsonNode replaced = gateway.get("/plans/" + after + "/builds").json().at("/groups/0");
        assertThat(replaced.get("heading").asText()).isEqualTo("Lines to replace");
        assertThat(replaced.at("/rows/0")).map(JsonNode::asText).contains(old, "Al240");
        Gateway.Answer changes = gateway.get("/plans/" + after + "/changes?from=" + before);
        assertThat(changes.json().get("builds")).hasSize(1);
        assertThat(changes.text("/builds/0/new_type")).isEqualTo("Al240");
    }
}
