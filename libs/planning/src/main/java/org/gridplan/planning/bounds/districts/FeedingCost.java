package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import org.gridplan.planning.bounds.districts.District.Link;

/** A bound on the cost of every layout of a feeding, whose conductors keep the voltage up wherever the way of supply is known. */
final class FeedingCost {
    private final DistrictData terms;
    private final Feeding feeding;
    private final District district;
    private final LinkOptions[] conductors;
    private final LinkCosts links;

    /** Takes the conductors by link. */
    FeedingCost(DistrictData terms, BoundaryPrices border, Feeding feeding, LinkOptions[] conductors) {
        this.terms = terms;
        this.feeding = feeding;
        this.conductors = conductors;
        district = feeding.district;
        links = new LinkCosts(terms, border, feeding, conductors, feeding.looseEnds());
    }

    /** From the ends of the feeders inwards, each node hands its curve to the one that feeds it. Infinite if no layout keeps the limits. */
    double bound() {
        double[] paid = feeding.distances(link -> links.multipliers[link.index()]);
        double[] needed = feeding.totals(node -> district.optional(node) ? 0 : 1);
        CostCurve[] curves = new CostCurve[district.size()];
        district.nodes().forEach(node -> curves[node] = CostCurve.from(district.floors[node]));
        double bound = 0;
        for (int k = feeding.order.length - 1; k > 0; k--) {
            int node = feeding.order[k];
            Link sole = feeding.sole(node);
            if (needed[node] == 0) {
                bound += minIfFedAtAll(node);
                continue;
            }
            bound += links.ofBus(node);
            if (sole != null && sole.from() != District.SOURCE && terms.plain(sole)) {
                curves[sole.from()] =
                        curves[sole.from()].plus(through(sole, curves[node]), links.peak.ceiling(sole.from()));
            } else {
                double min = Double.POSITIVE_INFINITY;
                for (Link link : feeding.into(node)) {
                    double way = feeding.roams(node) ? links.loads[node] * paid[link.from()] : 0;
                    double voltage = terms.plain(link) ? links.peak.sending(link) : links.peak.ceiling(node);
                    min = Math.min(min, way + through(link, curves[node]).at(voltage));
                }
                bound += min;
            }
        }
        return bound;
    }

    /** A node that may be left without supply costs nothing, unless tolls overpay it. */
    private double minIfFedAtAll(int node) {
        return feeding.into(node).stream()
                .flatMapToDouble(link -> Arrays.stream(links.costs[link.index()]))
                .reduce(0, Math::min);
    }

    private CostCurve through(Link link, CostCurve below) {
        LinkOptions offer = conductors[link.index()];
        double[] drops = new double[offer.count()];
        if (terms.plain(link)) {
            Arrays.setAll(drops, k -> offer.drop(k, links.peak.p[link.to()], links.peak.q[link.to()]));
        }
        return below.behind(CostCurve.ofChoice(drops, links.costs[link.index()]));
    }

    /**
     * The node whose supply it is best to decide next, or the source if only one layout is left. It has the most load in doubt on its
     * way from any side. On one loop that is the middle, which halves it.
     */
    int doubtful() {
        double[] depths = feeding.distances(link -> feeding.sole(link.to()) == null ? links.loads[link.to()] : 0);
        int doubtful = District.SOURCE;
        for (int node : feeding.order) {
            if (feeding.into(node).size() > 1 && (doubtful == District.SOURCE || depths[node] > depths[doubtful])) {
                doubtful = node;
            }
        }
        return doubtful;
    }
}
