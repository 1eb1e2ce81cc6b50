package org.gridplan.planning.heuristics;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.model.Routes;

/** Grows a spanning forest from the substations, with the fixed lines closed, as a start for branch exchange. */
final class ShortestForest {
    private record Step(double distance, int line, int bus, boolean fixed) {}

    private ShortestForest() {}

    /**
     * The shortest-path forest by impedance (Dijkstra). Empty if the given substations cannot feed every load radially.
     */
    static Optional<Topology> from(Routes routes, BitSet inService) {
        return grown(
                routes, inService, (before, route) -> before + Math.sqrt(route.min(BranchOption::squaredImpedance)));
    }

    /**
     * The maximum-weight spanning forest (Prim). With the mesh's flows as weights, each loop is opened where it carries
     * least.
     */
    static Optional<Topology> following(ToDoubleFunction<Corridor> weight, Routes routes, BitSet inService) {
        return grown(routes, inService, (before, route) -> -weight.applyAsDouble(route.corridor()));
    }

    /** Takes the distance of a step along a route, from that of the step before. */
    private static Optional<Topology> grown(
            Routes routes, BitSet inService, ToDoubleBiFunction<Double, Route> distance) {
        Network network = routes.network();
        PriorityQueue<Step> steps = new PriorityQueue<>(Comparator.comparing((Step step) -> step.line >= 0)
                .thenComparing(step -> !step.fixed)
                .thenComparingDouble(Step::distance)
                .thenComparingInt(Step::line));
        inService.stream()
                .forEach(s ->
                        steps.add(new Step(0, -1, network.substations().get(s).bus(), true)));
        IntPredicate present = bus -> network.substationAt(bus) < 0 || inService.get(network.substationAt(bus));
        BitSet fed = new BitSet();
        BitSet closed = new BitSet();
        while (!steps.isEmpty()) {
            Step step = steps.remove();
            if (fed.get(step.bus)) {
                if (step.fixed) {
                    return Optional.empty();
                }
                continue;
            }
            fed.set(step.bus);
            if (step.line >= 0) {
                closed.set(step.line);
            }
            for (Corridor corridor : network.corridors().at(step.bus)) {
                int next = corridor.other(step.bus);
                if (!fed.get(next)
                        || (corridor.fixed()
                                && (step.line < 0
                                        || network.corridors().of(step.line).index() != corridor.index()))) {
                    routes.in(corridor).stream()
                            .filter(route -> present.test(next))
                            .limit(1)
                            .forEach(route -> steps.add(new Step(
                                    distance.applyAsDouble(step.distance, route),
                                    route.lead(),
                                    next,
                                    corridor.fixed())));
                }
            }
        }
        return IntStream.range(0, network.busCount())
                        .filter(present)
                        .allMatch(bus -> fed.get(bus) || network.optional(bus))
                ? Optional.of(new Topology(closed, inService))
                : Optional.empty();
    }
}
