package org.gridplan.planning.bounds.districts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.graph.Digraph;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.model.Routes;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;

/**
 * Buses that meet the rest of the grid only at substations, or a part of such a set, as a directed graph. The buses are
 * its nodes from 1. Node 0, the source, stands for all the buses outside that can feed them.
 */
final class District {
    static final int SOURCE = 0;

    /**
     * Widens the voltage limits, in per unit. It must exceed the AC check's tolerance, or the bound could cut off a
     * plan that passes.
     */
    static final double TOLERANCE = 2e-6;

    /**
     * A corridor used in one direction.
     *
     * @param fixed whether every plan closes the corridor
     */
    record Link(int index, int from, int to, int fromBus, int toBus, List<Route> routes, boolean fixed) {
        Corridor corridor() {
            return routes.get(0).corridor();
        }
    }

    final Network network;
    final List<Link> links = new ArrayList<>();
    final Digraph graph;

    /** The nodes, and the links by their indices, for shortest paths. */
    final Graph<Integer, Integer> arcs = new DirectedPseudograph<>(Integer.class);

    /** By node: the limits of the squared voltage. */
    final double[] floors;

    final double[] ceilings;
    private final int[] buses;
    private final List<List<Link>> into;
    private final List<List<Link>> outOf;
    private final BitSet bordering = new BitSet();

    /** Takes the district's buses, of which none is a substation's. */
    District(Routes routes, List<Integer> own) {
        network = routes.network();
        buses = IntStream.concat(IntStream.of(-1), own.stream().mapToInt(bus -> bus))
                .toArray();
        Map<Integer, Integer> nodes = nodes().boxed().collect(Collectors.toMap(this::bus, node -> node));
        for (int node = 1; node < size(); node++) {
            int bus = bus(node);
            for (Corridor corridor : usable(routes, bus)) {
                int other = corridor.other(bus);
                int from = nodes.getOrDefault(other, SOURCE);
                boolean fixed = corridor.fixed() && alwaysFed(bus) && alwaysFed(other);
                links.add(new Link(links.size(), from, node, other, bus, routes.in(corridor), fixed));
                if (from == SOURCE && network.substationAt(other) < 0) {
                    bordering.set(node);
                }
            }
        }
        IntStream.range(0, size()).forEach(arcs::addVertex);
        links.forEach(link -> arcs.addEdge(link.from(), link.to(), link.index()));
        floors = new double[size()];
        ceilings = new double[size()];
        nodes().forEach(node -> {
            floors[node] = Math.pow(Math.max(0, network.minPu(bus(node)) - TOLERANCE), 2);
            ceilings[node] = ceiling(network.maxPu(bus(node)));
        });
        into = Stream.<List<Link>>generate(ArrayList::new).limit(size()).toList();
        outOf = Stream.<List<Link>>generate(ArrayList::new).limit(size()).toList();
        for (Link link : links) {
            into.get(link.to).add(link);
            outOf.get(link.from).add(link);
        }
        graph = new Digraph(
                size(),
                SOURCE,
                links.stream().mapToInt(Link::from).toArray(),
                links.stream().mapToInt(Link::to).toArray());
    }

    /** The connected components of the grid without its substations' buses. */
    static List<District> all(Routes routes) {
        Network network = routes.network();
        BitSet taken = new BitSet();
        network.substations().forEach(substation -> taken.set(substation.bus()));
        List<District> districts = new ArrayList<>();
        for (int first = taken.nextClearBit(0); first < network.busCount(); first = taken.nextClearBit(first)) {
            taken.set(first);
            List<Integer> buses = new ArrayList<>(List.of(first));
            for (int next = 0; next < buses.size(); next++) {
                for (Corridor corridor : usable(routes, buses.get(next))) {
                    int other = corridor.other(buses.get(next));
                    if (!taken.get(other)) {
                        taken.set(other);
                        buses.add(other);
                    }
                }
            }
            districts.add(new District(routes, buses));
        }
        return districts;
    }

    private static List<Corridor> usable(Routes routes, int bus) {
        return routes.at(bus).stream().map(Route::corridor).distinct().toList();
    }

    private static double ceiling(double maxPu) {
        return (maxPu + TOLERANCE) * (maxPu + TOLERANCE);
    }

    /** The highest squared voltage of the bus outside at which a link starts. */
    double supply(Link link) {
        return ceiling(network.maxPu(link.fromBus()));
    }

    /** Whether a line joins a node to another part. */
    boolean borders(int node) {
        return bordering.get(node);
    }

    BitSet allLinks() {
        BitSet all = new BitSet();
        all.set(0, links.size());
        return all;
    }

    /** The number of independent loops: how many corridors are open in a layout that feeds every bus. */
    int loops() {
        return (links.size() + outOf(SOURCE).size()) / 2 - (size() - 1);
    }

    private boolean alwaysFed(int bus) {
        int substation = network.substationAt(bus);
        return substation < 0 ? !network.optional(bus) : network.alwaysInService(substation);
    }

    int size() {
        return buses.length;
    }

    /** All but the source. */
    IntStream nodes() {
        return IntStream.range(1, size());
    }

    int bus(int node) {
        return buses[node];
    }

    boolean optional(int node) {
        return network.optional(bus(node));
    }

    /** A node's load in every plan, from loads by bus: 0 if it is negative, or if the bus may be left out. */
    double certain(int node, double[] byBus) {
        return optional(node) ? 0 : Math.max(0, byBus[bus(node)]);
    }

    List<Link> into(int node) {
        return into.get(node);
    }

    List<Link> outOf(int node) {
        return outOf.get(node);
    }
}
