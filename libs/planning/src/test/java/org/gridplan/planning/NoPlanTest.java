package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** What a planner is told when no plan is feasible, against closed forms for a single line. */
class NoPlanTest {
    @Test
    void twoMegawattsBehindAOneMvaLineAreShortOfCurrent() {
        double oneMva = 1000 / (Math.sqrt(3) * 10);

        PlanResult result = DirectWorkers.plan(
                Studies.twoBuses(2000, Studies.line("thin", Line.Status.FIXED, 0.5, 0, oneMva), 0, 0, 0));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.totalCost()).isNull();
        PlanResult.Cause cause = result.infeasibility().get(0);
        assertThat(cause.limit().kind()).isEqualTo(Limit.Kind.LINE_A);
        assertThat(cause.limit().value()).isCloseTo(2 * oneMva / voltageBehind(0.005, 2), within(1e-6));
        assertThat(cause.message())
                .isEqualTo(
                        "In scenario 'forecast' at 00:00, line 'thin' must carry 116.6 A but is limited to 57.7 A: short by 58.9 A.");
    }

    @Test
    void aVoltageThatNoCandidateCanFixIsReportedForTheBestOfThem() {
        Study study = Studies.edited(
                Studies.twoBuses(2000, Studies.line("old", Line.Status.SWITCHABLE, 6, 0, null), 0, 0, 0),
                tree -> ((ArrayNode) tree.get("lines"))
                        .addPOJO(Studies.line("new", Line.Status.CANDIDATE, 3, 0, null)));

        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        Limit limit = result.infeasibility().get(0).limit();
        assertThat(limit.kind()).isEqualTo(Limit.Kind.MIN_VOLTAGE_PU);
        assertThat(limit.element()).isEqualTo("load");
        assertThat(limit.value()).isCloseTo(voltageBehind(0.03, 2), within(1e-9));
    }

    @Test
    void aLoadThatNoVoltageCanCarryIsACollapse() {
        PlanResult result = DirectWorkers.plan(
                Studies.twoBuses(2000, Studies.line("long", Line.Status.FIXED, 30, 0, null), 0, 0, 0));

        assertThat(result.infeasibility())
                .extracting(cause -> cause.limit().kind())
                .containsExactly(Limit.Kind.VOLTAGE_COLLAPSE);
    }

    @Test
    void aTownThatOutgrowsItsSubstationsIsShortOfKilowatts() {
        PlanResult result = DirectWorkers.plan(StudyFiles.town54(
                "uncertainty.method=deterministic", "charging.sessions_per_day=14000", "charging.fast_share=1"));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.infeasibility())
                .extracting(cause -> cause.limit().kind())
                .contains(Limit.Kind.SUBSTATION_KW);
    }

    /** The root of V(1 − V)/r = P, in per unit. */
    private static double voltageBehind(double r, double p) {
        return (1 + Math.sqrt(1 - 4 * r * p)) / 2;
    }
}
