package org.gridplan.reliability.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.protocol.events.ReliabilityAssessed;
import org.gridplan.contracts.protocol.events.ReliabilityRequested;
import org.gridplan.contracts.protocol.events.SurrogateRequested;
import org.gridplan.contracts.protocol.events.SurrogateTrained;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.messaging.Received;
import org.junit.jupiter.api.Test;

class ReliabilityServiceTest {
    /** 500 kW behind a line that fails every tenth year, for 4 hours. */
    private static final Study STUDY = Studies.edited(
            Studies.twoBuses(500, Studies.line("line", Line.Status.FIXED, 1, 1, null), 0, 0, 0),
            tree -> tree.withObject("/lines/0").put("failures_per_year", 0.1));

    private static final ChargingDemand NO_CHARGING = ChargingDemand.none(1, 2);

    private static <A extends WorkEvent> A ask(WorkEvent request, Class<A> type) {
        A answer = Received.of(ReliabilityService.answer(Received.of(request))).as(type);
        assertThat(answer.key()).isEqualTo(request.key());
        return answer;
    }

    @Test
    void aPlanIsAnsweredWithItsIndices() {
        Plan plan = Rows.plan(List.of("line"), Map.of(), Map.of(), Map.of(), Map.of());
        ReliabilityRequest request = new ReliabilityRequest(STUDY, NO_CHARGING, plan, new double[0], List.of());

        ReliabilityIndices indices = ask(new ReliabilityRequested("plan", "1", request), ReliabilityAssessed.class)
                .indices();

        assertThat(indices.ensKwh()).isCloseTo(200, within(1e-9));
    }

    @Test
    void aStudyIsAnsweredWithASurrogateThatKnowsItsOnlyPlan() {
        SurrogateRequest request = new SurrogateRequest(STUDY, NO_CHARGING);

        Surrogate surrogate = ask(new SurrogateRequested("plan", "2", request), SurrogateTrained.class)
                .surrogate();

        assertThat(surrogate.intercept() + surrogate.perLine()[0]).isCloseTo(200, within(1e-3));
    }
}
