package org.gridplan.studies.read;

import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.ResultNotes;
import org.jspecify.annotations.Nullable;

/**
 * A study that passed every check, with what was doubtful in it.
 *
 * @param files how its files were read, which holds for a further one too
 */
public record LoadedStudy(Study study, List<Problem> warnings, FileSettings files) {

    /** A study with its warnings, or throws if it could not be read or has an error. */
    public static LoadedStudy of(@Nullable Study study, Problems problems) {
        List<Problem> warnings = problems.conclude(study != null);
        return new LoadedStudy(Objects.requireNonNull(study), warnings, FileSettings.UNSTATED);
    }

    public LoadedStudy readWith(FileSettings settings) {
        return new LoadedStudy(study, warnings, settings);
    }

    /** The study with those warnings among its notes, which is how a result learns of them. */
    public Study noted() {
        return study.noting(ResultNotes.of(warnings));
    }
}
