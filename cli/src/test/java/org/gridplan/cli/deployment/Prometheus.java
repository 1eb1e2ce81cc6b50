package org.gridplan.cli.deployment;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;

/** The machine's own Prometheus, on loopback, with the shipped configuration. Only its targets and pace differ. */
final class Prometheus implements AutoCloseable {
    private final Instant start = Instant.now();
    private final Launcher process;

    Prometheus(Path folder, Map<Service, Integer> ports) throws IOException {
        ObjectNode config = (ObjectNode) Yaml.read("k8s/monitoring/prometheus.yml");
        config.withObjectProperty("global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
        ObjectNode job = (ObjectNode) config.at("/scrape_configs/0");
        job.remove("dns_sd_configs");
        ArrayNode targets = job.putArray("static_configs");
        ports.forEach((service, own) -> {
            ObjectNode target = targets.addObject();
            target.putArray("targets").add("127.0.0.1:" + own);
            target.putObject("labels").put("__meta_dns_name", service.label());
        });
        Files.copy(Yaml.ROOT.resolve("k8s/monitoring/alerts.yml"), folder.resolve("alerts.yml"));
        process = Launcher.startProgram(
                folder,
                Map.of(),
                "prometheus",
                "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config.toPrettyString()),
                "--storage.tsdb.path=" + folder.resolve("tsdb"),
                "--web.listen-address=127.0.0.1:0");
    }

    static void assumeInstalled(String program) {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                "Skipped: " + program + " is not installed. It comes with Debian's package prometheus.");
    }

    /** Waits until a query has a result. */
    void awaitData(String query) {
        await(query).atMost(Duration.ofMinutes(1)).until(() -> !values(query).isEmpty());
    }

    /** The numbers that a query gives since the start, as a dashboard would draw them. */
    List<Double> values(String query) throws IOException {
        return get("query_range?step=1&start=" + start.getEpochSecond() + "&end="
                        + Instant.now().getEpochSecond() + "&query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                .findValues("values")
                .stream()
                .flatMap(JsonNode::valueStream)
                .map(sample -> sample.get(1).asDouble(Double.NaN))
                .filter(Double::isFinite)
                .toList();
    }

    JsonNode get(String path) throws IOException {
        String port = process.awaitOutput("(?s)Listening on\" .*?address=127.0.0.1:(\\d+)\\D")
                .group(1);
        process.awaitOutput("Server is ready");
        try (InputStream in = URI.create("http://127.0.0.1:" + port + "/api/v1/" + path)
                .toURL()
                .openStream()) {
            return Json.mapper().readTree(in).get("data");
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
