package org.gridplan.planning.tightening;

import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.BranchOption;

/**
 * What bound tightening knows of one branch from the least power that arrives through it, in per unit. Losses only add to a flow, so
 * with r, x ≥ 0 and any P' ≥ p, Q' ≥ q:
 *
 * <pre>
 * ℓ ≥ (max(0, p)² + max(0, q)²) / v(max)        v_i − v_j ≥ 2(rp + xq)
 * </pre>
 */
public final class BranchBounds {
    private BranchBounds() {}

    /** Takes the highest squared voltage at the receiving end. */
    public static double minSquaredCurrent(double p, double q, double maxV) {
        double active = Math.max(0, p);
        double reactive = Math.max(0, q);
        return (active * active + reactive * reactive) / maxV;
    }

    /** The least that the squared voltage falls. */
    public static double minDrop(BranchOption option, double p, double q) {
        return DistFlow.losslessDrop(option.r(), option.x(), p, q);
    }
}
