package org.gridplan.planning.heuristics;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.outages.FaultReach;
import org.jspecify.annotations.Nullable;

/**
 * Good conductors for an area, found greedily: each route's cheapest that carries the peak, and then the upgrades that
 * buy the most voltage for their money until the lowest bus is high enough.
 */
final class ConductorGuess {
    /** Rounds of power flow and repair. They end sooner once nothing changes; what is still broken is penalised. */
    private static final int MAX_POWER_FLOWS = 8;

    /** Limits the upgrades between two power flows, since a route can be upgraded many times in small steps. */
    private static final int MAX_UPGRADES_PER_NODE = 4;

    /** A smaller gain in squared voltage is rounding error, and no upgrade. */
    private static final double MIN_VOLTAGE_GAIN = 1e-9;

    private final Problem problem;
    private final Tariff tariff;
    private final List<Block> blocks;
    private final double[][] loadP;
    private final double[][] loadQ;
    private final double[] meanKw;

    /** Takes the net loads in per unit by block, the peak last, and then by bus. */
    ConductorGuess(
            Problem problem, Tariff tariff, List<Block> blocks, double[][] loadP, double[][] loadQ, double[] meanKw) {
        this.problem = problem;
        this.tariff = tariff;
        this.blocks = blocks;
        this.loadP = loadP;
        this.loadQ = loadQ;
        this.meanKw = meanKw;
    }

    /** A layout's area with conductors. */
    Area on(Area layout) {
        return new Selection(layout).repaired();
    }

    /** One area while its conductors are chosen. Arrays are by node. */
    private final class Selection {
        private final Area layout;
        private final Route[] routes;
        private final BranchOption[] chosen;

        /** What a year's losses cost for each per unit of resistance. */
        private final double[] perResistance;

        /** What a year of no-load losses costs, per unit. */
        private final double perNoLoad =
                blocks.stream().mapToDouble(Block::hours).sum() * tariff.ofLoss() * Network.BASE_KVA;

        private final FaultReach perFault;

        Selection(Area layout) {
            this.layout = layout;
            routes = new Route[layout.size()];
            chosen = new BranchOption[layout.size()];
            perResistance = new double[layout.size()];

            for (int b = 0; b < blocks.size(); b++) {
                double[] p = below(loadP[b]);
                double[] q = below(loadQ[b]);
                double price = blocks.get(b).hours() * tariff.ofLoss() * Network.BASE_KVA;
                Arrays.setAll(
                        perResistance, node -> perResistance[node] + price * (p[node] * p[node] + q[node] * q[node]));
            }
            perFault = FaultReach.of(
                    problem.routes().stages(),
                    layout,
                    node -> problem.surrogate() == null ? problem.prices().ensPerKwh() * meanKw[layout.bus(node)] : 0);
            double[] p = below(loadP[blocks.size()]);
            double[] q = below(loadQ[blocks.size()]);
            for (int node = 1; node < layout.size(); node++) {
                routes[node] = problem.routes().of(layout.branchOption(node));
                chosen[node] = cheapestCarrying(
                        node,
                        new Flow(
                                p[node],
                                q[node],
                                Math.sqrt(p[node] * p[node] + q[node] * q[node])
                                        / problem.network().maxPu(layout.bus(node))));
            }
        }

        private double[] below(double[] byBus) {
            double[] sums = new double[layout.size()];
            for (int node = layout.size() - 1; node > 0; node--) {
                sums[node] += byBus[layout.bus(node)];
                sums[layout.parent(node)] += sums[node];
            }
            return sums;
        }

        private double cost(int node, BranchOption branchOption) {
            return problem.prices().closed(branchOption)
                    + perResistance[node] * branchOption.r()
                    + perNoLoad * branchOption.noLoad()
                    + perFault.kwh(problem.network(), node, branchOption)
                    + problem.prices().ensPerKwh() * problem.predictedKwh(branchOption);
        }

        /** The cheapest branch option that carries a flow, or else the one that it overloads least. */
        private BranchOption cheapestCarrying(int node, Flow flow) {
            BranchOption best = routes[node].branchOptions().get(0);
            for (int place = 1; place < routes[node].branchOptions().size(); place++) {
                BranchOption branchOption = routes[node].branchOptions().get(place);
                double change = Math.max(1, flow.loading(branchOption)) - Math.max(1, flow.loading(best));
                best = change < 0 || (change == 0 && cost(node, branchOption) < cost(node, best)) ? branchOption : best;
            }
            return best;
        }

