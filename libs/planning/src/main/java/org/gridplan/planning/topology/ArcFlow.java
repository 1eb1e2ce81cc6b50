package org.gridplan.planning.topology;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.planning.radiality.Power;
import org.gridplan.solver.linear.Sum;

/**
 * An arc's DistFlow quantities in one column, summed over its branch options. All are 0 while the arc is open. Powers
 * are those of the series impedance, without the line's charging.
 *
 * @param current the squared current ℓ
 * @param parentVoltage the parent's squared voltage
 * @param delivered the child's squared voltage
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
    /** One branch option: its binary, and the variables of its P and Q at the sending end. */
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
