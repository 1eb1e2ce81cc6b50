package org.gridplan.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.gridplan.cli.Launcher;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.access.AccessConfig;
import org.gridplan.gateway.access.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComposeTest {
    private static final JsonNode CONTAINERS = Yaml.read("docker-compose.yml").get("services");
    private static final Pattern OPTIONAL = Pattern.compile("\\$\\{(\\w+):-([^}]*)}");

    /** A container's environment, as Compose fills it in from a shell's. */
    private static Map<String, String> environment(String container, Map<String, String> shell) {
        Map<String, String> environment =
                new HashMap<>(Yaml.strings(CONTAINERS.get(container).get("environment")));
        environment.replaceAll((name, value) -> OPTIONAL.matcher(value)
                .replaceAll(variable -> shell.getOrDefault(variable.group(1), variable.group(2))));
        return environment;
    }

    private static Access access(Map<String, String> shell) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withMapping(AccessConfig.class)
                .withSources(new EnvConfigSource(environment("gateway", shell), 300))
                .build();
        return new Access(config.getConfigMapping(AccessConfig.class), null);
    }

    @ParameterizedTest
    @EnumSource
    void aContainerFitsItsServiceAndIsScraped(Service service) {
        JsonNode container = CONTAINERS.get(service.label());
        Map<String, String> environment = Yaml.strings(container.get("environment"));

        assertThat(container.get("image").asText()).isEqualTo(service.image());
        assertThat(container.at("/build/args/MODULE").asText()).isEqualTo(service.module());
        assertThat(Service.variables()).containsAll(environment.keySet());
        assertThat(CONTAINERS
                        .at("/kafka/environment/KAFKA_ADVERTISED_LISTENERS")
                        .asText())
                .contains("://" + environment.get("KAFKA_BOOTSTRAP_SERVERS") + ",");
        assertThat(Yaml.read("k8s/monitoring/prometheus.yml").at("/scrape_configs/0/dns_sd_configs"))
                .anyMatch(target -> target.at("/names/0").asText().equals(service.label())
                        && target.get("port").asInt() == service.port());
    }

    @Test
    void portsArePublishedOnLoopbackOnly() {
        assertThat(CONTAINERS.findValues("ports").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(JsonNode::asText))
                .contains("127.0.0.1:8080:" + Service.GATEWAY.port())
                .allMatch(port -> port.startsWith("127.0.0.1:"));
    }

    @Test
    void everyMountedFileIsInTheRepository() {
        assertThat(CONTAINERS.findValues("volumes").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(mount -> mount.asText().split(":", 2)[0])
                        .filter(source -> source.startsWith("./")))
                .isNotEmpty()
                .allSatisfy(source -> assertThat(Yaml.ROOT.resolve(source)).exists());
    }

    @Test
    void aWorkerHasTheThreadsThatItHasInKubernetes() {
        String threads = "GRIDPLAN_SUBPROBLEM_THREADS";
        assertThat(environment("subproblem", Map.of()))
                .containsEntry(threads, Manifests.settings().get(threads));
    }

    @Test
    void downNeedsNoVariable() {
        for (String file : List.of("docker-compose.yml", "docker-compose.mosek.yml")) {
            String unescaped = Yaml.read(file).toString().replace("$$", "");
            assertThat(OPTIONAL.matcher(unescaped).replaceAll("")).doesNotContain("$");
        }
    }

    /** The guard is only asked about the image's address. Nothing listens. */
    @Test
    void withNoKeyTheGatewayRefusesItsAddress() {
        String host = Yaml.text(Yaml.ROOT.resolve("Dockerfile"))
                .split("QUARKUS_HTTP_HOST=", 2)[1]
                .lines()
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(() -> access(Map.of()).checkListener(host)).hasMessageContaining("no access control");
    }

    @ParameterizedTest
    @CsvSource({
        "GRIDPLAN_KEY, WRITE",
        "GRIDPLAN_READ_KEY, READ",
        "GRIDPLAN_FORECAST_KEY, FORECAST",
        "GRIDPLAN_DELETE_KEY, DELETE"
    })
    void aKeyFromTheShellHasItsRole(String variable, Role role) {
        String key = "k".repeat(16);

        assertThat(access(Map.of(variable, key)).identify(null, key).roles()).containsExactly(role);
    }

    @ParameterizedTest
    @CsvSource({"'', Set GRAFANA_PASSWORD", "chosen, started"})
    void grafanaStartsOnlyWithAPassword(String password, String output) {
        String script = CONTAINERS
                .at("/grafana/entrypoint/2")
                .asText()
                .replace("$$", "$")
                .replace("/run.sh", "echo started");
        try (Launcher shell = Launcher.startProgram(
                Yaml.ROOT, environment("grafana", Map.of("GRAFANA_PASSWORD", password)), "sh", "-c", script)) {
            assertThat(shell.outcome().status() == 0).isEqualTo(!password.isEmpty());
            assertThat(shell.output()).contains(output);
        }
    }
}
