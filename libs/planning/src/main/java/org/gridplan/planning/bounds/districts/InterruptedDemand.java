package org.gridplan.planning.bounds.districts;

import org.gridplan.planning.bounds.districts.District.Link;

/** The demand that a fault leaves without supply during one stage, in every layout of a feeding and with the best devices and ties. */
final class InterruptedDemand {
    private final LinkOptions[] conductors;
    private final int stage;
    private final boolean ties;

    /** By node: above 0 if a line that may be open ends at it or below it. */
    private final double[] tieEnds;

    /** By node: the demand at and below it that no tie reaches. */
    private final double[] stranded;

    /** By node: the same at the nearest isolating device above it. */
    private final double[] sections;

    /** Takes the demand by bus, and whether ties have been closed by this stage. */
    InterruptedDemand(Feeding feeding, LinkOptions[] conductors, double[] demandKw, int stage, boolean ties) {
        this.conductors = conductors;
        this.stage = stage;
        this.ties = ties;
        tieEnds = ties ? feeding.totals(node -> openCorridors(feeding, node)) : new double[0];
        stranded = feeding.totals(node -> feeding.district.certain(node, demandKw), node -> {
            Link sole = feeding.sole(node);
            return !ties || (sole != null && (tieEnds[node] == 0 || !of(sole).opens[stage]));
        });
        sections = new double[stranded.length];
        for (int k = 1; k < feeding.order.length; k++) {
            int node = feeding.order[k];
            Link sole = feeding.sole(node);
            sections[node] = sole == null || isolates(sole) ? stranded[node] : sections[sole.from()];
        }
    }

    private static int openCorridors(Feeding feeding, int node) {
        District district = feeding.district;
        int closed = feeding.sole(node) == null ? 0 : 1;
        for (Link link : district.outOf(node)) {
            Link sole = feeding.sole(link.to());
            closed += sole != null && sole.index() == link.index() ? 1 : 0;
        }
        return district.network.corridors().at(district.bus(node)).length - closed;
    }

    private LinkOptions of(Link link) {
        return conductors[link.index()];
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
