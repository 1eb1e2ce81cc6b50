package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.tightening.BusLoads;

/** The loads, prices and conductors of a whole district, which hold for its parts too. Powers are per unit. */
final class DistrictData {
    /** The least that each bus draws in a block of periods, and what a unit of losses in that costs a year. */
    record Demand(double[] p, double[] q, double lossPrice) {
        static Demand of(Problem problem, Block block, double pricePerKwh) {
            BusLoads loads = BusLoads.of(problem, block);
            return new Demand(
                    perUnit(loads.minP()), perUnit(loads.minQ()), block.hours() * pricePerKwh * Network.BASE_KVA);
        }

        private static double[] perUnit(double[] kva) {
            return Arrays.stream(kva).map(each -> each / Network.BASE_KVA).toArray();
        }
    }

    /**
     * Active or reactive power in a block.
     *
     * @param byBus the least that each bus draws
     * @param given the sum of the negative loads, which is the least that any set of the district's buses draws
     * @param perPeakLoad the least ratio of this power to the peak load, over the buses
     */
    record Power(double[] byBus, double given, double perPeakLoad) {}

    /**
     * The district's loads in a block, with the yearly cost of a unit of losses.
     *
     * @param highest an upper bound on every squared voltage in the district
     */
    record Loading(double lossPrice, Power p, Power q, double highest) {}

    final Problem problem;
    final List<Loading> means;
    final Loading peak;
    final Power outageKw;

    /** Whether no reactance is negative. Otherwise reactive flows and voltage drops have no bound here. */
    private final boolean inductive;

    private final District whole;
    private final double[] peakLoads;
    private final Map<Integer, LinkOptions> linkOptions = new HashMap<>();

    DistrictData(Problem problem, District whole, List<Demand> means, Demand peak, double[] outageKw) {
        this.problem = problem;
        this.whole = whole;
        whole.links.forEach(link -> linkOptions.put(key(link), new LinkOptions(problem, link)));
        inductive = linkOptions.values().stream().allMatch(LinkOptions::inductive);
        peakLoads = peak.p;
        this.means = means.stream().map(this::loading).toList();
        this.peak = loading(peak);
        this.outageKw = power(outageKw);
    }

    private static int key(Link link) {
        return 2 * link.corridor().index() + (link.toBus() == link.corridor().to() ? 1 : 0);
    }

    LinkOptions of(Link link) {
        return Objects.requireNonNull(linkOptions.get(key(link)));
    }

    /** All the peak load that is certain. */
    double load() {
        return whole.nodes()
                .mapToDouble(node -> whole.certain(node, peak.p.byBus))
                .sum();
    }

    private Loading loading(Demand demand) {
        Power p = power(demand.p);
        Power q = power(inductive ? demand.q : new double[peakLoads.length]);
        double source = 0;
        double rise = 0;
        for (Link link : whole.links) {
            source = link.from() == District.SOURCE ? Math.max(source, whole.supply(link)) : source;
            rise += hasDropBound(link) ? -of(link).minDrop(p.given, q.given) : Double.POSITIVE_INFINITY;
        }
        return new Loading(demand.lossPrice, p, q, source + rise);
    }

    private Power power(double[] byBus) {
        return new Power(
                byBus,
                whole.nodes()
                        .mapToDouble(node -> Math.min(0, byBus[whole.bus(node)]))
                        .sum(),
                whole.nodes()
                        .filter(node -> whole.certain(node, peakLoads) > 0)
                        .mapToDouble(node -> whole.certain(node, byBus) / whole.certain(node, peakLoads))
                        .min()
                        .orElse(0));
    }

    /** Whether the voltage at a link's end is at most that at its start less its drop. */
    boolean hasDropBound(Link link) {
        return inductive && link.corridor().gain() == 1;
    }
}
