package org.gridplan.cli.batch;

import java.io.PrintWriter;
import java.util.List;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.evaluation.DayOptions;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.EvaluationRequest.Source;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The days that every plan of a batch is run on. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class BatchDays {
    /** The days, which are none if they are sampled and their count is 0. */
    record Choice(Source source, int count, long seed) {
        boolean any() {
            return source != Source.SAMPLED || count > 0;
        }

        /** The settings under which every plan is run, whatever it was made with, so that the plans compare. */
        List<String> overrides() {
            return source == Source.SCENARIOS
                    ? List.of("reliability.method=exact", "uncertainty.method=stochastic")
                    : List.of("reliability.method=exact");
        }

        EvaluationRequest of(Plan plan) {
            return new EvaluationRequest(plan, source, count, seed);
        }
    }

    @Mixin
    private DayOptions fresh;

    @Option(names = "--history", description = "Runs each plan on the days of the study's history.")
    private boolean history;

    /** Refuses options that no study could put right. */
    void check() {
        fresh.days(0, 0);
        if (history && fresh.given()) {
            throw CommandFailure.badInput("Choose one kind of days: --days and --seed, or --history.");
        }
    }

    /** With {@code usual} 0, plans are run on days only where that is asked for. */
    Choice choose(Study study, int usual, PrintWriter err) {
        if (history && study.history().isEmpty()) {
            throw CommandFailure.badInput("--history: the study has no history. Add that table, or use --days.");
        }
        if (history || (usual > 0 && fresh.prefersHistory(study))) {
            return new Choice(Source.HISTORY, study.history().size(), fresh.seed(study));
        }
        if (usual > 0 && fresh.prefersScenariosOfAnyPlan(study)) {
            return new Choice(Source.SCENARIOS, study.scenarios().size(), fresh.seed(study));
        }
        Choice choice = new Choice(Source.SAMPLED, fresh.days(0, usual), fresh.seed(study));
        if (choice.any()) {
            DayOptions.warnOfFreshDays(err, study, false);
        }
        return choice;
    }
}
