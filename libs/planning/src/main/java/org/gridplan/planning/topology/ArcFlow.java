package org.gridplan.planning.topology;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.planning.radiality.Power;
import org.gridplan.solver.linear.Sum;

/**
 * An arc's operation in one column, summed over its branch options. All is 0 while it is open. Powers are those of its series
 * impedance, without the line's charging.
 *
 * @param current squared, as the voltages are
 * @param delivered the child's voltage
 */
record ArcFlow(
        Sum sentP,
        Sum sentQ,
        Sum arrivingP,
        Sum arrivingQ,
        Sum current,
        Sum parentVoltage,
        Sum delivered,
        List<Carried> branchOptions) {
    /** Whether a branch option is the one that is closed, and the variables of what it is sent. */
    record Carried(Sum closed, int p, int q) {
        int sent(Power power) {
            return power == Power.ACTIVE ? p : q;
        }
    }

    static ArcFlow empty() {
        return new ArcFlow(
                new Sum(), new Sum(), new Sum(), new Sum(), new Sum(), new Sum(), new Sum(), new ArrayList<>());
    }

    Sum sent(Power power) {
        return power == Power.ACTIVE ? sentP : sentQ;
    }

    Sum arriving(Power power) {
        return power == Power.ACTIVE ? arrivingP : arrivingQ;
    }
}
