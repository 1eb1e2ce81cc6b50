package org.gridplan.cli.planfile;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.cli.console.Messages;
import org.gridplan.reports.ResultFiles;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.TextDecoder;

/** The {@code --set} values that a plan was made with. A command reads the study with them, and only then the plan's decisions. */
public final class PlanOverrides {
    private PlanOverrides() {}

    /** Reads and announces them. A file with faults gives what it can: {@link PlanFile} reports those. */
    public static List<String> read(Path place, PrintWriter err) {
        Path file = Files.isDirectory(place) ? place.resolve(ResultFiles.PLAN) : place;
        Problems reportedLater = new Problems();
        String text = TextDecoder.read(file, file.toString(), reportedLater);
        List<String> overrides = text == null
                ? List.of()
                : PlanJson.parse(text, file.toString(), reportedLater).entries(PlanJson.OVERRIDES).stream()
                        .map(PlanJson.Entry::id)
                        .toList();
        if (!overrides.isEmpty()) {
            err.println(Messages.printable("The plan was made with --set " + String.join(" --set ", overrides)
                    + ". That holds here too, under any --set of this command."));
            err.flush();
        }
        return overrides;
    }
}
