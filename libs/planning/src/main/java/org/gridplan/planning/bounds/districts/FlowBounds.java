package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.tightening.BranchBounds;

/**
 * Bounds by node, under one loading and for every layout of a {@link LayoutSet}: the least power that arrives, and the
 * highest squared voltage, by the lossless DistFlow drop.
 */
final class FlowBounds {
    final DistrictData.Loading loading;
    final double[] p;
    final double[] q;
    private final double[] ceilings;
    private final District district;

    /** Takes the options by link, and the {@link LayoutSet#looseEnds loose ends} by node. */
    FlowBounds(
            DistrictData data,
            DistrictData.Loading loading,
            LayoutSet layouts,
            LinkOptions[] linkOptions,
            double[] looseEnds) {
        this.loading = loading;
        district = layouts.district;
        p = min(layouts, loading.p(), looseEnds);
        q = min(layouts, loading.q(), looseEnds);
        ceilings = new double[p.length];
        Arrays.setAll(ceilings, node -> Math.min(district.ceilings[node], loading.highest()));
        for (int k = 1; k < layouts.order.length; k++) {
            int node = layouts.order[k];
            double highest = 0;
            for (Link link : layouts.into(node)) {
                highest = data.hasDropBound(link)
                        ? Math.max(highest, sending(link) - linkOptions[link.index()].minDrop(p[node], q[node]))
                        : Double.POSITIVE_INFINITY;
            }
            ceilings[node] = Math.min(ceilings[node], highest);
        }
    }

    /** The load below each node, less all the generation that lies or may come to lie below it. */
    private static double[] min(LayoutSet layouts, DistrictData.Power power, double[] looseEnds) {
        District district = layouts.district;
        double[] drawn = layouts.totals(node -> district.certain(node, power.byBus()));
        if (power.given() < 0) {
            double[] given = layouts.totals(node -> Math.min(0, power.byBus()[district.bus(node)]));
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
