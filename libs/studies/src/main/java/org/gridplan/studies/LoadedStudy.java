package org.gridplan.studies;

import java.util.List;
import org.gridplan.contracts.study.Study;

/** A study that passed every check, with what was doubtful in it. */
public record LoadedStudy(Study study, List<Problem> warnings) {
    /** The study with those warnings among its notes, which is how a result learns of them. */
    public Study noted() {
        return study.noting(Notes.of(warnings));
    }
}
