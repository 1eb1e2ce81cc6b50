package org.gridplan.planning.roadmap;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Decision;

/** A stage's plan with the amounts that are really paid, in place of those that the search charged it. */
final class PaidPlan {
    private final Payments payments;
    private final List<Holdings> before;
    private final Candidate plan;
    private final Costs.Investment investment;
    private final boolean atOwnPrices;

    PaidPlan(Payments payments, PlanPool.Chain roadmap, int stage) {
        this.payments = payments;
        before = roadmap.holdings().subList(0, stage);
        plan = roadmap.plans().get(stage);
        atOwnPrices = payments.chargesOwnPrices(stage)
                && plan.holdings().counts().keySet().stream()
                        .allMatch(asset -> IntStream.range(0, stage)
                                .filter(earlier -> before.get(earlier).of(asset) > 0)
                                .allMatch(earlier ->
                                        payments.yearlyIn(earlier, asset).equals(payments.yearlyIn(stage, asset))));
        investment = atOwnPrices ? Objects.requireNonNull(plan.result().costs()).investment() : investment();
    }

    private Costs.Investment investment() {
        return new Costs.Investment(
                yearly(Set.of(Decision.Kind.OPTION)),
                yearly(Set.of(Decision.Kind.LINE)),
                yearly(Set.of(Decision.Kind.STATION, Decision.Kind.CHARGERS)),
                yearly(Set.of(Decision.Kind.WIND)),
                yearly(Set.of(Decision.Kind.PILES)),
                yearly(Set.of(Decision.Kind.GENERATOR)),
                yearly(Set.of(Decision.Kind.STORAGE)),
                yearly(Set.of(Decision.Kind.DEVICE)));
    }

    /** Whether it was planned at its own stage's prices, and pays those for all that stands. */
    boolean atOwnPrices() {
        return atOwnPrices;
    }

    /** The yearly amounts of all that stands. */
    double capitalCost() {
        return investment.total();
    }

    double totalCost() {
        return Objects.requireNonNull(result().totalCost());
    }

    PlanResult result() {
        PlanResult charged = plan.result();
        if (atOwnPrices) {
            return charged;
        }
        HistoryRun history = charged.history();
        PlanDetails details = charged.details();
        // The run's bound does not hold at other costs.
        return charged.withCosts(Objects.requireNonNull(charged.costs()).withInvestment(investment))
                .withBound(null, null)
                .withConvergence(List.of())
                .withDetails(details == null ? null : paid(details))
                .withHistory(history == null ? null : paid(history));
    }

    /** The investment changes the cost of every day by the same amount. */
    private HistoryRun paid(HistoryRun run) {
        Costs costs = run.costs().withInvestment(investment);
        double more = costs.total() - run.costs().total();
        return new HistoryRun(
                run.totalCost() + more,
                costs,
                run.unservedDays(),
                run.days().stream().map(day -> day.withCost(day.cost() + more)).toList(),
                run.energyKwh());
    }

    private PlanDetails paid(PlanDetails details) {
        return details.withSchemes(details.schemes().stream()
                        .map(this::paid)
                        .sorted(Comparator.comparingDouble(PlanDetails.SchemeChoice::yearlyCost))
                        .toList())
                .withGenerators(paid(details.generators(), Decision.Kind.GENERATOR))
                .withStorage(paid(details.storage(), Decision.Kind.STORAGE));
    }

    private PlanDetails.SchemeChoice paid(PlanDetails.SchemeChoice scheme) {
        double yearly = scheme.stations().entrySet().stream()
                .mapToDouble(station -> {
                    Asset chargers = Asset.of(Decision.Kind.CHARGERS, station.getKey());
                    return payments.yearly(before, chargers.station(), 1)
                            + payments.yearly(before, chargers, station.getValue());
                })
                .sum();
        return new PlanDetails.SchemeChoice(scheme.id(), scheme.stations(), yearly, scheme.chosen());
    }

    private List<PlanDetails.ResourceState> paid(List<PlanDetails.ResourceState> rows, Decision.Kind kind) {
        return rows.stream()
                .map(row -> new PlanDetails.ResourceState(
                        row.id(), row.units(), yearly(Asset.of(kind, row.id())), row.givenKwh(), row.curtailedKwh()))
                .toList();
    }

    private double yearly(Set<Decision.Kind> kinds) {
        return plan.holdings().counts().keySet().stream()
                .filter(asset -> kinds.contains(asset.kind()))
                .mapToDouble(this::yearly)
                .sum();
    }

    private double yearly(Asset asset) {
        return payments.yearly(before, asset, plan.holdings().of(asset));
    }
}
