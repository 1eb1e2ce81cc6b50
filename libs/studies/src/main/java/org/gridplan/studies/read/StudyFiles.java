package org.gridplan.studies.read;

import java.util.List;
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
}
