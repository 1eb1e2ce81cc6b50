package org.gridplan.studies;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.files.FolderFiles;
import org.gridplan.studies.read.files.StudyFiles;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.write.SettingsText;
import org.gridplan.studies.write.WorkbookWriter;

/** A small commented study with every section, for a user to edit. */
public final class StarterStudy {
    private static final List<String> TABLES =
            List.of("buses", "lines", "substations", "station_sites", "wind_sites", "profiles");
    private static final List<String> OTHERS =
            List.of("study.yaml", "streets_net.tntp", "streets_trips.tntp", "streets_node.tntp");

    private StarterStudy() {}

    /**
     * Writes the study into a folder, which is made if need be.
     *
     * @param asWorkbook whether the tables are the sheets of study.xlsx, and not CSV files
     * @return the names of the files
     * @throws StudyException if the folder holds files of a study, in which case nothing is written
     */
    public static List<String> write(Path folder, boolean asWorkbook) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new StudyException(
                    Problem.inFile(folder.toString(), "This is a file.", "Name a new or empty folder."));
        }
        List<String> taken = new FolderFiles(folder)
                .list("").stream()
                        .filter(name -> OTHERS.contains(name) || StudyFiles.isPartOfStudy(name))
                        .toList();
        if (!taken.isEmpty()) {
            throw new StudyException(Problem.inFile(
                    folder.toString(),
                    "The folder already holds " + String.join(", ", taken) + ".",
                    "Name a new or empty one."));
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String name : OTHERS) {
            files.put(name, template(name));
        }
        String title = Names.trim(StudyReader.nameOf(folder).replaceAll("\\p{Cc}", " "));
        files.put(
                "study.yaml",
                new String(template("study.yaml"), StandardCharsets.UTF_8)
                        .replace("name: NAME", "name: " + SettingsText.quoted(title))
                        .getBytes(StandardCharsets.UTF_8));
        if (asWorkbook) {
            files.put("study.xlsx", workbook());
        } else {
            for (String table : TABLES) {
                files.put(table + ".csv", template(table + ".csv"));
            }
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return List.copyOf(files.keySet());
    }

    private static byte[] workbook() throws IOException {
        Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
        for (String table : TABLES) {
            String text = new String(template(table + ".csv"), StandardCharsets.UTF_8);
            sheets.put(
                    table,
                    text.lines().map(line -> List.of(line.split(",", -1))).toList());
        }
        return WorkbookWriter.of(sheets);
    }

    private static byte[] template(String name) throws IOException {
        try (InputStream in = StarterStudy.class.getResourceAsStream("starter/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        }
    }
}
