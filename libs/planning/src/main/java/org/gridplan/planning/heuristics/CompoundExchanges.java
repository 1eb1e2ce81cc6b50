package org.gridplan.planning.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridplan.planning.model.Route;

/**
 * Finds branch exchanges that each lose and together gain, as where feeders pass load round in a ring. Losses are
 * quadratic in the loads that are moved, so the change in cost under a set S of exchanges is close to
 *
 * <pre>
 * Σ own(i) over i in S  +  Σ together(i, j) over the pairs in S
 * </pre>
 *
 * This binary quadratic function is minimised greedily, starting from each exchange in turn.
 */
final class CompoundExchanges {
    /** Only the cheapest exchanges are combined, since every pair of them takes an estimate. */
    private static final int MAX_EXCHANGES = 120;

    /** An exchange that changes the estimate by less than this share has only passed empty junctions. */
    private static final double NO_LOAD_MOVED = 1e-5;

    /** A route that is closed, and the layout that this leads to from the start. */
    private record Exchange(Route closed, EstimatedLayout alone) {}

    private final EstimatedLayout start;
    private final List<Exchange> exchanges;

    /** What two exchanges cost together beyond their own costs; infinite where they cannot both be made. */
    private final double[][] together;

    /** Estimates each exchange and each pair. Pairs that are left when the work runs out count as incompatible. */
    CompoundExchanges(EstimatedLayout start, List<Route> routes, BooleanSupplier working) {
        this.start = start;
        exchanges = routes.stream()
                .takeWhile(route -> working.getAsBoolean())
                .flatMap(route -> start.closing(route).stream()
                        .flatMap(side -> nearest(side).map(alone -> new Exchange(route, alone)).stream()))
                .sorted(Comparator.comparingDouble(exchange -> exchange.alone.cost))
                .limit(MAX_EXCHANGES)
                .toList();
        together = new double[exchanges.size()][exchanges.size()];
        for (int one = 0; one < together.length; one++) {
            together[one][one] = Double.POSITIVE_INFINITY;
            for (int other = 0; other < one; other++) {
                EstimatedLayout first = exchanges.get(other).alone;
                Optional<EstimatedLayout> both = working.getAsBoolean() ? made(one, first) : Optional.empty();
                together[one][other] =
                        both.isEmpty() ? Double.POSITIVE_INFINITY : both.get().cost - first.cost - own(one);
                together[other][one] = together[one][other];
            }
        }
    }

    /** The first layout along a side of a loop in which some load has moved. */
    private Optional<EstimatedLayout> nearest(List<Supplier<EstimatedLayout>> side) {
        return side.stream()
                .map(Supplier::get)
                .filter(layout -> Math.abs(layout.cost - start.cost) > NO_LOAD_MOVED * Math.abs(start.cost))
                .findFirst();
    }

    private double own(int exchange) {
        return exchanges.get(exchange).alone.cost - start.cost;
    }

    /** A layout with one more of the exchanges, if that can still be made. */
    private Optional<EstimatedLayout> made(int exchange, EstimatedLayout layout) {
        Exchange wanted = exchanges.get(exchange);
        return layout
                .allClosing(wanted.closed, lead -> start.topology.closed(lead) && !wanted.alone.topology.closed(lead))
                .stream()
                .findFirst()
                .map(Supplier::get);
    }

    /** The layouts that should beat the start. They are estimated as any other is, so some may not. */
    List<EstimatedLayout> promising() {
        return IntStream.range(0, exchanges.size())
                .mapToObj(this::gainingWith)
                .filter(set -> !set.isEmpty())
                .distinct()
                .map(this::withAll)
                .toList();
    }

    /** An exchange with those that pay once it is made; none if they do not pay for it. */
    private List<Integer> gainingWith(int first) {
        double[] further = new double[exchanges.size()];
        Arrays.setAll(further, this::own);
        List<Integer> set = new ArrayList<>();
        double cost = 0;
        int next = first;
        do {
            set.add(next);
            cost += further[next];
            double[] beside = together[next];
            for (int other = 0; other < further.length; other++) {
                further[other] += beside[other];
            }
            next = IntStream.range(0, further.length)
                    .reduce((one, other) -> further[other] < further[one] ? other : one)
                    .orElseThrow();
        } while (further[next] < 0);
        return cost < 0 ? set.stream().sorted().toList() : List.of();
    }

    private EstimatedLayout withAll(List<Integer> set) {
        EstimatedLayout layout = start;
        for (int exchange : set) {
            layout = made(exchange, layout).orElse(layout);
        }
        return layout;
    }
}
