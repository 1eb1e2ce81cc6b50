package org.gridplan.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** A fresh {@code gridplan serve} on a free loopback port. Runs are timed from the request to the end of the plan. */
public final class Server implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");
    private static final double SECONDS_TO_START = 120;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Watched process;

    public Server(Commands commands, String name) throws IOException {
        Path data = Files.createTempDirectory(Files.createDirectories(commands.folder(name)), "data");
        process = commands.start(name, List.of("serve", "--port", "0", "--data", data.toString()));
    }

    /** Stores a study under its name, and plans it. */
    public Run plan(String name, Study study) throws IOException, InterruptedException {
        send("studies?id=" + study.name(), study);
        double start = process.seconds();
        return follow(name, send("plans", Map.of("study", study.name())), "id", start);
    }

    /** Sends a forecast, which makes a new plan. */
    public Run replan(String name, Forecast forecast) throws IOException, InterruptedException {
        double start = process.seconds();
        return follow(name, send("studies/" + forecast.study() + "/forecasts", forecast), "plan", start);
    }

    private Run follow(String name, String answer, String idField, double start)
            throws IOException, InterruptedException {
        JsonNode id = Json.mapper().readTree(answer).required(idField);
        // The stream of events ends with the plan.
        send("plans/" + id.asText() + "/events", null);
        double seconds = process.seconds() - start;
        PlanResult result = Json.mapper().readValue(send("plans/" + id.asText() + "/result", null), PlanResult.class);
        return Run.ofPlan(name, seconds, process.peakMegabytes(), result, 0, null, null);
    }

    private String send(String route, @Nullable Object body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address().resolve("api/v1/" + route));
        if (body != null) {
            request.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(Json.mapper().writeValueAsBytes(body)));
        }
        try {
            HttpResponse<String> response = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                    .get((long) Commands.MAX_SECONDS, TimeUnit.SECONDS);
            if (response.statusCode() / 100 != 2) {
                throw process.failure(route + " answered " + response.body());
            }
            return response.body();
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(route + " got no answer", e);
        }
    }

    private URI address() throws IOException, InterruptedException {
        while (true) {
            Matcher greeting = ADDRESS.matcher(process.errors());
            if (greeting.find()) {
                return URI.create(greeting.group());
            }
            if (process.awaitEnd(process.seconds()) || process.seconds() > SECONDS_TO_START) {
                throw process.failure("The server did not start");
            }
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
