package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.forecast.ForecastAnswered;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ForecastFlowTest {
    private Kafka kafka;
    private Gateway gateway;
    private final String study = "s" + CatalogStamps.planId(null);

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
        gateway.store(study, Samples.studyJson()).is(201);
    }

    private static String sessions(int hour, int sessions) {
        return String.format(
                Locale.ROOT, "{'issued_at':'2025-03-01T%02d:00:00Z','sessions_per_day':%d}", hour, sessions);
    }

    private Gateway.Answer post(Gateway to, String forecast) {
        return to.post("/studies/" + study + "/forecasts", forecast);
    }

    private int storedSessions() {
        return gateway.get("/studies/" + study + "/versions/latest")
                .json()
                .at("/charging/sessions_per_day")
                .asInt();
    }

    @Test
    void aForecastMakesAVersionAndAPlanThatStartsFromTheLastAndSaysWhatChanged() throws Exception {
        PlanResult before = Samples.result(PlanStatus.OPTIMAL, 1000, List.of("L1"), Map.of("20", 3));
        String last = gateway.start(study);
        kafka.publish(new PlanCompleted(last, before));
        kafka.publish(new PlanCompleted(
                gateway.start(study), Samples.result(PlanStatus.CANCELLED, 5000, List.of(), Map.of())));

        Gateway.Answer taken = post(kafka.other, sessions(6, 2400)).is(202);
        String id = taken.text("/plan");
        assertThat(taken.text("/version")).isEqualTo("2");
        PlanRequested request = kafka.events(PlanRequested.class, id).get(0);
        assertThat(request.start()).isEqualTo(before.plan());
        assertThat(request.study().charging().sessionsPerDay()).isEqualTo(2400);

        kafka.publish(new PlanCompleted(id, Samples.result(PlanStatus.OPTIMAL, 1020, List.of("L1"), Map.of("20", 4))));
        String summary = "1 decision changes. The cost rises by 20.00 CNY a year (2.00%).";
        assertThat(gateway.events(id).filter(line -> line.contains("\"changes\"")))
                .singleElement()
                .asString()
                .contains(summary);
        Gateway.Answer status = gateway.get("/plans/" + id);
        assertThat(status.text("/previous_plan")).isEqualTo(last);
        assertThat(status.json().at("/changes/builds"))
                .isEqualTo(Json.mapper()
                        .readTree(Samples.json("[{'asset':'wind','element':'20','before':'3','after':'4'}]")));
        assertThat(gateway.get("/studies/" + study + "/versions").text("/items/0/plan"))
                .isEqualTo(id);
    }

    @Test
    void aNewerForecastSupersedesARunningOneButNoPlannersOwnPlan() {
        String own = gateway.start(study);
        String older = post(gateway, sessions(6, 2400)).text("/plan");
        Gateway.Answer newer = post(kafka.other, sessions(7, 2500)).is(202);

        assertThat(newer.text("/superseded")).isEqualTo(older);
        assertThat(kafka.events(CancelRequested.class, older)).hasSize(1);
        assertThat(kafka.events(CancelRequested.class, own)).isEmpty();
        assertThat(kafka.other.get("/plans/" + older).text("/superseded_by")).isEqualTo(newer.text("/plan"));
    }

    @Test
    void staleRepeatedAndUnchangedForecastsChangeNothing() {
        String plan = post(gateway, sessions(6, 2400)).text("/plan");

        Gateway.Answer again = post(kafka.other, "{'issued_at':'2025-03-01T14:00:00+08:00','sessions_per_day':2400.0}")
                .is(200);
        assertThat(List.of(again.text("/outcome"), again.text("/plan"))).containsExactly("repeated", plan);
        assertThat(post(gateway, sessions(5, 9)).is(200).text("/outcome")).isEqualTo("stale");
        assertThat(post(gateway, sessions(6, 9)).is(200).text("/outcome")).isEqualTo("stale");
        assertThat(post(gateway, sessions(9, 2400)).is(200).text("/outcome")).isEqualTo("unchanged");
        assertThat(post(kafka.other, sessions(8, 9)).is(200).text("/outcome")).isEqualTo("stale");

        assertThat(storedSessions()).isEqualTo(2400);
        assertThat(gateway.get("/plans?study=" + study).text("/total")).isEqualTo("1");
        assertThat(kafka.events(CancelRequested.class, plan)).isEmpty();
    }

    @Test
    void ofRacingForecastsTheNewestWinsAndOnePlanIsLeftRunning() throws InterruptedException {
        Race.of(6, i -> post(i % 2 == 0 ? gateway : kafka.other, sessions(i, 2100 + i)));

        assertThat(storedSessions()).isEqualTo(2105);
        List<String> plans = gateway.get("/plans?study=" + study).json().findValuesAsText("id");
        assertThat(plans)
                .filteredOn(id -> kafka.events(CancelRequested.class, id).isEmpty())
                .containsExactly(plans.get(0));
        assertThat(gateway.get("/studies/" + study + "/versions")
                        .json()
                        .get("total")
                        .asInt())
                .isEqualTo(plans.size() + 1);
    }

    @Test
    void aForecastThatWouldSpoilTheStudyIsRefusedAndBlocksNoOther() {
        post(gateway, sessions(9, -5)).is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00Z','sessions_per_day':1e999}")
                .is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00Z','history':[{'day':'a','wind':[1],'charging':[1]}]}")
                .is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00Z'}").is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00','sessions_per_day':1}")
                .is(422);
        post(gateway, "{'issued_at':'2925-03-01T09:00:00Z','sessions_per_day':1}")
                .is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00Z','sessions_per_day':1,'study':'another'}")
                .is(422);
        post(gateway, "{'issued_at':'2025-03-01T09:00:00Z','sessions_per_day':1,'format':2}")
                .is(422);
        gateway.post("/studies/nowhere/forecasts", sessions(9, 1)).is(404);

        assertThat(post(gateway, sessions(6, 2400)).is(202).text("/version")).isEqualTo("2");
    }

    @Test
    void plainJsonOnTheTopicIsTakenAndWhatCannotBeReadBecomesADeadLetter() throws Exception {
        gateway.readForecasts();
        byte[] garbled = Samples.json("{'issued_at':");
        byte[] unknown = Samples.json(sessions(6, 1).replace("{", "{'study':'nowhere',"));
        try (var upstream = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", kafka.address()),
                new StringSerializer(),
                new ByteArraySerializer())) {
            for (byte[] body : List.of(
                    garbled,
                    unknown,
                    Samples.json(sessions(6, 2400)),
                    Samples.json(sessions(6, 2400)),
                    Samples.json(sessions(7, 2500)))) {
                upstream.send(new ProducerRecord<>(Topic.FORECASTS.topicName(), study, body))
                        .get();
            }
        }

        Awaitility.await().atMost(Kafka.PATIENCE).until(() -> storedSessions() == 2500);
        Map<String, String> reasons = kafka.deadLetters(2);
        assertThat(reasons.get(new String(garbled, StandardCharsets.UTF_8))).contains("not JSON");
        assertThat(reasons.get(new String(unknown, StandardCharsets.UTF_8))).contains("no study 'nowhere'");
        Awaitility.await()
                .atMost(Kafka.PATIENCE)
                .until(() -> kafka.keyed(ForecastAnswered.class, study).size() == 4);
        assertThat(kafka.keyed(ForecastAnswered.class, study))
                .allMatch(receipt -> receipt.record().startsWith("gridplan.forecasts/"))
                .map(receipt -> receipt.outcome() + " " + receipt.version())
                .containsExactly("REFUSED null", "APPLIED 2", "REPEATED 2", "APPLIED 3");
        assertThat(kafka.keyed(ForecastAnswered.class, "nowhere")).isNotEmpty();
        assertThat(kafka.other.get("/dead-letters").json().get("items"))
                .filteredOn(letter -> letter.get("key").asText().equals(study))
                .map(letter -> letter.get("reason").asText())
                .containsExactly(
                        reasons.get(new String(unknown, StandardCharsets.UTF_8)),
                        reasons.get(new String(garbled, StandardCharsets.UTF_8)));
        JsonNode versions = kafka.other.get("/studies/" + study + "/versions").json();
        assertThat(versions.findValuesAsText("issued_at"))
                .containsExactly("2025-03-01T07:00:00Z", "2025-03-01T06:00:00Z");
    }
}
