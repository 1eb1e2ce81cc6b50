package org.gridplan.cli.roadmap;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.PlannerOptions;
import org.gridplan.cli.planning.StudyOptions;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.RoadmapFiles;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.studies.StageStudies;
import org.gridplan.studies.read.LoadedStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Finds a study's roadmap and writes it. */
@Command(
        name = "roadmap",
        description = "Says in which year to build what, at the least present value, and proves its gap.",
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:A roadmap was written, and every stage is sound.",
            "2:The input has problems.",
            "3:No roadmap is feasible.",
            "1:Anything else."
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class RoadmapCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StudyOptions input;

    @Option(names = "--json", description = "Prints roadmap.json in place of the summary.")
    private boolean json;

    @Mixin
    private PlannerOptions where;

    @Override
    public Integer call() throws IOException {
        StudyOptions.Reading reading = input.read();
        LoadedStudy loaded = reading.loaded();
        Messages.warn(spec.commandLine().getErr(), loaded.warnings());
        RoadmapRequest request = RoadmapRequest.of(StageStudies.of(loaded.study()));
        ResultFolder folder = input.folder("roadmap", spec.commandLine().getErr());
        try (Planner planner = where.open(input::files)) {
            RoadmapResult result = planner.roadmap(reading.whatIf());
            folder.write(result.sound(), RoadmapFiles.NAMES, draft -> RoadmapFiles.write(request, result, draft));
            RoadmapSummary summary = new RoadmapSummary(request, result);
            PrintWriter out = spec.commandLine().getOut();
            if (json) {
                out.print(OutputFolder.json(result));
            } else {
                summary.lines(folder.path()).forEach(line -> out.println(Messages.printable(line)));
            }
            out.flush();
            return summary.exitStatus();
        }
    }
}
