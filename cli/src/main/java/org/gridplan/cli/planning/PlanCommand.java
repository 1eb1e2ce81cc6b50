package org.gridplan.cli.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.PlannerOptions;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Plans one study and writes the result. */
@Command(
        name = "plan",
        description = "Finds a least-cost plan, proves its gap and checks it by AC power flow.",
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:A plan was written, and it is sound.",
            "2:The input has problems.",
            "3:No plan is feasible.",
            "1:Anything else."
        })
@SuppressWarnings("NullAway.Init")
public final class PlanCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StudyOptions input;

    @Mixin
    private PlannerOptions where;

    @Option(names = "--timing", paramLabel = "FILE", description = "Writes where the time went, as JSON.")
    private @Nullable Path timing;

    @Override
    public Integer call() throws IOException {
        StudyOptions.Reading reading = input.read();
        LoadedStudy loaded = reading.loaded();
        Messages.warn(spec.commandLine().getErr(), loaded.warnings());
        Planner.checkCoordinates(loaded.study());
        ResultFolder folder = input.folder("plan", spec.commandLine().getErr());
        if (timing != null) {
            CommandTiming.checkTarget(timing);
        }
        try (Planner planner = where.open(input::files)) {
            PlanResult result = planner.plan(reading.whatIf(), null, "");
            folder.write(result.sound(), ResultFiles.NAMES, draft -> ResultFiles.write(loaded.study(), result, draft));
            PlanSummary summary = new PlanSummary(loaded.study(), result);
            summary.lines(folder.path())
                    .forEach(line -> spec.commandLine().getOut().println(Messages.printable(line)));
            if (timing != null) {
                CommandTiming.of(planner, result).write(timing);
            }
            return summary.exitStatus();
        }
    }
}
