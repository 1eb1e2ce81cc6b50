package org.gridplan.planning.roadmap;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Decision;

/**
 * Bounds on how many units of each asset one stage has, beyond its study's own decisions. Branching and dives add them.
 */
record Restrictions(SortedMap<Asset, Range> ranges) {
    static final Restrictions NONE = new Restrictions(new TreeMap<>());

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

    /** These restrictions, with at least some units of each of some assets. */
    Restrictions atLeast(Map<Asset, Integer> counts) {
        SortedMap<Asset, Range> narrower = new TreeMap<>(ranges);
        counts.forEach((asset, count) -> narrower.merge(asset, new Range(count, Integer.MAX_VALUE), Range::and));
        return new Restrictions(narrower);
    }

    /** These restrictions, with at most some units of each of some assets. */
    Restrictions atMost(Collection<Asset> assets, ToIntFunction<Asset> count) {
        SortedMap<Asset, Range> narrower = new TreeMap<>(ranges);
        assets.forEach(asset -> narrower.merge(asset, new Range(0, count.applyAsInt(asset)), Range::and));
        return new Restrictions(narrower);
    }

    /** These restrictions, with no more of some assets than some holdings have. Chargers stay free, since a station's share of the cars sets them. */
    Restrictions within(Holdings holdings, Collection<Asset> assets) {
        return atMost(
                assets.stream()
                        .filter(asset -> asset.kind() != Decision.Kind.CHARGERS)
                        .toList(),
                holdings::of);
    }

    /** These restrictions, with just as many of some assets as some holdings have, and any further chargers that their stations need. */
    Restrictions exactly(Holdings holdings, Collection<Asset> assets) {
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
    boolean cover(Restrictions others) {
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
