package org.gridplan.planning.roadmap;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Study;

/**
 * The prices at which the stages are planned, so that they stay separable though a unit keeps the yearly amount y(s) of
 * the stage in which it is bought. With w(s) the present value of one unit of money in each year of stage s:
 *
 * <pre>
 * A(s) = y(s) · Σ w(t) over t ≥ s      the present value of buying in s
 * B(s) = min A(t) over t ≤ s           that of buying by s, in the cheapest stage
 * c(s) = (B(s) − B(s + 1)) / w(s)      what a unit that stands in s is charged a year there
 * </pre>
 *
 * <p>The charges of a unit bought in s add up to B(s). None is negative, which the search for plans relies on. The rest,
 * A(s) − B(s), is the {@linkplain Payments#premium premium} for buying after a steep rise. Leaving it out is a Lagrangian
 * relaxation of "what is built stays", so the stages' bounds still add up to a bound.
 *
 * <p>A study carries c(s) as the life over which its own price, without interest, comes to that much a year.
 */
final class StagePrices {
    /**
     * A kind of asset, with its price and life in a study. Where no setting holds the price, only the annuity matters,
     * and 1 stands in.
     */
    private record AssetKind(ToDoubleFunction<Study> price, ToDoubleFunction<Study> lifeYears) {
        static AssetKind withLife(ToDoubleFunction<Study> lifeYears) {
            return new AssetKind(study -> 1, lifeYears);
        }

        double yearly(Study study) {
            return price.applyAsDouble(study) * study.economics().annuity(lifeYears.applyAsDouble(study));
        }
    }

    private static final double NOT_OFFERED = Double.POSITIVE_INFINITY;

    private final RoadmapRequest request;
    private final int stage;
    private final Study study;
    private boolean repriced;

    private StagePrices(RoadmapRequest request, int stage) {
        this.request = request;
        this.stage = stage;
        study = request.stages().get(stage).study();
    }

    /** Each stage's study at its charges. It is the stage's own study where those are its yearly amounts. */
    static List<Study> studies(RoadmapRequest request) {
        return IntStream.range(0, request.stages().size())
                .mapToObj(stage -> new StagePrices(request, stage).study())
                .toList();
    }

    private Study study() {
        Economics.LifeYears lives = new Economics.LifeYears(
                life(AssetKind.withLife(any -> lives(any).substation())),
                life(AssetKind.withLife(any -> lives(any).line())),
                life(AssetKind.withLife(any -> lives(any).station())),
                life(new AssetKind(
                        any -> any.charging() == null
                                ? NOT_OFFERED
                                : any.charging().pileCost(),
                        any -> lives(any).pile())),
                life(new AssetKind(
                        any -> any.wind() == null ? NOT_OFFERED : any.wind().unitCost(),
                        any -> lives(any).wind())),
                life(AssetKind.withLife(any -> lives(any).ofDevice())));
        double[] generators = IntStream.range(0, study.generators().size())
                .mapToDouble(row ->
                        life(AssetKind.withLife(any -> any.generators().get(row).lifeYears())))
                .toArray();
        double[] storage = IntStream.range(0, study.storage().size())
                .mapToDouble(row ->
                        life(AssetKind.withLife(any -> any.storage().get(row).lifeYears())))
                .toArray();
        return repriced ? StudyCopies.withoutInterest(study, lives, generators, storage) : study;
    }

    private static Economics.LifeYears lives(Study study) {
        return study.economics().lifeYears();
    }

    /** Infinite for what is charged nothing. */
    private double life(AssetKind kind) {
        double[] yearly = request.stages().stream()
                .mapToDouble(any -> kind.yearly(any.study()))
                .toArray();
        if (yearly[stage] == 0 || yearly[stage] == NOT_OFFERED) {
            return Double.POSITIVE_INFINITY;
        }
        double charge = charge(yearly);
        repriced |= charge != yearly[stage];
        return kind.price().applyAsDouble(study) / charge;
    }

    /** c(s), which is y(s) to the last digit where the amounts stay as they are. */
    private double charge(double[] yearly) {
        double[] cheapest = Arrays.copyOf(yearly, yearly.length);
        for (int later = 1; later < yearly.length; later++) {
            double boughtBefore = cheapest[later - 1] * request.weightFrom(later - 1) / request.weightFrom(later);
            if (boughtBefore < yearly[later] && later == stage + 1) {
                return 0;
            }
            cheapest[later] = Math.min(yearly[later], boughtBefore);
        }
        double fall = stage + 1 < yearly.length ? cheapest[stage] - cheapest[stage + 1] : 0;
        return Math.max(0, cheapest[stage] + fall * request.weightFrom(stage + 1) / request.weight(stage));
    }
}
