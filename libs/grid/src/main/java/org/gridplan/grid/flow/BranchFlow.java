package org.gridplan.grid.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The exact AC power flow of a radial area: the {@link DistFlow} equations, solved by backward-forward sweeps.
 *
 * <pre>
 * backward  ℓ = (P'² + Q'²)/v_j,  P = P' + rℓ,  Q = Q' + xℓ,  where P' and Q' are all that node j and its children draw
 * forward   v_j = v_i − drop
 * </pre>
 *
 * <p>Everything is in per unit. Entry k of a line's array belongs to the line that feeds node k.
 */
public final class BranchFlow {
    /** On the squared voltages. Their marginal prices must be exact enough to prove a dispatch optimal. */
    private static final double TOLERANCE = 1e-12;

    /** The sweeps slow down only near a collapse of the voltage, so needing more counts as one. */
    private static final int MAX_SWEEPS = 300;

    /**
     * A solved power flow. Entry 0 of {@code p} and {@code q} is what the substation supplies; the others are at
     * the lines' sending ends.
     *
     * @param converged false where no voltage can carry the load; the figures then mean nothing
     * @param v squared voltages
     * @param l squared currents
     * @param ratio where each line's ratio stands
     */
    public record State(
            boolean converged, double[] p, double[] q, double[] v, double[] l, double loss, double[] ratio) {}

    private final Area area;
    private final int[] parent;
    private final double[] r;
    private final double[] x;
    private final double[] g;
    private final double[] shuntB;
    private final double[] halfCharging;
    private final double[] noLoad;

    /** Whether a line's ratio is at its parent's end. Any other's is at its own node, or is 1. */
    private final boolean[] tappedAbove;

    public BranchFlow(Area area) {
        this.area = area;
        int size = area.size();
        parent = new int[size];
        r = new double[size];
        x = new double[size];
        g = new double[size];
        shuntB = new double[size];
        halfCharging = new double[size];
        noLoad = new double[size];
        tappedAbove = new boolean[size];
        for (int node = 0; node < size; node++) {
            Bus bus = area.network().bus(area.bus(node));
            parent[node] = area.parent(node);
            g[node] = bus.shuntKw() / Network.BASE_KVA;
            shuntB[node] = bus.shuntKvar() / Network.BASE_KVA;
            if (node > 0) {
                BranchOption branchOption = area.branchOption(node);
                r[node] = branchOption.r();
                x[node] = branchOption.x();
                halfCharging[node] = branchOption.halfCharging();
                noLoad[node] = branchOption.noLoad();
                tappedAbove[node] = branchOption.ratio().bus() == area.bus(parent[node]);
            }
        }
    }

    public Area area() {
        return area;
    }

    public double r(int node) {
        return r[node];
    }

    public double x(int node) {
        return x[node];
    }

    /** The active power that a node's shunt draws, per unit of squared voltage. */
    public double g(int node) {
        return g[node];
    }

    /** The reactive power that a node's shunt and its lines' charging inject at a ratio of 1, per unit of squared voltage. */
    public double b(int node) {
        return shuntB[node]
                + IntStream.range(node, parent.length)
                        .filter(k -> k == node || parent[k] == node)
                        .mapToDouble(k -> halfCharging[k])
                        .sum();
    }

    /** The part of that which is the shunt's. */
    public double shuntB(int node) {
        return shuntB[node];
    }

    /** The squared voltage that a line sees at its parent's end, per unit of the parent's own, at a ratio. */
    public double seenAbove(int node, double ratio) {
        return tappedAbove[node] ? 1 / (ratio * ratio) : 1;
    }

    /** The same at its own node's end. */
    public double seenBelow(int node, double ratio) {
        return tappedAbove[node] ? 1 : 1 / (ratio * ratio);
    }

    /** Solves the power flow with every tap where the study states it. */
    public State solve(double[] loadP, double[] loadQ) {
        return solve(loadP, loadQ, Taps.today(area));
    }

    /** Solves the branch-flow equations, with ℓ·v = P² + Q² exactly, for the net load at each node. */
    public State solve(double[] loadP, double[] loadQ, Taps taps) {
        return solve(loadP, loadQ, taps, null, TOLERANCE);
    }

    /** The same from a guess of the squared voltages, if there is one, until a sweep moves none of them by the tolerance. */
    public State solve(double[] loadP, double[] loadQ, Taps taps, double @Nullable [] guess, double tolerance) {
        int size = parent.length;
        double[] p = new double[size];
        double[] q = new double[size];
        double[] l = new double[size];
        double[] v = new double[size];
        double[] ratio = taps.min().clone();
        Arrays.fill(v, taps.sourceV());
        // The squared voltages at each line's two ends, behind its ratio.
        double[] sending = v.clone();
        double[] receiving = v.clone();
        for (int node = 1; guess != null && node < size; node++) {
            v[node] = guess[node];
            sending[node] = v[parent[node]] * seenAbove(node, ratio[node]);
            receiving[node] = v[node] * seenBelow(node, ratio[node]);
        }
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            for (int node = 0; node < size; node++) {
                p[node] = loadP[node] + g[node] * v[node];
                q[node] = loadQ[node] - shuntB[node] * v[node] - halfCharging[node] * receiving[node];
            }
            double loss = 0;
            for (int node = size - 1; node > 0; node--) {
                // The current is the same at both ends, and what arrives is known first.
                l[node] = (p[node] * p[node] + q[node] * q[node]) / receiving[node];
                loss += r[node] * l[node] + noLoad[node];
                p[node] += r[node] * l[node];
                q[node] += x[node] * l[node];
                p[parent[node]] += p[node] + noLoad[node];
                q[parent[node]] += q[node] - halfCharging[node] * sending[node];
            }
            boolean settled = true;
            for (int node = 1; node < size; node++) {
                double drop = DistFlow.drop(r[node], x[node], p[node], q[node], l[node]);
                if (taps.min()[node] < taps.max()[node]) {
                    ratio[node] = Math.max(
                            taps.min()[node], Math.min(taps.max()[node], ratioForCeiling(node, v[parent[node]], drop)));
                }
                double square = ratio[node] * ratio[node];
                double above = tappedAbove[node] ? v[parent[node]] / square : v[parent[node]];
                double below = above - drop;
                if (!(below > 0 && below < Double.MAX_VALUE)) {
                    return new State(false, p, q, v, l, loss, ratio);
                }
                double next = tappedAbove[node] ? below : below * square;
                settled &= Math.abs(next - v[node]) < tolerance && Math.abs(below - receiving[node]) < tolerance;
                sending[node] = above;
                receiving[node] = below;
                v[node] = next;
            }
            if (settled) {
                return new State(true, p, q, v, l, loss, ratio);
            }
        }
        return new State(false, p, q, v, l, 0, ratio);
    }

    private double ratioForCeiling(int node, double parentV, double drop) {
        return ratioFor(node, parentV, drop, Math.pow(area.network().maxPu(area.bus(node)), 2));
    }

    /** The ratio that gives a node the squared voltage {@code v}, from its parent's and its line's drop. */
    public double ratioFor(int node, double parentV, double drop, double v) {
        return Math.sqrt(tappedAbove[node] ? parentV / (v + drop) : v / (parentV - drop));
    }
}
