package org.gridplan.planning.roadmap;

import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** Results with a few components changed. */
final class ResultCopies {
    private ResultCopies() {}

    /** A result without its details and its course, which are most of its size. */
    static PlanResult brief(PlanResult result) {
        return copy(
                result,
                result.status(),
                result.lowerBound(),
                result.gap(),
                result.totalCost(),
                result.costs(),
                null,
                result.history());
    }

    /** A result held against another bound than that of its own run, whose course is left out. */
    static PlanResult judged(PlanResult result, PlanStatus status, @Nullable Double bound, @Nullable Double gap) {
        return copy(result, status, bound, gap, result.totalCost(), result.costs(), result.details(), result.history());
    }

    /** A result at other costs, for which its bound does not hold. */
    static PlanResult repriced(
            PlanResult result, Costs costs, @Nullable PlanDetails details, @Nullable HistoryRun history) {
        return copy(result, result.status(), null, null, costs.total(), costs, details, history);
    }

    /** A run over the history at other costs, which differ from its own by the same amount on every day. */
    static HistoryRun repriced(HistoryRun run, Costs costs) {
        double more = costs.total() - run.costs().total();
        return new HistoryRun(
                run.totalCost() + more,
                costs,
                run.unservedDays(),
                run.days().stream()
                        .map(day -> new HistoryRun.DayRun(
                                day.day(),
                                day.cost() + more,
                                day.served(),
                                day.maxLineLoading(),
                                day.maxSubstationLoading(),
                                day.minVoltagePu(),
                                day.maxVoltagePu(),
                                day.scenario(),
                                day.typical(),
                                day.peakDemandKw(),
                                day.unservedChargingKwh()))
                        .toList(),
                run.energyKwh());
    }

    static PlanDetails repriced(
            PlanDetails details,
            List<PlanDetails.SchemeChoice> schemes,
            List<PlanDetails.ResourceState> generators,
            List<PlanDetails.ResourceState> storage) {
        return new PlanDetails(
                details.buses(),
                details.lines(),
                details.substations(),
                details.stations(),
                schemes,
                details.dispatch(),
                details.bindingLimits(),
                details.linkFlows(),
                details.today(),
                generators,
                storage,
                details.outages(),
                details.headroom());
    }

    private static PlanResult copy(
            PlanResult plan,
            PlanStatus status,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable Double totalCost,
            @Nullable Costs costs,
            @Nullable PlanDetails details,
            @Nullable HistoryRun history) {
        return new PlanResult(
                plan.format(),
                plan.study(),
                plan.currency(),
                status,
                totalCost,
                bound,
                gap,
                costs,
                plan.energyKwh(),
                plan.closedLines(),
                plan.builtLines(),
                plan.substations(),
                plan.stations(),
                plan.windUnits(),
                plan.piles(),
                plan.reliability(),
                plan.scenarios(),
                plan.acCheck(),
                details,
                List.of(),
                plan.infeasibility(),
                plan.notes(),
                plan.timing(),
                plan.replacedLines(),
                plan.generators(),
                plan.storage(),
                plan.devices(),
                plan.hardDays(),
                history,
                plan.leastSaidiHours(),
                plan.firmEnergyCost(),
                plan.overrides());
    }

    /** Stands for a run that ended in an exception. */
    static PlanResult withoutPlan(Study study, PlanStatus status, String cause) {
        return new PlanResult(
                PlanResult.FORMAT,
                study.name(),
                study.currency(),
                status,
                null,
                null,
                null,
                null,
                null,
                List.of(),
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                null,
                List.of(),
                null,
                null,
                List.of(),
                List.of(new PlanResult.Cause(cause, null, null, null)),
                List.of(),
                new PlanResult.Timing(0, 0, 0, 0, 0, 0, List.of()),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of());
    }
}
