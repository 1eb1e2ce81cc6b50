package org.gridplan.planning.outages;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.model.FaultStages;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.DownstreamSum;
import org.gridplan.planning.radiality.Parts;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.Sum;

/**
 * The grid in one stage of an outage. A section is a set of buses that fixed lines join with no device to part them by
 * then, so all its faults cut off the same load. As a quantity, this is the hours of the faults below an arc, down to the next
 * isolating arcs.
 */
final class Sections implements DownstreamSum.Quantity {
    final int stage;
    final Parts parts;

    /** −1 where switching is slower than repair, so that this stage takes back what the others count. Hours here are absolute values. */
    final double sign;

    private final Routing routing;
    private final FaultStages stages;

    /** The arcs with a device that keeps the faults below it from the buses above. */
    private final BitSet isolating = new BitSet();

    /** The hours of a bus's own faults, and of the lines within its section that end at it. */
    private final double[] busHours;

    private final double[] sectionHours;

    Sections(Routing routing, int stage) {
        this.routing = routing;
        this.stage = stage;
        ArcGraph graph = routing.graph;
        stages = graph.routes().stages();
        Predicate<Devices.Ability> isolates = device -> stages.isolates(device, stage);
        graph.arcs()
                .forEach(arc ->
                        isolating.set(arc.index(), mayHave(arc, true, isolates) || mayHave(arc, false, isolates)));
        sign = graph.arcs().stream()
                        .anyMatch(arc -> arc.route().min(branchOption -> stages.hours(branchOption, stage)) < 0
                                || stages.hours(arc.to(), stage) < 0)
                ? -1
                : 1;
        parts = new Parts(graph, this::within);
        busHours = IntStream.range(0, graph.network().busCount())
                .mapToDouble(this::ownHours)
                .toArray();
        graph.routes().all().stream()
                .filter(route -> within(route.corridor()))
                .forEach(route -> busHours[route.corridor().to()] += route.min(this::along));
        sectionHours = parts.totals(bus -> busHours[bus]);
    }

    /** A line whose conductors fail at different rates stays an arc, since its hours are a decision. */
    private boolean within(Corridor corridor) {
        List<Arc> arcs = routing.arcsIn(corridor);
        return !arcs.isEmpty()
                && arcs.stream()
                        .allMatch(arc -> arc.route().fixed()
                                && !isolates(arc)
                                && routing.graph.network().substationAt(arc.from()) < 0
                                && failsAlike(arc.route()));
    }

    private boolean failsAlike(Route route) {
        return IntStream.range(0, stages.count())
                .allMatch(each -> route.min(branchOption -> stages.hours(branchOption, each))
                        == route.max(branchOption -> stages.hours(branchOption, each)));
    }

    private boolean mayHave(Arc arc, boolean upstream, Predicate<Devices.Ability> test) {
        return stages.mayHave(arc.route(), upstream ? arc.from() : arc.to(), upstream, test);
    }

    boolean isolates(Arc arc) {
        return isolating.get(arc.index());
    }

    /** Whether some plan has a device at one end of an arc that has been opened by now. */
    boolean mayOpen(Arc arc, boolean upstream) {
        return mayHave(arc, upstream, device -> stages.opens(device, stage));
    }

    /** The hours a year that this stage lasts, after the faults of a branch option and of the section that it feeds. None within a section. */
    double hours(Arc arc, BranchOption branchOption) {
        return parts.between(arc) ? along(branchOption) + sectionHours[parts.to(arc)] : 0;
    }

    /** The same without those of the arc and of the bus at its end. */
    double hoursBeyond(Arc arc) {
        return Math.max(0, sectionHours[parts.to(arc)] - ownHours(arc.to()));
    }

    private double ownHours(int bus) {
        return sign * stages.hours(bus, stage);
    }

    @Override
    public Sum at(int bus) {
        return routing.graph.network().optional(bus)
                ? new Sum().add(busHours[bus], routing.present(bus))
                : Sum.constant(busHours[bus]);
    }

    @Override
    public double maxAt(int bus) {
        return busHours[bus];
    }

    @Override
    public double along(BranchOption branchOption) {
        return sign * stages.hours(branchOption, stage);
    }

    @Override
    public boolean passes(Arc arc) {
        return !isolates(arc);
    }

    @Override
    public double min(Arc arc) {
        return reach(arc, next -> next.always() || next.route().fixed(), route -> route.min(this::along));
    }

    @Override
    public double max(Arc arc) {
        return reach(arc, next -> arc.may().get(next.to()), route -> route.max(this::along));
    }

    /** Over the sections that usable arcs lead to, the sum of the most hours of such an arc into each, with the sections' own. */
    private double reach(Arc start, Predicate<Arc> usable, ToDoubleFunction<Route> rate) {
        int first = parts.to(start);
        Map<Integer, Double> highest = new HashMap<>(Map.of(first, sectionHours[first]));
        BitSet seen = new BitSet();
        Deque<Arc> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            for (Arc next : parts.after(open.remove())) {
                int section = parts.to(next);
                if (passes(next) && usable.test(next) && section != first && !seen.get(next.index())) {
                    seen.set(next.index());
                    highest.merge(section, rate.applyAsDouble(next.route()) + sectionHours[section], Math::max);
                    open.add(next);
                }
            }
        }
        return highest.values().stream().mapToDouble(each -> each).sum();
    }
}
