package org.gridplan.studies;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.read.StudyAssembler;
import org.gridplan.studies.read.files.FolderFiles;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.TextDecoder;

/** Reads a study from the user's disk. */
public final class StudyReader {
    private StudyReader() {}

    public static LoadedStudy read(Path study) {
        return read(study, List.of());
    }

    /**
     * Reads and checks a study.
     *
     * @param study its folder, its YAML file or study.xlsx in that folder, or a zip of the folder
     * @param overrides each of the form {@code section.key=value}
     * @throws StudyException with every problem found
     */
    public static LoadedStudy read(Path study, List<String> overrides) {
        Problems problems = new Problems();
        String name = nameOf(study);
        String lower = name.toLowerCase(Locale.ROOT);
        boolean isFolder = Files.isDirectory(study);
        boolean isYaml = !isFolder && (lower.endsWith(".yaml") || lower.endsWith(".yml"));
        if (!Files.exists(study)) {
            throw new StudyException(Problem.inFile(
                    study.toString(),
                    "There is no such study.",
                    "Name a folder that holds a study.yaml; 'gridplan init' makes one."));
        }
        if (!Files.isReadable(study)) {
            throw new StudyException(
                    Problem.inFile(study.toString(), "This may not be read.", "Check its permissions."));
        }
        if (!isFolder && lower.endsWith(".zip")) {
            byte[] zip = TextDecoder.bytes(study, name, problems);
            return zip == null
                    ? LoadedStudy.of(null, problems)
                    : StudyArchive.read(zip, name, overrides, StudyLimits.LOCAL);
        }
        if (!isFolder && !isYaml && !lower.equals("study.xlsx")) {
            throw new StudyException(
                    Problem.inFile(
                            study.toString(),
                            "This is not a study.",
                            "Name the folder that holds study.yaml. 'gridplan import' makes one from a MATPOWER or pandapower case."));
        }
        Path folder = isFolder ? study : study.resolveSibling("");
        StudyLimits limits = StudyLimits.LOCAL;
        Zip zip = new Zip(limits.unpackedBytes(), limits.entries());
        StudyAssembler assembler = new StudyAssembler(new FolderFiles(folder), limits, zip, problems);
        return LoadedStudy.of(assembler.read(isYaml ? name : null, nameOf(folder), overrides), problems)
                .readWith(assembler.fileSettings());
    }

    static String nameOf(Path path) {
        return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "study");
    }
}