        /** The area after rounds of a power flow at the peak and of upgrades where that breaks a limit. */
        Area repaired() {
            double[] p = new double[layout.size()];
            double[] q = new double[layout.size()];
            Arrays.setAll(p, node -> loadP[blocks.size()][layout.bus(node)]);
            Arrays.setAll(q, node -> loadQ[blocks.size()][layout.bus(node)]);
            Area area = layout.with(node -> chosen[node]);
            for (int round = 0; round < MAX_POWER_FLOWS; round++) {
                BranchFlow.State state = new BranchFlow(area).solve(p, q, Taps.raised(area));
                if (!state.converged()) {
                    stiffen();
                } else if (!relieveOverloads(state)) {
                    raiseVoltages(state);
                }
                Area before = area;
                area = layout.with(node -> chosen[node]);
                if (area.equals(before)) {
                    break;
                }
            }
            return area;
        }

        /** Takes the lowest impedance everywhere, for when the power flow does not converge. */
        private void stiffen() {
            for (int node = 1; node < chosen.length; node++) {
                chosen[node] = Collections.min(
                        routes[node].branchOptions(), Comparator.comparingDouble(BranchOption::squaredImpedance));
            }
        }

        private boolean relieveOverloads(BranchFlow.State state) {
            boolean changed = false;
            for (int node = 1; node < chosen.length; node++) {
                Flow flow = Flow.at(state, node);
                if (flow.loading(chosen[node]) > 1) {
                    BranchOption before = chosen[node];
                    chosen[node] = cheapestCarrying(node, flow);
                    changed |= !chosen[node].equals(before);
                }
            }
            return changed;
        }

        /** Works on a linear model of the voltages, which the next power flow corrects. */
        private void raiseVoltages(BranchFlow.State state) {
            double[] deficit = new double[chosen.length];
            Arrays.setAll(deficit, node -> Math.pow(problem.network().minPu(layout.bus(node)), 2) - state.v()[node]);
            for (int step = 0; step < MAX_UPGRADES_PER_NODE * deficit.length; step++) {
                int lowest = 0;
                for (int node = 1; node < deficit.length; node++) {
                    lowest = deficit[node] > deficit[lowest] ? node : lowest;
                }
                if (deficit[lowest] <= 0) {
                    return;
                }
                Upgrade upgrade = bestUpgrade(state, lowest, deficit[lowest]);
                if (upgrade == null) {
                    deficit[lowest] = 0;
                    continue;
                }
                chosen[upgrade.node] = upgrade.branchOption;
                boolean[] raised = new boolean[deficit.length];
                for (int node = upgrade.node; node < deficit.length; node++) {
                    raised[node] = node == upgrade.node || raised[layout.parent(node)];
                    deficit[node] -= raised[node] ? upgrade.gain : 0;
                }
            }
        }

        private @Nullable Upgrade bestUpgrade(BranchFlow.State state, int lowest, double deficit) {
            Upgrade best = null;
            double bestPrice = Double.POSITIVE_INFINITY;
            for (int node = lowest; node > 0; node = layout.parent(node)) {
                Flow flow = Flow.at(state, node);
                double held = delivered(state, node, chosen[node]);
                double heldCost = cost(node, chosen[node]);
                for (BranchOption branchOption : routes[node].branchOptions()) {
                    double gain = delivered(state, node, branchOption) - held;
                    if (gain > MIN_VOLTAGE_GAIN
                            && flow.loading(branchOption) <= Math.max(1, flow.loading(chosen[node]))) {
                        double price = (cost(node, branchOption) - heldCost) / Math.min(gain, deficit);
                        if (price < bestPrice) {
                            bestPrice = price;
                            best = new Upgrade(node, branchOption, gain);
                        }
                    }
                }
            }
            return best;
        }

        /** The highest squared voltage that a branch option would give a node. */
        private double delivered(BranchFlow.State state, int node, BranchOption branchOption) {
            int parent = layout.parent(node);
            double sending = state.v()[parent] * branchOption.ratio().maxSeen(layout.bus(parent));
            double v = (sending - DistFlow.of(branchOption).losslessDrop(state.p()[node], state.q()[node]))
                    / branchOption.ratio().minSeen(layout.bus(node));
            return Math.min(v, Math.pow(problem.network().maxPu(layout.bus(node)), 2));
        }
    }

    /** A change of one node's branch option, and the squared voltage that it gains. */
    private record Upgrade(int node, BranchOption branchOption, double gain) {}

    /** What a route carries at the peak. */
    private record Flow(double p, double q, double current) {
        static Flow at(BranchFlow.State state, int node) {
            return new Flow(state.p()[node], state.q()[node], Math.sqrt(state.l()[node]));
        }

        double loading(BranchOption branchOption) {
            double loading = current > 0 ? current / branchOption.maxCurrent() : 0;
            for (BranchOption.PowerLimit limit : branchOption.powerLimits()) {
                loading = Math.max(loading, limit.valueAt(p, q) / Math.max(limit.max(), 1e-9));
            }
            return loading;
        }
    }
}
