package org.gridplan.master.internal.districts;

import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.master.internal.FaultStages;
import org.gridplan.master.internal.districts.District.Link;
import org.gridplan.master.model.Problem;

/** Bounds what a district's lines cost to build and keep, in losses and in outages. */
final class DistrictCost {
    /**
     * What holds for all the layouts of a feeding.
     *
     * @param doubtful the node whose supply it is best to decide next, or the source if only one layout is left
     */
    record Verdict(double bound, int doubtful) {}

    /** The least P and Q in a block that come with each unit of peak load. */
    private record Mix(double p, double q) {}

    private final District district;
    private final List<Loading> means;
    private final Loading peak;
    private final double[] outageKw;
    private final double ensPrice;
    private final FaultStages stages;
    private final boolean ties;
    private final List<Conductors> conductors;
    private final boolean inductive;
    private final List<Mix> mixes;
    private final double outageKwInMix;

    DistrictCost(Problem problem, District district, List<Loading> means, Loading peak, double[] outageKw) {
        this.district = district;
        this.means = means;
        this.peak = peak;
        this.outageKw = outageKw;
        ensPrice = problem.prices().ensPerKwh();
        stages = problem.routes().stages();
        ties = problem.study().reliability().usesTies();
        conductors = district.links.stream()
                .map(link -> new Conductors(problem, link))
                .toList();
        inductive = conductors.stream().allMatch(Conductors::inductive);
        mixes = means.stream()
                .map(mean -> new Mix(inMix(mean.p()), inductive ? inMix(mean.q()) : 0))
                .toList();
        outageKwInMix = inMix(outageKw);
    }

    private double inMix(double[] byBus) {
        return district.nodes()
                .filter(node -> district.certain(node, peak.p()) > 0)
                .mapToDouble(node -> district.certain(node, byBus) / district.certain(node, peak.p()))
                .min()
                .orElse(0);
    }

    /** About the work of one verdict. */
    long effort() {
        return conductors.stream().mapToLong(offer -> offer.count() + 20L).sum();
    }

    Verdict of(Feeding feeding) {
        return new Case(feeding).verdict();
    }

    /** The work on one feeding. */
    private final class Case {
        private final Feeding feeding;
        private final double[] looseEnds;
        private final List<Flows> flows;
        private final Flows peakFlows;
        private final List<CutOff> cutOffs;
        private final double[] loads;

        /** The peak load whose way is in doubt all along: it pays tolls. */
        private final double roaming;

        /** By link: its toll, and the cost of each bundle. */
        private final double[] tolls = new double[conductors.size()];

        private final double[][] costs = new double[conductors.size()][];

        Case(Feeding feeding) {
            this.feeding = feeding;
            looseEnds = feeding.looseEnds();
            flows = means.stream().map(this::flows).toList();
            peakFlows = flows(peak);
            cutOffs = IntStream.range(0, ensPrice > 0 ? stages.count() : 0)
                    .mapToObj(stage -> new CutOff(feeding, conductors, outageKw, stage, ties && stage > 0))
                    .toList();
            loads = feeding.totals(node -> district.certain(node, peak.p()));
            roaming = district.nodes()
                    .filter(this::roams)
                    .mapToDouble(node -> loads[node])
                    .sum();
            district.nodes().forEach(node -> feeding.into(node).forEach(this::price));
        }

        private Flows flows(Loading loading) {
            return new Flows(feeding, conductors, loading, looseEnds, inductive);
        }

        private boolean roams(int node) {
            return feeding.into(node).size() > 1 && feeding.above(node) == District.SOURCE;
        }

        private void price(Link link) {
            Conductors offer = conductors.get(link.index());
            double perOhm = 0;
            for (int block = 0; block < flows.size(); block++) {
                perOhm += means.get(block).lossPrice() * flows.get(block).current(link);
            }
            double current = peakFlows.current(link);
            double[] own = new double[offer.count()];
            for (int k = 0; k < own.length; k++) {
                own[k] = current > offer.rating[k]
                        ? Double.POSITIVE_INFINITY
                        : offer.yearlyCost[k] + perOhm * offer.r[k];
            }
            for (int stage = 0; stage < cutOffs.size(); stage++) {
                double perHour = ensPrice * cutOffs.get(stage).byFaultOn(link);
                for (int k = 0; k < own.length; k++) {
                    own[k] += perHour * offer.faultHours[stage][k];
                }
            }
            if (looseEnds[link.to()] > 0 && roaming > 0) {
                Toll toll = toll(link, offer);
                tolls[link.index()] = toll.price(own);
                for (int k = 0; k < own.length; k++) {
                    own[k] -= toll.profit(k, tolls[link.index()]);
                }
            }
            costs[link.index()] = own;
        }

