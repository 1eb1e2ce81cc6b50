package org.gridplan.planning.heuristics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.FeedPath;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Route;
import org.jspecify.annotations.Nullable;

/** A layout with each area's estimate, from which the layouts one exchange away are quick to estimate. */
final class EstimatedLayout {
    final Topology topology;
    final double cost;
    private final EstimateCache estimates;
    private final Network network;
    /** By substation; null where it is not in service. */
    private final @Nullable Area[] areas;

    private final double[] costs;

    private EstimatedLayout(
            EstimateCache estimates, Topology topology, @Nullable Area[] areas, double[] costs, int... changed) {
        this.estimates = estimates;
        this.topology = topology;
        this.areas = areas;
        this.costs = costs;
        network = estimates.network();
        for (int substation : changed) {
            Area area = Area.of(network, topology, substation);
            areas[substation] = area;
            costs[substation] = estimates.of(area).cost();
        }
        double sum = 0;
        for (double part : costs) {
            sum += part;
        }
        cost = sum + estimates.beyondAreas(topology, this::areas);
    }

    static EstimatedLayout of(EstimateCache estimates, Topology topology) {
        int substations = estimates.network().substations().size();
        return new EstimatedLayout(
                estimates,
                estimates.junctions().pruned(estimates.routes().layout(topology)),
                new Area[substations],
                new double[substations],
                topology.substations());
    }

    List<Area> areas() {
        return Arrays.stream(areas).filter(Objects::nonNull).toList();
    }

    /**
     * The layouts in which an open route is closed, with any junctions beyond it, and another on the loop is opened. There is a
     * list for each side of each loop, from the closed route outwards, and none is estimated until it is asked for.
     */
    List<List<Supplier<EstimatedLayout>>> closing(Route route) {
        return closing(route, lead -> true);
    }

    /** The layouts one exchange away that are more like another. */
    Stream<EstimatedLayout> towards(Topology other) {
        return estimates.routes().all().stream()
                .filter(route -> other.closed(route.lead()))
                .flatMap(route -> allClosing(route, lead -> !other.closed(lead)).stream())
                .map(Supplier::get);
    }

    private List<List<Supplier<EstimatedLayout>>> closing(Route route, IntPredicate mayOpen) {
        if (topology.closed(route.lead())) {
            return List.of();
        }
        int start = fed(route.corridor().from())
                ? route.corridor().from()
                : route.corridor().to();
        return !fed(start)
                ? List.of()
                : estimates.junctions().from(start, route, this::fed).stream()
                        .flatMap(way -> closing(start, way, route.corridor(), mayOpen))
                        .toList();
    }

    /** The same in one list. */
    List<Supplier<EstimatedLayout>> allClosing(Route route) {
        return allClosing(route, lead -> true);
    }

    /** Those of them that open one of some routes. */
    List<Supplier<EstimatedLayout>> allClosing(Route route, IntPredicate mayOpen) {
        return closing(route, mayOpen).stream().flatMap(List::stream).toList();
    }

    private Stream<List<Supplier<EstimatedLayout>>> closing(
            int start, Junctions.Way way, Corridor entered, IntPredicate mayOpen) {
        FeedPath first = pathFrom(start);
        FeedPath second = pathFrom(way.end());
        int[] changed =
                IntStream.of(first.substation(), second.substation()).distinct().toArray();
        return first.loopWith(second)
                .map(side -> side.stream()
                        .filter(mayOpen::test)
                        .filter(lead -> !network.corridors().of(lead).fixed()
                                || network.corridors().of(lead).index() == entered.index())
                        .<Supplier<EstimatedLayout>>map(lead -> () -> new EstimatedLayout(
                                estimates,
                                estimates.junctions().pruned(topology.exchange(way.leads(), new int[] {lead})),
                                areas.clone(),
                                costs.clone(),
                                changed))
                        .toList());
    }

    private boolean fed(int bus) {
        return (!network.optional(bus) && network.substationAt(bus) < 0)
                || pathFrom(bus).substation() >= 0;
    }

    private FeedPath pathFrom(int bus) {
        for (Area area : areas) {
            for (int node = 0; area != null && node < area.size(); node++) {
                if (area.bus(node) == bus) {
                    return FeedPath.of(area, node);
                }
            }
        }
        return FeedPath.UNFED;
    }
}
