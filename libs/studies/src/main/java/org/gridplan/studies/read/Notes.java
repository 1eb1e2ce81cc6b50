package org.gridplan.studies.read;

import java.util.List;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.ProblemList;

/** Turns warnings into the notes that every result of a study repeats. */
public final class Notes {
    private Notes() {}

    /** A note for each kind of warning: its first, with the number of the others. */
    public static List<String> of(List<Problem> warnings) {
        return ProblemList.oneOfEachKind(warnings).stream()
                .map(Problem::describe)
                .toList();
    }
}
