package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.junit.jupiter.api.Test;

/** The two ways in which the relaxation invents losses, on a single line whose true dispatch has a closed form. */
class SlackConeTest {
    private static final int HOURS_A_YEAR = 8760;
    private static final double KW_TOLERANCE = 0.05;

    private static Evaluation withThreeUnits(Study study) {
        Plan plan = Rows.plan(List.of("line"), Map.of(), Map.of(), Map.of("load", 3), Map.of());
        return new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0));
    }

    /** The plan for whole units from 0 to 3 whose true cost is least, given the wind that can be used at most. */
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
    void curtailmentDearerThanLossesIsCurtailedAllTheSame() {
        // With no export, wind can only meet the load of 1,800 kW; nothing flows, so there are no true losses.
        Study study = Studies.twoBuses(1800, Studies.line("line", Line.Status.FIXED, 1, 0.2, null), 0, 0.2, 3);

        PlanResult.Energy energy = withThreeUnits(study).energyKwh();

        assertThat(energy.windCurtailed() / HOURS_A_YEAR).isCloseTo(1200, within(KW_TOLERANCE));
        assertThat(energy.losses() / HOURS_A_YEAR).isCloseTo(0, within(KW_TOLERANCE));
        assertHonest(study);
    }

    @Test
    void surplusWindAtTheVoltageCeilingIsCurtailedToIt() {
        // A false current through a large reactance would pull the voltage down almost for free. In truth the load
        // bus at V = 1.02 sends p where V⁴ − (2rp + 1)V² + (r² + x²)p² = 0.
        double r = 0.02;
        double x = 0.08;
        double v = 1.02 * 1.02;
        double z = r * r + x * x;
        double exportKw = 1000 * (r * v - Math.sqrt(r * r * v * v - z * (v * v - v))) / z;
        Study study =
                Studies.twoBuses(200, Studies.line("line", Line.Status.FIXED, 100 * r, 100 * x, null), 5000, 0, 3);

        PlanResult.Energy energy = withThreeUnits(study).energyKwh();

        assertThat(energy.windCurtailed() / HOURS_A_YEAR).isCloseTo(3000 - 200 - exportKw, within(KW_TOLERANCE));
        assertThat(energy.losses() / HOURS_A_YEAR).isCloseTo(r * exportKw * exportKw / v / 1000, within(KW_TOLERANCE));
        assertHonest(study);
    }
}
