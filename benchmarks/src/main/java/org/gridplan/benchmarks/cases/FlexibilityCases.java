package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.benchmarks.measure.Reading;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;
import org.gridplan.contracts.plan.HistoryRun;

/** The cases with series, storage and smart charging. */
final class FlexibilityCases {
    private static final double MAX_GROWTH = 12;

    private FlexibilityCases() {}

    static void village(Trial trial) throws IOException, InterruptedException {
        Run run = trial.plan("village", trial.inputs().village(), PlanCases.LIMIT_SECONDS);
        trial.add(Figure.of("Proven, whole command, s", Figure.number(run.provenSeconds(), 2)));
    }

    static void valley12(Trial trial, String... settings) throws IOException, InterruptedException {
        trial.reproduce("valley12", 30, settings);
    }

    static void year(Trial trial) throws IOException, InterruptedException {
        Run run = trial.planShared("valley12-year");
        HistoryRun history = trial.result(run).history();
        trial.add(Figure.atMost("Whole command", run.seconds(), 120, " s"));
        trial.add(Figure.atMost("Memory", run.peakMegabytes(), 2000, " MB"));
        trial.add(Figure.holds("Every day is served", history != null && history.unservedDays() == 0));
        trial.add(Figure.of("Gap", Figure.percent(run.gap())));
        trial.add(Figure.of(
                "Cost on every day / as planned",
                Trial.ratio(history == null ? null : history.totalCost(), run.totalCost(), 4)));
    }

    static void tenYears(Trial trial) throws IOException, InterruptedException {
        Path one = trial.inputs().valley12Years(1);
        Path ten = trial.inputs().valley12Years(10);
        // The first readings of the larger study have the JVM compile the reader.
        double longer = Reading.of(ten, 8).seconds();
        double shorter = Reading.of(one, 8).seconds();
        trial.add(Figure.of(
                "Reading one year and ten, s", Figure.number(shorter, 3) + " and " + Figure.number(longer, 3)));
        trial.add(Figure.atMost("Reading, ten years / one", longer / shorter, MAX_GROWTH, ""));
        Path plan = trial.planFile(trial.planShared("valley12-year"));
        double first = replay(trial, "evaluate, one year", one, plan);
        trial.add(Figure.atMost(
                "Replaying, ten years / one", replay(trial, "evaluate, ten years", ten, plan) / first, MAX_GROWTH, ""));
    }

    private static double replay(Trial trial, String name, Path study, Path plan)
            throws IOException, InterruptedException {
        String out = trial.commands().folder(name).toString();
        return trial.command(name, "evaluate", study.toString(), plan.toString(), "--out", out, "--history")
                .run()
                .seconds();
    }
}