        /** Further load adds to the losses, and waits out the link's faults unless a tie can reach it. */
        private Toll toll(Link link, Conductors offer) {
            double linear = 0;
            double square = 0;
            for (int block = 0; block < flows.size(); block++) {
                Flows own = flows.get(block);
                double price = means.get(block).lossPrice() / own.receiving(link);
                double p = own.p[link.to()] < 0 ? 0 : mixes.get(block).p;
                double q = own.q[link.to()] < 0 ? 0 : mixes.get(block).q;
                linear += 2 * price * (p * own.p[link.to()] + q * own.q[link.to()]);
                square += price * (p * p + q * q);
            }
            Toll toll = new Toll(new double[offer.count()], new double[offer.count()], new double[offer.count()]);
            for (int k = 0; k < offer.count(); k++) {
                toll.linear()[k] = linear * offer.r[k];
                for (int stage = 0; stage < (ties ? 1 : stages.count()); stage++) {
                    toll.linear()[k] += ensPrice * outageKwInMix * offer.faultHours[stage][k];
                }
                toll.square()[k] = square * offer.r[k];
                toll.room()[k] = Math.min(
                        roaming, Math.sqrt(offer.rating[k] * peakFlows.receiving(link)) - peakFlows.p[link.to()]);
            }
            return toll;
        }

        /** From the ends of the feeders inwards, each node hands its curve to the one that feeds it. */
        Verdict verdict() {
            double[] paid = feeding.distances(link -> tolls[link.index()]);
            double[] needed = feeding.totals(node -> district.optional(node) ? 0 : 1);
            CostCurve[] curves = new CostCurve[district.size()];
            district.nodes().forEach(node -> curves[node] = CostCurve.from(district.floors[node]));
            double bound = 0;
            for (int k = feeding.order.length - 1; k > 0; k--) {
                int node = feeding.order[k];
                Link sole = feeding.sole(node);
                if (needed[node] == 0) {
                    continue;
                }
                if (sole != null && sole.from() != District.SOURCE && peakFlows.plain(sole)) {
                    curves[sole.from()] =
                            curves[sole.from()].plus(through(sole, curves[node]), peakFlows.ceiling(sole.from()));
                } else {
                    double least = Double.POSITIVE_INFINITY;
                    for (Link link : feeding.into(node)) {
                        double way = roams(node) ? loads[node] * paid[link.from()] : 0;
                        least = Math.min(least, way + fedBy(link, curves[node]));
                    }
                    bound += least;
                }
                bound += ensPrice * ownFaultsKwh(node);
            }
            return new Verdict(bound, doubtful());
        }

        private CostCurve through(Link link, CostCurve below) {
            Conductors offer = conductors.get(link.index());
            double[] drops = new double[offer.count()];
            for (int k = 0; k < drops.length && peakFlows.plain(link); k++) {
                drops[k] = offer.drop(k, peakFlows.p[link.to()], peakFlows.q[link.to()]);
            }
            return below.behind(CostCurve.ofChoice(drops, costs[link.index()]));
        }

        private double fedBy(Link link, CostCurve below) {
            return through(link, below)
                    .at(peakFlows.plain(link) ? peakFlows.sending(link) : peakFlows.ceiling(link.to()));
        }

        private double ownFaultsKwh(int node) {
            int bus = district.bus(node);
            double kwh = 0;
            for (int stage = 0; stage < cutOffs.size(); stage++) {
                kwh += Conductors.waited(stages, stage, own -> stages.hours(bus, own))
                        * cutOffs.get(stage).byFaultAt(node);
            }
            return kwh;
        }

        /** The node that has the most load in doubt on its way from any side. On one loop that is the middle, which halves it. */
        private int doubtful() {
            double[] depths = feeding.distances(link -> feeding.sole(link.to()) == null ? loads[link.to()] : 0);
            int doubtful = District.SOURCE;
            for (int node : feeding.order) {
                if (feeding.into(node).size() > 1 && (doubtful == District.SOURCE || depths[node] > depths[doubtful])) {
                    doubtful = node;
                }
            }
            return doubtful;
        }
    }
}
