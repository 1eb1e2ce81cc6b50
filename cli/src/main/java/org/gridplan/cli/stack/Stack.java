package org.gridplan.cli.stack;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.Application;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.common.utils.Exit;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.messaging.Threads;
import org.jspecify.annotations.Nullable;

/**
 * The Quarkus application that holds all six services, with the broker that it uses if that is embedded. The two start
 * side by side. A JVM can hold one stack, once.
 */
public final class Stack implements AutoCloseable {
    private static final Duration OWN_BROKER_WAIT = Duration.ofMinutes(3);
    private static final Duration CLUSTER_WAIT = Duration.ofSeconds(30);

    /** Held, because a logger that is collected forgets its level. */
    private static final List<Logger> QUIETED = new ArrayList<>();

    private final AtomicBoolean ending = new AtomicBoolean();
    private final CompletableFuture<Application> application = new CompletableFuture<>();
    private @Nullable EmbeddedBroker broker;
    private boolean scratch;

    private Stack(Map<String, String> settings) {
        prepareLogging();
        settings.forEach(System::setProperty);
    }

    /** Starts on a new broker whose data goes with the process. It returns at once. */
    public static Stack onScratchBroker(Map<String, String> settings) throws IOException {
        Stack stack = new Stack(settings);
        stack.scratch = true;
        System.setProperty("gridplan.kafka.sole-process", "true");
        // The channels take each topic's one partition without forming groups, and have no commits to make time for.
        // A refused record fails its plan all the same, and its dead letter would go with the broker.
        Map.of("assign-seek", "0:0", "commit-strategy", "ignore", "poll-timeout", "1000", "failure-strategy", "ignore")
                .forEach((name, value) -> System.setProperty("mp.messaging.connector.smallrye-kafka." + name, value));
        ScratchFolder folder = new ScratchFolder(stack::abandonBroker);
        stack.on(EmbeddedBroker.launch(folder.path().resolve("kafka"), 0, false));
        // Nothing needs this before the end, so it waits until the services are up.
        Threads.daemon("gridplan-warm-up", () -> {
                    stack.application.exceptionally(failure -> null).join();
                    QuickExit.prepare(folder::release);
                })
                .start();
        return stack;
    }

    /** Starts on a broker whose data lasts. It returns at once. */
    public static Stack onLastingBroker(Path data, int brokerPort, Map<String, String> settings) throws IOException {
        Stack stack = new Stack(settings);
        // The folder's lock makes this the only process of that name.
        System.setProperty("gridplan.kafka.instance-id", "gridplan-serve");
        return stack.on(EmbeddedBroker.launch(brokerFolder(data), brokerPort, true));
    }

    /** Starts on an existing cluster. It returns at once. */
    public static Stack onCluster(String bootstrapServers, Map<String, String> settings) {
        if (!bootstrapServers.matches("[^,\\s]+:\\d{1,5}(,\\s*[^,\\s]+:\\d{1,5})*")) {
            throw CommandFailure.badInput(
                    "--kafka '" + bootstrapServers + "' is not HOST:PORT, or a list of them with commas.");
        }
        return new Stack(settings).startServices(bootstrapServers);
    }

    /** Has another core set up logging, Kafka's slowest classes and JSON while the command line and the study are read. It starts nothing. */
    public static void preload() {
        chooseLogManager();
        Threads.daemon("gridplan-preload", () -> {
                    prepareLogging();
                    EmbeddedBroker.preload();
                    JsonWarmUp.run();
                })
                .start();
    }

    /** Where a data folder keeps the broker's files. */
    static Path brokerFolder(Path data) {
        return data.resolve("kafka");
    }

    private static void chooseLogManager() {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    }

    /** Kafka logs before Quarkus has set up logging, and until then every line at every level would be made and kept. */
    static synchronized void prepareLogging() {
        chooseLogManager();
        for (String name : List.of("kafka", "org.apache.kafka", "state.change.logger")) {
            Logger logger = Logger.getLogger(name);
            logger.setLevel(Level.WARNING);
            QUIETED.add(logger);
        }
    }

    /**
     * Waits until the services can take work, or says why they cannot.
     *
     * @param replayWait how long they may take over joining and replaying, once Kafka answers
     */
    public Services ready(Duration replayWait) {
        try {
            application.join();
            if (broker != null) {
                broker.started().join();
            }
        } catch (CompletionException e) {
            throw CommandFailure.failed("The services did not start: " + rootReason(e));
        }
        Services services = Arc.container().instance(Services.class).get();
        Instant began = Instant.now();
        Duration connectWait = broker == null ? CLUSTER_WAIT : OWN_BROKER_WAIT;
        for (Optional<String> unready = services.events().unready();
                unready.isPresent();
                unready = services.events().unready()) {
            if (Instant.now().isAfter(began.plus(services.events().connected() ? replayWait : connectWait))) {
                throw CommandFailure.failed("The services did not start: " + unready.get() + ".");
            }
            Threads.pause(Duration.ofMillis(10));
        }
        return services;
    }

    /** Stops in good order, unless all that there is to keep goes with the process anyway. */
    @Override
    public void close() {
        if (scratch) {
            return;
        }
        Application started = application.exceptionally(failure -> null).join();
        if (started != null) {
            started.stop();
        }
        try {
            if (broker != null) {
                broker.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Stack on(EmbeddedBroker launched) {
        broker = launched;
        Exit.setHaltProcedure((status, message) -> brokerDied());
        Exit.setExitProcedure((status, message) -> brokerDied());
        System.setProperty("gridplan.kafka.replicas", "1");
        System.setProperty("kafka.security.protocol", "PLAINTEXT");
        return startServices(launched.bootstrapServers());
    }

    /** Not through {@code Quarkus.run}, which would take over the signals and print stack traces. */
    private Stack startServices(String bootstrapServers) {
        System.setProperty("kafka.bootstrap.servers", bootstrapServers);
        Threads.daemon("gridplan-start", () -> {
                    try {
                        Application quarkus = Class.forName(Application.APP_CLASS_NAME)
                                .asSubclass(Application.class)
                                .getConstructor()
                                .newInstance();
                        quarkus.start(new String[0]);
                        application.complete(quarkus);
                    } catch (Exception | LinkageError e) {
                        application.completeExceptionally(e);
                    }
                })
                .start();
        return this;
    }

    /** A broker that is still starting would make its folders again. */
    private void abandonBroker() {
        ending.set(true);
        if (broker != null) {
            Threads.await(broker.started(), Duration.ofSeconds(20));
        }
    }

    private void brokerDied() {
        if (!ending.getAndSet(true)) {
            System.err.println(
                    "error: The embedded Kafka broker failed. Is the disk full? GRIDPLAN_DEBUG=1 shows more.");
            System.exit(ExitStatus.FAILED);
        }
    }

    private static String rootReason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Threads.reason(root);
    }
}
