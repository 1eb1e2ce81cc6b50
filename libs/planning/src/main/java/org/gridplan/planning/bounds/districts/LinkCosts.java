package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.model.FaultStages;

/**
 * The yearly cost of each link of a {@link LayoutSet} in each of its branch options, under the load that is surely
 * below it:
 *
 * <pre>
 * c = investment and upkeep + Σ_blocks price · (r · ℓ + no-load loss) + price · Σ_stages fault hours · load cut off
 * </pre>
 *
 * {@link LayoutSet#unassigned Unassigned} load is in no link's c. By Lagrangian relaxation, it pays a {@link
 * LagrangeMultiplier} on each link that it passes, and each link is credited the most that it could gain by that.
 */
final class LinkCosts {
    final FlowBounds peak;

    /** By node: the peak load at and below it. */
    final double[] loads;

    /** By link: the price of a unit of unassigned peak load. */
    final double[] multipliers;

    /** By link and branch option: the relaxed cost. Infinite where the rating is too low. */
    final double[][] costs;

    private final DistrictData data;
    private final LayoutSet layouts;
    private final FaultStages stages;
    private final double ensPrice;
    private final boolean ties;
    private final List<FlowBounds> flows;
    private final List<InterruptedDemand> interrupted;

    /** Takes the options by link, and the {@link LayoutSet#looseEnds loose ends} by node. */
    LinkCosts(
            DistrictData data,
            BoundaryPrices boundary,
            LayoutSet layouts,
            LinkOptions[] linkOptions,
            double[] looseEnds) {
        this.data = data;
        this.layouts = layouts;
        stages = data.problem.routes().stages();
        ensPrice = data.problem.prices().ensPerKwh();
        ties = data.problem.study().reliability().usesTies();
        flows = data.means.stream()
                .map(mean -> new FlowBounds(data, mean, layouts, linkOptions, looseEnds))
                .toList();
        peak = new FlowBounds(data, data.peak, layouts, linkOptions, looseEnds);
        interrupted = IntStream.range(0, ensPrice > 0 ? stages.count() : 0)
                .mapToObj(stage ->
                        new InterruptedDemand(layouts, linkOptions, data.outageKw.byBus(), stage, ties && stage > 0))
                .toList();
        loads = layouts.totals(
                node -> layouts.district.certain(node, data.peak.p().byBus()));
        multipliers = new double[linkOptions.length];
        costs = new double[linkOptions.length][];
        double maxExtraLoad = boundary.load()
                + layouts.district
                        .nodes()
                        .filter(layouts::unassigned)
                        .mapToDouble(node -> loads[node])
                        .sum();
        for (int node : layouts.order) {
            for (Link link : layouts.into(node)) {
                double[] own = withCertainLoad(link, linkOptions[link.index()]);
                if (looseEnds[node] > 0 && maxExtraLoad > 0) {
                    LagrangeMultiplier multiplier = multiplier(link, linkOptions[link.index()], maxExtraLoad);
                    double price = Math.max(
                            multiplier.price(own),
                            boundary.multipliers().applyAsDouble(link.corridor().index()));
                    Arrays.setAll(own, k -> own[k] - multiplier.profit(k, price));
                    multipliers[link.index()] = price;
                }
                if (link.from() == District.SOURCE) {
                    double price = boundary.prices().applyAsDouble(link.fromBus());
                    Arrays.setAll(own, k -> own[k] + price * loads[node]);
                    multipliers[link.index()] += price;
                }
                costs[link.index()] = own;
            }
        }
    }

    private double[] withCertainLoad(Link link, LinkOptions options) {
        double perResistance = 0;
        double perNoLoad = 0;
        for (FlowBounds block : flows) {
            perResistance += block.loading.lossPrice() * block.current(link);
            perNoLoad += block.loading.lossPrice();
        }
        double current = peak.current(link);
        double[] own = new double[options.count()];
        for (int k = 0; k < own.length; k++) {
            own[k] = current > options.rating[k]
                    ? Double.POSITIVE_INFINITY
                    : options.yearlyCost[k] + perResistance * options.r[k] + perNoLoad * options.noLoad[k];
        }
        for (int stage = 0; stage < interrupted.size(); stage++) {
            double perHour = ensPrice * interrupted.get(stage).byFaultOn(link);
            for (int k = 0; k < own.length; k++) {
                own[k] += perHour * options.faultHours[stage][k];
            }
        }
        return own;
    }

    /**
     * The cost of extra load on a link: it adds to the losses, and is out during the link's faults until a tie can
     * reach it.
     */
    private LagrangeMultiplier multiplier(Link link, LinkOptions options, double maxExtraLoad) {
        double linear = 0;
        double square = 0;
        for (FlowBounds block : flows) {
            double price = block.loading.lossPrice() / block.receiving(link);
            double p = block.p[link.to()] < 0 ? 0 : block.loading.p().perPeakLoad();
            double q = block.q[link.to()] < 0 ? 0 : block.loading.q().perPeakLoad();
            linear += 2 * price * (p * block.p[link.to()] + q * block.q[link.to()]);
            square += price * (p * p + q * q);
        }
        LagrangeMultiplier multiplier = new LagrangeMultiplier(
                new double[options.count()], new double[options.count()], new double[options.count()]);
        for (int k = 0; k < options.count(); k++) {
            multiplier.linear()[k] = linear * options.r[k];
            for (int stage = 0; stage < (ties ? 1 : stages.count()); stage++) {
                multiplier.linear()[k] += ensPrice * data.outageKw.perPeakLoad() * options.faultHours[stage][k];
            }
            multiplier.square()[k] = square * options.r[k];
            multiplier.room()[k] =
                    Math.min(maxExtraLoad, Math.sqrt(options.rating[k] * peak.receiving(link)) - peak.p[link.to()]);
        }
        return multiplier;
    }

    /** What the faults of a node's own bus cost. */
    double ofBus(int node) {
        int bus = layouts.district.bus(node);
        double kwh = 0;
        for (int stage = 0; stage < interrupted.size(); stage++) {
            kwh += LinkOptions.waited(stages, stage, own -> stages.hours(bus, own))
                    * interrupted.get(stage).byFaultAt(node);
        }
        return ensPrice * kwh;
    }
}
