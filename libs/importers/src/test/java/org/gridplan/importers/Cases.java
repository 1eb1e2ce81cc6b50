package org.gridplan.importers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;

/** Small MATPOWER cases for tests. */
public final class Cases {
    private Cases() {}

    static String village() {
        try (InputStream in = Cases.class.getResourceAsStream("village.m")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static PowerCase village(String laterStatements) {
        return PowerCase.parse("village.m", village() + "define_constants;\n" + laterStatements);
    }

    static LoadedStudy widened(PowerCase read) {
        return read.study(new ImportOptions(true, ImportOptions.Taps.ON_LOAD, List.of(), null));
    }

    /** The errors with which reading or solving is refused. */
    public static List<Problem> refusal(Runnable attempt) {
        try {
            attempt.run();
        } catch (StudyException e) {
            return e.problems();
        }
        throw new AssertionError("The case was accepted");
    }

    public static String said(List<Problem> problems) {
        return problems.stream().map(Problem::describe).collect(Collectors.joining("\n"));
    }

    /** The squared voltage behind an impedance r + jx that serves p + jq from the squared voltage v, in per unit. */
    static double squaredVoltageBehind(double v, double r, double x, double p, double q) {
        double half = v / 2 - (r * p + x * q);
        return half + Math.sqrt(half * half - (r * r + x * x) * (p * p + q * q));
    }
}
