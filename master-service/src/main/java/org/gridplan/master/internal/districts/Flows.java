package org.gridplan.master.internal.districts;

import java.util.List;
import org.gridplan.master.internal.districts.District.Link;

/** By node, under one loading and in every layout of a feeding: the least power that arrives, and the highest squared voltage. */
final class Flows {
    final double[] p;
    final double[] q;
    private final double[] ceilings;
    private final District district;
    private final boolean inductive;

    /** Where a line is not inductive, its losses give reactive power, and nothing is known of that or of the voltage. */
    Flows(Feeding feeding, List<Conductors> conductors, Loading loading, double[] looseEnds, boolean inductive) {
        this.inductive = inductive;
        district = feeding.district;
        p = least(feeding, loading.p(), looseEnds);
        q = inductive ? least(feeding, loading.q(), looseEnds) : new double[p.length];
        ceilings = district.ceilings.clone();
        for (int k = 1; k < feeding.order.length; k++) {
            int node = feeding.order[k];
            double highest = 0;
            for (Link link : feeding.into(node)) {
                highest = Math.max(highest, arriving(link, conductors.get(link.index())));
            }
            ceilings[node] = Math.min(ceilings[node], highest);
        }
    }

    /** What is below a node draws through it for certain, and what may come to lie below it gives all that it can. */
    private static double[] least(Feeding feeding, double[] byBus, double[] looseEnds) {
        District district = feeding.district;
        double[] drawn = feeding.totals(node -> district.certain(node, byBus));
        double[] given = feeding.totals(node -> Math.min(0, byBus[district.bus(node)]));
        for (int node = 1; node < drawn.length; node++) {
            drawn[node] += given[looseEnds[node] > 0 ? District.SOURCE : node];
        }
        return drawn;
    }

    private double arriving(Link link, Conductors offer) {
        double leastDrop = Double.POSITIVE_INFINITY;
        for (int bundle = 0; bundle < offer.count(); bundle++) {
            leastDrop = Math.min(leastDrop, offer.drop(bundle, p[link.to()], q[link.to()]));
        }
        return plain(link) ? sending(link) - leastDrop : Double.POSITIVE_INFINITY;
    }

    /** Whether the voltage at a link's end is at most that at its start less its drop. */
    boolean plain(Link link) {
        return inductive && link.corridor().gain() == 1;
    }

    double sending(Link link) {
        return link.from() == District.SOURCE ? district.supply(link) : ceilings[link.from()];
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
        double active = Math.max(0, p[link.to()]);
        double reactive = Math.max(0, q[link.to()]);
        return (active * active + reactive * reactive) / receiving(link);
    }
}
