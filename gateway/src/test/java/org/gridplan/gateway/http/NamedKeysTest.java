package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.gateway.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class NamedKeysTest {
    private static final String NORTH = "the-key-of-the-northern-office";
    private static final String[] AS_NORTH = {"X-API-Key", NORTH};
    private static final String FORECAST = "{'issued_at':'2025-03-01T06:00:00Z','sessions_per_day':2400}";
    private static final Map<String, String> KEYS = Map.of(
            "gridplan.access.keys.office.secret", NORTH,
            "gridplan.access.keys.office.roles", "write,delete",
            "gridplan.access.keys.office.studies", "north, north-2");

    private Kafka kafka;

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
    }

    @Test
    void aKeyForNamedStudiesReachesNoOtherByAnyRouteAndWhatItMakesBearsItsName() {
        byte[] study = Samples.bytes(Samples.studyJson().put("name", "south"));
        kafka.one.post("/studies", study).is(201);
        String foreign = kafka.one.start("south");
        PlanResult result = Samples.result(PlanStatus.OPTIMAL, 1, List.of(), Map.of());
        kafka.publish(new PlanCompleted(foreign, result));

        try (Gateway locked = new Gateway(kafka, KEYS)) {
            locked.post("/studies?id=north", study, AS_NORTH).is(201);
            String own =
                    locked.post("/plans", "{'study':'north'}", AS_NORTH).is(202).text("/id");
            kafka.publish(new PlanCompleted(own, result));
            String replanned = locked.post("/studies/north/forecasts", FORECAST, AS_NORTH)
                    .is(202)
                    .text("/plan");

            for (Route operation : Route.all()) {
                if (operation.role() != null && operation.path().contains("{")) {
                    String path = operation
                            .path()
                            .substring(Route.API.length())
                            .replace("{study}", "south")
                            .replace("{id}", foreign)
                            .replaceAll("\\{\\w+}", "1");
                    locked.send(locked.request(path, AS_NORTH)
                                    .method(operation.method(), HttpRequest.BodyPublishers.noBody()))
                            .is(403);
                }
            }
            locked.post("/studies", study, AS_NORTH).is(403);
            locked.post("/plans", "{'study':'south'}", AS_NORTH).is(403);
            locked.post("/evaluations", "{'study':'south','source':'scenarios','plan':{'closed_lines':[]}}", AS_NORTH)
                    .is(403);
            locked.post("/studies/north/forecasts", FORECAST.replace("{", "{'study':'south',"), AS_NORTH)
                    .is(422);
            locked.get("/plans/" + own + "/changes?from=" + foreign, AS_NORTH).is(403);
            locked.get("/dead-letters", AS_NORTH).is(403);
            assertThat(locked.get("/studies", AS_NORTH).json().findValuesAsText("study"))
                    .containsExactly("north");
            assertThat(locked.get("/plans", AS_NORTH).json().findValuesAsText("id"))
                    .containsExactly(replanned, own);
        }

        assertThat(kafka.other.get("/studies/north/versions").json().findValuesAsText("made_by"))
                .containsExactly("key:office", "key:office");
        assertThat(kafka.other.get("/plans?study=north").json().findValuesAsText("made_by"))
                .containsExactly("key:office", "key:office");
        assertThat(kafka.other.get("/plans/" + foreign).text("/made_by")).isEqualTo("local");
    }

    @Test
    void refusalsAreLoggedWithWhoAskedAndNoSecret() {
        List<String> lines = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger("org.gridplan.gateway.refusals");
        Handler listener = new Handler() {
            @Override
            public void publish(LogRecord line) {
                lines.add(line.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        logger.addHandler(listener);
        try (Gateway locked = new Gateway(kafka, KEYS)) {
            locked.get("/plans?access_token=" + NORTH, "Authorization", "Bearer " + NORTH + "x")
                    .is(401);
            locked.delete("/studies/south", AS_NORTH).is(403);
            locked.get("/plans?size=" + NORTH, AS_NORTH).is(400);
        } finally {
            logger.removeHandler(listener);
        }

        assertThat(lines)
                .containsExactly(
                        "Refused GET /api/v1/plans for an unknown caller at 127.0.0.1: 401 The API key is not known.",
                        "Refused DELETE /api/v1/studies/south for key:office at 127.0.0.1: 403 This key may touch only north, north-2.",
                        "Refused GET /api/v1/plans for key:office at 127.0.0.1: 400 The request cannot be read.");
    }
}
