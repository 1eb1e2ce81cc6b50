package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** When a plan's result has its outages and its headroom. */
class ResultDetailsTest {
    /** At 10 kV, a line of 100 A without reactance sends 1,732 kW and loses 30 of them. */
    private static final Study STUDY =
            Studies.twoBuses(1000, Studies.line("line", Line.Status.FIXED, 1, 0, 100.0), 0, 0, 0);

    @Test
    void aSmallStudyGetsItsHeadroomUnasked() {
        PlanDetails details = DirectWorkers.plan(STUDY).details();

        assertThat(details.headroom().buses().get(1).loadKw()).isCloseTo(1000 * Math.sqrt(3) - 30 - 1000, within(0.02));
        assertThat(details.outages()).isNull();
    }

    @Test
    void aStudyWithFaultsGetsItsOutagesAndMayDeclineTheHeadroom() {
        PlanResult result = DirectWorkers.plan(Studies.edited(STUDY, study -> {
            ((ObjectNode) study.at("/buses/1")).put("failures_per_year", 0.5);
            study.withObjectProperty("solver").put("headroom", false);
        }));

        assertThat(result.details().outages().system().ensKwh())
                .isEqualTo(0.5 * 4 * 1000)
                .isEqualTo(result.reliability().ensKwh());
        assertThat(result.details().headroom()).isNull();
    }
}
