package org.gridplan.planning.roadmap;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Decision;

/** How many of each asset one stage must and may have, beyond what its study says.  */
record Rules(SortedMap<Asset, Range> ranges) {
    static final Rules NONE = new Rules(new TreeMap<>());

    /** The least and the most units. */
    record Range(int min, int max) {
        static final Range ANY = new Range(0, Integer.MAX_VALUE);

        Range and(Range other) {
            int lower = Math.max(min, other.min);
            int upper = Math.min(max, other.max);
            return new Range(lower, upper);
        }

        boolean holds(int from, int to) {
            return min <= from && to <= max;
        }
    }

    /** These rules, with at least some units of each of some assets. */
    Rules atLeast(Map<Asset, Integer> counts) {
        SortedMap<Asset, Range> narrower = new TreeMap<>(ranges);
        counts.forEach((asset, count) -> narrower.merge(asset, new Range(count, Integer.MAX_VALUE), Range::and));
        return new Rules(narrower);
    }

    /** These rules, with at most some units of each of some assets. */
    Rules atMost(Collection<Asset> assets, ToIntFunction<Asset> count) {
        SortedMap<Asset, Range> narrower = new TreeMap<>(ranges);
        assets.forEach(asset -> narrower.merge(asset, new Range(0, count.applyAsInt(asset)), Range::and));
        return new Rules(narrower);
    }

    /** These rules, with no more of some assets than some holdings have. Chargers stay free, since a station's share of the cars sets them. */
    Rules within(Holdings holdings, Collection<Asset> assets) {
        return atMost(
                assets.stream()
                        .filter(asset -> asset.kind() != Decision.Kind.CHARGERS)
                        .toList(),
                holdings::of);
    }

    /** These rules, with just as many of some assets as some holdings have, and any further chargers that their stations need. */
    Rules exactly(Holdings holdings, Collection<Asset> assets) {
        return within(holdings, assets)
                .atLeast(assets.stream()
                        .filter(asset -> holdings.of(asset) > 0)
                        .collect(Collectors.toMap(asset -> asset, holdings::of)));
    }

    Range on(Asset asset) {
        return ranges.getOrDefault(asset, Range.ANY);
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    /** Whether they force anything. */
    boolean force() {
        return ranges.values().stream().anyMatch(range -> range.min() > 0);
    }

    /** The units of one kind that they force, wherever those stand. */
    int forced(Decision.Kind kind) {
        return ranges.entrySet().stream()
                .filter(rule -> rule.getKey().kind() == kind)
                .mapToInt(rule -> rule.getValue().min())
                .sum();
    }

    boolean contradictory() {
        return ranges.values().stream().anyMatch(range -> range.min() > range.max());
    }

    boolean allow(Holdings holdings) {
        return ranges.entrySet().stream().allMatch(rule -> {
            int count = holdings.of(rule.getKey());
            return rule.getValue().holds(count, count);
        });
    }

    /** Whether these allow all that others do, so that a bound under these holds under the others too. */
    boolean cover(Rules others) {
        return ranges.entrySet().stream().allMatch(rule -> {
            Range other = others.on(rule.getKey());
            return rule.getValue().holds(other.min(), other.max());
        });
    }

    List<Decision> decisions() {
        return ranges.entrySet().stream()
                .map(rule -> new Decision(
                        rule.getKey().kind(),
                        rule.getKey().element(),
                        rule.getKey().choice(),
                        rule.getValue().min(),
                        rule.getValue().max() == Integer.MAX_VALUE
                                ? null
                                : rule.getValue().max()))
                .toList();
    }
}
