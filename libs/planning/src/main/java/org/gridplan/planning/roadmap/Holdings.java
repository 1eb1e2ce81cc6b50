package org.gridplan.planning.roadmap;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Decision;

/** All that a plan has built, with no count of 0. */
record Holdings(SortedMap<Asset, Integer> counts) {
    static final Holdings NONE = new Holdings(Collections.emptySortedMap());

    static Holdings of(PlanResult plan) {
        SortedMap<Asset, Integer> counts = new TreeMap<>();
        plan.builtLines().forEach(line -> counts.put(Asset.of(Decision.Kind.LINE, line), 1));
        plan.substations().forEach((bus, option) -> counts.put(new Asset(Decision.Kind.OPTION, bus, option), 1));
        plan.stations().keySet().forEach(bus -> counts.put(Asset.of(Decision.Kind.STATION, bus), 1));
        plan.devices().forEach(device -> counts.put(Asset.of(device), 1));
        Map.of(
                        Decision.Kind.CHARGERS, plan.stations(),
                        Decision.Kind.WIND, plan.windUnits(),
                        Decision.Kind.GENERATOR, plan.generators(),
                        Decision.Kind.STORAGE, plan.storage(),
                        Decision.Kind.PILES, plan.piles())
                .forEach(
                        (kind, units) -> units.forEach((element, count) -> counts.put(Asset.of(kind, element), count)));
        counts.values().removeIf(count -> count == 0);
        return new Holdings(counts);
    }

    int of(Asset asset) {
        return counts.getOrDefault(asset, 0);
    }

    /** The units of one kind, wherever they stand. */
    int total(Decision.Kind kind) {
        return counts.entrySet().stream()
                .filter(held -> held.getKey().kind() == kind)
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    /** The sum of a figure for each asset with its units. */
    double sum(ToDoubleBiFunction<Asset, Integer> figure) {
        return counts.entrySet().stream()
                .mapToDouble(held -> figure.applyAsDouble(held.getKey(), held.getValue()))
                .sum();
    }

    /** Whether a later stage keeps all of this. */
    boolean keptIn(Holdings later) {
        return counts.entrySet().stream().allMatch(held -> held.getValue() <= later.of(held.getKey()));
    }

    /** The units that others lack. */
    Holdings beyond(Holdings others) {
        SortedMap<Asset, Integer> more = new TreeMap<>(counts);
        more.replaceAll((asset, count) -> count - others.of(asset));
        more.values().removeIf(count -> count <= 0);
        return new Holdings(more);
    }
}
