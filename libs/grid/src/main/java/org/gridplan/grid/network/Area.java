package org.gridplan.grid.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.grid.resources.Resource;
import org.jspecify.annotations.Nullable;

/**
 * The tree that one substation feeds. Its nodes are numbered from 0, the substation, with every node after its
 * parent; node k is fed by the lines of {@code branchOption(k)}. The numbers do not depend on which lines of a corridor are closed.
 */
public final class Area {
    private static final int FIRST_CAPACITY = 128;

    private final Network network;
    private final int substation;
    private final int[] buses;
    private final int[] parents;
    /** From node 1 on. */
    private final BranchOption[] branchOptions;

    private Area(Network network, int substation, int[] buses, int[] parents, BranchOption[] branchOptions) {
        this.network = network;
        this.substation = substation;
        this.buses = buses;
        this.parents = parents;
        this.branchOptions = branchOptions;
    }

    /**
     * Follows the closed lines out from a substation.
     *
     * @throws BadStudyException if they form a loop, reach another substation's bus, or cannot run side by side
     */
    public static Area of(Network network, Topology topology, int substation) {
        Corridors corridors = network.corridors();
        // Most areas are a small part of their network.
        int[] buses = new int[Math.min(FIRST_CAPACITY, network.busCount())];
        int[] parents = new int[buses.length];
        BranchOption[] branchOptions = new BranchOption[buses.length];
        BitSet reached = new BitSet(network.busCount());
        buses[0] = network.substations().get(substation).bus();
        parents[0] = -1;
        int size = 1;
        for (int node = 0; node < size; node++) {
            for (Corridor corridor : corridors.at(buses[node])) {
                int next = corridor.other(buses[node]);
                BranchOption branchOption =
                        node > 0 && next == buses[parents[node]] ? null : corridors.closedIn(corridor, topology);
                if (branchOption == null) {
                    continue;
                }
                if (reached.get(next) || network.substationAt(next) >= 0) {
                    throw new BadStudyException(
                            "Line '" + network.line(branchOption.lead()).line()
                                    + "' closes a loop or joins two substations. Open a line on that path: the grid must be radial.");
                }
                reached.set(next);
                if (size == buses.length) {
                    buses = Arrays.copyOf(buses, 2 * size);
                    parents = Arrays.copyOf(parents, 2 * size);
                    branchOptions = Arrays.copyOf(branchOptions, 2 * size);
                }
                buses[size] = next;
                parents[size] = node;
                branchOptions[size++] = branchOption;
            }
        }
        return new Area(
                network,
                substation,
                Arrays.copyOf(buses, size),
                Arrays.copyOf(parents, size),
                Arrays.copyOfRange(branchOptions, 1, size));
    }

    /** This tree with other lines closed in its corridors. */
    public Area with(IntFunction<BranchOption> branchOptionOfNode) {
        BranchOption[] others = new BranchOption[branchOptions.length];
        Arrays.setAll(others, k -> branchOptionOfNode.apply(k + 1));
        return new Area(network, substation, buses, parents, others);
    }

    public Network network() {
        return network;
    }

    public int substation() {
        return substation;
    }

    public int size() {
        return buses.length;
    }

    public int bus(int node) {
        return buses[node];
    }

    /** The node above, or -1 at the substation. */
    public int parent(int node) {
        return parents[node];
    }

    /** The line from the node above, the first where several run side by side; or -1 at the substation. */
    public int line(int node) {
        return node == 0 ? -1 : branchOption(node).lead();
    }

    /** All closed lines from the node above, for any node but the substation. */
    public BranchOption branchOption(int node) {
        return branchOptions[node - 1];
    }

    /** The area's buses in the study's order. */
    public int[] sortedBuses() {
        int[] sorted = buses.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    /** For each bus of the network its node here, or -1. */
    public int[] nodesByBus() {
        int[] nodes = new int[network.busCount()];
        Arrays.fill(nodes, -1);
        for (int node = 0; node < buses.length; node++) {
            nodes[buses[node]] = node;
        }
        return nodes;
    }

    /** The station sites in this area, in the study's order. */
    public int[] stationSites() {
        int[] nodes = nodesByBus();
        return IntStream.range(0, network.stationSiteCount())
                .filter(site -> nodes[network.stationBus(site)] >= 0)
                .toArray();
    }

    /** The places of the sized resources in this area. */
    public int[] sizedResources() {
        int[] nodes = nodesByBus();
        List<Resource> sized = network.resources().sized();
        return IntStream.range(0, sized.size())
                .filter(place -> nodes[sized.get(place).bus()] >= 0)
                .toArray();
    }

    /** For each node the first node of its feeder, the one next to the substation; 0 at the substation. */
    public int[] feederHeads() {
        int[] heads = new int[buses.length];
        for (int node = 1; node < buses.length; node++) {
            heads[node] = parents[node] == 0 ? node : heads[parents[node]];
        }
        return heads;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Area that
                && substation == that.substation
                && Arrays.equals(branchOptions, that.branchOptions);
    }

    @Override
    public int hashCode() {
        return 31 * substation + Arrays.hashCode(branchOptions);
    }
}
