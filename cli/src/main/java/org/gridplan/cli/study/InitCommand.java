package org.gridplan.cli.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.studies.StarterStudy;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a study to start from. */
@Command(name = "init", description = "Writes a small commented study to edit.")
public final class InitCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "Where to write it. No file is overwritten.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Option(names = "--xlsx", description = "Writes the tables as the sheets of study.xlsx, not as CSV files.")
    private boolean workbook;

    @Override
    public Integer call() throws IOException {
        List<String> files = StarterStudy.write(folder, workbook);
        PrintWriter out = spec.commandLine().getOut();
        out.println(Messages.printable("Wrote a study to " + folder + ": " + String.join(", ", files) + "."));
        out.println(
                "Start with study.yaml, which explains the rest. Then run 'gridplan check' and 'gridplan plan' on the folder.");
        return ExitStatus.OK;
    }
}
