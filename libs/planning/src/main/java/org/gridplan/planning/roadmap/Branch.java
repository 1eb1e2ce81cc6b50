package org.gridplan.planning.roadmap;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Decision;

/** A node of the {@link RoadmapSearch}: the roadmaps whose stages each keep some restrictions. */
record Branch(List<Restrictions> stages) {

    static Branch all(int stages) {
        return new Branch(Collections.nCopies(stages, Restrictions.NONE));
    }

    /**
     * The up branch: the roadmaps that have the conflict's units by its stage, and so from then on. The asset's rivals
     * are then never built, since they would have had to stay.
     */
    Branch keeping(Conflicts.Conflict conflict, AssetCatalogue catalogue) {
        Map<Asset, Integer> kept = new HashMap<>(Map.of(conflict.asset(), conflict.units()));
        if (conflict.asset().kind() == Decision.Kind.CHARGERS) {
            kept.put(conflict.asset().station(), 1);
        }
        List<Asset> rivals = catalogue.rivals(conflict.asset());
        return with((stage, restrictions) ->
                (stage >= conflict.stage() ? restrictions.atLeast(kept) : restrictions).atMost(rivals, rival -> 0));
    }

    /** The down branch: the roadmaps that have fewer units in that stage, and so before it. */
    Branch deferring(Conflicts.Conflict conflict) {
        return with((stage, restrictions) -> stage <= conflict.stage()
                ? restrictions.atMost(List.of(conflict.asset()), asset -> conflict.units() - 1)
                : restrictions);
    }

    /** A roadmap's neighbourhood: only some kinds of asset are free, and the chargers and piles that go with them. */
    static Branch around(PlanPool.Chain roadmap, Set<Decision.Kind> free, List<AssetCatalogue> catalogues) {
        return all(catalogues.size())
                .with((stage, restrictions) -> restrictions.exactly(
                        roadmap.plans().get(stage).holdings(),
                        catalogues.get(stage).assets().stream()
                                .filter(asset -> !free.contains(asset.kind())
                                        && asset.kind() != Decision.Kind.CHARGERS
                                        && asset.kind() != Decision.Kind.PILES)
                                .toList()));
    }

    private Branch with(BiFunction<Integer, Restrictions, Restrictions> change) {
        return new Branch(IntStream.range(0, stages.size())
                .mapToObj(stage -> change.apply(stage, stages.get(stage)))
                .toList());
    }
}
