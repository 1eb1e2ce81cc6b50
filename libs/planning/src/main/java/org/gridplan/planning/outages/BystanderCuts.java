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
 * Cutting planes on an arc's <em>bystanders</em> b: the load on side branches that its faults cut off. {@link ExactEns} has b in
 * a big-M row, which a relaxation escapes by opening an arc a little. With z for "closed", these rows need no big-M:
 *
 * <pre>
 * b(arc) ≥ Σ certain load · (z(arc) + z(side branch) − 1 − the leaks on the way)      over the sections on side branches
 * </pre>
 *
 * {@link Paths} explains the leaks. The sum takes only the paths that the solution at hand closes in part.
 */
final class BystanderCuts implements Separator {
    /** A row is added only if it is broken by this share. Weaker ones would grow the program for little gain. */
    private static final double MIN_VIOLATION = 0.02;

    /** And by this amount, so that rounding alone adds no row. */
    private static final double TOLERANCE = 1e-6;

    /** Limits the recursion up a feeder. A shorter walk gives a weaker row that is still valid. */
    private static final int MAX_DEPTH = 500;

    /** The variable b of an arc, and the least hours a year for which the arc cuts that load off. */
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
            if (min.valueAt(values) > (1 + MIN_VIOLATION) * counted.valueAt(values) + TOLERANCE) {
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
            if (sections.passes(previous) && both > Paths.MIN_EXTENT && depth < MAX_DEPTH && paths.pass(previous)) {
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
