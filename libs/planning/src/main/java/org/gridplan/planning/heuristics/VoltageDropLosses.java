package org.gridplan.planning.heuristics;

import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.network.Area;

/**
 * The losses that lossless flows at a flat voltage miss: voltages drop along a feeder, and losses are load too. They
 * are small, but they tell close layouts apart.
 */
final class VoltageDropLosses {
    private VoltageDropLosses() {}

    /**
     * The mean of those further losses, per unit. They are known at the peak, and fall with the cube of the flows.
     *
     * @param p by node at the peak, like {@code q}
     * @param flatLosses the mean losses at 1 pu, without any of that
     */
    static double losses(Area area, double[] p, double[] q, BranchFlow.State peak, double flatLosses) {
        double[] flowP = p.clone();
        double[] flowQ = q.clone();
        double flat = 0;
        double whole = 0;
        for (int node = area.size() - 1; node > 0; node--) {
            flowP[area.parent(node)] += flowP[node];
            flowQ[area.parent(node)] += flowQ[node];
            double r = area.branchOption(node).r();
            flat += r * (flowP[node] * flowP[node] + flowQ[node] * flowQ[node]);
            whole += r * peak.l()[node];
        }
        double share = flatLosses < flat ? Math.max(0, flatLosses) / flat : 1;
        return (whole - flat / peak.v()[0]) * share * Math.sqrt(share);
    }
}
