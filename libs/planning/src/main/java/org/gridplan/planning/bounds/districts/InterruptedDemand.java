package org.gridplan.planning.bounds.districts;

import org.gridplan.planning.bounds.districts.District.Link;

/**
 * A lower bound on the demand that a fault leaves without supply during one stage, for every layout of a {@link
 * LayoutSet} and with the best devices and ties.
 */
final class InterruptedDemand {
    private final LinkOptions[] linkOptions;
    private final int stage;
    private final boolean ties;

    /** By node: above 0 if a line that may be open ends at it or below it. */
    private final double[] tieEnds;

    /** By node: the demand at and below it that no tie reaches. */
    private final double[] stranded;

    /** By node: the same at the nearest isolating device above it. */
    private final double[] sections;

    /** Takes the demand by bus, and whether ties have been closed by this stage. */
    InterruptedDemand(LayoutSet layouts, LinkOptions[] linkOptions, double[] demandKw, int stage, boolean ties) {
        this.linkOptions = linkOptions;
        this.stage = stage;
        this.ties = ties;
        tieEnds = ties ? layouts.totals(node -> openCorridors(layouts, node)) : new double[0];
        stranded = layouts.totals(node -> layouts.district.certain(node, demandKw), node -> {
            Link sole = layouts.sole(node);
            return !ties || (sole != null && (tieEnds[node] == 0 || !of(sole).opens[stage]));
        });
        sections = new double[stranded.length];
        for (int k = 1; k < layouts.order.length; k++) {
            int node = layouts.order[k];
            Link sole = layouts.sole(node);
            sections[node] = sole == null || isolates(sole) ? stranded[node] : sections[sole.from()];
        }
    }

    private static int openCorridors(LayoutSet layouts, int node) {
        District district = layouts.district;
        int closed = layouts.sole(node) == null ? 0 : 1;
        for (Link link : district.outOf(node)) {
            Link sole = layouts.sole(link.to());
            closed += sole != null && sole.index() == link.index() ? 1 : 0;
        }
        return district.network.corridors().at(district.bus(node)).length - closed;
    }

    private LinkOptions of(Link link) {
        return linkOptions[link.index()];
    }

    private boolean isolates(Link link) {
        return link.from() == District.SOURCE || of(link).isolates[stage];
    }

    double byFaultAt(int node) {
        return sections[node];
    }

    double byFaultOn(Link link) {
        double below = ties && tieEnds[link.to()] > 0 && of(link).opensAtEnd[stage] ? 0 : stranded[link.to()];
        return isolates(link) ? below : Math.max(below, sections[link.from()]);
    }
}
