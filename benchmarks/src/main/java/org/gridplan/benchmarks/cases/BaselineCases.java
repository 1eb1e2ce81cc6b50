package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;

/** The product against the paper's method as printed. */
final class BaselineCases {
    private static final String SPEED_UP = "Time to a proof, baseline / product";
    private static final double MIN_SPEED_UP = 40;

    private BaselineCases() {}

    static void small(Trial trial) throws IOException, InterruptedException {
        Path study = trial.inputs().small();
        Run product = trial.plan("small", study, PlanCases.LIMIT_SECONDS);
        Run baseline = trial.baseline(study, product);
        trial.add(Figure.of(SPEED_UP, speedUp(baseline, product)));
        if (baseline.totalCost() != null) {
            trial.add(Figure.holds(
                    "Neither's bound is above the other's plan", below(baseline, product) && below(product, baseline)));
        }
    }

    static void paper54(Trial trial) throws IOException, InterruptedException {
        Run product = PlanCases.planPaper54(trial);
        Run baseline = trial.baseline(trial.inputs().sharedStudy("paper54"), product);
        boolean proven = product.provenSeconds() != null;
        Figure.Verdict verdict =
                proven && baseline.provenSeconds() == null ? Figure.Verdict.UNDECIDED : Figure.Verdict.MISSED;
        if (proven && baseline.seconds() >= MIN_SPEED_UP * product.seconds()) {
            verdict = Figure.Verdict.MET;
        }
        trial.add(new Figure(SPEED_UP, speedUp(baseline, product), "at least 40", verdict));
    }

    /** Where the baseline has not finished, its time is only a lower bound, and so is the ratio. */
    private static String speedUp(Run baseline, Run product) {
        return (baseline.provenSeconds() == null ? "more than " : "")
                + Trial.ratio(baseline.seconds(), product.provenSeconds(), 1);
    }

    private static boolean below(Run bounding, Run planning) {
        Double bound = bounding.lowerBound();
        Double cost = planning.totalCost();
        return bound != null && cost != null && bound <= cost * (1 + 1e-6);
    }
}
