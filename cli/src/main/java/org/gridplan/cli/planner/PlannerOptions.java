package org.gridplan.cli.planner;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import java.util.function.Supplier;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.stack.Signals;
import org.gridplan.cli.stack.Stack;
import org.gridplan.cli.stack.WorkersOption;
import org.gridplan.gateway.Studies;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where a command's plans run. A command takes them in with {@code @Mixin}. */
@SuppressWarnings("NullAway.Init")
public final class PlannerOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--server", paramLabel = "URL", description = "Run on this gateway, not in this process.")
    private @Nullable String server;

    @Option(
            names = {"--key", "--token"},
            paramLabel = "SECRET",
            description = "The server's API key or bearer token. GRIDPLAN_KEY keeps it out of the process list.")
    private @Nullable String key;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Run the services here, over this Kafka cluster.")
    private @Nullable String kafka;

    @Option(
            names = "--store",
            description = "Also make the study's files the server's latest version, without any --set.")
    private boolean store;

    @Mixin
    private WorkersOption workers;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    /**
     * Returns at once. Services that run in this JVM go on starting meanwhile, and can be started only once.
     *
     * @param files the study without any overrides
     */
    public Planner open(Supplier<LoadedStudy> files) {
        boolean shared = server != null || kafka != null;
        if (store && !shared) {
            throw CommandFailure.badInput("--store is for a server. Add --server URL.");
        }
        if (server != null && (kafka != null || workers.given())) {
            throw CommandFailure.badInput(
                    "--kafka and --workers are for a run in this process. Leave out them or --server.");
        }
        if (server == null && key != null) {
            throw CommandFailure.badInput("--key is for a server. Add --server URL.");
        }
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Gateway gateway = server == null
                ? new LocalGateway(startStack())
                : new RemoteGateway(server, key == null ? System.getenv("GRIDPLAN_KEY") : key);
        // The launcher sets the property, since Java cannot tell whether standard error is a terminal.
        return new Planner(
                gateway,
                new StoredStudy(
                        gateway,
                        files,
                        store ? Studies.Mode.NEXT_VERSION : Studies.Mode.KEEP_LATEST,
                        shared ? err : nowhere),
                new ProgressDisplay(quiet ? nowhere : err, Boolean.getBoolean("gridplan.terminal")),
                Signals.stopRequested(),
                Planner.LONG_SEARCH);
    }

    private Stack startStack() {
        Map<String, String> settings = workers.settings();
        settings.put("quarkus.profile", System.getenv("GRIDPLAN_DEBUG") == null ? "command,silent" : "command");
        settings.put("quarkus.http.host-enabled", "false");
        try {
            return kafka == null ? Stack.onScratchBroker(settings) : Stack.onCluster(kafka, settings);
        } catch (IOException e) {
            throw CommandFailure.failed("The embedded broker cannot start: " + Messages.describe(e));
        }
    }
}
