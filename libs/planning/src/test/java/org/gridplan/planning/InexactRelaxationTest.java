package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.junit.jupiter.api.Test;

/** Where the relaxation invents losses, the search still finds the plan of least true cost, and leaves the gap open. */
class InexactRelaxationTest {
    /** The least true cost among 0 to 3 whole units. */
    private static double minTrueCost(Study study) {
        return IntStream.rangeClosed(0, 3)
                .mapToDouble(units -> {
                    Plan plan = Rows.plan(List.of("line"), Map.of(), Map.of(), Map.of("load", units), Map.of());
                    return new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                            .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0))
                            .meanCost();
                })
                .min()
                .orElseThrow();
    }

    private static void assertHonest(Study study) {
        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.acCheck().passed()).isTrue();
        assertThat(result.acCheck().recoveredPeriods()).isEqualTo(1);
        assertThat(result.totalCost()).isCloseTo(minTrueCost(study), withinPercentage(0.01));
        assertThat(result.status()).isEqualTo(PlanStatus.FEASIBLE);
        assertThat(result.gap())
                .isGreaterThan(1e-3)
                .isCloseTo((result.totalCost() - result.lowerBound()) / Math.abs(result.totalCost()), within(1e-12));
        assertThat(result.notes()).anyMatch(note -> note.contains("losses that do not exist"));
    }

    @Test
    void whereCurtailmentIsDearerThanLosses() {
        assertHonest(Studies.twoBuses(1800, Studies.line("line", Line.Status.FIXED, 1, 0.2, null), 0, 0.2, 3));
    }

    @Test
    void whereSurplusWindMeetsTheVoltageCeiling() {
        assertHonest(Studies.twoBuses(200, Studies.line("line", Line.Status.FIXED, 2, 8, null), 5000, 0, 3));
    }
}
