package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Topic;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.access.AccessConfig;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.admission.Limits;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.gateway.forecast.Forecasts;
import org.gridplan.gateway.messaging.DeadLetterList;
import org.gridplan.gateway.messaging.Eraser;
import org.gridplan.gateway.messaging.ForecastReader;
import org.gridplan.gateway.messaging.KafkaStore;
import org.gridplan.gateway.messaging.RawTopics;
import org.gridplan.messaging.EventLog;

/** A gateway on a free loopback port, with a client that holds every answer to the OpenAPI document. */
final class Gateway implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    final Catalog catalog;
    final Store store;
    final Dispatcher dispatcher;
    private final ForecastReader forecastReader;
    final Eraser eraser;
    final Routes routes;
    final int port;

    private final EventLog log;
    private final Vertx vertx = Vertx.vertx();

    record Answer(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        JsonNode json() {
            try {
                return Json.mapper().readTree(response.body());
            } catch (IOException e) {
                throw new UncheckedIOException(response.body(), e);
            }
        }

        String text(String pointer) {
            return json().at(pointer).asText();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        Answer is(int status) {
            assertThat(status()).as(response.body()).isEqualTo(status);
            return this;
        }
    }

    Gateway(Kafka kafka, Map<String, String> settings) {
        log = kafka.connect();
        Limits limits = Samples.settings(Limits.class, settings);
        Admission admission = new Admission(limits);
        catalog = new Catalog(limits.keptPlans());
        store = new KafkaStore(log, catalog);
        dispatcher = new Dispatcher(store, catalog);
        Studies studies = new Studies(store, catalog, limits);
        Forecasts forecasts = new Forecasts(store, catalog, dispatcher, admission, meters);
        forecastReader = new ForecastReader(forecasts);
        RawTopics topics = new RawTopics(Map.of("bootstrap.servers", kafka.address()));
        eraser = new Eraser(topics, log, store, catalog);
        Deletions deletions = new Deletions(store, catalog);
        routes = new Routes(
                new StudyRoutes(studies, forecasts, admission, deletions),
                new PlanRoutes(new Plans(store, catalog, studies, dispatcher, admission), admission, deletions),
                new DeadLetterRoutes(new DeadLetterList(topics)),
                new Access(Samples.settings(AccessConfig.class, settings)),
                admission,
                meters);
        Router router = Router.router(vertx);
        routes.install(router);
        port = vertx.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    /** Takes forecasts from their topic, as the channel does. */
    void readForecasts() {
        log.follow("forecasts", Set.of(Topic.FORECASTS), forecastReader::take);
    }

    Answer get(String path, String... headers) {
        return send(request(path, headers).GET());
    }

    Answer post(String path, byte[] body, String... headers) {
        return send(request(path, headers).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    /** Posts JSON that is written with single quotes. */
    Answer post(String path, String json, String... headers) {
        return post(path, Samples.json(json), headers);
    }

    Answer delete(String path, String... headers) {
        return send(request(path, headers).DELETE());
    }

    byte[] download(String path) {
        return CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join()
                .body();
    }

    Answer store(String id, JsonNode study) {
        return post("/studies?id=" + id, study.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Starts a plan of a study's latest version, and gives its id. */
    String start(String study) {
        return post("/plans", "{'study':'" + study + "'}").is(202).text("/id");
    }

    /** The lines of a run's event stream, as they come. */
    Stream<String> events(String id) throws IOException, InterruptedException {
        return CLIENT.send(request("/plans/" + id + "/events").build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + port + Operation.API + path)
                                .normalize())
                .timeout(Kafka.PATIENCE);
        return headers.length == 0 ? request : request.headers(headers);
    }

    Answer send(HttpRequest.Builder request) {
        Answer answer = new Answer(CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join());
        OpenApi.check(answer);
        return answer;
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
        log.close();
    }
}
