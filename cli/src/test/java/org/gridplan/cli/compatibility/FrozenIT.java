package org.gridplan.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.pipeline.Api;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.ForecastReceipt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Today's command on what earlier releases stored. */
class FrozenIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void thePlanIsEvaluatedOnItsStudy(Frozen release) {
        Launcher.Outcome outcome = Launcher.run(
                "evaluate", release.file("study"), release.file("plan.json"), "--scenarios", "--out", folder);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains(release.cost);
    }

    @Test
    void theFirstReleasesServerOpensWhole() throws IOException {
        try (Launcher serve = serve(Frozen.FORMAT_1)) {
            Api api = api(serve);
            assertKeepsItsVersions(Frozen.FORMAT_1, api);
            assertKeepsItsRunsAndResumesTheUnfinishedOne(Frozen.FORMAT_1, api, 5);
        }
    }

    @Test
    void aServerWithResourcesDevicesAndARoadmapOpensWhole() throws IOException {
        Frozen release = Frozen.RELEASE_0_1_0;
        try (Launcher serve = serve(release)) {
            Api api = api(serve);
            assertThat(LeftRequests.repeat(
                            release,
                            serve.awaitOutput("over Kafka at (\\S+)\\. ").group(1)))
                    .contains("charging-sized", "reliability-assessed")
                    .doesNotContain("study-refused", "model-missing");
            assertKeepsItsVersions(release, api);
            assertKeepsItsRunsAndResumesTheUnfinishedOne(release, api, 4);

            Frozen.assertWhole(
                    release.json("server-versions.json"),
                    get(api, "studies/orchard/versions").get("items"),
                    "versions");
            JsonNode runs = release.json("server-runs.json");
            String plan = "plans/" + runs.at("/0/id").asText();
            String roadmap = "plans/" + runs.at("/2/id").asText();
            Frozen.assertWhole(release.json("plan.json"), get(api, plan + "/result"), "plan");
            Frozen.assertWhole(release.json("roadmap.json"), get(api, roadmap + "/result"), "roadmap");
            assertThat(get(api, roadmap + "/result")
                            .at("/stages/1/plan/overrides/0")
                            .asText())
                    .isEqualTo("grid.load_scale=1.02");
            assertThat(api.forecast("orchard", release.json("forecast.json")).outcome())
                    .isEqualTo(ForecastReceipt.Outcome.REPEATED);
        }
    }

    private static void assertKeepsItsVersions(Frozen release, Api api) throws IOException {
        String path = "studies/" + release.study + "/versions";
        JsonNode versions = get(api, path).get("items");
        assertThat(versions).hasSize(2);
        assertThat(versions.at("/1/fingerprint").asText()).isEqualTo(release.fingerprint);
        for (JsonNode version : versions) {
            Study study = Json.mapper().treeToValue(get(api, path + "/" + version.get("version")), Study.class);
            assertThat(Json.fingerprint(study))
                    .isEqualTo(version.get("fingerprint").asText());
        }
        assertThat(get(api, path + "/2").at("/charging/sessions_per_day").asInt())
                .isEqualTo(release.sessionsPerDay);
    }

    private static void assertKeepsItsRunsAndResumesTheUnfinishedOne(Frozen release, Api api, int count)
            throws IOException {
        JsonNode runs = release.json("server-runs.json");
        assertThat(runs).hasSize(count);
        for (JsonNode run : runs) {
            String id = run.get("id").asText();
            if (run.get("state").asText().equals("finished")) {
                Frozen.assertWhole(run, get(api, "plans/" + id), id);
                assertThat(get(api, "plans/" + id + "/result").get("currency").asText())
                        .isEqualTo("EUR");
                if (!run.get("kind").asText().equals("evaluation")) {
                    for (JsonNode name : get(api, "plans/" + id + "/files")) {
                        assertThat(download(api, "plans/" + id + "/files/" + name.asText()))
                                .isNotEmpty();
                    }
                }
            } else {
                PlanResult resumed = api.awaitResult(id);
                assertThat(resumed.status()).isEqualTo(PlanStatus.OPTIMAL);
                assertThat(resumed.convergence().get(0).seconds())
                        .isEqualTo(run.get("first_bound_seconds").asDouble());
                assertThat(resumed.totalCost()).isCloseTo(run.get("total_cost").asDouble(), withinPercentage(0.01));
            }
        }
    }

    private static JsonNode get(Api api, String path) throws IOException {
        return Json.mapper().readTree(download(api, path));
    }

    private static byte[] download(Api api, String path) throws IOException {
        try (var body = URI.create(api.url() + "/api/v1/" + path).toURL().openStream()) {
            return body.readAllBytes();
        }
    }

    private static Api api(Launcher serve) {
        return new Api(Integer.parseInt(
                serve.awaitOutput("serves http://127.0.0.1:(\\d+)/").group(1)));
    }

    private Launcher serve(Frozen release) throws IOException {
        Path data = folder.resolve("data");
        try (FileSystem zip = FileSystems.newFileSystem(release.file("server-data.zip"));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, data.resolve(entry.toString().substring(1)));
            }
        }
        return Launcher.start(Map.of(), "serve", "--port=0", "--data", data);
    }
}
