package org.gridplan.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridplan.contracts.plan.Bounds.Stage.SIZING;
import static org.gridplan.contracts.plan.Bounds.Stage.TRAFFIC;

import org.gridplan.contracts.plan.Bounds;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final Bounds TOLD = new Bounds(SIZING, 30, 80.0, 100.0, 0.2, 3, 40);

    @Test
    void aResumedRunKeepsItsFigures() {
        assertThat(Progress.after(TOLD, new Bounds(TRAFFIC, 25, null, null, null, 0, 0)))
                .isEqualTo(TOLD);
    }

    @Test
    void theGapIsThatOfTheBestOfBoth() {
        assertThat(Progress.after(TOLD, new Bounds(SIZING, 31, 90.0, 120.0, 0.25, 2, 41)))
                .isEqualTo(new Bounds(SIZING, 31, 90.0, 100.0, 0.1, 3, 41));
    }

    @Test
    void anEndHasTheResultsCostsAndTheLastCounts() {
        assertThat(Progress.counted(new Bounds(SIZING, 32, 77.0, 110.0, 0.3, 2, 12), TOLD))
                .isEqualTo(new Bounds(SIZING, 32, 77.0, 110.0, 0.3, 3, 40));
    }
}
