package org.gridplan.master.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gridplan.grid.Area;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Bundle;
import org.gridplan.grid.internal.Control;
import org.gridplan.grid.internal.Moment;
import org.gridplan.master.model.Problem;

/**
 * What reaches each node of an area in one period, and at which voltage, in any AC-feasible operation of any sizing with
 * any of the conductors on offer. Intervals are swept in and out like a power flow. Where only loads are fed they are a
 * few percent wide, which is what makes a cut's terms for other conductors nearly exact. All is in per unit, by node.
 */
final class Brackets {
    private static final int SWEEPS = 3;

    /** The load of all stations together, and what one unit of each channel offers. */
    final double fast;

    final double[] offered;

    /** What reaches a node, less the stations and the channels at and below it. */
    final Interval[] p;

    final Interval[] q;

    private final Interval[] v;
    private final Area area;
    private final SitesBelow sites;

    /** Takes the bundles on offer by node. */
    Brackets(Problem problem, Area area, SitesBelow sites, List<List<Bundle>> offers, int period) {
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
                        Math.max(Network.LEAST_SQUARED_VOLTAGE, Math.pow(network.minPu(area.bus(node)), 2)),
                        Math.pow(network.maxPu(area.bus(node)), 2)));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < area.size(); node++) {
                int bus = area.bus(node);
                double baseP = problem.demand().baseKw(bus, at);
                double baseQ = problem.demand().baseKvar(bus, at);
                double slow =
                        problem.piles().deliveredKw(bus, period, problem.piles().most(bus));
                p[node] = v[node].times(network.bus(bus).shuntKw())
                        .plus(baseP, baseP + slow)
                        .times(1 / Network.BASE_KVA);
                q[node] = v[node].times(-network.bus(bus).shuntKvar())
                        .plus(baseQ, baseQ)
                        .times(1 / Network.BASE_KVA);
            }
            for (int node = area.size() - 1; node > 0; node--) {
                handUp(node, offers.get(node));
            }
            for (int node = 1; node < area.size(); node++) {
                handDown(node, offers.get(node));
            }
        }
    }

    private void handUp(int node, List<Bundle> offer) {
        Interval lostP = null;
        Interval lostQ = null;
        for (Bundle bundle : offer) {
            Interval l = ratedCurrent(node, bundle);
            lostP = l.times(bundle.r()).plus(bundle.noLoad(), bundle.noLoad()).or(lostP);
            lostQ = l.times(bundle.x())
                    .plus(seen(node, bundle)
                            .plus(seen(area.parent(node), bundle))
                            .times(-bundle.halfCharging()))
                    .or(lostQ);
        }
        p[area.parent(node)] = p[area.parent(node)].plus(p[node]).plus(Objects.requireNonNull(lostP));
        q[area.parent(node)] = q[area.parent(node)].plus(q[node]).plus(Objects.requireNonNull(lostQ));
    }

    private void handDown(int node, List<Bundle> offer) {
        Interval reached = null;
        int bus = area.bus(node);
        for (Bundle bundle : offer) {
            Interval receiving = seen(area.parent(node), bundle)
                    .plus(arrivingP(node).times(-2 * bundle.r()))
                    .plus(arrivingQ(node, bundle).times(-2 * bundle.x()))
                    .plus(ratedCurrent(node, bundle).times(-bundle.squaredImpedance()));
            reached = receiving
                    .within(seen(node, bundle))
                    .times(1 / bundle.ratio().mostSeen(bus), 1 / bundle.ratio().leastSeen(bus))
                    .or(reached);
        }
        v[node] = Objects.requireNonNull(reached).within(v[node]);
    }

    /** The squared voltage that a bundle sees at one of its nodes. */
    Interval seen(int end, Bundle bundle) {
        return v[end].times(
                bundle.ratio().leastSeen(area.bus(end)), bundle.ratio().mostSeen(area.bus(end)));
    }

    private Interval arrivingP(int node) {
        return lessChannels(p[node].plus(0, fast * sites.mostShare(node)), node, Control::p);
    }

    private Interval lessChannels(Interval load, int node, ToDoubleFunction<Control> given) {
        Interval net = load;
        for (int channel = 0; channel < offered.length; channel++) {
            double most = offered[channel] * (sites.existing(channel, node) + sites.mostBuilt(channel, node));
            net = net.plus(new Interval(0, most)
                    .times(-given.applyAsDouble(sites.channels.get(channel).first())));
        }
        return net;
    }

    private Interval arrivingQ(int node, Bundle bundle) {
        return lessChannels(q[node], node, Control::q).plus(seen(node, bundle).times(-bundle.halfCharging()));
    }

    /** The squared current that a bundle would carry to a node. */
    Interval current(int node, Bundle bundle) {
        Interval receiving = seen(node, bundle);
        return arrivingP(node)
                .squared()
                .plus(arrivingQ(node, bundle).squared())
                .times(1 / receiving.most(), 1 / receiving.least());
    }

    /** The same in a plan that keeps the bundle's rating. */
    Interval ratedCurrent(int node, Bundle bundle) {
        return current(node, bundle).within(new Interval(0, bundle.maxCurrent() * bundle.maxCurrent()));
    }
}
