package org.gridplan.cli.planning;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridplan.cli.planner.WhatIf;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a question is asked about, and where the answer goes. */
public final class StudyOptions {
    /** A study as it was read with some overrides. */
    public record Reading(LoadedStudy loaded, List<String> overrides) {
        public WhatIf whatIf() {
            return new WhatIf(loaded.study(), overrides);
        }

        /** This with further overrides, none of which concerns files. */
        public Reading with(List<String> more) {
            return new Reading(Overrides.apply(loaded.study(), more), Overrides.merged(overrides, more));
        }
    }

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's folder.")
    private Path study = Path.of("");

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "Where the files go. Default: results/STUDY for a plan, and otherwise results/STUDY-COMMAND.")
    private @Nullable Path out;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of the study. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    private @Nullable Reading first;

    /** Reads the study with the user's overrides. */
    public Reading read() {
        return read(List.of(), List.of());
    }

    /** The same with others, which give way to the user's or hold over them. */
    public Reading read(List<String> under, List<String> over) {
        List<String> all = Overrides.merged(Overrides.merged(under, overrides), over);
        Reading reading = new Reading(StudyReader.read(study, all), all);
        first = first == null ? reading : first;
        return reading;
    }

    /** The study without any override. If its files are not valid without them, it is the first variant that was read. */
    public LoadedStudy files() {
        Reading read = first == null ? read() : first;
        try {
            return read.overrides().isEmpty() ? read.loaded() : StudyReader.read(study);
        } catch (StudyException incomplete) {
            return read.loaded();
        }
    }

    /** The folder for a command's answer, which is not made yet. */
    public ResultFolder folder(String command, PrintWriter err) throws IOException {
        return ResultFolders.open(study, command, out, err);
    }
}
