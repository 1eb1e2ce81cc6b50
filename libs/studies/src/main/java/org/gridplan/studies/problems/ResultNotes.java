package org.gridplan.studies.problems;

import java.util.List;

/** Turns warnings into the notes that every result of a study repeats. */
public final class ResultNotes {
    private ResultNotes() {}

    /** A note for each kind of warning: its first, with the number of the others. */
    public static List<String> of(List<Problem> warnings) {
        return ProblemList.oneOfEachKind(warnings).stream()
                .map(Problem::describe)
                .toList();
    }
}
