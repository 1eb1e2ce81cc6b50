package org.gridplan.cli.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.Json;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists every problem of a study, or says what it holds. */
@Command(name = "check", sortOptions = false, description = "Lists every problem of a study, with no solve.")
public final class CheckCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec spec;

    @Parameters(paramLabel = "STUDY", description = "The folder that holds study.yaml, or a zip of it.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Option(
            names = "--set",
            paramLabel = "SECTION.KEY=VALUE",
            description = "Overrides a key of study.yaml. May be given many times.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--json", description = "Prints the verdict, the problems and the warnings as JSON.")
    private boolean json;

    /** What {@code --json} prints. */
    public record Verdict(boolean valid, List<Problem> problems, List<Problem> warnings) {}

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Verdict verdict = verdict();
            out.println(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(verdict));
            return verdict.valid() ? ExitStatus.OK : ExitStatus.BAD_INPUT;
        }
        LoadedStudy loaded = read();
        Messages.warn(spec.commandLine().getErr(), loaded.warnings());
        StudySummary.of(loaded).forEach(line -> out.println(Messages.printable(line)));
        return ExitStatus.OK;
    }

    private LoadedStudy read() {
        return Advice.addTo(StudyReader.read(folder, overrides));
    }

    private Verdict verdict() {
        try {
            return new Verdict(true, List.of(), read().warnings());
        } catch (StudyException refused) {
            return new Verdict(false, refused.problems(), refused.warnings());
        }
    }
}
