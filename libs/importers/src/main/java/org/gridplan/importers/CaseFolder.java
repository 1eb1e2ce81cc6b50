package org.gridplan.importers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.importers.model.CaseStudy;
import org.gridplan.studies.StudyWriter;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;

/** Writes an imported study, with all that the import changed as comments at the top of its study.yaml. */
public final class CaseFolder {
    private static final int WIDTH = 110;

    private CaseFolder() {}

    /**
     * Writes the study of a case.
     *
     * @throws StudyException if that would change a file in the folder, unless it may be overwritten
     */
    public static void write(LoadedStudy imported, String caseFile, Path folder, boolean overwrite) throws IOException {
        Path draft = Files.createTempDirectory("gridplan-import");
        try {
            writeFiles(imported, caseFile, draft);
            for (Path file : files(draft)) {
                Path present = folder.resolve(file.getFileName());
                if (!overwrite && Files.exists(present) && Files.mismatch(file, present) >= 0) {
                    throw new StudyException(Problem.inFile(
                            present.toString(),
                            "This file is there already, and differs from the case's.",
                            "Name another folder, or overwrite it with --force."));
                }
            }
        } finally {
            for (Path file : files(draft)) {
                Files.delete(file);
            }
            Files.delete(draft);
        }
        writeFiles(imported, caseFile, folder);
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static void writeFiles(LoadedStudy imported, String caseFile, Path folder) throws IOException {
        StudyWriter.write(imported.study(), folder);
        String purpose = !imported.study().currency().equals(CaseStudy.LOSSES)
                ? "the reinforcement and configuration with the least yearly cost. Set grid.load_scale to plan for more"
                        + " load."
                : "the radial configuration with the least losses, and its cost is the kWh lost in a year at the"
                        + " case's load.";
        StringBuilder text = new StringBuilder(comment("Imported from " + caseFile + ". A plan is " + purpose));
        imported.warnings().forEach(warning -> text.append(comment("- " + warning.describe())));
        text.append(
                comment("Every result repeats the rows of result_notes.csv. Delete each one that you make untrue."));
        Path settings = folder.resolve("study.yaml");
        Files.writeString(settings, text.append('\n').append(Files.readString(settings)));
    }

    /** Wraps a sentence. Names from the case are in it, so nothing is left that could end a comment. */
    private static String comment(String sentence) {
        StringBuilder text = new StringBuilder();
        StringBuilder line = new StringBuilder("#");
        for (String word : sentence.split("[\\p{C}\\p{Z}]+", -1)) {
            if (line.length() + word.length() > WIDTH) {
                text.append(line).append('\n');
                line = new StringBuilder(sentence.startsWith("-") ? "#  " : "#");
            }
            line.append(' ').append(word);
        }
        return text.append(line).append('\n').toString();
    }
}
