package org.gridplan.planning.outages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Area;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Routes;

/**
 * A layout divided at every line end that has or may get a device. The faults of a zone all have the same effect, and its buses
 * are all out together. Zones are numbered in preorder, so a zone's descendants follow it directly.
 */
final class Zones {

    /**
     * The line end above a zone.
     *
     * @param node whose line it is; 0 for a substation's own zone
     * @param upstream whether it is the end at the node's parent
     */
    record Head(int area, int node, boolean upstream) {}

    /** A zone's buses, and its lines as the nodes that they feed. */
    record Zone(Head head, int parent, List<Integer> children, List<Integer> buses, List<Integer> nodes) {}

    private final List<Zone> all = new ArrayList<>();
    private final int[] ofBus;

    /** By zone, the first number beyond its descendants. */
    private final int[] ends;

    Zones(Problem problem, List<Area> areas) {
        ofBus = new int[problem.network().busCount()];
        Arrays.fill(ofBus, -1);
        IntStream.range(0, areas.size()).forEach(area -> add(problem.routes(), area, areas.get(area)));
        ends = new int[all.size()];
        for (int zone = all.size() - 1; zone >= 0; zone--) {
            ends[zone] = all.get(zone).children.stream()
                    .mapToInt(child -> ends[child])
                    .reduce(zone + 1, Math::max);
        }
    }

    /** Finishes each zone's subtree before it starts the next. */
    private void add(Routes routes, int index, Area area) {
        List<List<Integer>> children = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(area.size())
                .toList();
        IntStream.range(1, area.size())
                .forEach(node -> children.get(area.parent(node)).add(node));
        Deque<Map.Entry<Head, Integer>> open = new ArrayDeque<>(List.of(Map.entry(new Head(index, 0, false), -1)));
        while (!open.isEmpty()) {
            Map.Entry<Head, Integer> next = open.pop();
            int number = all.size();
            Zone zone =
                    new Zone(next.getKey(), next.getValue(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            all.add(zone);
            if (zone.parent >= 0) {
                all.get(zone.parent).children.add(number);
            }
            for (Deque<Head> inside = new ArrayDeque<>(List.of(zone.head)); !inside.isEmpty(); ) {
                Head end = inside.pop();
                if (end.upstream) {
                    zone.nodes.add(end.node);
                } else {
                    zone.buses.add(area.bus(end.node));
                    ofBus[area.bus(end.node)] = number;
                }
                for (Head below : end.upstream
                        ? List.of(new Head(index, end.node, false))
                        : children.get(end.node).stream()
                                .map(child -> new Head(index, child, true))
                                .toList()) {
                    if (routes.stages()
                            .mayHave(
                                    routes.of(area.branchOption(below.node)),
                                    bus(area, below),
                                    below.upstream,
                                    device -> Double.isFinite(device.hours()))) {
                        open.push(Map.entry(below, number));
                    } else {
                        inside.push(below);
                    }
                }
            }
        }
    }

    /** The bus at a line end. */
    static int bus(Area area, Head end) {
        return area.bus(end.upstream ? area.parent(end.node) : end.node);
    }

    int count() {
        return all.size();
    }

    Zone get(int zone) {
        return all.get(zone);
    }

    /** The zone of a bus, or -1 if it is not fed. */
    int ofBus(int bus) {
        return ofBus[bus];
    }

    /** Whether a zone is another or lies below it. */
    boolean within(int zone, int top) {
        return top <= zone && zone < ends[top];
    }

    /** By zone, a figure summed over its own buses; and then, from {@link #count} on, over those of its subtree. */
    double[] totals(IntToDoubleFunction ofBus) {
        double[] totals = new double[2 * all.size()];
        for (int zone = all.size() - 1; zone >= 0; zone--) {
            totals[zone] = all.get(zone).buses.stream()
                    .mapToDouble(ofBus::applyAsDouble)
                    .sum();
            totals[all.size() + zone] = totals[zone]
                    + all.get(zone).children.stream()
                            .mapToDouble(child -> totals[all.size() + child])
                            .sum();
        }
        return totals;
    }
}
