package org.gridplan.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.files.FolderFiles;
import org.gridplan.studies.roads.RoadWriter;
import org.gridplan.studies.write.SettingsText;
import org.gridplan.studies.write.Sheet;
import org.gridplan.studies.write.StudySheets;

/** Writes a study as a folder that {@link StudyReader} reads back equal. */
public final class StudyWriter {
    private StudyWriter() {}

    /**
     * Writes study.yaml, CSV tables and GMNS roads, over any files of those names. The folder is made if need be.
     *
     * @throws StudyException if the folder holds another table, which would become part of the study
     */
    public static void write(Study study, Path folder) throws IOException {
        List<Sheet<?>> sheets = StudySheets.of(study);
        Files.createDirectories(folder);
        Set<String> own = sheets.stream().map(Sheet::fileName).collect(Collectors.toSet());
        Problems problems = new Problems();
        for (String name : new FolderFiles(folder).partsOfStudy()) {
            if (!own.contains(name) && !name.equals("study.yaml")) {
                problems.error(Problem.inFile(
                        folder.resolve(name).toString(),
                        "This would be read as part of the new study.",
                        "Move it, or write to another folder."));
            }
        }
        problems.throwIfAny();
        for (Sheet<?> sheet : sheets) {
            sheet.writeCsv(folder);
        }
        Roads roads = study.roads();
        if (roads != null) {
            RoadWriter.write(roads, folder);
        }
        Files.writeString(folder.resolve("study.yaml"), SettingsText.of(study));
    }
}
