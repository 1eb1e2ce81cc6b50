package org.gridplan.benchmarks.cases;

import static org.gridplan.benchmarks.cases.PlanCases.LIMIT_SECONDS;

import java.io.IOException;
import java.util.Objects;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;

/** The cases whose plan is found quickly and proven slowly. */
final class HardCases {
    private static final double HOURS_A_YEAR = 8760;
    private static final double CASE417_LOSS_KW = 581.549;

    private HardCases() {}

    static void proven(Trial trial, String name, double bestLossKw, double seconds)
            throws IOException, InterruptedException {
        trial.provenWithin(reconfigure(trial, name, bestLossKw), seconds);
    }

    static void case417(Trial trial) throws IOException, InterruptedException {
        trial.gapWithin(reconfigure(trial, "case417", CASE417_LOSS_KW), 0.03, 120);
    }

    private static Run reconfigure(Trial trial, String name, double bestLossKw)
            throws IOException, InterruptedException {
        Run run = trial.plan(name, trial.imported(name), LIMIT_SECONDS);
        double max = (bestLossKw + 0.001) * HOURS_A_YEAR;
        Double cost = run.totalCost();
        trial.add(Figure.of("Losses, kW", Figure.number(cost == null ? null : cost / HOURS_A_YEAR, 3)));
        trial.add(Figure.holds(
                "They are no more than the best known, " + bestLossKw + " kW", cost != null && cost <= max));
        trial.add(Figure.holds(
                "The bound is not above that", Objects.requireNonNullElse(run.lowerBound(), Double.NaN) <= max));
        trial.earlyBound(run);
        return run;
    }

    static void oberrhein(Trial trial) throws IOException, InterruptedException {
        Run run = trial.plan("oberrhein-doubled", trial.inputs().sharedStudy("oberrhein-doubled"), LIMIT_SECONDS);
        trial.gapWithin(run, 0.01, 120);
        trial.earlyBound(run);
    }

    static void town54(Trial trial, String setting, double gap) throws IOException, InterruptedException {
        Run run = trial.plan("town54, " + setting, trial.inputs().town54(), LIMIT_SECONDS, "--set", setting);
        trial.gapWithin(run, gap, 120);
        trial.earlyBound(run);
    }

    static void tenThousand(Trial trial) throws IOException, InterruptedException {
        Run run = trial.plan("10,000 buses, 250 ties", trial.inputs().reconfiguration(10_000), 30);
        trial.gapWithin(run, 0.35, 30);
        trial.add(Figure.of("Gap at the end", Figure.percent(run.gap())));
    }
}
