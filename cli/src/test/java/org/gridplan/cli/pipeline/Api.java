package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;

/** The HTTP port of a service, as a test's client sees it. */
public record Api(int port) {
    public static final String KEY = "a-key-for-the-tests-only";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** Stores a study, and returns its id. */
    public String store(Study study) {
        return call("/studies", study, StudyReceipt.class).study();
    }

    public ForecastReceipt forecast(String study, Object forecast) {
        return call("/studies/" + study + "/forecasts", forecast, ForecastReceipt.class);
    }

    /** A study's latest version. */
    public StudyVersion latest(String study) {
        return call("/studies/" + study, null, StudyVersion.class);
    }

    /** Starts a plan of a study's latest version, and returns its id. */
    public String start(String study, String... overrides) {
        return call("/plans", new PlanOrder(study, null, List.of(overrides), null, null), RunView.class)
                .id();
    }

    /** Starts a roadmap of a study's latest version, and returns its id. */
    public String startRoadmap(String study, String... overrides) {
        return call("/roadmaps", new RoadmapOrder(study, null, List.of(overrides), null), RunView.class)
                .id();
    }

    public RunView status(String id) {
        return call("/plans/" + id, null, RunView.class);
    }

    public void cancel(String id) {
        call("/plans/" + id + "/cancel", Map.of(), RunView.class);
    }

    public RunView awaitRun(String id, Predicate<RunView> condition) {
        return await().atMost(Launcher.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> status(id), condition);
    }

    /** Waits until the search is under way with a plan in hand, and insists that it has not ended. */
    public void awaitMidPlan(String id) {
        RunView run = awaitRun(
                id,
                now -> now.state().ended()
                        || (now.bounds() != null && now.bounds().rounds() > 0));
        assertThat(run.state()).as("%s", run).isEqualTo(RunView.State.RUNNING);
    }

    public PlanResult awaitResult(String id) {
        return awaitResult(id, PlanResult.class);
    }

    public RoadmapResult awaitRoadmap(String id) {
        return awaitResult(id, RoadmapResult.class);
    }

    private <T> T awaitResult(String id, Class<T> type) {
        RunView run = awaitRun(id, now -> now.state().ended());
        assertThat(run.failure()).isNull();
        return call("/plans/" + id + "/result", null, type);
    }

    /** The sum of the samples whose lines start like this, without their exemplars. */
    public double metric(String start) {
        return send("/q/metrics", null)
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.replaceFirst(" # .*", ""))
                .mapToDouble(sample -> Double.parseDouble(sample.substring(sample.lastIndexOf(' ') + 1)))
                .sum();
    }

    public boolean healthy(String check) {
        try {
            return send("/q/health/" + check, null).statusCode() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    /** A health check's answer in full. */
    String health(String check) {
        return send("/q/health/" + check, null).body();
    }

    private <T> T call(String path, Object body, Class<T> type) {
        HttpResponse<String> response = send("/api/v1" + path, body);
        assertThat(response.statusCode()).as(response::body).isBetween(200, 299);
        try {
            return Json.mapper().readValue(response.body(), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HttpResponse<String> send(String path, Object body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url() + path)).timeout(Launcher.PATIENCE);
        try {
            request.header("Authorization", "Bearer " + KEY);
            if (body != null) {
                request.header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofByteArray(
                                Json.mapper().writeValueAsBytes(body)));
            }
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
