package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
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
    private final Map<Part, Integer> ports = new EnumMap<>(Part.class);
    private final Map<Part, Launcher> running = new EnumMap<>(Part.class);

    private Processes(Path folder, Function<Part, Map<String, String>> environment) {
        this.folder = folder;
        this.environment = environment;
        Stream.of(Part.values()).forEach(part -> ports.put(part, freePort()));
    }

    /** Starts them all, each with what the function adds to its environment, and waits until they are ready. */
    public static Processes start(Path folder, Function<Part, Map<String, String>> environment) {
        Processes all = new Processes(folder, environment);
        try {
            Stream.of(Part.values()).filter(part -> part != Part.SECOND_MASTER).forEach(all::launch);
            all.running.keySet().forEach(all::awaitReady);
            return all;
        } catch (RuntimeException | AssertionError e) {
            all.close();
            throw e;
        }
    }

    /** A free port below the range that the system gives to outgoing connections, so it stays free over a restart. */
    public static int freePort() {
        while (true) {
            int port = 20_000 + new Random().nextInt(12_000);
            try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                // Another is drawn.
            }
        }
    }

    public Api api(Part part) {
        return new Api(ports.get(part));
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + ports.get(Part.BROKER);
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
                    part,
                    Launcher.start(settings, "broker", "--port", ports.get(part), "--data", folder.resolve("data")));
            return;
        }
        settings.put("QUARKUS_HTTP_PORT", ports.get(part).toString());
        settings.put("KAFKA_BOOTSTRAP_SERVERS", bootstrapServers());
        running.put(part, service(part, folder, settings));
    }

    /** Starts one service's own application. */
    static Launcher service(Part part, Path folder, Map<String, String> settings) {
        return Launcher.startProgram(
                folder,
                settings,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                Launcher.ROOT.resolve(part.module).resolve("target/quarkus-app/quarkus-run.jar"));
    }

    private void awaitReady(Part part) {
        Launcher process = running.get(part);
        if (part == Part.BROKER) {
            process.awaitOutput("Kafka serves");
        } else {
            await().atMost(Launcher.PATIENCE)
                    .pollInterval(Duration.ofMillis(250))
                    .until(() -> !process.alive() || api(part).healthy("ready"));
            assertThat(process.alive()).as(process::output).isTrue();
        }
    }
}
