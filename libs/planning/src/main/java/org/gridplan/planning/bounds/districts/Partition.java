package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gridplan.grid.network.Corridor;

/**
 * A Lagrangian decomposition of a district into parts, cut at the open lines of a good layout and coupled by {@link
 * BoundaryPrices}. The sum of the parts' bounds is a bound on all the district's layouts.
 */
final class Partition {
    private final DistrictData data;
    private final District whole;
    private final BoundaryPrices boundary;

    /** By node: a node that stands for its part. Those that the layout does not feed have the source. */
    private final int[] parts;

    private final List<District> districts;

    private Partition(DistrictData data, District whole, BoundaryPrices boundary, int[] parts) {
        this.data = data;
        this.whole = whole;
        this.boundary = boundary;
        this.parts = parts;
        districts = whole
                .nodes()
                .boxed()
                .collect(Collectors.groupingBy(
                        node -> parts[node], TreeMap::new, Collectors.mapping(whole::bus, Collectors.toList())))
                .values()
                .stream()
                .map(buses -> new District(data.problem.routes(), buses))
                .toList();
    }

    /** One part for each feeder of a layout. That layout's marginal costs of load set the multipliers. */
    static Optional<Partition> byFeeder(DistrictData data, District whole, Predicate<Corridor> closed) {
        BitSet links = new BitSet();
        whole.links.forEach(link -> links.set(link.index(), closed.test(link.corridor())));
        return LayoutSet.of(whole, links).map(layout -> {
            int[] heads = new int[whole.size()];
            for (int node : layout.order) {
                heads[node] = layout.above(node) == District.SOURCE ? node : heads[layout.above(node)];
            }
            return new Partition(data, whole, boundary(data, layout), heads);
        });
    }

    private static BoundaryPrices boundary(DistrictData data, LayoutSet layout) {
        District whole = layout.district;
        double[] everywhere = new double[whole.size()];
        Arrays.fill(everywhere, 1);
        double load = data.load();
        LinkCosts costs = new LinkCosts(
                data,
                new BoundaryPrices(corridor -> 0, bus -> 0, load),
                layout,
                whole.links.stream().map(data::of).toArray(LinkOptions[]::new),
                everywhere);
        Map<Integer, Double> multipliers = new HashMap<>();
        whole.links.forEach(
                link -> multipliers.merge(link.corridor().index(), costs.multipliers[link.index()], Math::max));
        Map<Integer, Double> prices = new HashMap<>();
        LayoutSet.of(whole, whole.allLinks()).ifPresent(any -> {
            double[] distances = any.distances(
                    link -> multipliers.getOrDefault(link.corridor().index(), 0.0));
            Arrays.stream(any.order).skip(1).forEach(node -> prices.put(whole.bus(node), distances[node]));
        });
        return new BoundaryPrices(
                corridor -> multipliers.getOrDefault(corridor, 0.0), bus -> prices.getOrDefault(bus, 0.0), load);
    }

    /** Whether there are several parts, and each has at least so many loops fewer than the whole. */
    boolean saves(int loops) {
        return districts.size() > 1 && districts.stream().allMatch(part -> part.loops() + loops <= whole.loops());
    }

    List<DistrictTree> trees() {
        return districts.stream()
                .map(part -> new DistrictTree(data, boundary, part))
                .toList();
    }

    /** Joins the parts in pairs, first those with the most lines between them. */
    Partition coarser() {
        record Pair(int one, int other) {}
        Map<Pair, Long> lines = whole.links.stream()
                .filter(link -> link.from() != District.SOURCE && parts[link.from()] < parts[link.to()])
                .collect(Collectors.groupingBy(
                        link -> new Pair(parts[link.from()], parts[link.to()]),
                        LinkedHashMap::new,
                        Collectors.counting()));
        Map<Integer, Integer> joined = new HashMap<>();
        lines.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .forEach(pair -> {
                    if (!joined.containsKey(pair.one) && !joined.containsKey(pair.other)) {
                        joined.put(pair.one, pair.one);
                        joined.put(pair.other, pair.one);
                    }
                });
        return new Partition(
                data,
                whole,
                boundary,
                Arrays.stream(parts)
                        .map(part -> joined.getOrDefault(part, part))
                        .toArray());
    }
}
