package org.gridplan.cli.grid;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planfile.PlanFile;
import org.gridplan.cli.planfile.PlanOverrides;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.planning.inprocess.GivenGrid;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The grid that a question is asked about: a study's as it stands, or with a plan. */
final class GridOptions {
    private static final int MAX_NAMED = 10;

    /** What was read. There is no plan for today's grid. */
    record Subject(Study study, @Nullable Plan plan, GivenGrid grid) {
        String title() {
            return (plan == null ? "today's grid" : "the planned grid") + " of " + study.name();
        }
    }

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's folder.")
    private Path studyPath = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PLAN_JSON",
            description = "A plan.json, its folder, or your own plan as JSON. Default: today's grid.")
    private @Nullable Path planPath;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of the study. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--json", description = "Prints the whole answer as JSON.")
    private boolean json;

    /** Reads the study and the plan, and prints their warnings. */
    Subject read(PrintWriter err) throws IOException {
        LoadedStudy loaded = StudyReader.read(
                studyPath,
                Overrides.merged(planPath == null ? List.of() : PlanOverrides.read(planPath, err), overrides));
        Messages.warn(err, loaded.warnings());
        Study study = loaded.noted();
        if (planPath == null) {
            GivenGrid today = GivenGrid.today(study);
            List<String> unfed = today.unfedBuses();
            if (!unfed.isEmpty()) {
                err.println(Messages.printable(
                        "warning: Not fed until a line is closed or something is built, and so not in these figures: "
                                + (unfed.size() == 1 ? "bus " : "buses ") + Words.some(unfed, MAX_NAMED) + "."));
            }
            if (study.loads().stream().anyMatch(load -> load.year() != null)) {
                err.println("warning: Today's grid is run under every row of 'loads', whatever its year.");
            }
            return new Subject(study, null, today);
        }
        Problems problems = new Problems();
        Plan plan = PlanFile.read(planPath, study, problems);

        Messages.warn(err, problems.warnings());
        return new Subject(study, plan, GivenGrid.planned(study, plan));
    }

    /** Prints an answer in the form that was asked for. */
    void print(PrintWriter out, Object whole, Supplier<String> summary) throws IOException {
        out.println(
                json
                        ? Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(whole)
                        : Messages.printable(summary.get().stripTrailing()));
    }

    Path studyPath() {
        return studyPath;
    }

    boolean json() {
        return json;
    }
}
