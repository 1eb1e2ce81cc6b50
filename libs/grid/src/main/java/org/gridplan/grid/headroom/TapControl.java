package org.gridplan.grid.headroom;

import java.util.Arrays;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Ratio;

/**
 * A power flow in which the source's tap and every regulator stand as high as the voltage ceilings of all buses below them allow.
 * That also gives the least currents and lifts every bus as far as it can be lifted, so no other setting keeps those limits if this
 * one does not.
 *
 * <p>With each line's drop d taken from the last sweep, a line gives v' = (a · v − d) / b, where a and b follow from its ratio. A
 * backward pass carries the ceilings up the tree through that, at the ratio that lowers v' most, and a forward pass sets the taps.
 */
final class TapControl {
    private static final int MAX_SWEEPS = 300;

    /**
     * A flow with its taps.
     *
     * @param lowestV by node, the squared voltage that it would have with every tap at its lowest. Its ceiling can be kept if this keeps
     *     it.
     */
    record Flow(BranchFlow.State state, double[] lowestV) {
        /** With taps that cannot move. */
        static Flow held(BranchFlow.State state) {
            return new Flow(state, state.v());
        }
    }

    private final BranchFlow flow;
    private final Area area;
    private final double minSourceV;
    private final double[] maxV;
    private final Ratio[] ranges;

    /** By node: the ratio that gives it the lowest voltage. */
    private final double[] lowering;

    TapControl(BranchFlow flow) {
        this.flow = flow;
        area = flow.area();
        minSourceV = Math.pow(area.network().minPu(area.bus(0)), 2);
        maxV = new double[area.size()];
        ranges = new Ratio[area.size()];
        lowering = new double[area.size()];
        for (int node = 0; node < area.size(); node++) {
            maxV[node] = Math.pow(area.network().maxPu(area.bus(node)), 2);
            Ratio range = node == 0 ? Ratio.NONE : area.branchOption(node).ratio();
            ranges[node] = range;
            lowering[node] = range.bus() == area.bus(node) ? range.min() : range.max();
        }
    }

    /** Sweeps from some taps and a guess of the squared voltages, until none of these moves by the tolerance. */
    Flow solve(double[] p, double[] q, Taps from, double[] guess, double tolerance) {
        BranchFlow.State state = flow.solve(p, q, from, guess, Double.POSITIVE_INFINITY);
        double[] drop = new double[guess.length];
        double[] v = new double[guess.length];
        for (int sweep = 0; sweep < MAX_SWEEPS && state.converged(); sweep++) {
            drops(state, drop);
            state = flow.solve(p, q, highest(drop, v), v, Double.POSITIVE_INFINITY);
            if (state.converged() && distance(state.v(), v) < tolerance) {
                drops(state, drop);
                return new Flow(state, lowest(drop));
            }
        }
        return Flow.held(
                new BranchFlow.State(false, state.p(), state.q(), state.v(), state.l(), state.loss(), state.ratio()));
    }

    static double distance(double[] one, double[] other) {
        double distance = 0;
        for (int node = 0; node < one.length; node++) {
            distance = Math.max(distance, Math.abs(one[node] - other[node]));
        }
        return distance;
    }

    private void drops(BranchFlow.State state, double[] drop) {
        for (int node = 1; node < drop.length; node++) {
            double ratio = state.ratio()[node];
            drop[node] = state.v()[area.parent(node)] * flow.seenAbove(node, ratio)
                    - state.v()[node] * flow.seenBelow(node, ratio);
        }
    }

    /** The highest taps that keep the ceilings. It leaves the squared voltages that they give in {@code v}. */
    private Taps highest(double[] drop, double[] v) {
        double[] ceiling = maxV.clone();
        for (int node = v.length - 1; node > 0; node--) {
            double above = (ceiling[node] * flow.seenBelow(node, lowering[node]) + drop[node])
                    / flow.seenAbove(node, lowering[node]);
            ceiling[area.parent(node)] = Math.min(ceiling[area.parent(node)], above);
        }
        double[] ratio = lowering.clone();
        v[0] = Math.max(minSourceV, ceiling[0]);
        for (int node = 1; node < v.length; node++) {
            Ratio range = ranges[node];
            if (range.regulates()) {
                double wanted = flow.ratioFor(node, v[area.parent(node)], drop[node], ceiling[node]);
                ratio[node] = Math.max(range.min(), Math.min(range.max(), wanted));
            }
            v[node] = below(node, v, drop, ratio[node]);
        }
        return Taps.held(v[0], ratio);
    }

    private double[] lowest(double[] drop) {
        double[] v = new double[drop.length];
        Arrays.setAll(v, node -> node == 0 ? minSourceV : Math.max(0, below(node, v, drop, lowering[node])));
        return v;
    }

    private double below(int node, double[] v, double[] drop, double ratio) {
        return (v[area.parent(node)] * flow.seenAbove(node, ratio) - drop[node]) / flow.seenBelow(node, ratio);
    }
}
