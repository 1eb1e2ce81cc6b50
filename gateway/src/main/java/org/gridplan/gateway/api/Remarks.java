package org.gridplan.gateway.api;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.catalog.Remark;
import org.gridplan.studies.problems.Problem;

/** Problems in the form that events hold, and back. */
public final class Remarks {
    /** Every gateway keeps each version's warnings in memory. */
    private static final int MAX_WITH_A_VERSION = 50;

    private Remarks() {}

    public static List<Remark> of(List<Problem> problems) {
        return problems.stream()
                .map(it -> new Remark(it.file(), it.row(), it.column(), it.value(), it.message(), it.remedy()))
                .toList();
    }

    /** The first few, with a count of the rest. */
    public static List<Remark> toKeep(List<Problem> warnings) {
        int more = warnings.size() - MAX_WITH_A_VERSION;
        if (more <= 0) {
            return of(warnings);
        }
        List<Problem> kept = new ArrayList<>(warnings.subList(0, MAX_WITH_A_VERSION));
        kept.add(Problem.inFile("", more + " more warnings are not kept.", ""));
        return of(kept);
    }

    public static List<Problem> asProblems(List<Remark> remarks) {
        return remarks.stream()
                .map(it -> new Problem(it.file(), it.row(), it.column(), it.value(), it.message(), it.remedy()))
                .toList();
    }
}
