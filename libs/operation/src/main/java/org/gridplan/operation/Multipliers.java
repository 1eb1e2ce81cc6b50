package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.BranchOption;

/**
 * The Lagrange multipliers of a {@link PeriodProgram}, by node. Any values give a valid bound, and optimal ones a tight one.
 *
 * @param p on the balance of active power, which is the price of energy at the node
 * @param q on the balance of reactive power
 * @param drop on the voltage equation of the line to the node
 * @param limitL on that line's current limit, at least 0
 * @param limitP what the prices on its kW and kvar limits come to for each unit of its P
 * @param rent the congestion rent: Σ |price| · limit over those limits
 * @param sending its squared sending voltage near the optimum, which only steers the bound's remaining choices
 */
record Multipliers(
        double[] p,
        double[] q,
        double[] drop,
        double[] limitL,
        double[] limitP,
        double[] limitQ,
        double[] rent,
        double[] sending) {

    /** One price for energy everywhere, which bounds the cost by that of a grid without losses. */
    private static Multipliers flat(AreaModel model, double energy) {
        int size = model.size;
        double[] p = new double[size];
        Arrays.fill(p, energy);
        double[] sending = new double[size];
        Arrays.setAll(sending, node -> node == 0 ? 0 : model.maxV[model.area.parent(node)]);
        return new Multipliers(
                p,
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                sending);
    }

    /** These multipliers with another set's at some nodes. */
    Multipliers with(Multipliers other, BitSet nodes) {
        return new Multipliers(
                merge(p, other.p, nodes),
                merge(q, other.q, nodes),
                merge(drop, other.drop, nodes),
                merge(limitL, other.limitL, nodes),
                merge(limitP, other.limitP, nodes),
                merge(limitQ, other.limitQ, nodes),
                merge(rent, other.rent, nodes),
                merge(sending, other.sending, nodes));
    }

    /** A copy of an array with another's values at some nodes. */
    static double[] merge(double[] base, double[] other, BitSet nodes) {
        double[] merged = base.clone();
        nodes.stream().forEach(node -> merged[node] = other[node]);
        return merged;
    }

    /** The marginal prices of a power flow in which no limit binds but the ceilings that regulators hold, by the adjoint of the sweep. */
    static Multipliers marginal(PowerFlow flow, double energy, double loss) {
        AreaModel model = flow.conditions().model;
        BranchFlow.State state = flow.state();
        Multipliers prices = flat(model, energy);
        if (!state.converged()) {
            return prices;
        }
        Arrays.setAll(prices.sending, node -> node == 0 ? 0 : flow.sending(node));
        double[] perSending = new double[model.size];
        for (int sweep = 0; sweep < Tuning.MAX_ADJOINT_SWEEPS; sweep++) {
            prices.sweepOutwards(flow, loss, perSending);
            if (prices.sweepInwards(flow, perSending) <= Tuning.ADJOINT_TOLERANCE * (Math.abs(energy) + loss)) {
                return prices;
            }
        }
        return flat(model, energy);
    }

    /** Makes the Lagrangian stationary in P and Q along ℓ = (P² + Q²)/v, and notes its slope in each sending voltage. */
    private void sweepOutwards(PowerFlow flow, double loss, double[] perSending) {
        AreaModel model = flow.conditions().model;
        for (int node = 1; node < model.size; node++) {
            int parent = model.area.parent(node);
            DistFlow line = DistFlow.of(model.branchOption(node));
            double a = flow.state().p()[node] / sending[node];
            double b = flow.state().q()[node] / sending[node];
            double perL = line.costPerLGivenReceived(loss + p[parent], q[parent], -drop[node])
                    / (1 - line.losslessDrop(a, b));
            p[node] = p[parent] + (2 * perL * a - line.dropPerP() * drop[node]);
            q[node] = q[parent] + (2 * perL * b - line.dropPerQ() * drop[node]);
            perSending[node] = -perL * (a * a + b * b)
                    - q[parent] * model.branchOption(node).halfCharging();
        }
    }

    /** Makes it stationary in the voltages, and returns the largest change. A regulator inside its range decouples its two sides. */
    private double sweepInwards(PowerFlow flow, double[] perSending) {
        AreaModel model = flow.conditions().model;
        double[] perV = new double[model.size];
        double change = 0;
        for (int node = model.size - 1; node > 0; node--) {
            BranchOption branchOption = model.branchOption(node);
            double ratio = flow.state().ratio()[node];
            double charging = q[node] * branchOption.halfCharging();
            perV[node] += model.flow.g(node) * p[node] - model.flow.shuntB(node) * q[node];
            double next = perV[node] / model.flow.seenBelow(node, ratio) - charging;
            if (branchOption.ratio().min() < ratio
                    && ratio < branchOption.ratio().max()) {
                next = branchOption.ratio().bus() == model.area.bus(node) ? -charging : -perSending[node];
            }
            perV[model.area.parent(node)] += (next + perSending[node]) * model.flow.seenAbove(node, ratio);
            change = Math.max(change, Math.abs(next - drop[node]));
            drop[node] = next;
        }
        return change;
    }
}
