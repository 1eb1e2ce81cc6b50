package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.gridplan.cli.Launcher;

/** A broker and the six services' own applications as separate processes, with a second subproblem worker. */
public final class Processes implements AutoCloseable {
    /** One of the processes. */
    public enum Part {
        BROKER(""),
        GATEWAY("gateway"),
        MASTER("master-service"),
        TRAFFIC("traffic-service"),
        QUEUING("queuing-service"),
        RELIABILITY("reliability-service"),
        SUBPROBLEM("subproblem-service"),
        SECOND_SUBPROBLEM("subproblem-service"),
        /** Not started unless asked for. */
        SECOND_MASTER("master-service");

        private final String module;

        Part(String module) {
            this.module = module;
        }
    }

    private final Path folder;
    private final Function<Part, Map<String, String>> environment;
    private final Map<Part, Launcher> running = new EnumMap<>(Part.class);

    /** The system chooses it at the first start. The broker comes back on it, since the services know no other. */
    private int brokerPort;

    private Processes(Path folder, Function<Part, Map<String, String>> environment) {
        this.folder = folder;
        this.environment = environment;
    }

    /** Starts them all, each with what the function adds to its environment, and waits until they are ready. */
    public static Processes start(Path folder, Function<Part, Map<String, String>> environment) {
        Processes all = new Processes(folder, environment);
        try {
            all.start(Part.BROKER);
            Set<Part> services = EnumSet.complementOf(EnumSet.of(Part.BROKER, Part.SECOND_MASTER));
            services.forEach(all::launch);
            services.forEach(all::awaitReady);
            return all;
        } catch (RuntimeException | AssertionError e) {
            all.close();
            throw e;
        }
    }

    /** A service has another port after each start. */
    public Api api(Part part) {
        return api(running.get(part));
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + brokerPort;
    }

    public String log(Part part) {
        return running.get(part).output();
    }

    /** As {@code kill -9}. */
    public void kill(Part part) {
        running.get(part).kill();
    }

    public void pause(Part part) {
        running.get(part).signal("STOP");
    }

    public void resume(Part part) {
        running.get(part).signal("CONT");
    }

    public void start(Part part) {
        launch(part);
        awaitReady(part);
    }

    @Override
    public void close() {
        running.values().forEach(Launcher::close);
    }

    private void launch(Part part) {
        Map<String, String> settings = new HashMap<>(environment.apply(part));
        if (part == Part.BROKER) {
            running.put(
                    part, Launcher.start(settings, "broker", "--port", brokerPort, "--data", folder.resolve("data")));
            return;
        }
        settings.put("KAFKA_BOOTSTRAP_SERVERS", bootstrapServers());
        running.put(part, service(part, folder, settings));
    }

    /** Starts one service's own application, on a port that the system chooses. */
    static Launcher service(Part part, Path folder, Map<String, String> settings) {
        return Launcher.startProgram(
                folder,
                settings,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-Djava.io.tmpdir=" + folder,
                "-Dquarkus.http.port=0",
                "-jar",
                Launcher.ROOT.resolve(part.module).resolve("target/quarkus-app/quarkus-run.jar"));
    }

    /** Waits until a service is ready. */
    static Api ready(Launcher service) {
        Api api = api(service);
        await().atMost(Launcher.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> !service.alive() || api.healthy("ready"));
        assertThat(service.alive()).as(service::output).isTrue();
        return api;
    }

    /** Waits until a broker serves, and returns its port. */
    static int portOf(Launcher broker) {
        return Integer.parseInt(
                broker.awaitOutput("Kafka serves 127.0.0.1:(\\d+)\\. ").group(1));
    }

    private static Api api(Launcher service) {
        return new Api(Integer.parseInt(
                service.awaitOutput("Listening on: http://127.0.0.1:(\\d+)\\D").group(1)));
    }

    private void awaitReady(Part part) {
        if (part == Part.BROKER) {
            brokerPort = portOf(running.get(part));
        } else {
            ready(running.get(part));
        }
    }
}
