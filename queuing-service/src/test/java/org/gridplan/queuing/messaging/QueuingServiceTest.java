package org.gridplan.queuing.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.protocol.events.ChargingRequested;
import org.gridplan.contracts.protocol.events.ChargingSized;
import org.gridplan.contracts.protocol.events.QueuesAssessed;
import org.gridplan.contracts.protocol.events.QueuesRequested;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.messaging.Received;
import org.junit.jupiter.api.Test;

class QueuingServiceTest {
    /** It has 60 fast sessions a day, of 40 minutes each, in three periods of 8 hours. */
    private static final Study STUDY = RandomStudies.of(0, UncertaintySettings.Method.DETERMINISTIC);

    private static <A extends WorkEvent> A ask(WorkEvent request, Class<A> type) {
        A answer = Received.of(QueuingService.answer(Received.of(request))).as(type);
        assertThat(answer.key()).isEqualTo(request.key());
        return answer;
    }

    @Test
    void sitesAreAnsweredWithSchemesThatTakeEverySession() {
        ChargingRequest request = new ChargingRequest(
                STUDY.charging(),
                STUDY.buses(),
                STUDY.stationSites(),
                STUDY.schemes(),
                STUDY.profiles(),
                null,
                new double[0]);

        ChargingDemand demand = ask(new ChargingRequested("plan", "1", request), ChargingSized.class)
                .demand();

        assertThat(demand.schemes()).hasSameSizeAs(STUDY.stationSites());
        assertThat(8 * Arrays.stream(demand.arrivalsPerHour()).sum()).isCloseTo(60, within(1e-9));
    }

    @Test
    void stationsAreAnsweredWithTheirWaits() {
        // One charger that is busy half of the time keeps a car waiting as long as a session lasts.
        StationsRequest request = new StationsRequest(
                STUDY.charging(), new double[] {0.75}, new double[] {30}, List.of(new SizedScheme.Station("b1", 1, 1)));

        StationQueues queues = ask(new QueuesRequested("plan", "2", request), QueuesAssessed.class)
                .queues();

        assertThat(queues.stations().get(0).waitMinutes()).containsExactly(new double[] {40}, within(1e-9));
    }
}
