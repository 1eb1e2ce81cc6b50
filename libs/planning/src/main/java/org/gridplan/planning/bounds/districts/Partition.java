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

/** A district cut into parts at the open lines of a good layout. The sum of their bounds is one on all its layouts. */
final class Partition {
    private final DistrictData terms;
    private final District whole;
    private final BoundaryPrices border;

    /** By node: a node that stands for its part. Those that the layout does not feed have the source. */
    private final int[] parts;

    private final List<District> districts;

    private Partition(DistrictData terms, District whole, BoundaryPrices border, int[] parts) {
        this.terms = terms;
        this.whole = whole;
        this.border = border;
        this.parts = parts;
        districts = whole
                .nodes()
                .boxed()
                .collect(Collectors.groupingBy(
                        node -> parts[node], TreeMap::new, Collectors.mapping(whole::bus, Collectors.toList())))
                .values()
                .stream()
                .map(buses -> new District(terms.problem.routes(), buses))
                .toList();
    }

    /** A part for each feeder of a layout, whose own cost of a little more load sets the tolls. */
    static Optional<Partition> byFeeder(DistrictData terms, District whole, Predicate<Corridor> closed) {
        BitSet links = new BitSet();
        whole.links.forEach(link -> links.set(link.index(), closed.test(link.corridor())));
        return Feeding.of(whole, links).map(layout -> {
            int[] heads = new int[whole.size()];
            for (int node : layout.order) {
                heads[node] = layout.above(node) == District.SOURCE ? node : heads[layout.above(node)];
            }
            return new Partition(terms, whole, border(terms, layout), heads);
        });
    }

    private static BoundaryPrices border(DistrictData terms, Feeding layout) {
        District whole = layout.district;
        double[] everywhere = new double[whole.size()];
        Arrays.fill(everywhere, 1);
        double load = terms.load();
        LinkCosts costs = new LinkCosts(
                terms,
                new BoundaryPrices(corridor -> 0, bus -> 0, load),
                layout,
                whole.links.stream().map(terms::of).toArray(LinkOptions[]::new),
                everywhere);
        Map<Integer, Double> multipliers = new HashMap<>();
        whole.links.forEach(
                link -> multipliers.merge(link.corridor().index(), costs.multipliers[link.index()], Math::max));
        Map<Integer, Double> prices = new HashMap<>();
        Feeding.of(whole, whole.allLinks()).ifPresent(any -> {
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

    List<FeedingTree> trees() {
        return districts.stream()
                .map(part -> new FeedingTree(terms, border, part))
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
                terms,
                whole,
                border,
                Arrays.stream(parts)
                        .map(part -> joined.getOrDefault(part, part))
                        .toArray());
    }
}
