package org.gridplan.traffic.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gridplan.contracts.protocol.events.TrafficAssigned;
import org.gridplan.contracts.protocol.events.TrafficRequested;
import org.gridplan.contracts.study.Roads;
import org.gridplan.messaging.Received;
import org.junit.jupiter.api.Test;

class TrafficServiceTest {
    @Test
    void roadsAreAnsweredWithTheirFlowsUnderTheRequestsKey() {
        List<Roads.Link> quickAndSlow =
                List.of(new Roads.Link(1, 2, 1, 1, 1, 0, 1, 0), new Roads.Link(1, 2, 1, 1, 2, 0, 1, 0));
        List<Roads.Trips> trips = List.of(new Roads.Trips(1, new int[] {2}, new double[] {100}));
        Roads roads = new Roads(
                1, Roads.Assignment.USER_EQUILIBRIUM, 0, 0, List.of("1", "2"), 1, quickAndSlow, trips, List.of());

        TrafficAssigned answer = Received.of(
                        TrafficService.answer(Received.of(new TrafficRequested("plan", "7", roads))))
                .as(TrafficAssigned.class);

        assertThat(answer.key()).isEqualTo("plan/7");
        assertThat(answer.flows().flows()).containsExactly(100, 0);
    }
}
