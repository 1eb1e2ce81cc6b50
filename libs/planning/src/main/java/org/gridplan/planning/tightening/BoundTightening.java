package org.gridplan.planning.tightening;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Moment;
import org.gridplan.planning.model.Problem;

/**
 * Bound tightening by interval arithmetic on the DistFlow equations of one area in one period. The intervals hold in every
 * AC-feasible operation of any sizing, with any of the conductors on offer. For the line from i to j, with P and Q arriving at j:
 *
 * <pre>
 * ℓ = (P² + Q²)/v_j,  at most the rating²
 * backward sweep      P_i = load_i + Σ_j (P_j + rℓ + no-load loss),      Q_i = load_i + Σ_j (Q_j + xℓ − line charging)
 * forward sweep       v_j = v_i − 2(rP + xQ) − (r² + x²)ℓ,  through any ratio and within the bus's limits
 * </pre>
 *
 * Each step takes the hull over the line's branch options. Where only loads are fed the intervals are a few percent wide, which
 * makes a lifted cut nearly exact. All is in per unit, by node.
 */
public final class BoundTightening {
    /** The intervals are valid after any number of sweeps. Each narrows the voltages, and so the next one's losses. */
    private static final int SWEEPS = 3;

    /** The load of all stations together, and what one unit of each channel offers. */
    public final double fast;

    public final double[] offered;

    /** What reaches a node, less the stations and the channels at and below it. */
    public final Interval[] p;

    public final Interval[] q;

    private final Interval[] v;
    private final Area area;
    private final SitesBelow sites;

    /** Takes the branch options on offer by node. */
    public BoundTightening(Problem problem, Area area, SitesBelow sites, List<List<BranchOption>> offers, int period) {
        this.area = area;
        this.sites = sites;
        Moment at = problem.moment(period);
        fast = at.fastKw() / Network.BASE_KVA;
        offered = sites.channels.stream()
                .mapToDouble(channel -> channel.offeredKw(at) / Network.BASE_KVA)
                .toArray();
        p = new Interval[area.size()];
        q = new Interval[area.size()];
        v = new Interval[area.size()];
        Network network = area.network();
        Arrays.setAll(
                v,
                node -> new Interval(
                        Math.max(Network.MIN_SQUARED_VOLTAGE, Math.pow(network.minPu(area.bus(node)), 2)),
                        Math.pow(network.maxPu(area.bus(node)), 2)));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < area.size(); node++) {
                int bus = area.bus(node);
                double baseP = problem.demand().baseKw(bus, at);
                double baseQ = problem.demand().baseKvar(bus, at);
                double slow =
                        problem.piles().deliveredKw(bus, period, problem.piles().max(bus));
                p[node] = v[node].times(network.bus(bus).shuntKw())
                        .plus(baseP, baseP + slow)
                        .times(1 / Network.BASE_KVA);
                q[node] = v[node].times(-network.bus(bus).shuntKvar())
                        .plus(baseQ, baseQ)
                        .times(1 / Network.BASE_KVA);
            }
            for (int node = area.size() - 1; node > 0; node--) {
                sweepBackward(node, offers.get(node));
            }
            for (int node = 1; node < area.size(); node++) {
                sweepForward(node, offers.get(node));
            }
        }
    }

    private void sweepBackward(int node, List<BranchOption> offer) {
        Interval lostP = null;
        Interval lostQ = null;
        for (BranchOption branchOption : offer) {
            Interval l = ratedCurrent(node, branchOption);
            lostP = l.times(branchOption.r())
                    .plus(branchOption.noLoad(), branchOption.noLoad())
                    .or(lostP);
            lostQ = l.times(branchOption.x())
                    .plus(seen(node, branchOption)
                            .plus(seen(area.parent(node), branchOption))
                            .times(-branchOption.halfCharging()))
                    .or(lostQ);
        }
        p[area.parent(node)] = p[area.parent(node)].plus(p[node]).plus(Objects.requireNonNull(lostP));
        q[area.parent(node)] = q[area.parent(node)].plus(q[node]).plus(Objects.requireNonNull(lostQ));
    }

    private void sweepForward(int node, List<BranchOption> offer) {
        Interval reached = null;
        int bus = area.bus(node);
        for (BranchOption branchOption : offer) {
            DistFlow branch = DistFlow.of(branchOption);
            Interval receiving = seen(area.parent(node), branchOption)
                    .plus(arrivingP(node).times(-branch.dropPerP()))
                    .plus(arrivingQ(node, branchOption).times(-branch.dropPerQ()))
                    .plus(ratedCurrent(node, branchOption).times(-branch.dropPerLGivenReceived()));
            reached = receiving
                    .within(seen(node, branchOption))
                    .times(
                            1 / branchOption.ratio().maxSeen(bus),
                            1 / branchOption.ratio().minSeen(bus))
                    .or(reached);
        }
        v[node] = Objects.requireNonNull(reached).within(v[node]);
    }

    /** The squared voltage at one end of a branch option, behind its ratio. */
    public Interval seen(int end, BranchOption branchOption) {
        return v[end].times(
                branchOption.ratio().minSeen(area.bus(end)),
                branchOption.ratio().maxSeen(area.bus(end)));
    }

    private Interval arrivingP(int node) {
        return lessChannels(p[node].plus(0, fast * sites.maxShare(node)), node, Control::p);
    }

    private Interval lessChannels(Interval load, int node, ToDoubleFunction<Control> given) {
        Interval net = load;
        for (int channel = 0; channel < offered.length; channel++) {
            double max = offered[channel] * (sites.existing(channel, node) + sites.maxBuilt(channel, node));
            net = net.plus(new Interval(0, max)
                    .times(-given.applyAsDouble(sites.channels.get(channel).first())));
        }
        return net;
    }

    private Interval arrivingQ(int node, BranchOption branchOption) {
        return lessChannels(q[node], node, Control::q)
                .plus(seen(node, branchOption).times(-branchOption.halfCharging()));
    }

    /** The squared current that a branch option would carry to a node. */
    public Interval current(int node, BranchOption branchOption) {
        Interval receiving = seen(node, branchOption);
        return arrivingP(node)
                .squared()
                .plus(arrivingQ(node, branchOption).squared())
                .times(1 / receiving.max(), 1 / receiving.min());
    }

    /** The same in a plan that keeps the branch option's rating. */
    public Interval ratedCurrent(int node, BranchOption branchOption) {
        return current(node, branchOption)
                .within(new Interval(0, branchOption.maxCurrent() * branchOption.maxCurrent()));
    }
}
