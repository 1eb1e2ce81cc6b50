package org.gridplan.cli.evaluation;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which days a plan is run on. */
public final class DayOptions {
    private static final int MAX_DAYS = 100_000;

    @Option(names = "--days", paramLabel = "N", description = "How many fresh days to draw around the profiles.")
    private @Nullable Integer days;

    @Option(names = "--seed", paramLabel = "N", description = "Their seed. Default: one more than uncertainty.seed.")
    private @Nullable Long seed;

    public int days(int min, int ifAbsent) {
        if (days != null && (days < min || days > MAX_DAYS)) {
            throw CommandFailure.badInput("--days " + days + ": give a number from " + min + " to " + MAX_DAYS + ".");
        }
        return days == null ? ifAbsent : days;
    }

    /** By default not the seed that the plan was made with, whose days would not be fresh. */
    public long seed(Study study) {
        return seed == null ? study.uncertainty().seed() + 1 : seed;
    }

    /** Fresh days vary only wind, generation and slow charging, so a history that varies more is the better test of a plan. */
    public boolean prefersHistory(Study study) {
        return !given()
                && !undrawn(study, study.history().stream().map(Day::series)).isEmpty();
    }

    /** The same for the scenarios of a study that has no history, where some plan is made on them. */
    public boolean prefersScenariosOfAnyPlan(Study study) {
        return !given()
                && study.history().isEmpty()
                && !undrawn(study, study.scenarios().stream().map(Scenario::series))
                        .isEmpty();
    }

    /** The same where the study's own plan is made on them. */
    public boolean prefersScenarios(Study study) {
        return study.uncertainty().method().weighsDays() && prefersScenariosOfAnyPlan(study);
    }

    /** Says what the study's own days vary, and fresh ones do not. */
    public static void warnOfFreshDays(PrintWriter err, Study study, boolean offersScenarios) {
        boolean history = !study.history().isEmpty();
        List<String> series = undrawn(
                study,
                history
                        ? study.history().stream().map(Day::series)
                        : study.scenarios().stream().map(Scenario::series));
        if (!series.isEmpty()) {
            err.println(Messages.printable("warning: the study's " + (history ? "history varies " : "scenarios vary ")
                    + Words.listed(series) + ", which fresh days keep at the profiles."
                    + (history
                            ? " Use --history to run its days."
                            : offersScenarios ? " Use --scenarios to run them." : "")));
        }
    }

    private static List<String> undrawn(Study study, Stream<Map<String, double[]>> days) {
        Set<String> drawn = study.generators().stream()
                .map(Generator::profile)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return days.flatMap(day -> day.keySet().stream())
                .distinct()
                .filter(name -> !drawn.contains(name))
                .sorted()
                .toList();
    }

    public boolean given() {
        return days != null || seed != null;
    }
}
