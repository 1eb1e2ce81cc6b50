package org.gridplan.contracts.protocol;

import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;

/**
 * Asks for a plan's exact reliability.
 *
 * @param shares each station site's share of fast charging
 * @param restored all that its ties can carry
 */
public record ReliabilityRequest(
        Study study, ChargingDemand demand, Plan plan, double[] shares, List<RestoredIsland> restored) {
    public ReliabilityRequest {
        restored = Objects.requireNonNullElse(restored, List.of());
    }
}
