package org.gridplan.planning.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.FlowRanges;
import org.gridplan.planning.radiality.Paths;
import org.gridplan.planning.radiality.Power;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.Separator;

/**
 * Valid inequalities that make a branch option carry the load of every bus that closed arcs join to it. Without them a
 * relaxation takes a little of a strong conductor for much of the flow. With y for the option's binary, and the leaks
 * of {@link Paths}:
 *
 * <pre>
 * P ≥ Σ_j load(j) · (y − Σ leaks on the path to j) − y · (the most that the buses below can give),   likewise Q
 * </pre>
 */
final class PathCuts implements Separator {
    /**
     * An option is separated only if its binary is this far from 0 and from its arc's, and a cut is kept only if it is
     * violated by this share of the flow. Less would add many rows that hardly move the bound.
     */
    private static final double MIN_SHARE = 0.01;

    private final Routing routing;
    private final FlowRanges ranges;
    private final List<ArcFlow> flows;
    private final double unitKw;
    /** The arcs with several branch options, below which the set of buses is not fixed. */
    private final List<Arc> arcs;

    PathCuts(Routing routing, FlowRanges ranges, List<ArcFlow> flows, double unitKw) {
        this.routing = routing;
        this.ranges = ranges;
        this.flows = flows;
        this.unitKw = unitKw;
        arcs = routing.graph.arcs().stream()
                .filter(arc ->
                        arc.route().branchOptions().size() > 1 && !arc.may().equals(arc.must()))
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
            for (ArcFlow.Carried branchOption : flows.get(arc.index()).branchOptions()) {
                double taken = branchOption.closed().valueAt(values);
                if (taken > MIN_SHARE && taken < paths.closed(arc) - MIN_SHARE) {
                    for (Power power : Power.values()) {
                        violatedCut(paths, arc, branchOption, power, values).ifPresent(rows::add);
                    }
                }
            }
        }
        return rows;
    }

    private Optional<Row> violatedCut(
            Paths paths, Arc arc, ArcFlow.Carried branchOption, Power power, double[] values) {
        double given = ranges.maxGiven(arc, power) / unitKw;
        paths.newWalk();
        double reached = paths.down(
                arc, branchOption.closed().valueAt(values), bus -> Math.max(0, ranges.minAt(bus, power)) / unitKw);
        Sum surplus =
                Sum.of(branchOption.sent(power)).add(-1, paths.take()).add(given - reached, branchOption.closed());
        return Double.isFinite(given)
                        && surplus.valueAt(values) < -MIN_SHARE * Math.abs(values[branchOption.sent(power)])
                ? Optional.of(surplus.between(0, Double.POSITIVE_INFINITY))
                : Optional.empty();
    }
}
