package org.gridplan.grid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Holds the equations to Ohm's law in phasors: a current of 0.6 − 0.3j leaves a bus at 1.02 pu through 0.03 + 0.07j. */
class DistFlowTest {
    private static final DistFlow LINE = new DistFlow(0.03, 0.07);
    private static final double SOURCE = 1.02;
    private static final double END_RE = SOURCE - (0.03 * 0.6 + 0.07 * 0.3);
    private static final double END_IM = -(0.07 * 0.6 - 0.03 * 0.3);

    private static final double L = 0.6 * 0.6 + 0.3 * 0.3;
    private static final double SENT_P = SOURCE * 0.6;
    private static final double SENT_Q = SOURCE * 0.3;
    private static final double RECEIVED_P = END_RE * 0.6 - END_IM * 0.3;
    private static final double RECEIVED_Q = END_RE * 0.3 + END_IM * 0.6;
    private static final double DROP = SOURCE * SOURCE - END_RE * END_RE - END_IM * END_IM;

    @Test
    void everyFormGivesThePhasorsDrop() {
        DistFlow scaled = LINE.inUnitsOf(4);

        assertThat(DistFlow.drop(LINE.r(), LINE.x(), SENT_P, SENT_Q, L)).isCloseTo(DROP, within(1e-14));
        assertThat(LINE.losslessDrop(RECEIVED_P, RECEIVED_Q) + LINE.dropPerLGivenReceived() * L)
                .isCloseTo(DROP, within(1e-14));
        assertThat(scaled.dropPerP() * SENT_P / 4
                        + scaled.dropPerQ() * SENT_Q / 4
                        + scaled.dropPerLGivenSent() * L / 16)
                .isCloseTo(DROP, within(1e-14));
    }

    @Test
    void theTransposePricesTheFlowsOfEitherEndAlike() {
        double cost = 5 * SENT_P - 7 * RECEIVED_P + 2 * SENT_Q - 3 * RECEIVED_Q + 11 * DROP;
        double perP = LINE.costPerP(5, 7, 11);
        double perQ = LINE.costPerQ(2, 3, 11);

        assertThat(perP * SENT_P + perQ * SENT_Q + LINE.costPerLGivenSent(7, 3, 11) * L)
                .isCloseTo(cost, within(1e-13));
        assertThat(perP * RECEIVED_P + perQ * RECEIVED_Q + LINE.costPerLGivenReceived(5, 2, 11) * L)
                .isCloseTo(cost, within(1e-13));
    }
}
