package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.Arc;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.awaitility.Awaitility;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.access.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RoutesTest {
    private static final String READER = "a-key-that-may-only-read";
    private static final String WRITER = "a-key-that-may-also-write";
    private static final String FORECASTER = "a-key-that-posts-forecasts";
    private static final String DELETER = "a-key-that-may-delete";

    private Kafka kafka;
    private Gateway gateway;
    private MeterRegistry meters;

    @BeforeEach
    void connect() {
        meters = Arc.container().select(MeterRegistry.class).get();
        kafka = Kafka.shared();
        gateway = kafka.one;
    }

    @Test
    void theRoutesAreExactlyThoseOfTheOpenApiDocument() {
        List<String> documented = new ArrayList<>();
        JsonNode served = gateway.get("/openapi.json").is(200).json();
        served.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> documented.add(String.join(
                        " ",
                        operation.get("operationId").asText(),
                        method.toUpperCase(Locale.ROOT),
                        Route.API + path,
                        Boolean.toString(operation.has("security"))))));

        assertThat(Route.all())
                .filteredOn(operation -> operation.path().startsWith(Route.API))
                .map(operation -> operation.id() + " " + operation.method() + " " + operation.path() + " "
                        + (operation.role() == null))
                .containsExactlyInAnyOrderElementsOf(documented);
        assertThat(served).isEqualTo(OpenApi.DOCUMENT);
        gateway.get("/schemas/forecast.schema.json").is(200);
        gateway.get("/schemas/..%2Fopenapi.yaml").is(404);
    }

    @Test
    void eachRouteReadsTheQueryParametersThatAreDocumented() {
        OpenApi.DOCUMENT
                .get("paths")
                .forEach(methods -> methods.forEach(documented -> {
                    List<String> names = documented
                            .path("parameters")
                            .valueStream()
                            .map(parameter -> parameter.has("$ref")
                                    ? OpenApi.DOCUMENT.at(
                                            parameter.get("$ref").asText().substring(1))
                                    : parameter)
                            .filter(parameter -> parameter.get("in").asText().equals("query"))
                            .map(parameter -> parameter.get("name").asText())
                            .toList();
                    assertThat(Route.all())
                            .filteredOn(operation -> operation
                                    .id()
                                    .equals(documented.get("operationId").asText()))
                            .flatMap(route -> route.query().keySet())
                            .containsExactlyInAnyOrderElementsOf(names);
                }));
    }

    @Test
    void anUnknownQueryParameterIsWarnedOfOrRefusedWhereGoingOnCouldDoHarm() {
        Gateway.Answer stored = gateway.post("/studies?id=queried&name=x", Samples.bytes(Samples.studyJson()))
                .is(201);
        assertThat(stored.text("/warnings/0/column")).isEqualTo("name");

        Gateway.Answer listed = gateway.get("/plans?stduy=secret&size=1&size=2").is(200);
        assertThat(listed.json().get("warnings").findValuesAsText("column")).containsExactlyInAnyOrder("stduy", "size");
        assertThat(listed.response().headers().allValues("Gridplan-Warning").toString())
                .contains("stduy", "'study'")
                .doesNotContain("secret");

        Gateway.Answer content =
                gateway.get("/studies/queried/versions/1?a%0D%0Ab=1").is(200);
        assertThat(content.json().has("warnings")).isFalse();
        assertThat(content.header("Gridplan-Warning")).contains("a  b");

        gateway.delete("/studies/queried?version=1").is(400);
        gateway.post("/plans?dry_run=true", "{'study':'queried'}").is(400);
        gateway.post(
                        "/studies?id=queried&dryRun=true",
                        Samples.bytes(Samples.studyJson().put("currency", "X")))
                .is(400);
        assertThat(gateway.get("/studies/queried").is(200).text("/version")).isEqualTo("1");
    }

    @Test
    void theReleaseAndTheExamplesAreServedAndEachExampleCanBeStored() {
        assertThat(gateway.get("/version").is(200).text("/version")).matches("\\d+\\.\\d+\\.\\d+.*");
        JsonNode examples = gateway.get("/examples").is(200).json();
        assertThat(examples).map(JsonNode::asText).contains("town54");
        examples.forEach(name -> gateway.post("/studies?dry_run=true", gateway.download("/examples/" + name.asText()))
                .is(200));
        gateway.get("/examples/..%2Fpage").is(404);
    }

    @Test
    void wrongRoutesAndMethodsAreProblemsToo() throws IOException {
        gateway.get("/nothing").is(404);
        assertThat(gateway.send(gateway.request("/plans").DELETE()).is(405).header("Allow"))
                .isEqualTo("GET, POST");
        // The server refuses an ill-formed address before any route sees it.
        assertThat(raw("/api/v1/plans?study=%zz", "localhost")).startsWith("HTTP/1.1 400");
    }

    @Test
    void aRouteAnswersInItsOneFormAndToItsOwnMethodsOnly() {
        assertThat(gateway.get("/plans", "Accept", "text/html").is(200).header("Content-Type"))
                .isEqualTo("application/json");
        assertThat(gateway.get("/openapi.yaml", "Accept", "nonsense").is(200).header("Content-Type"))
                .isEqualTo("application/yaml");
        assertThat(gateway.get("/../../page/main.js").is(200).header("Content-Type"))
                .startsWith("text/javascript");
        for (String type : List.of("application/x-www-form-urlencoded", "application/json", "nonsense")) {
            gateway.post("/studies?dry_run=true", Samples.bytes(Samples.studyJson()), "Content-Type", type)
                    .is(200);
            gateway.post("/plans", "{'study':'none','verison':1}", "Content-Type", type)
                    .is(422);
        }
        gateway.post("/plans", "{}", "Content-Type", "multipart/form-data; boundary=x")
                .is(415);
        gateway.send(gateway.request("/plans").method("OPTIONS", HttpRequest.BodyPublishers.noBody()))
                .is(405);
        gateway.send(gateway.request("/nothing").PUT(HttpRequest.BodyPublishers.noBody()))
                .is(404);
    }

    @Test
    void noSpellingOfADryRunStoresAStudy() {
        byte[] study = Samples.bytes(Samples.studyJson());
        for (String flag : List.of("dry_run", "dry_run=", "dry_run=TRUE", "DRY_RUN=true")) {
            gateway.post("/studies?id=tried&" + flag, study).is(200);
        }
        gateway.post("/studies?id=tried&dry_run=yes", study).is(400);
        gateway.post("/studies?id=", study).is(400);
        gateway.post("/plans", "{'study':'tried'}", "Idempotency-Key", "").is(400);
        gateway.get("/studies/tried").is(404);
    }

    @Test
    void everyOperationAsksForItsRole() {
        Map<String, String> keys = Map.of(
                "gridplan.access.read-keys",
                READER,
                "gridplan.access.write-keys",
                "another-key-for-writing," + WRITER,
                "gridplan.access.forecast-keys",
                FORECASTER,
                "gridplan.access.delete-keys",
                DELETER);
        try (Gateway locked = new Gateway(kafka, keys)) {
            for (Route operation : Route.all()) {
                if (operation.role() == null) {
                    continue;
                }
                String path = operation.path().substring(Route.API.length()).replaceAll("\\{\\w+}", "1");
                Function<String[], Gateway.Answer> call = headers -> locked.send(
                        locked.request(path, headers).method(operation.method(), HttpRequest.BodyPublishers.noBody()));

                assertThat(call.apply(new String[0]).is(401).header("WWW-Authenticate"))
                        .startsWith("Bearer");
                call.apply(new String[] {"Authorization", "Bearer " + WRITER + "x"})
                        .is(401);
                assertThat(call.apply(new String[] {"X-API-Key", READER}).status())
                        .isIn(operation.method().equals("GET") ? List.of(200, 404) : List.of(403));
                assertThat(call.apply(new String[] {"Authorization", "bearer " + WRITER})
                                .status())
                        .isIn(operation.role() == Role.DELETE ? List.of(403) : List.of(200, 400, 404));
                assertThat(call.apply(new String[] {"X-API-Key", FORECASTER}).status())
                        .isEqualTo(operation.id().equals("postForecast") ? 400 : 403);
                assertThat(call.apply(new String[] {"X-API-Key", DELETER}).status())
                        .isIn(operation.method().equals("POST") ? List.of(403) : List.of(200, 404));
            }
            locked.get("/openapi.yaml").is(200);
        }
    }

    @Test
    void anOpenGatewayRefusesOtherSitesPages() throws IOException {
        gateway.get("/plans", "Origin", "http://127.0.0.1:" + gateway.port, "Sec-Fetch-Site", "same-origin")
                .is(200);
        gateway.post("/plans", "{}", "Origin", "https://elsewhere.example").is(403);
        gateway.post("/plans", "{}", "Origin", "http://127.0.0.1:1").is(403);
        gateway.post("/plans", "{}", "Origin", "null").is(403);
        gateway.get("/plans", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "no-cors")
                .is(403);
        gateway.get(
                        "/../../",
                        "Sec-Fetch-Site",
                        "cross-site",
                        "Sec-Fetch-Mode",
                        "navigate",
                        "Sec-Fetch-Dest",
                        "document")
                .is(200);

        assertThat(raw("/api/v1/plans", "localhost:" + gateway.port)).startsWith("HTTP/1.1 200");
        assertThat(raw("/api/v1/plans", "[::1]:" + gateway.port)).startsWith("HTTP/1.1 200");
        assertThat(raw("/api/v1/plans", "rebound.example:" + gateway.port)).startsWith("HTTP/1.1 403");
        assertThat(raw("/", "127.0.0.1.rebound.example")).startsWith("HTTP/1.1 403");
    }

    @Test
    void noCallerChoosesAMetricsLabel() {
        gateway.get("/plans/some-id");
        gateway.get("/some/route");

        Awaitility.await()
                .untilAsserted(() -> assertThat(
                                meters.find("gridplan.gateway.requests").timers())
                        .map(timer -> timer.getId().getTag("operation") + " "
                                + timer.getId().getTag("status"))
                        .contains("getPlan 404", "none 404")
                        .noneMatch(labels -> labels.contains("some")));
    }

    /** Asks this test's own gateway with a Host header and a path that an ordinary client would not send. */
    private String raw(String path, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.port)) {
            String request = "GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
