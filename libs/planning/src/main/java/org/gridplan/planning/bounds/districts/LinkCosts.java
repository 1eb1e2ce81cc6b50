package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.model.FaultStages;

/**
 * What each link of a feeding costs a year in each of its branch options, with the load that is below it for certain. Load whose way is in doubt
 * from the substation on <em>roams</em>: it is in no link's cost, and pays a toll on each link that it passes.
 */
final class LinkCosts {
    final FeedingFlows peak;

    /** By node: the peak load at and below it. */
    final double[] loads;

    /** By link. */
    final double[] multipliers;

    /** By link and branch option, less what the tolls may overpay. Infinite where the rating is too low. */
    final double[][] costs;

    private final DistrictData terms;
    private final Feeding feeding;
    private final FaultStages stages;
    private final double ensPrice;
    private final boolean ties;
    private final List<FeedingFlows> flows;
    private final List<InterruptedDemand> cutOffs;

    /** Takes the conductors by link, and by node a figure that is above 0 if it may feed more than is below it. */
    LinkCosts(
            DistrictData terms, BoundaryPrices border, Feeding feeding, LinkOptions[] conductors, double[] looseEnds) {
        this.terms = terms;
        this.feeding = feeding;
        stages = terms.problem.routes().stages();
        ensPrice = terms.problem.prices().ensPerKwh();
        ties = terms.problem.study().reliability().usesTies();
        flows = terms.means.stream()
                .map(mean -> new FeedingFlows(terms, mean, feeding, conductors, looseEnds))
                .toList();
        peak = new FeedingFlows(terms, terms.peak, feeding, conductors, looseEnds);
        cutOffs = IntStream.range(0, ensPrice > 0 ? stages.count() : 0)
                .mapToObj(stage ->
                        new InterruptedDemand(feeding, conductors, terms.outageKw.byBus(), stage, ties && stage > 0))
                .toList();
        loads = feeding.totals(
                node -> feeding.district.certain(node, terms.peak.p().byBus()));
        multipliers = new double[conductors.length];
        costs = new double[conductors.length][];
        double further = border.load()
                + feeding.district
                        .nodes()
                        .filter(feeding::roams)
                        .mapToDouble(node -> loads[node])
                        .sum();
        for (int node : feeding.order) {
            for (Link link : feeding.into(node)) {
                double[] own = withCertainLoad(link, conductors[link.index()]);
                if (looseEnds[node] > 0 && further > 0) {
                    LagrangeMultiplier multiplier = multiplier(link, conductors[link.index()], further);
                    double price = Math.max(
                            multiplier.price(own),
                            border.multipliers().applyAsDouble(link.corridor().index()));
                    Arrays.setAll(own, k -> own[k] - multiplier.profit(k, price));
                    multipliers[link.index()] = price;
                }
                if (link.from() == District.SOURCE) {
                    double price = border.prices().applyAsDouble(link.fromBus());
                    Arrays.setAll(own, k -> own[k] + price * loads[node]);
                    multipliers[link.index()] += price;
                }
                costs[link.index()] = own;
            }
        }
    }

    private double[] withCertainLoad(Link link, LinkOptions offer) {
        double perResistance = 0;
        double perNoLoad = 0;
        for (FeedingFlows block : flows) {
            perResistance += block.loading.lossPrice() * block.current(link);
            perNoLoad += block.loading.lossPrice();
        }
        double current = peak.current(link);
        double[] own = new double[offer.count()];
        for (int k = 0; k < own.length; k++) {
            own[k] = current > offer.rating[k]
                    ? Double.POSITIVE_INFINITY
                    : offer.yearlyCost[k] + perResistance * offer.r[k] + perNoLoad * offer.noLoad[k];
        }
        for (int stage = 0; stage < cutOffs.size(); stage++) {
            double perHour = ensPrice * cutOffs.get(stage).byFaultOn(link);
            for (int k = 0; k < own.length; k++) {
                own[k] += perHour * offer.faultHours[stage][k];
            }
        }
        return own;
    }

    /** Further load adds to the losses, and waits out the link's faults unless a tie can reach it. */
    private LagrangeMultiplier multiplier(Link link, LinkOptions offer, double further) {
        double linear = 0;
        double square = 0;
        for (FeedingFlows block : flows) {
            double price = block.loading.lossPrice() / block.receiving(link);
            double p = block.p[link.to()] < 0 ? 0 : block.loading.p().inMix();
            double q = block.q[link.to()] < 0 ? 0 : block.loading.q().inMix();
            linear += 2 * price * (p * block.p[link.to()] + q * block.q[link.to()]);
            square += price * (p * p + q * q);
        }
        LagrangeMultiplier multiplier =
                new LagrangeMultiplier(new double[offer.count()], new double[offer.count()], new double[offer.count()]);
        for (int k = 0; k < offer.count(); k++) {
            multiplier.linear()[k] = linear * offer.r[k];
            for (int stage = 0; stage < (ties ? 1 : stages.count()); stage++) {
                multiplier.linear()[k] += ensPrice * terms.outageKw.inMix() * offer.faultHours[stage][k];
            }
            multiplier.square()[k] = square * offer.r[k];
            multiplier.room()[k] =
                    Math.min(further, Math.sqrt(offer.rating[k] * peak.receiving(link)) - peak.p[link.to()]);
        }
        return multiplier;
    }

    /** What the faults of a node's own bus cost. */
    double ofBus(int node) {
        int bus = feeding.district.bus(node);
        double kwh = 0;
        for (int stage = 0; stage < cutOffs.size(); stage++) {
            kwh += LinkOptions.waited(stages, stage, own -> stages.hours(bus, own))
                    * cutOffs.get(stage).byFaultAt(node);
        }
        return ensPrice * kwh;
    }
}
