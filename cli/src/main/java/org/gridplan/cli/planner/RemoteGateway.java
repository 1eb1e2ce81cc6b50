package org.gridplan.cli.planner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.messaging.Threads;
import org.jspecify.annotations.Nullable;

/**
 * A gateway over HTTP. Once the server has answered, the command outlasts its restarts: every request is safe to repeat,
 * and progress is polled, so there is no connection to lose.
 */
final class RemoteGateway implements Gateway {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration ANSWER_WAIT = Duration.ofMinutes(2);
    private static final Duration OUTAGE_WAIT = Duration.ofMinutes(2);
    private static final Set<Integer> TRY_LATER = Set.of(429, 502, 503, 504);
    private static final Set<Integer> BAD_INPUT = Set.of(400, 413, 422);

    private final String server;
    private final @Nullable String credential;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private volatile boolean hasAnswered;

    RemoteGateway(String url, @Nullable String credential) {
        server = checkedUrl(url);
        this.credential = credential == null || credential.isBlank() ? null : credential.strip();
        if (this.credential != null && !this.credential.matches("[!-~]+")) {
            throw CommandFailure.badInput("The key has a space, or a character that is not ASCII.");
        }
    }

    @Override
    public StudyReceipt store(Study study, Studies.Mode mode) {
        return send(post("/studies?keep_latest=" + (mode == Studies.Mode.KEEP_LATEST), study), StudyReceipt.class);
    }

    @Override
    public String start(PlanOrder order) {
        return startOnce("/plans", order);
    }

    @Override
    public String start(EvaluationOrder order) {
        return startOnce("/evaluations", order);
    }

    @Override
    public String start(RoadmapOrder order) {
        return startOnce("/roadmaps", order);
    }

    @Override
    public RunView watch(String id) {
        Threads.pause(POLL);
        return send(request("/plans/" + id), RunView.class);
    }

    @Override
    public void cancel(String id) {
        send(request("/plans/" + id + "/cancel").POST(HttpRequest.BodyPublishers.noBody()), RunView.class);
    }

    @Override
    public PlanResult result(String id) {
        return send(request("/plans/" + id + "/result"), PlanResult.class);
    }

    @Override
    public Evaluation evaluation(String id) {
        return send(request("/plans/" + id + "/result"), Evaluation.class);
    }

    @Override
    public RoadmapResult roadmap(String id) {
        return send(request("/plans/" + id + "/result"), RoadmapResult.class);
    }

    @Override
    public @Nullable Traffic traffic() {
        return null;
    }

    @Override
    public void close() {}

    private String startOnce(String path, Object order) {
        return send(
                        post(path, order)
                                .header("Idempotency-Key", UUID.randomUUID().toString()),
                        RunView.class)
                .id();
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(server + "/api/v1" + path)).timeout(ANSWER_WAIT);
        return credential == null ? request : request.header("Authorization", "Bearer " + credential);
    }

    private HttpRequest.Builder post(String path, Object body) {
        try {
            return request(path)
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(Json.mapper().writeValueAsBytes(body)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> T send(HttpRequest.Builder builder, Class<T> answerType) {
        HttpRequest request = builder.build();
        Instant deadline = Instant.now().plus(OUTAGE_WAIT);
        while (true) {
            CommandFailure failure;
            try {
                HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
                hasAnswered = true;
                if (response.statusCode() / 100 == 2) {
                    return parse(response.body(), answerType);
                }
                failure = refusal(response);
                if (!TRY_LATER.contains(response.statusCode())) {
                    throw failure;
                }
            } catch (IOException e) {
                String why = e instanceof ConnectException ? "no connection" : Threads.reason(e);
                failure = CommandFailure.failed(request.uri() + " does not answer (" + why + "). "
                        + (hasAnswered
                                ? "A plan that it accepted is not lost."
                                : "Is `gridplan serve` running there?"));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw CommandFailure.failed("Interrupted.");
            }
            if (!hasAnswered || Instant.now().isAfter(deadline)) {
                throw failure;
            }
            Threads.pause(Duration.ofSeconds(1));
        }
    }

    private <T> T parse(byte[] body, Class<T> type) {
        try {
            return Json.mapper().readValue(body, type);
        } catch (IOException e) {
            throw CommandFailure.failed(server + " does not answer as a gridplan gateway does.");
        }
    }

    private CommandFailure refusal(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        String detail;
        try {
            detail = Json.mapper().readTree(response.body()).path("detail").asText("");
        } catch (IOException e) {
            detail = "";
        }
        String remedy = status == 401 ? " Give an API key or a token with --key, or in GRIDPLAN_KEY." : "";
        return new CommandFailure(
                BAD_INPUT.contains(status) ? ExitStatus.BAD_INPUT : ExitStatus.FAILED,
                server + " answered " + status + ". " + detail + remedy);
    }

    private static String checkedUrl(String url) {
        try {
            URI uri = new URI(url);
            if (uri.getHost() != null
                    && Set.of("http", "https").contains(Objects.toString(uri.getScheme()))
                    && uri.getQuery() == null
                    && uri.getFragment() == null) {
                return url.replaceAll("(/api/v1)?/*$", "");
            }
        } catch (URISyntaxException e) {
            // Refused below, like any other text that is no server's address.
        }
        throw CommandFailure.badInput("--server '" + url + "' is not an address such as http://127.0.0.1:8080.");
    }
}
