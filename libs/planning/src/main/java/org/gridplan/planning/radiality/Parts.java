package org.gridplan.planning.radiality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Corridor;

/**
 * The arc graph with some fixed lines contracted; a <em>part</em> is a node of the result. Each part is fed whole and
 * through one arc, so a sum over it is the same from whichever side it is fed. Rows on parts are therefore tighter in
 * the relaxation than the same rows on single buses.
 */
public final class Parts {
    private final int[] partOf;
    private final List<Arc> arcs;
    private final List<List<Integer>> buses;
    private final List<List<Arc>> into;
    private final List<List<Arc>> outOf;

    /** Contracts the corridors that are {@code within} a part. Every plan must close them. */
    public Parts(ArcGraph graph, Predicate<Corridor> within) {
        partOf = graph.joinedBy(within);
        arcs = graph.arcs().stream().filter(this::between).toList();
        int count = Arrays.stream(partOf).max().orElse(-1) + 1;
        buses = lists(count);
        into = lists(count);
        outOf = lists(count);
        IntStream.range(0, partOf.length).forEach(bus -> buses.get(partOf[bus]).add(bus));
        for (Arc arc : arcs) {
            into.get(to(arc)).add(arc);
            outOf.get(from(arc)).add(arc);
        }
    }

    private static <T> List<List<T>> lists(int count) {
        return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    }

    int count() {
        return buses.size();
    }

    public int of(int bus) {
        return partOf[bus];
    }

    public int from(Arc arc) {
        return partOf[arc.from()];
    }

    public int to(Arc arc) {
        return partOf[arc.to()];
    }

    public boolean between(Arc arc) {
        return from(arc) != to(arc);
    }

    /** The arcs between parts. */
    public List<Arc> arcs() {
        return arcs;
    }

    public List<Integer> buses(int part) {
        return buses.get(part);
    }

    List<Arc> into(int part) {
        return into.get(part);
    }

    public List<Arc> outOf(int part) {
        return outOf.get(part);
    }

    /** The arcs that can feed an arc's part while it is closed. */
    public List<Arc> before(Arc arc) {
        return into(from(arc)).stream()
                .filter(previous -> from(previous) != to(arc))
                .toList();
    }

    /** The arcs that can carry on from the part that an arc feeds. */
    public List<Arc> after(Arc arc) {
        return outOf(to(arc)).stream().filter(next -> to(next) != from(arc)).toList();
    }

    /** By part: the total of a figure of its buses. */
    public double[] totals(IntToDoubleFunction figure) {
        double[] totals = new double[count()];
        for (int bus = 0; bus < partOf.length; bus++) {
            totals[partOf[bus]] += figure.applyAsDouble(bus);
        }
        return totals;
    }
}
