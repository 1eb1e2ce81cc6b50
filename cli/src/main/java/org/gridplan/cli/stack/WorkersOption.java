package org.gridplan.cli.stack;

import java.util.HashMap;
import java.util.Map;
import org.gridplan.cli.console.CommandFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that sets the subproblem service's threads. */
public final class WorkersOption {
    private static final int MAX = 1024;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Subproblems solved at once. Default: the number of processors.")
    private @Nullable Integer workers;

    public boolean given() {
        return workers != null;
    }

    /** The settings that the option stands for, in a map that may be added to. */
    public Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        if (workers != null) {
            if (workers < 1 || workers > MAX) {
                throw CommandFailure.badInput("--workers must be from 1 to " + MAX + ", not " + workers + ".");
            }
            settings.put("gridplan.subproblem.threads", workers.toString());
        }
        return settings;
    }
}
