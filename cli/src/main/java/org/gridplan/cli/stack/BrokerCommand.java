package org.gridplan.cli.stack;

import io.quarkus.bootstrap.logging.InitialConfigurator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.cli.console.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the embedded broker alone, for services that run as separate processes on one machine. */
@Command(name = "broker", description = "Runs the embedded Kafka broker alone, on loopback.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
public final class BrokerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "PORT", description = "The port; 0 takes a free one. Default: 9092.")
    private int port = 9092;

    @Option(names = "--data", paramLabel = "DIR", description = "Where the topics are kept. Default: data.")
    private Path data = Path.of("data");

    @Override
    public Integer call() throws IOException {
        CompletableFuture<Void> stop = Signals.stopRequested();
        Stack.prepareLogging();
        InitialConfigurator.DELAYED_HANDLER.setHandlers(new Handler[] {new ConsoleHandler()});
        try (EmbeddedBroker broker =
                EmbeddedBroker.start(Stack.brokerFolder(data), ServeCommand.checkedPort("--port", port))) {
            spec.commandLine().getErr().println("Kafka serves " + broker.bootstrapServers() + ". Ctrl-C stops it.");
            stop.join();
        }
        return ExitStatus.OK;
    }
}
