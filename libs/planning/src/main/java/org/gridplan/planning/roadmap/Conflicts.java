package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.Decision;
import org.jspecify.annotations.Nullable;

/**
 * The branching rule: chooses a conflict between two stages by pseudo-costs. The money at stake in a conflict
 * overstates its cost where a near substitute exists, so it is scaled by the share of their stakes by which earlier
 * branchings on that kind of asset raised the bound.
 */
final class Conflicts {
    /**
     * The share of their cost that is at stake in units which the next stage has at another bus. Moving them costs
     * little, so their full price would draw the branching away from conflicts that matter.
     */
    private static final double MOVED = 0.01;
    /** Kinds whose units do much the same wherever they stand. */
    private static final Set<Decision.Kind> MOVABLE =
            Set.of(Decision.Kind.WIND, Decision.Kind.GENERATOR, Decision.Kind.STORAGE);

    /**
     * A disjunction to branch on: a stage has at least so many units of an asset, or fewer. It arises where the next
     * stage has fewer, or a premium depends on it.
     *
     * @param stake a guess of the present value that it costs to settle
     */
    record Conflict(int stage, Asset asset, int units, double stake) {}

    private final RoadmapRequest request;
    private final List<AssetCatalogue> catalogues;
    private final Payments payments;
    private final Map<Decision.Kind, DoubleSummaryStatistics> pseudoCosts = new EnumMap<>(Decision.Kind.class);

    Conflicts(RoadmapRequest request, List<AssetCatalogue> catalogues, Payments payments) {
        this.payments = payments;
        this.request = request;
        this.catalogues = catalogues;
    }

    /**
     * The conflict among the stages' holdings that promises most. It is null if they nest, and the branch's bound counts every
     * premium that they pay. A station comes before its chargers.
     */
    @Nullable
    Conflict dearest(Branch branch, List<Holdings> stages) {
        List<Conflict> conflicts = new ArrayList<>();
        for (int stage = 0; stage + 1 < stages.size(); stage++) {
            Holdings held = stages.get(stage);
            Holdings later = stages.get(stage + 1);
            for (Map.Entry<Asset, Integer> lost : held.beyond(later).counts().entrySet()) {
                Asset asset = lost.getKey();
                if (asset.kind() != Decision.Kind.CHARGERS || later.of(asset.station()) > 0) {
                    boolean moved =
                            MOVABLE.contains(asset.kind()) && later.total(asset.kind()) >= held.total(asset.kind());
                    double yearly = (moved ? MOVED : 1)
                            * lost.getValue()
                            * catalogues.get(stage).price(asset).yearly();
                    conflicts.add(new Conflict(
                            stage,
                            asset,
                            later.of(asset) + (lost.getValue() + 1) / 2,
                            yearly * Math.min(request.weight(stage), request.weight(stage + 1))));
                }
            }
            for (Asset asset : later.beyond(held).counts().keySet()) {
                overPremium(branch, stage, asset, held, later).ifPresent(conflicts::add);
            }
        }
        return conflicts.stream()
                .max(Comparator.comparingDouble(conflict ->
                        conflict.stake() * pseudoCost(conflict.asset().kind()).getAverage()))
                .orElse(null);
    }

    /**
     * The next stage adds units at a premium. The bound counts that once the branch forces them there, and forbids them in this
     * stage.
     */
    private Optional<Conflict> overPremium(Branch branch, int stage, Asset asset, Holdings held, Holdings later) {
        double stake = payments.premium(asset, stage + 1) * (later.of(asset) - held.of(asset));
        int room = Math.min(later.of(asset), payments.maxUnits(branch, stage, asset)) - held.of(asset);
        if (stake == 0) {
            return Optional.empty();
        } else if (branch.stages().get(stage + 1).on(asset).min() < later.of(asset)) {
            return Optional.of(new Conflict(stage + 1, asset, later.of(asset), stake));
        } else if (room <= 0) {
            return Optional.empty();
        }
        return Optional.of(
                asset.kind() == Decision.Kind.CHARGERS && held.of(asset.station()) == 0
                        ? new Conflict(stage, asset.station(), 1, stake)
                        : new Conflict(stage, asset, held.of(asset) + (room + 1) / 2, stake));
    }

    /** Updates the pseudo-cost. {@code rise} is how far the cheaper child's bound lies above its parent's. */
    void learn(Conflict conflict, double rise) {
        if (conflict.stake() > 0) {
            pseudoCost(conflict.asset().kind()).accept(Math.max(0, Math.min(1, rise / conflict.stake())));
        }
    }

    /** A kind that has not been tried counts as yielding its whole stake. */
    private DoubleSummaryStatistics pseudoCost(Decision.Kind kind) {
        return pseudoCosts.computeIfAbsent(kind, untried -> DoubleStream.of(1).summaryStatistics());
    }
}
