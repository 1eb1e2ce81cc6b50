package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.junit.jupiter.api.Test;

/** A history is evaluated with the readings that its days average away. */
class LimitDayEvaluationTest {
    private static Day day(String name, double load) {
        return new Day(name, new double[] {0}, new double[] {1}, Map.of("load", new double[] {load}));
    }

    /** 1,000 kW behind a line of about 1,500 kVA. */
    private static Evaluation withReading(double load) {
        Study study = Studies.edited(
                Studies.twoBuses(1000, Studies.line("old", Line.Status.FIXED, 0.1, 0, 87.0), 0, 0, 0), tree -> {
                    tree.putArray("history").addPOJO(day("monday", 1));
                    tree.putArray("limit_days").addPOJO(new LimitDay(day("monday +15 min", load), 15.0));
                });
        Plan plan = Rows.plan(List.of("old"), Map.of(), Map.of(), Map.of(), Map.of());
        return Objects.requireNonNull(new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.HISTORY, 0, 0)));
    }

    @Test
    void aQuarterHourOverTheRatingIsAShortfallAndCostsNothing() {
        Evaluation within = withReading(1.4);
        Evaluation over = withReading(1.6);

        assertThat(within.shortfalls()).isEmpty();
        assertThat(over.shortfalls())
                .isNotEmpty()
                .allMatch(cause -> cause.message().contains("monday +15 min"));
        assertThat(over.meanCost()).isEqualTo(within.meanCost());
        assertThat(over.days()).hasSize(1);
    }
}
