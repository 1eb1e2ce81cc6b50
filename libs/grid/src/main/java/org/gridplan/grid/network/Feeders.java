package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A forest by bus: what feeds each, and on which feeder it is. A feeder is named by its head, the bus next to the substation. */
public final class Feeders {
    private final int[] parent;
    private final int[] head;
    private final int[] substation;

    /** By bus, the closed lines from its parent. */
    private final int[][] feeding;

    /** By head, the buses of its feeder. */
    private final Map<Integer, List<Integer>> members = new TreeMap<>();

    public Feeders(Forest forest) {
        int buses = forest.network().busCount();
        parent = new int[buses];
        head = new int[buses];
        substation = new int[buses];
        feeding = new int[buses][0];
        Stream.of(parent, head, substation).forEach(byBus -> Arrays.fill(byBus, -1));
        for (Area area : forest.areas()) {
            substation[area.bus(0)] = area.substation();
            int[] heads = area.feederHeads();
            for (int node = 1; node < area.size(); node++) {
                int bus = area.bus(node);
                parent[bus] = area.bus(area.parent(node));
                head[bus] = area.bus(heads[node]);
                substation[bus] = area.substation();
                feeding[bus] = area.branchOption(node).lines();
                members.computeIfAbsent(head[bus], first -> new ArrayList<>()).add(bus);
            }
        }
    }

    /** The bus above, or -1 at a substation. */
    public int parent(int bus) {
        return parent[bus];
    }

    /** The head of a bus's feeder, or -1 at a substation. */
    public int head(int bus) {
        return head[bus];
    }

    /** The substation that feeds a bus, or -1 if none does. */
    public int substation(int bus) {
        return substation[bus];
    }

    private IntStream heads() {
        return members.keySet().stream().mapToInt(bus -> bus);
    }

    public IntStream headsAt(int source) {
        return heads().filter(bus -> substation[bus] == source);
    }

    /** The buses of the feeder with some head, each after its parent. */
    public IntStream buses(int feeder) {
        return members.getOrDefault(feeder, List.of()).stream().mapToInt(bus -> bus);
    }

    /** Whether a bus is another or lies below it. */
    public boolean within(int bus, int top) {
        return IntStream.iterate(bus, above -> above >= 0, this::parent).anyMatch(above -> above == top);
    }

    /** The lines of some feeders alone, with some buses cut off from their parents and some ties closed. */
    public Topology switched(int[] feeders, IntStream cutOff, int... ties) {
        BitSet closed = new BitSet();
        Arrays.stream(feeders)
                .flatMap(this::buses)
                .flatMap(bus -> Arrays.stream(feeding[bus]))
                .forEach(closed::set);
        cutOff.flatMap(bus -> Arrays.stream(feeding[bus])).forEach(closed::clear);
        Arrays.stream(ties).forEach(closed::set);
        return new Topology(closed, new BitSet());
    }
}
