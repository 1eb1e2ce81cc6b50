package org.gridplan.master.internal.districts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Corridor;
import org.gridplan.master.internal.Route;
import org.gridplan.master.internal.Routes;

/** Buses that meet the rest of the grid only at substations. They are its nodes from 1, and node 0 is all the substations. */
final class District {
    static final int SOURCE = 0;

    /** In per unit: more than the AC check lets a voltage pass its limits by. */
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

    /** By node: the limits of the squared voltage. */
    final double[] floors;

    final double[] ceilings;
    private final List<Integer> buses = new ArrayList<>(List.of(-1));
    private final List<List<Link>> into;
    private final List<List<Link>> outOf;

    /** Spreads from a bus, and gives each that it reaches its node. */
    private District(Routes routes, int first, int[] nodes) {
        network = routes.network();
        reach(first, nodes);
        for (int node = 1; node < buses.size(); node++) {
            int bus = bus(node);
            for (Corridor corridor : network.corridors().at(bus)) {
                if (!routes.in(corridor).isEmpty()) {
                    int other = corridor.other(bus);
                    reach(other, nodes);
                    boolean fixed = corridor.fixed() && alwaysFed(bus) && alwaysFed(other);
                    links.add(new Link(links.size(), nodes[other], node, other, bus, routes.in(corridor), fixed));
                }
            }
        }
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
    }

    static List<District> all(Routes routes) {
        int[] nodes = new int[routes.network().busCount()];
        List<District> districts = new ArrayList<>();
        for (int bus = 0; bus < nodes.length; bus++) {
            if (nodes[bus] == SOURCE && routes.network().substationAt(bus) < 0) {
                districts.add(new District(routes, bus, nodes));
            }
        }
        return districts;
    }

    private void reach(int bus, int[] nodes) {
        if (nodes[bus] == SOURCE && network.substationAt(bus) < 0) {
            nodes[bus] = buses.size();
            buses.add(bus);
        }
    }

    private static double ceiling(double mostPu) {
        return (mostPu + TOLERANCE) * (mostPu + TOLERANCE);
    }

    /** The highest squared voltage of the substation at which a link starts. */
    double supply(Link link) {
        return ceiling(
                network.substations().get(network.substationAt(link.fromBus())).maxSourcePu());
    }

    private boolean alwaysFed(int bus) {
        int substation = network.substationAt(bus);
        return substation < 0 ? !network.optional(bus) : network.alwaysInService(substation);
    }

    int size() {
        return buses.size();
    }

    /** All but the source. */
    IntStream nodes() {
        return IntStream.range(1, size());
    }

    int bus(int node) {
        return buses.get(node);
    }

    boolean optional(int node) {
        return network.optional(bus(node));
    }

    /** What a node draws in every plan, of a figure by bus. */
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
