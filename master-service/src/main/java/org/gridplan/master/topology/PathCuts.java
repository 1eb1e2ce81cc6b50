package org.gridplan.master.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.linear.internal.Row;
import org.gridplan.solver.linear.internal.Separator;

/**
 * A bundle carries the load of every bus that closed arcs join to it. Without these rows, a relaxation takes a little of
 * a strong conductor for much of the flow.
 */
final class PathCuts implements Separator {
    private static final double LEAST_SHARE = 0.01;

    private final Routing routing;
    private final FlowRanges ranges;
    private final List<ArcFlow> flows;
    private final double unitKw;
    /** Those with a choice of conductors and of what they feed. */
    private final List<Arc> arcs;

    PathCuts(Routing routing, FlowRanges ranges, List<ArcFlow> flows, double unitKw) {
        this.routing = routing;
        this.ranges = ranges;
        this.flows = flows;
        this.unitKw = unitKw;
        arcs = routing.graph.arcs().stream()
                .filter(arc -> arc.route().bundles().size() > 1 && !arc.may().equals(arc.must()))
                .toList();
    }

    @Override
    public List<Row> brokenAt(double[] values) {
        if (arcs.isEmpty()) {
            return List.of();
        }
        Paths paths = new Paths(routing, routing.buses, values);
        List<Row> rows = new ArrayList<>();
        for (Arc arc : arcs) {
            for (ArcFlow.Carried bundle : flows.get(arc.index()).bundles()) {
                double taken = bundle.closed().valueAt(values);
                if (taken > LEAST_SHARE && taken < paths.closed(arc) - LEAST_SHARE) {
                    for (Power power : Power.values()) {
                        broken(paths, arc, bundle, power, values).ifPresent(rows::add);
                    }
                }
            }
        }
        return rows;
    }

    private Optional<Row> broken(Paths paths, Arc arc, ArcFlow.Carried bundle, Power power, double[] values) {
        double given = ranges.mostGiven(arc, power) / unitKw;
        paths.newWalk();
        double reached = paths.down(
                arc, bundle.closed().valueAt(values), bus -> Math.max(0, ranges.leastAt(bus, power)) / unitKw);
        Sum surplus = Sum.of(bundle.sent(power)).add(-1, paths.take()).add(given - reached, bundle.closed());
        return Double.isFinite(given) && surplus.valueAt(values) < -LEAST_SHARE * Math.abs(values[bundle.sent(power)])
                ? Optional.of(surplus.between(0, Double.POSITIVE_INFINITY))
                : Optional.empty();
    }
}
