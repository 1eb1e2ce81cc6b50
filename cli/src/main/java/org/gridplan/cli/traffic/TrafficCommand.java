package org.gridplan.cli.traffic;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.console.OutputFile;
import org.gridplan.contracts.protocol.LinkFlows;
import org.gridplan.contracts.study.Roads;
import org.gridplan.roads.assignment.TrafficAssignment;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.roads.RoadFiles;
import org.gridplan.studies.roads.RoadOptions;
import org.gridplan.studies.roads.RoadWriter;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Assigns trips to roads, with no broker. */
@Command(name = "traffic", sortOptions = false, description = "Assigns trips to a road network.")
public final class TrafficCommand implements Callable<Integer> {
    @CommandLine.Spec
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Parameters(index = "0", paramLabel = "NET", description = "A TNTP network, or a GMNS link.csv or its folder.")
    @SuppressWarnings("NullAway.Init")
    private Path network;

    @Parameters(index = "1", paramLabel = "TRIPS", description = "TNTP trips, or a CSV demand table.")
    @SuppressWarnings("NullAway.Init")
    private Path trips;

    @Option(
            names = "--assignment",
            paramLabel = "KIND",
            converter = AssignmentName.class,
            description = "system-optimal (the default) or user-equilibrium.")
    private Roads.Assignment assignment = Roads.Assignment.SYSTEM_OPTIMAL;

    @Option(names = "--distance-weight", paramLabel = "W", description = "The cost of a unit of length, as time.")
    private @Nullable Double distanceWeight;

    @Option(names = "--toll-weight", paramLabel = "W", description = "The cost of a unit of toll, as time.")
    private @Nullable Double tollWeight;

    @Option(
            names = "--km-per-length-unit",
            paramLabel = "KM",
            description = "0.001 for GMNS lengths in metres, whose speeds are then in km/h.")
    private @Nullable Double kmPerLengthUnit;

    @Option(names = "--nodes", paramLabel = "FILE", description = "The GMNS node table, if not node.csv beside NET.")
    private @Nullable Path nodes;

    @Option(
            names = "--flows",
            paramLabel = "FILE",
            description = "Writes each link's flow and cost: as CSV if FILE ends in .csv, else as a TNTP flow file.")
    private @Nullable Path flowsFile;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Roads roads = read();
        LinkFlows result = TrafficAssignment.solve(roads);
        PrintWriter out = command.commandLine().getOut();
        out.print(json ? asJson(result) : forPeople(roads, result));
        if (flowsFile != null) {
            Path folder = flowsFile.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            RoadWriter.writeFlows(roads, result.flows(), TrafficAssignment.linkCosts(roads, result.flows()), flowsFile);
        }
        if (result.relativeGap() > TrafficAssignment.TARGET_GAP) {
            command.commandLine()
                    .getErr()
                    .println(
                            "warning: The rounds ran out before the gap reached 1e-10. The figures hold to the gap shown.");
        }
        return ExitStatus.OK;
    }

    private Roads read() throws IOException {
        requireWeight("--distance-weight", distanceWeight);
        requireWeight("--toll-weight", tollWeight);
        if (kmPerLengthUnit != null && !(kmPerLengthUnit > 0 && Double.isFinite(kmPerLengthUnit))) {
            throw CommandFailure.badInput("--km-per-length-unit is " + kmPerLengthUnit + ". Give a number above 0.");
        }
        Path links = Files.isDirectory(network) ? network.resolve(RoadWriter.NETWORK) : network;
        Problems problems = new Problems();
        Roads roads = RoadFiles.read(
                links,
                trips,
                nodes,
                new RoadOptions(kmPerLengthUnit, assignment, distanceWeight, tollWeight),
                problems);
        problems.throwIfAny();
        Messages.warn(command.commandLine().getErr(), problems.warnings());
        if (flowsFile != null) {
            OutputFile.checkReplaceable("--flows", flowsFile, RoadWriter::isFlowFile);
        }
        return Objects.requireNonNull(roads);
    }

    private static void requireWeight(String option, @Nullable Double weight) {
        if (weight != null && !(weight >= 0 && Double.isFinite(weight))) {
            throw CommandFailure.badInput(option + " is " + weight + ". Give a number of 0 or more.");
        }
    }

    /** Four finite numbers need no JSON library, whose start would take longer than most assignments. */
    private static String asJson(LinkFlows result) {
        return """
                {
                  "total_cost": %s,
                  "beckmann": %s,
                  "relative_gap": %s,
                  "iterations": %s
                }
                """.formatted(result.totalCost(), result.beckmann(), result.relativeGap(), result.iterations());
    }

    private static String forPeople(Roads roads, LinkFlows result) {
        double tripCount = roads.trips().stream()
                .flatMapToDouble(from -> Arrays.stream(from.flows()))
                .sum();
        return String.format(
                Locale.ROOT,
                """
                %s of %,.0f trips on %,d links
                  Total cost          %,.3f
                  Cost per trip       %,.3f
                  Beckmann objective  %,.3f
                  Relative gap        %.1e after %d rounds
                """,
                roads.assignment() == Roads.Assignment.SYSTEM_OPTIMAL ? "System optimum" : "User equilibrium",
                tripCount,
                roads.links().size(),
                result.totalCost(),
                tripCount > 0 ? result.totalCost() / tripCount : 0,
                result.beckmann(),
                result.relativeGap(),
                result.iterations());
    }

    /** Takes the names that a study's {@code roads.assignment} has, and their initials. */
    static final class AssignmentName implements CommandLine.ITypeConverter<Roads.Assignment> {
        @Override
        public Roads.Assignment convert(String name) {
            return switch (Names.key(name)) {
                case "systemoptimal", "systemoptimum", "so" -> Roads.Assignment.SYSTEM_OPTIMAL;
                case "userequilibrium", "ue" -> Roads.Assignment.USER_EQUILIBRIUM;
                default ->
                    throw new CommandLine.TypeConversionException("'" + name + "' is no assignment. "
                            + Names.suggest(name, List.of("system-optimal", "user-equilibrium")));
            };
        }
    }
}
