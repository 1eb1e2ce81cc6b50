package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import org.gridplan.planning.bounds.districts.District.Link;

/**
 * A lower bound on the cost of every layout of a {@link LayoutSet}, by dynamic programming on a tree. With F(i, v) for
 * the cost below node i at the squared peak voltage v, and c(i→j, d) for the convex hull of a link's {@link LinkCosts}
 * by its voltage drop d:
 *
 * <pre>
 * F(i, v) = Σ_children j  min over d of  c(i→j, d) + F(j, v − d),      infinite below i's voltage limit
 * </pre>
 *
 * The recursion is cut at the source, at a ratio, and at a node with several possible parents. Such a node takes its
 * cheapest link, at the highest voltage that the link can have. If it is {@link LayoutSet#unassigned unassigned}, its
 * load also pays the Lagrange multipliers on its shortest path from the source.
 */
final class LayoutSetBound {
    private final DistrictData data;
    private final LayoutSet layouts;
    private final District district;
    private final LinkOptions[] linkOptions;
    private final LinkCosts links;

    /** Takes the options by link. */
    LayoutSetBound(DistrictData data, BoundaryPrices boundary, LayoutSet layouts, LinkOptions[] linkOptions) {
        this.data = data;
        this.layouts = layouts;
        this.linkOptions = linkOptions;
        district = layouts.district;
        links = new LinkCosts(data, boundary, layouts, linkOptions, layouts.looseEnds());
    }

    /** Runs the recursion from the leaves to the source. Infinite if no layout keeps the limits. */
    double bound() {
        double[] paid = layouts.distances(link -> links.multipliers[link.index()]);
        double[] needed = layouts.totals(node -> district.optional(node) ? 0 : 1);
        CostCurve[] curves = new CostCurve[district.size()];
        district.nodes().forEach(node -> curves[node] = CostCurve.from(district.floors[node]));
        double bound = 0;
        for (int k = layouts.order.length - 1; k > 0; k--) {
            int node = layouts.order[k];
            Link sole = layouts.sole(node);
            if (needed[node] == 0) {
                bound += minIfFedAtAll(node);
                continue;
            }
            bound += links.ofBus(node);
            if (sole != null && sole.from() != District.SOURCE && data.hasDropBound(sole)) {
                curves[sole.from()] =
                        curves[sole.from()].plus(through(sole, curves[node]), links.peak.ceiling(sole.from()));
            } else {
                double min = Double.POSITIVE_INFINITY;
                for (Link link : layouts.into(node)) {
                    double way = layouts.unassigned(node) ? links.loads[node] * paid[link.from()] : 0;
                    double voltage = data.hasDropBound(link) ? links.peak.sending(link) : links.peak.ceiling(node);
                    min = Math.min(min, way + through(link, curves[node]).at(voltage));
                }
                bound += min;
            }
        }
        return bound;
    }

    /** A node that may be left without supply costs nothing, unless the multipliers make a link's cost negative. */
    private double minIfFedAtAll(int node) {
        return layouts.into(node).stream()
                .flatMapToDouble(link -> Arrays.stream(links.costs[link.index()]))
                .reduce(0, Math::min);
    }

    private CostCurve through(Link link, CostCurve below) {
        LinkOptions options = linkOptions[link.index()];
        double[] drops = new double[options.count()];
        if (data.hasDropBound(link)) {
            Arrays.setAll(drops, k -> options.drop(k, links.peak.p[link.to()], links.peak.q[link.to()]));
        }
        return below.behind(CostCurve.ofChoice(drops, links.costs[link.index()]));
    }

    /**
     * The node to branch on, or the source if only one layout is left. It is the farthest from the source, counting the
     * load of the nodes with several possible parents. On one loop that is the middle, which halves it.
     */
    int branchingNode() {
        double[] depths = layouts.distances(link -> layouts.sole(link.to()) == null ? links.loads[link.to()] : 0);
        int branchingNode = District.SOURCE;
        for (int node : layouts.order) {
            if (layouts.into(node).size() > 1
                    && (branchingNode == District.SOURCE || depths[node] > depths[branchingNode])) {
                branchingNode = node;
            }
        }
        return branchingNode;
    }
}
