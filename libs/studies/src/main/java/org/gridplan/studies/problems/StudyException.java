package org.gridplan.studies.problems;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. The message lists every problem, one a line, and is meant for the user. */
public final class StudyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;
    private final transient List<Problem> warnings;
    private final boolean overLimit;

    public StudyException(Problem problem) {
        this(List.of(problem));
    }

    public StudyException(List<Problem> problems) {
        this(problems, List.of());
    }

    public StudyException(List<Problem> problems, List<Problem> warnings) {
        this(problems, warnings, false);
    }

    StudyException(List<Problem> problems, List<Problem> warnings, boolean overLimit) {
        super(problems.stream().map(Problem::describe).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
        this.warnings = List.copyOf(warnings);
        this.overLimit = overLimit;
    }

    /** Whether one of the problems is that the input is larger than a limit allows. */
    public boolean overLimit() {
        return overLimit;
    }

    public List<Problem> problems() {
        return problems;
    }

    /** What was doubtful besides, which may explain a problem. */
    public List<Problem> warnings() {
        return warnings;
    }
}
