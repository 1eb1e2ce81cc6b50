package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DeletionTest {
    private static final PlanResult RESULT = Samples.result(PlanStatus.OPTIMAL, 1000, List.of(), Map.of());

    private Kafka kafka;
    private Gateway gateway;
    private final String study = "s" + CatalogStamps.planId(null);
    private final ObjectNode content = Samples.studyJson().put("name", study);

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
    }

    private String finished(String order, String... headers) {
        String id = gateway.post("/plans", order, headers).is(202).text("/id");
        kafka.publish(new PlanCompleted(id, RESULT));
        return id;
    }

    @Test
    void aRunGoesOnlyOnceItHasEndedAndItsIdIsNeverUsedAgain() {
        gateway.store(study, content).is(201);
        String order = "{'study':'" + study + "'}";
        String id = gateway.post("/plans", order, "Idempotency-Key", study).text("/id");
        assertThat(kafka.other.delete("/plans/" + id).is(409).text("/type")).endsWith("still-running");
        assertThat(kafka.other.delete("/studies/" + study).is(409).text("/detail"))
                .contains(id);

        kafka.publish(new PlanCompleted(id, RESULT));
        kafka.other.delete("/plans/" + id).is(204);

        assertThat(gateway.get("/plans?study=" + study).text("/total")).isEqualTo("0");
        assertThat(gateway.get("/plans/" + id + "/result").is(404).text("/detail"))
                .contains("deleted");
        gateway.delete("/plans/" + id).is(404);
        gateway.post("/plans", order, "Idempotency-Key", study).is(422);
        gateway.get("/studies/" + study + "/versions/1").is(200);
    }

    @Test
    void aStudyThatIsStoredAgainStartsAfreshButGoesOnCounting() {
        String forecast = "{'issued_at':'2025-03-01T06:00:00Z','sessions_per_day':2400}";
        String forecasts = "/studies/" + study + "/forecasts";
        gateway.store(study, content).is(201);
        String plan = gateway.post(forecasts, forecast).is(202).text("/plan");
        kafka.publish(new PlanCompleted(plan, RESULT));

        gateway.delete("/studies/" + study).is(204);

        kafka.other.get("/studies/" + study).is(404);
        kafka.other.get("/plans/" + plan).is(404);
        kafka.other.post(forecasts, forecast).is(404);
        kafka.other.post("/plans", "{'study':'" + study + "','version':1}").is(404);
        assertThat(kafka.other.store(study, content).is(201).text("/version")).isEqualTo("3");
        gateway.get("/studies/" + study + "/versions/1").is(404);
        assertThat(gateway.post(forecasts, forecast).is(202).text("/version")).isEqualTo("4");
    }

    @Test
    void whatIsDeletedLeavesTheDiskAndWhatIsSharedOrUploadedMeanwhileStays() throws IOException {
        // Over a megabyte, so that the study and its plans' requests go in parts.
        Day day = Rows.day("", new double[24], new double[24]);
        ObjectNode large = content.deepCopy().put("name", "large" + study);
        IntStream.range(0, 4000)
                .forEach(k ->
                        large.withArray("history").addPOJO(Rows.day(study + "-day" + k, day.wind(), day.charging())));
        ObjectNode raced = content.deepCopy().put("name", "raced" + study);
        gateway.store(study, large).is(201);
        String oldest = finished("{'study':'" + study + "','overrides':['uncertainty.seed=9']}");
        gateway.store(study, raced).is(201);
        gateway.store(study, content).is(201);
        finished("{'study':'" + study + "'}");
        gateway.store("twin" + study, content).is(201);
        String twins = finished("{'study':'twin" + study + "'}");
        assertThat(kafka.isOnDisk(Topic.STUDIES, study + "-day")).isTrue();
        assertThat(kafka.isOnDisk(Topic.PLANS, study + "-day")).isTrue();

        try (Gateway forgetful = new Gateway(kafka, Map.of("gridplan.limits.kept-plans", "1"))) {
            forgetful.delete("/studies/" + study).is(204);
            // An upload that writes its content before the eraser's tombstone, and its entry after.
            Study again = Json.mapper().treeToValue(raced, Study.class);
            Place place = gateway.store.putStudy(Json.fingerprint(again), again);
            assertThat(forgetful.eraser.erase()).isTrue();
            gateway.store.append(new CatalogEntry.VersionStored(
                    CatalogStamps.version("again" + study, 1, again, place, null, null), List.of()));
            forgetful.store.catchUp();
            forgetful.eraser.erase();
        }
        kafka.compact();

        Awaitility.await()
                .atMost(Kafka.PATIENCE)
                .ignoreExceptions()
                .until(() ->
                        !kafka.isOnDisk(Topic.STUDIES, study + "-day") && !kafka.isOnDisk(Topic.PLANS, study + "-day"));
        try (Gateway fresh = new Gateway(kafka, Map.of())) {
            assertThat(fresh.get("/studies/twin" + study + "/versions/1").text("/name"))
                    .isEqualTo(study);
            assertThat(fresh.get("/studies/again" + study + "/versions/1").text("/name"))
                    .isEqualTo("raced" + study);
            fresh.get("/plans/" + twins + "/result").is(200);
            fresh.get("/plans/" + oldest).is(404);
        }
        assertThat(kafka.events(PlanFailed.class, oldest))
                .extracting(PlanFailed::reason)
                .containsOnly("This run has been deleted.");
    }
}
