package org.gridplan.planning.roadmap;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Decision;

/** A part of all roadmaps: those whose stages each keep some rules. */
record Branch(List<Rules> stages) {

    static Branch all(int stages) {
        return new Branch(Collections.nCopies(stages, Rules.NONE));
    }

    /**
     * The roadmaps that have the units by that stage, and so from then on. What shares the asset's place is then never
     * built, since it would have had to stay.
     */
    Branch keeping(Conflicts.Conflict conflict, Catalogue catalogue) {
        Map<Asset, Integer> kept = new HashMap<>(Map.of(conflict.asset(), conflict.units()));
        if (conflict.asset().kind() == Decision.Kind.CHARGERS) {
            kept.put(conflict.asset().station(), 1);
        }
        List<Asset> rivals = catalogue.rivals(conflict.asset());
        return with(
                (stage, rules) -> (stage >= conflict.stage() ? rules.atLeast(kept) : rules).atMost(rivals, rival -> 0));
    }

    /** All the other roadmaps: those that have fewer in that stage, and so before it. */
    Branch deferring(Conflicts.Conflict conflict) {
        return with((stage, rules) -> stage <= conflict.stage()
                ? rules.atMost(List.of(conflict.asset()), asset -> conflict.units() - 1)
                : rules);
    }

    /** The roadmaps that differ from one only in some kinds of asset, and in the chargers and piles that go with them. */
    static Branch around(Chains.Chain roadmap, Set<Decision.Kind> free, List<Catalogue> catalogues) {
        return all(catalogues.size())
                .with((stage, rules) -> rules.exactly(
                        roadmap.plans().get(stage).holdings(),
                        catalogues.get(stage).assets().stream()
                                .filter(asset -> !free.contains(asset.kind())
                                        && asset.kind() != Decision.Kind.CHARGERS
                                        && asset.kind() != Decision.Kind.PILES)
                                .toList()));
    }

    private Branch with(BiFunction<Integer, Rules, Rules> change) {
        return new Branch(IntStream.range(0, stages.size())
                .mapToObj(stage -> change.apply(stage, stages.get(stage)))
                .toList());
    }
}
