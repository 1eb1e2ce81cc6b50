package org.gridplan.grid.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Plan;
import org.jspecify.annotations.Nullable;

/** Which lines are closed and which substations are in service, each by its place in the network. Immutable. */
public final class Topology {
    private final BitSet closed;
    private final BitSet inService;

    public Topology(BitSet closed, BitSet inService) {
        this.closed = (BitSet) closed.clone();
        this.inService = (BitSet) inService.clone();
    }

    public static Topology of(int[] closedLines, int[] substations) {
        return new Topology(bits(Arrays.stream(closedLines)), bits(Arrays.stream(substations)));
    }

    /** A plan's topology: its closed lines, the substations that exist and those that it builds. */
    public static Topology of(Network network, Plan plan) {
        return new Topology(
                bits(plan.closedLines().stream().mapToInt(network::lineIndex)),
                bits(IntStream.range(0, network.substations().size()).filter(s -> {
                    Network.Substation station = network.substations().get(s);
                    return station.existing() != null
                            || plan.substations()
                                    .containsKey(network.bus(station.bus()).bus());
                })));
    }

    private static BitSet bits(IntStream members) {
        return members.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public boolean closed(int line) {
        return closed.get(line);
    }

    public boolean inService(int substation) {
        return inService.get(substation);
    }

    public int[] closedLines() {
        return closed.stream().toArray();
    }

    public int[] substations() {
        return inService.stream().toArray();
    }

    /** This topology with one line closed and another opened. */
    public Topology exchange(int close, int open) {
        return exchange(new int[] {close}, new int[] {open});
    }

    /** This topology with some lines closed, and then some opened. */
    public Topology exchange(int[] close, int[] open) {
        Topology next = new Topology(closed, inService);
        for (int line : close) {
            next.closed.set(line);
        }
        for (int line : open) {
            next.closed.clear(line);
        }
        return next;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Topology that && closed.equals(that.closed) && inService.equals(that.inService);
    }

    @Override
    public int hashCode() {
        return 31 * closed.hashCode() + inService.hashCode();
    }

    @Override
    public String toString() {
        return "lines " + closed + " from substations " + inService;
    }
}
