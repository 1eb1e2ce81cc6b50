package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.tightening.BranchBounds;

/** By node, under one loading and in every layout of a feeding: the least power that arrives, and the highest squared voltage. */
final class FeedingFlows {
    final DistrictData.Loading loading;
    final double[] p;
    final double[] q;
    private final double[] ceilings;
    private final District district;

    /** Takes the conductors by link, and the feeding's loose ends. */
    FeedingFlows(
            DistrictData terms,
            DistrictData.Loading loading,
            Feeding feeding,
            LinkOptions[] conductors,
            double[] looseEnds) {
        this.loading = loading;
        district = feeding.district;
        p = min(feeding, loading.p(), looseEnds);
        q = min(feeding, loading.q(), looseEnds);
        ceilings = new double[p.length];
        Arrays.setAll(ceilings, node -> Math.min(district.ceilings[node], loading.highest()));
        for (int k = 1; k < feeding.order.length; k++) {
            int node = feeding.order[k];
            double highest = 0;
            for (Link link : feeding.into(node)) {
                highest = terms.plain(link)
                        ? Math.max(highest, sending(link) - conductors[link.index()].minDrop(p[node], q[node]))
                        : Double.POSITIVE_INFINITY;
            }
            ceilings[node] = Math.min(ceilings[node], highest);
        }
    }

    /** What is below a node draws through it for certain, and what may come to lie below it gives all that it can. */
    private static double[] min(Feeding feeding, DistrictData.Power power, double[] looseEnds) {
        District district = feeding.district;
        double[] drawn = feeding.totals(node -> district.certain(node, power.byBus()));
        if (power.given() < 0) {
            double[] given = feeding.totals(node -> Math.min(0, power.byBus()[district.bus(node)]));
            Arrays.setAll(drawn, node -> drawn[node] + (looseEnds[node] > 0 ? power.given() : given[node]));
        }
        return drawn;
    }

    double sending(Link link) {
        return link.from() == District.SOURCE
                ? Math.min(district.supply(link), loading.highest())
                : ceilings[link.from()];
    }

    double ceiling(int node) {
        return ceilings[node];
    }

    /** The highest squared voltage at the end of a link's conductors, which is inside any ratio. */
    double receiving(Link link) {
        double gain = link.corridor().gain();
        return Math.max(District.TOLERANCE, gain * gain * ceilings[link.to()]);
    }

    /** The least squared current in a link. */
    double current(Link link) {
        return BranchBounds.minSquaredCurrent(p[link.to()], q[link.to()], receiving(link));
    }
}
