package org.gridplan.cli.stack;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs all six services until it is stopped. */
@Command(
        name = "serve",
        description = "Runs the API, the web page and all services, until stopped.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port; 0 takes a free one. Default: 8080.")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Beyond loopback it needs API keys or OIDC. Default: 127.0.0.1.")
    private @Nullable String host;

    @Option(names = "--data", paramLabel = "DIR", description = "Where studies and results are kept. Default: data.")
    private @Nullable Path data;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The embedded broker's loopback port, for forecasts and more workers. Default: a free one.")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Use this Kafka cluster, not the embedded broker.")
    private @Nullable String kafka;

    @Mixin
    private WorkersOption workers;

    @Override
    public Integer call() throws IOException {
        if (kafka != null && (data != null || kafkaPort != null)) {
            throw CommandFailure.badInput(
                    "--data and --kafka-port are for the embedded broker. Leave out them or --kafka.");
        }
        Map<String, String> settings = workers.settings();
        if (port != null) {
            settings.put("quarkus.http.port", Integer.toString(checkedPort("--port", port)));
        }
        if (host != null) {
            settings.put("quarkus.http.host", host);
        }
        int brokerPort = kafkaPort == null ? 0 : checkedPort("--kafka-port", kafkaPort);
        CompletableFuture<Void> stop = Signals.stopRequested();
        try (Stack stack = kafka != null
                ? Stack.onCluster(kafka, settings)
                : Stack.onLastingBroker(data == null ? Path.of("data") : data, brokerPort, settings)) {
            stack.ready(Duration.ofHours(1));
            spec.commandLine().getErr().println(greeting());
            stop.join();
        }
        return ExitStatus.OK;
    }

    static int checkedPort(String option, int port) {
        if (port < 0 || port > 65_535) {
            throw CommandFailure.badInput(option + " must be from 0 to 65535, not " + port + ".");
        }
        return port;
    }

    private static String greeting() {
        Config config = ConfigProvider.getConfig();
        String address = config.getValue("quarkus.http.host", String.class);
        return "gridplan serves http://" + (address.contains(":") ? "[" + address + "]" : address) + ":"
                + config.getValue("quarkus.http.port", String.class) + "/ over Kafka at "
                + config.getValue("kafka.bootstrap.servers", String.class) + ". Ctrl-C stops it.";
    }
}
