package org.gridplan.studies.read.files;

import java.util.List;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Where a study's files are: a folder or a zip. Paths are relative to the study and use forward slashes. */
public interface StudyFiles {
    /** The names of the files in a folder, in order; none if there is no such folder. */
    List<String> list(String folder);

    /** A file's content. Null, with an error, if it cannot be had. */
    byte @Nullable [] read(String path, Problems problems);

    /** Why a path that the study names cannot be used, or null if it can. */
    @Nullable
    String refusal(String path);

    /** The files, here or below, that are read as the study's settings or as tables. */
    default List<String> partsOfStudy() {
        return Stream.concat(
                        list("").stream().filter(StudyFiles::isPartOfStudy), TableFinder.inHistoryFolder(this).stream())
                .toList();
    }

    /** Whether a file of this name, in a study's folder, is read as its settings or as a table. */
    static boolean isPartOfStudy(String name) {
        return isSettingsFile(name) || TableFinder.holdsTable(name);
    }

    static boolean isSettingsFile(String name) {
        return name.equalsIgnoreCase("study.yaml") || name.equalsIgnoreCase("study.yml");
    }
}
