package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;

/** The cases that choose conductors from a catalogue. */
final class ReinforcementCases {
    private ReinforcementCases() {}

    static void cineldi(Trial trial) throws IOException, InterruptedException {
        proven(trial, "cineldi", trial.inputs().cineldi());
    }

    static void cineldiRows(Trial trial) throws IOException, InterruptedException {
        proven(trial, "cineldi-rows", trial.inputs().sharedStudy("cineldi-rows"));
    }

    private static void proven(Trial trial, String name, Path study) throws IOException, InterruptedException {
        Run run = trial.plan(name, study, PlanCases.LIMIT_SECONDS);
        trial.provenWithin(run, 20);
        trial.add(Figure.atMost("Memory", run.peakMegabytes(), 1000, " MB"));
        trial.againstReference(run, trial.inputs().referenceCost(name));
    }

    static void catalogue(Trial trial) throws IOException, InterruptedException {
        for (int ties : new int[] {0, 10, 40}) {
            Run run = trial.plan(
                    "50 types on 2,000 lines, " + ties + " ties", trial.inputs().countryside(2000, 50, ties), 60);
            trial.add(Figure.atMost("Memory with " + ties + " ties", run.peakMegabytes(), 2000, " MB"));
            trial.add(Figure.of("Gap with " + ties + " ties", Figure.percent(run.gap())));
        }
        Run small = trial.plan("8 types on 400 lines, 4 ties", trial.inputs().countryside(400, 8, 4), 30);
        trial.add(Figure.of("Gap on 400 lines", Figure.percent(small.gap())));
    }
}
