package org.gridplan.planning.heuristics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.model.Routes;

/** Handles junctions, the buses that need no supply (Steiner nodes): finds paths through them, and prunes dead ends. */
final class Junctions {
    /** Limits the paths from one route, each of which makes a loop of exchanges to estimate. The shortest are kept. */
    private static final int MAX_WAYS = 24;

    /** Routes in a row, by their leads, and the fed bus at which they end. */
    record Way(int[] leads, int end) {}

    private final Routes routes;

    /** The junctions on which nothing is built. */
    private final BitSet empty = new BitSet();

    Junctions(Routes routes, Build build) {
        this.routes = routes;
        Network network = routes.network();
        IntStream.range(0, network.busCount()).filter(network::optional).forEach(empty::set);
        build.buses(network).forEach(empty::clear);
    }

    /** The ways from a bus along a route and on through unfed junctions to a fed bus, those of fewest routes first. */
    List<Way> from(int start, Route first, IntPredicate fed) {
        List<Way> ways = new ArrayList<>();
        BitSet passed = new BitSet();
        Deque<Way> open = new ArrayDeque<>(
                List.of(new Way(new int[] {first.lead()}, first.corridor().other(start))));
        while (!open.isEmpty() && ways.size() < MAX_WAYS) {
            Way way = open.remove();
            if (fed.test(way.end)) {
                if (way.end != start) {
                    ways.add(way);
                }
            } else if (routes.network().optional(way.end) && !passed.get(way.end)) {
                passed.set(way.end);
                routes.at(way.end)
                        .forEach(route -> open.add(new Way(
                                IntStream.concat(Arrays.stream(way.leads), IntStream.of(route.lead()))
                                        .toArray(),
                                route.corridor().other(way.end))));
            }
        }
        return ways;
    }

    /** A layout without the routes that lead only to empty buses. */
    Topology pruned(Topology layout) {
        Topology pruned = layout;
        for (int bus = empty.nextSetBit(0); bus >= 0; bus = empty.nextSetBit(bus + 1)) {
            for (int leaf = bus; empty.get(leaf); ) {
                Topology held = pruned;
                List<Route> closed = routes.at(leaf).stream()
                        .filter(route -> held.closed(route.lead()))
                        .toList();
                if (closed.size() != 1) {
                    break;
                }
                pruned = pruned.exchange(new int[0], new int[] {closed.get(0).lead()});
                leaf = closed.get(0).corridor().other(leaf);
            }
        }
        return pruned;
    }
}
