package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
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
import org.gridplan.gateway.access.OidcVerifier;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.admission.Limits;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.gateway.forecast.Forecasts;
import org.gridplan.gateway.messaging.DeadLetterList;
import org.gridplan.gateway.messaging.ForecastReader;
import org.gridplan.gateway.messaging.KafkaStore;
import org.gridplan.gateway.messaging.RawTopics;
import org.gridplan.gateway.messaging.TopicEraser;
import org.gridplan.messaging.EventLog;

/**
 * A gateway on a free loopback port, with a client that holds every answer to the OpenAPI document. All share the one Quarkus
 * application's resources and filters, but each has its own settings, catalog and Kafka clients: see {@link GatewayBeans}.
 */
final class Gateway implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static final String SERVING = "gridplan.test.gateway";

    final Catalog catalog;
    final Store store;
    final Dispatcher dispatcher;
    private final ForecastReader forecastReader;
    final TopicEraser eraser;
    final Access access;
    final Admission admission;
    final Studies studies;
    final Plans plans;
    final Forecasts forecasts;
    final Deletions deletions;
    final DeadLetterList letters;
    final int port;

    private final EventLog log;
    private final HttpServer server;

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
        admission = new Admission(limits);
        catalog = new Catalog(limits.keptPlans());
        store = new KafkaStore(log, catalog);
        dispatcher = new Dispatcher(store, catalog);
        studies = new Studies(store, catalog, limits);
        forecasts = new Forecasts(store, catalog, dispatcher, admission, new SimpleMeterRegistry());
        forecastReader = new ForecastReader(forecasts);
        RawTopics topics = new RawTopics(Map.of("bootstrap.servers", kafka.address()));
        eraser = new TopicEraser(topics, log, store, catalog);
        deletions = new Deletions(store, catalog);
        plans = new Plans(store, catalog, studies, dispatcher, admission);
        letters = new DeadLetterList(topics);
        access = new Access(
                Samples.settings(AccessConfig.class, settings),
                Arc.container().select(OidcVerifier.class).get());
        server = Arc.container()
                .instance(Vertx.class)
                .get()
                .createHttpServer()
                .requestHandler(request -> {
                    Vertx.currentContext().putLocal(SERVING, this);
                    VertxHttpRecorder.getRootHandler().handle(request);
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        port = server.actualPort();
    }

    /** The gateway at whose port the current request came in. */
    static Gateway serving() {
        return Vertx.currentContext().getLocal(SERVING);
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
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + Route.API + path)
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
        server.close().toCompletionStage().toCompletableFuture().join();
        log.close();
    }
}
