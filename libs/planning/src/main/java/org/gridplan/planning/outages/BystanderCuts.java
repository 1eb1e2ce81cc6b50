package org.gridplan.planning.outages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.BusAmounts;
import org.gridplan.planning.radiality.Parts;
import org.gridplan.planning.radiality.Paths;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.Separator;

/**
 * The load on side branches that an arc's faults cut off, bounded path by path. {@link ExactEns} hands that load down with a
 * big constant, which a relaxation escapes by opening an arc a little.
 */
final class BystanderCuts implements Separator {
    private static final double MIN_SHORTFALL = 0.02;
    private static final int LONGEST = 500;

    /** An arc's bystanders, without those that are certain, and the hours a year for which it cuts them off at least. */
    record Exposure(Arc arc, int variable, double hours) {}

    private final Routing routing;
    private final Sections sections;
    private final Parts parts;
    /** By section. */
    private final double[] certain;
    /** Arcs that fixed lines tie together share a row. */
    private final Collection<List<Exposure>> groups;

    BystanderCuts(Routing routing, BusAmounts demand, Sections sections, List<Exposure> exposures) {
        this.routing = routing;
        this.sections = sections;
        parts = sections.parts;
        certain = parts.totals(demand::certainAt);
        groups = exposures.stream()
                .filter(exposure -> exposure.hours > 0)
                .collect(Collectors.groupingBy(
                        exposure -> routing.groups.to(exposure.arc), TreeMap::new, Collectors.toList()))
                .values();
    }

    @Override
    public List<Row> brokenAt(double[] values) {
        Paths paths = new Paths(routing, parts, values);
        List<Row> rows = new ArrayList<>();
        for (List<Exposure> group : groups) {
            Sum counted = new Sum();
            Sum min = new Sum();
            for (Exposure exposure : group) {
                if (paths.closed(exposure.arc) > Paths.MIN_EXTENT) {
                    counted.add(exposure.hours, exposure.variable);
                    paths.newWalk();
                    paths.addClosed(
                            up(paths, exposure.arc, paths.closed(exposure.arc), exposure.hours, min, 0), exposure.arc);
                }
            }
            min.add(1, paths.take());
            if (min.valueAt(values) > (1 + MIN_SHORTFALL) * counted.valueAt(values) + 1e-6) {
                rows.add(counted.add(-1, min).between(0, Double.POSITIVE_INFINITY));
            }
        }
        return rows;
    }

    /** Walks up from an arc and down the side branches on its way, as {@link Paths#down} does, and returns the hours times their load. */
    private double up(Paths paths, Arc arc, double extent, double hours, Sum constant, int depth) {
        List<Arc> before = parts.before(arc);
        double reached = 0;
        for (Arc side : before.isEmpty() ? List.<Arc>of() : parts.outOf(parts.from(arc))) {
            double both = extent + paths.closed(side) - 1;
            if (parts.to(side) != parts.to(arc)
                    && both > Paths.MIN_EXTENT
                    && !(side.always() && side.may().equals(side.must()))
                    && paths.pass(side)) {
                double load = paths.down(
                        side,
                        both,
                        section -> side.always()
                                        && side.must().get(parts.buses(section).get(0))
                                ? 0
                                : hours * certain[section]);
                paths.addClosed(load, side);
                constant.plus(-load);
                reached += load;
            }
        }
        double fed = before.stream().mapToDouble(paths::closed).sum();
        for (Arc previous : before) {
            double both = extent - (fed - paths.closed(previous));
            if (sections.passes(previous) && both > Paths.MIN_EXTENT && depth < LONGEST && paths.pass(previous)) {
                double load = up(paths, previous, both, hours, constant, depth + 1);
                before.stream()
                        .filter(other -> other.index() != previous.index())
                        .forEach(other -> paths.addClosed(-load, other));
                reached += load;
            }
        }
        return reached;
    }
}
