package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a run is made of, what its view says of it, and that it leaves the shared study alone. */
@QuarkusTest
class WhatIfTest {
    private static final PlanResult RESULT = Samples.result(PlanStatus.OPTIMAL, 1000, List.of(), Map.of());

    private Kafka kafka;
    private Gateway gateway;

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
    }

    private Gateway.Answer post(String path, Object body) throws IOException {
        return gateway.post(path, Json.mapper().writeValueAsBytes(body));
    }

    private Study requested(String id) {
        return kafka.events(PlanRequested.class, id).get(0).study();
    }

    @Test
    void keepLatestStoresOnlyANewStudyAndADraftRunsBesideIt() throws IOException {
        String keep = "/studies?id=kept&keep_latest=true";
        ObjectNode draft = Samples.studyJson().put("currency", "NOK");
        post(keep, Samples.studyJson()).is(201);
        gateway.store("kept", Samples.studyJson().put("currency", "EUR")).is(201);

        Gateway.Answer older = post(keep, Samples.studyJson()).is(200);
        assertThat(List.of(older.text("/version"), older.text("/draft"))).containsExactly("1", "false");
        assertThat(older.text("/warnings/0/message")).contains("version 2, differs");
        assertThat(post(keep, draft).is(200).text("/draft")).isEqualTo("true");
        post("/studies?id=kept&keep-latest=true", draft).is(400);

        Gateway.Answer run = post(
                        "/plans", Map.of("study", "kept", "draft", draft, "overrides", List.of("encoding=GBK")))
                .is(202);
        assertThat(run.text("/draft")).isEqualTo("true");
        assertThat(requested(run.text("/id")).currency()).isEqualTo("NOK");
        assertThat(gateway.get("/studies/kept").text("/version")).isEqualTo("2");
        draft.withObject("/lines/0").put("from", "nowhere");
        post("/plans", Map.of("study", "kept", "draft", draft)).is(422);
    }

    @Test
    void anEvaluationAppliesItsPlansOverridesUnderItsOwn() throws IOException {
        gateway.store("evaluated", Samples.studyJson());
        PlanResult plan = RESULT.madeWith(List.of("charging.sessions_per_day=3000", "uncertainty.seed=5"));

        String id = post(
                        "/evaluations",
                        Map.of(
                                "study",
                                "evaluated",
                                "plan",
                                plan,
                                "source",
                                "scenarios",
                                "overrides",
                                List.of("uncertainty.seed=7")))
                .is(202)
                .text("/id");

        Study study = kafka.events(EvaluationRequested.class, id).get(0).study();
        assertThat(study.charging().sessionsPerDay()).isEqualTo(3000);
        assertThat(study.uncertainty().seed()).isEqualTo(7);
    }

    @Test
    void theMasterIsToldTheWarningsOfTheFilesAndOfTheStudyAsItIsRun() throws IOException {
        Map<String, String> files = Samples.studyFiles();
        files.compute("wind_sites.csv", (name, text) -> text.replace("\n", ",colour\n"));
        gateway.post("/studies?id=doubted", Samples.zip(files)).is(201);

        String id = gateway.post("/plans", "{'study':'doubted','overrides':['reliability.switching_hours=99']}")
                .is(202)
                .text("/id");

        assertThat(requested(id).notes())
                .anyMatch(note -> note.contains("colour"))
                .anyMatch(note -> note.contains("longer than a repair"));
        assertThat(requested(gateway.start("doubted")).notes())
                .singleElement()
                .asString()
                .contains("colour");
    }

    @Test
    void aRunsViewHasItsResultsVerdictAndNotes() throws IOException {
        gateway.store("judged", Samples.studyJson());
        String id = gateway.start("judged");
        assertThat(gateway.get("/plans/" + id).json().get("sound").isNull()).isTrue();

        kafka.publish(
                new PlanCompleted(id, Samples.changed(RESULT, "{'notes':['A guess.'],'ac_check':{'passed':false}}")));

        JsonNode result = gateway.get("/plans/" + id + "/result").is(200).json();
        JsonNode view = gateway.get("/plans/" + id).json();
        assertThat(view.get("verdict").asText()).startsWith("NOT SOUND");
        assertThat(List.of("sound", "verdict", "notes"))
                .allSatisfy(field -> assertThat(view.get(field)).isEqualTo(result.get(field)));
    }
}
