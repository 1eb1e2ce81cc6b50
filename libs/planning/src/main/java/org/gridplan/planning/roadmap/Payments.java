package org.gridplan.planning.roadmap;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Study;

/** What a roadmap pays for its assets, beside what its stages are {@linkplain StagePrices charged} for them. */
final class Payments {
    /** The share of a present value below which a premium is rounding. */
    private static final double ROUNDING = 1e-10;

    private final RoadmapRequest request;
    private final List<AssetCatalogue> catalogues;
    private final List<Study> charged;
    /** By stage, for the assets that have a premium in any. */
    private final SortedMap<Asset, double[]> premiums = new TreeMap<>();

    Payments(RoadmapRequest request, List<AssetCatalogue> catalogues) {
        this.request = request;
        this.catalogues = catalogues;
        charged = StagePrices.studies(request);
        Map<Asset, Double> chargesFrom = new TreeMap<>();
        for (int stage = catalogues.size() - 1; stage > 0; stage--) {
            AssetCatalogue own = catalogues.get(stage);
            AssetCatalogue charges = chargesOwnPrices(stage) ? own : new AssetCatalogue(charged(stage));
            double weight = request.weight(stage);
            double toTheEnd = request.weightFrom(stage);
            for (Asset asset : own.assets()) {
                double paid = toTheEnd * own.price(asset).yearly();
                double premium = paid
                        - chargesFrom.merge(asset, weight * charges.price(asset).yearly(), Double::sum);
                if (premium > ROUNDING * paid) {
                    premiums.computeIfAbsent(asset, unused -> new double[catalogues.size()])[stage] = premium;
                }
            }
        }
    }

    /** The study by which a stage is planned. */
    Study charged(int stage) {
        return charged.get(stage);
    }

    boolean chargesOwnPrices(int stage) {
        return charged(stage).equals(request.stages().get(stage).study());
    }

    /** The present value by which a unit bought in a stage costs more than it is charged from then on. */
    double premium(Asset asset, int stage) {
        double[] byStage = premiums.get(asset);
        return byStage == null ? 0 : byStage[stage];
    }

    /** The premium on all that a stage adds. */
    double premium(int stage, Holdings before, Holdings held) {
        return premiums.entrySet().stream()
                .mapToDouble(asset -> asset.getValue()[stage] * (held.of(asset.getKey()) - before.of(asset.getKey())))
                .sum();
    }

    /** A bound on the premium of a branch's roadmaps: each unit that it forces is bought in the cheapest stage that it allows. */
    double minPremium(Branch branch) {
        double sum = 0;
        for (Asset asset : premiums.keySet()) {
            int forcedBefore = 0;
            for (int stage = 0; stage < catalogues.size(); stage++) {
                int forced = branch.stages().get(stage).on(asset).min();
                for (int unit = forcedBefore + 1; unit <= forced; unit++) {
                    double cheapest = premium(asset, stage);
                    for (int earlier = stage - 1; earlier >= 0 && maxUnits(branch, earlier, asset) >= unit; earlier--) {
                        cheapest = Math.min(cheapest, premium(asset, earlier));
                    }
                    sum += cheapest;
                }
                forcedBefore = Math.max(forcedBefore, forced);
            }
        }
        return sum;
    }

    /** The most units that a stage may hold within a branch. */
    int maxUnits(Branch branch, int stage, Asset asset) {
        Restrictions restrictions = branch.stages().get(stage);
        boolean noStation = asset.kind() == Decision.Kind.CHARGERS
                && restrictions.on(asset.station()).max() == 0;
        return noStation || !catalogues.get(stage).assets().contains(asset)
                ? 0
                : restrictions.on(asset).max();
    }

    /** What the next stage would buy at a premium, and this one could buy in its place. The number of stations is given. */
    Holdings worthBuyingAhead(Branch branch, int stage, Holdings held, Holdings next) {
        SortedMap<Asset, Integer> counts = new TreeMap<>(next.counts());
        counts.replaceAll((asset, units) -> Math.min(units, maxUnits(branch, stage, asset)));
        counts.entrySet().removeIf(units -> {
            Asset asset = units.getKey();
            boolean needsStation = asset.kind() == Decision.Kind.STATION || asset.kind() == Decision.Kind.CHARGERS;
            return premium(asset, stage + 1) == 0
                    || units.getValue() <= held.of(asset)
                    || (needsStation && held.of(asset.station()) == 0);
        });
        return new Holdings(counts);
    }

    /**
     * What some units cost a year in the stage that follows some others. Those that stood before keep the amounts of their own
     * stages, and the rest are bought in this one.
     */
    double yearly(List<Holdings> stagesBefore, Asset asset, int units) {
        double sum = 0;
        int bought = 0;
        for (int stage = 0; bought < units; stage++) {
            int held = stage < stagesBefore.size()
                    ? Math.min(units, stagesBefore.get(stage).of(asset))
                    : units;
            if (held > bought) {
                sum += (held - bought) * catalogues.get(stage).price(asset).yearly();
                bought = held;
            }
        }
        return sum;
    }

    /** What a unit costs a year if it is bought in the first stage that offers it. */
    double yearlyAtFirst(Asset asset) {
        return IntStream.range(0, catalogues.size())
                .mapToObj(stage -> yearlyIn(stage, asset))
                .flatMapToDouble(OptionalDouble::stream)
                .findFirst()
                .orElseThrow();
    }

    /** What a unit costs a year if it is bought in a stage; empty where there is no such stage, or it offers none. */
    OptionalDouble yearlyIn(int stage, Asset asset) {
        return stage < catalogues.size() && catalogues.get(stage).assets().contains(asset)
                ? OptionalDouble.of(catalogues.get(stage).price(asset).yearly())
                : OptionalDouble.empty();
    }
}
