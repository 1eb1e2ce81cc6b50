package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** What a planner needs beside a roadmap's plans: its items with their reasons, its spending, and what its timing saves. */
final class Explanation {
    private final RoadmapRequest request;
    private final List<AssetCatalogue> catalogues;
    private final Payments payments;
    private final PlanPool.Chain roadmap;

    Explanation(RoadmapRequest request, List<AssetCatalogue> catalogues, Payments payments, PlanPool.Chain roadmap) {
        this.payments = payments;
        this.request = request;
        this.catalogues = catalogues;
        this.roadmap = roadmap;
    }

    List<RoadmapResult.Item> items(
            StageSolutions solutions, Workers workers, StagePool pool, BooleanSupplier outOfTime) {
        List<RoadmapResult.Item> items = new ArrayList<>();
        Holdings before = Holdings.NONE;
        for (int stage = 0; stage < catalogues.size(); stage++) {
            RoadmapRequest.StageStudy year = request.stages().get(stage);
            AssetCatalogue catalogue = catalogues.get(stage);
            Candidate plan = roadmap.plans().get(stage);
            Holdings added = plan.holdings().beyond(before);
            Map<Asset, RoadmapResult.Reason> reasons = new Reasons(
                            workers,
                            StudyCopies.onDaysOf(year.study(), plan.result(), solutions.hardDays(stage)),
                            catalogue,
                            plan,
                            added,
                            rises(stage, added))
                    .find(pool, outOfTime);
            Candidate alone = payments.chargesOwnPrices(stage)
                    ? solutions.on(stage, Restrictions.NONE).plan()
                    : null;
            for (Asset asset : catalogue.assets()) {
                int units = added.of(asset);
                if (units > 0) {
                    AssetCatalogue.Price price = catalogue.price(asset);
                    RoadmapResult.Reason reason = Objects.requireNonNull(reasons.get(asset));
                    Optional<Asset> passedOver = catalogue.rivals(asset).stream()
                            .filter(rival -> alone != null && alone.holdings().of(rival) > 0)
                            .findFirst();
                    items.add(new RoadmapResult.Item(
                            year.year(),
                            asset.kind(),
                            asset.element(),
                            asset.choice(),
                            units,
                            units * price.once(),
                            units * price.yearly(),
                            passedOver
                                    .map(rival -> Reasons.insteadOf(rival, reason))
                                    .orElse(reason)));
                }
            }
            before = plan.holdings();
        }
        return items;
    }

    /** For each added asset that the next stage offers dearer. */
    private Map<Asset, Reasons.Rise> rises(int stage, Holdings added) {
        Map<Asset, Reasons.Rise> rises = new HashMap<>();
        for (Asset asset : added.counts().keySet()) {
            double now = catalogues.get(stage).price(asset).yearly();
            double then = payments.yearlyIn(stage + 1, asset).orElse(now);
            if (then > now) {
                rises.put(
                        asset,
                        new Reasons.Rise(request.endOf(stage) + 1, now, then, payments.premium(asset, stage + 1) > 0));
            }
        }
        return rises;
    }

    List<RoadmapResult.Spending> spending(List<RoadmapResult.Item> items) {
        List<RoadmapResult.Spending> years = new ArrayList<>();
        for (int stage = 0; stage < catalogues.size(); stage++) {
            PaidPlan paid = new PaidPlan(payments, roadmap, stage);
            double capital = paid.capitalCost();
            double total = paid.totalCost();
            IntStream.rangeClosed(request.stages().get(stage).year(), request.endOf(stage))
                    .forEach(year -> years.add(new RoadmapResult.Spending(
                            year,
                            items.stream()
                                    .filter(item -> item.year() == year)
                                    .mapToDouble(RoadmapResult.Item::price)
                                    .sum(),
                            capital,
                            total - capital,
                            request.discount(year) * total)));
        }
        return years;
    }

    /**
     * Prices the last stage's build in every stage, switched as suits that stage and bought at the first year's prices.
     *
     * @param notes takes the reason, where that cannot be done
     */
    RoadmapResult.@Nullable AllAtOnce allAtOnce(StageRuns runs, Consumer<String> notes) {
        int last = catalogues.size() - 1;
        Candidate everything = roadmap.plans().get(last);
        List<StageRuns.Order> orders = IntStream.range(0, last)
                .filter(stage -> !roadmap.plans().get(stage).holdings().equals(everything.holdings()))
                .mapToObj(stage -> new StageRuns.Order(
                        stage,
                        request.stages().get(stage).year(),
                        StudyCopies.withStationsOf(
                                payments.charged(stage),
                                request.stages().get(last).study()),
                        Restrictions.NONE.exactly(
                                everything.holdings(), catalogues.get(stage).assets()),
                        RoadmapSearch.wantedGap(request),
                        everything.plan()))
                .toList();
        List<Optional<PlanResult>> results = runs.plan(orders, 1);
        List<Candidate> plans = new ArrayList<>(roadmap.plans());
        for (int k = 0; k < orders.size(); k++) {
            StageRuns.Order order = orders.get(k);
            Candidate plan = results.get(k).map(order::candidate).orElse(null);
            if (plan == null) {
                notes.accept(
                        results.get(k)
                                        .filter(result ->
                                                !result.infeasibility().isEmpty())
                                        .isPresent()
                                ? "Building everything in the first year is not priced: the study does not allow the last stage's build in "
                                        + order.year() + "."
                                : "The run was stopped before building everything in the first year was priced.");
                return null;
            }
            plans.set(order.stage(), plan);
        }
        double saving = request.presentValue(stage -> costOverRoadmap(stage, plans.get(stage)));
        return new RoadmapResult.AllAtOnce(roadmap.presentValue() + saving, saving);
    }

    /** What a plan that is bought in the first year costs a year more than the roadmap's for a stage. */
    private double costOverRoadmap(int stage, Candidate plan) {
        Candidate own = roadmap.plans().get(stage);
        List<Holdings> before = roadmap.holdings().subList(0, stage);
        return plan.runningCost()
                - own.runningCost()
                + (plan.holdings().sum((asset, units) -> units * payments.yearlyAtFirst(asset))
                        - own.holdings().sum((asset, units) -> payments.yearly(before, asset, units)));
    }
}
