package org.gridplan.cli.planning;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.gridplan.cli.console.OutputFile;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.Traffic;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's time went, in seconds, as {@code --timing} writes it.
 *
 * @param total from the start of the JVM until the results were written
 * @param startUp from the start of the JVM until the plan was accepted
 * @param kafka the part of {@code search.subproblems} and {@code search.preparation} that was not the workers'
 */
record CommandTiming(
        double total,
        double startUp,
        PlanResult.Timing search,
        @Nullable Double kafka,
        @Nullable Traffic messaging) {

    private static final Pattern START = Pattern.compile("\\{\\s+\"total\" : [^,]+,\\s+\"start_up\" : ");

    /** Refuses a file that cannot be written, or that holds something else than a timing. */
    static void checkTarget(Path file) throws IOException {
        ResultFolders.checkWritable(
                Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
        OutputFile.checkReplaceable(
                "--timing", file, start -> START.matcher(start).lookingAt());
    }

    static CommandTiming of(Planner planner, PlanResult result) {
        Traffic traffic = planner.traffic();
        return new CommandTiming(
                ManagementFactory.getRuntimeMXBean().getUptime() / 1e3,
                planner.startUpSeconds(),
                result.timing(),
                traffic == null ? null : traffic.kafkaSeconds(),
                traffic);
    }

    void write(Path file) throws IOException {
        // The run may have written one of its results under this name.
        checkTarget(file);
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(file, Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n");
    }
}
