package org.gridplan.cli.grid;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.Json;
import org.gridplan.importers.PowerCase;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves today's grid in every period, with no broker. */
@Command(
        name = "powerflow",
        sortOptions = false,
        description = "Solves today's grid, and gives each element's worst period.")
public final class PowerFlowCommand implements Callable<Integer> {
    @CommandLine.Spec
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Parameters(paramLabel = "STUDY_OR_CASE", description = "A study, a MATPOWER .m file or pandapower's JSON.")
    @SuppressWarnings("NullAway.Init")
    private Path input;

    @Option(names = "--set", paramLabel = "SECTION.KEY=VALUE", description = "Overrides a key of a study.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--day", paramLabel = "NAME", description = "Solves only this scenario or measured day.")
    private @Nullable String day;

    @Option(names = "--hour", paramLabel = "H", description = "Solves only this hour.")
    private @Nullable Double hour;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        PeakFlow flow = solve(err);
        if (json) {
            out.println(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(flow));
        } else {
            FlowSummary.lines(flow, hour == null ? "its peak load" : "the hour given")
                    .forEach(line -> out.println(Messages.printable(line)));
        }
        if (!flow.unfedBuses().isEmpty()) {
            (json ? err : out).println(Messages.printable((json ? "warning: " : "") + flow.describeUnfed()));
        }
        return ExitStatus.OK;
    }

    private PeakFlow solve(PrintWriter err) {
        if (!PowerCase.isCase(input)) {
            LoadedStudy loaded = StudyReader.read(input, overrides);
            Messages.warn(err, loaded.warnings());
            return PeakFlow.at(loaded.study(), day, hour);
        }
        if (!overrides.isEmpty()) {
            throw CommandFailure.badInput("--set changes a study, and " + input + " is a case. Import it first.");
        }
        if (day != null || hour != null) {
            throw CommandFailure.badInput(
                    "--day and --hour choose among a study's periods, and " + input + " is a case. Import it first.");
        }
        PowerCase read = PowerCase.read(input);
        Messages.warn(err, read.warnings());
        return read.powerFlow();
    }
}
