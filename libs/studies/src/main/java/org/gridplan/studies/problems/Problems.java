package org.gridplan.studies.problems;

import java.util.Comparator;
import java.util.List;

/** Gathers errors and warnings, so that all of them are reported at once. It lists the first thousand of each, and one that repeats once. */
public final class Problems {
    private final ProblemList errors = new ProblemList("problems");
    private final ProblemList warnings = new ProblemList("warnings");
    private boolean overLimit;

    /** Notes something that makes the input unusable. */
    public void error(Problem problem) {
        errors.add(problem);
    }

    /** Notes an error whose only cause is the size of the input. */
    public void overLimit(Problem problem) {
        overLimit = true;
        error(problem);
    }

    /** Notes something that can be used, but may not be what the user meant. */
    public void warn(Problem problem) {
        warnings.add(problem);
    }

    /** How often an error was noted. Compare it before and after a step to see whether that step failed. */
    public int errorCount() {
        return errors.noted();
    }

    /** The same for warnings. */
    public int warningCount() {
        return warnings.noted();
    }

    public boolean hasErrors() {
        return errorCount() > 0;
    }

    /** Whether further errors are only counted, so that looking for a remedy is wasted. */
    public boolean isFull() {
        return errors.isFull();
    }

    public List<Problem> errors() {
        return errors.list();
    }

    public List<Problem> warnings() {
        return warnings.list();
    }

    /** The warnings of an input that gave a study, or throws if there is an error. Either are in the order of files and rows. */
    public List<Problem> conclude(boolean read) {
        if (hasErrors() || !read) {
            throw new StudyException(byPlace(errors()), byPlace(warnings()), overLimit);
        }
        return byPlace(warnings());
    }

    private static List<Problem> byPlace(List<Problem> problems) {
        List<String> files = problems.stream().map(Problem::file).distinct().toList();
        return problems.stream()
                .sorted(Comparator.comparingInt((Problem problem) -> files.indexOf(problem.file()))
                        .thenComparingInt(Problem::row))
                .toList();
    }

    /** Throws a {@link StudyException} with everything gathered, if there is an error. */
    public void throwIfAny() {
        if (hasErrors()) {
            throw new StudyException(errors(), warnings(), overLimit);
        }
    }
}
