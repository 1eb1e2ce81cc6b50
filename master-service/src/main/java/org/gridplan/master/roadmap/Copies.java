package org.gridplan.master.roadmap;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.SolverSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.jspecify.annotations.Nullable;

/** Studies and results with a few components changed. */
final class Copies {
    private Copies() {}

    /** A stage's study under further rules, with a gap and a time limit of its own. */
    static Study ruled(Study study, Rules rules, double gap, @Nullable Double timeLimitSeconds) {
        return copy(
                study.with(
                        study.loads(),
                        Stream.concat(study.decisions().stream(), rules.decisions().stream())
                                .toList()),
                study.charging(),
                study.uncertainty(),
                new SolverSettings(
                        gap,
                        timeLimitSeconds,
                        Objects.requireNonNullElse(study.solver().headroom(), false)),
                study.scenarios());
    }

    /** A stage's study with as many stations as a later one has. */
    static Study withStationsOf(Study study, Study later) {
        ChargingSettings own = study.charging();
        ChargingSettings other = later.charging();
        if (own == null || other == null) {
            return study;
        }
        ChargingSettings charging = new ChargingSettings(
                own.sessionsPerDay(),
                own.fastShare(),
                other.stations(),
                other.minSpacingKm(),
                own.chargerKw(),
                own.chargerEfficiency(),
                own.serviceMinutes(),
                own.maxWaitMinutes(),
                own.pileKw(),
                own.pileCost(),
                own.pileSessionsPerDay(),
                own.pileVacancy(),
                own.flexibleShare(),
                own.shiftHours());
        return copy(study, charging, study.uncertainty(), study.solver(), study.scenarios());
    }

    /** A study whose scenarios are the days of its plan, at the probabilities that priced it, with the hard days at none. */
    static Study onDaysOf(Study study, PlanResult plan) {
        UncertaintySettings own = study.uncertainty();
        UncertaintySettings given = new UncertaintySettings(
                UncertaintySettings.Method.STOCHASTIC,
                own.samples(),
                own.scenarios(),
                own.windDeviation(),
                own.chargingDeviation(),
                own.correlation(),
                own.seed(),
                own.observations(),
                own.confidence1(),
                own.confidenceInf(),
                own.robustRange(),
                false);
        Stream<Scenario> typical = plan.scenarios().stream()
                .map(day -> new Scenario(day.id(), day.worstProbability(), day.wind(), day.charging(), day.series()));
        Stream<Scenario> hard = study.history().stream()
                .filter(day -> plan.hardDays().contains(day.day()))
                .map(day -> day.weighted(0));
        return copy(
                study,
                study.charging(),
                given,
                study.solver(),
                Stream.concat(typical, hard).toList());
    }

    private static Study copy(
            Study study,
            @Nullable ChargingSettings charging,
            UncertaintySettings uncertainty,
            SolverSettings solver,
            List<Scenario> scenarios) {
        return new Study(
                study.format(),
                study.name(),
                study.currency(),
                study.economics(),
                study.grid(),
                study.roads(),
                charging,
                study.wind(),
                study.reliability(),
                uncertainty,
                solver,
                study.buses(),
                study.lines(),
                study.substations(),
                study.stationSites(),
                study.windSites(),
                study.profiles(),
                study.schemes(),
                scenarios,
                study.history(),
                study.lineTypes(),
                study.transformerTypes(),
                study.loads(),
                study.stages(),
                study.generators(),
                study.storage(),
                study.deviceOptions(),
                study.decisions(),
                study.limitDays(),
                study.notes());
    }

    /** A result without its details and its course, which are most of its size. */
    static PlanResult brief(PlanResult result) {
        return copy(result, result.status(), result.lowerBound(), result.gap(), null);
    }

    /** A result held against another bound than that of its own run, whose course is left out. */
    static PlanResult judged(PlanResult result, PlanStatus status, @Nullable Double bound, @Nullable Double gap) {
        return copy(result, status, bound, gap, result.details());
    }

    private static PlanResult copy(
            PlanResult plan,
            PlanStatus status,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable PlanDetails details) {
        return new PlanResult(
                plan.format(),
                plan.study(),
                plan.currency(),
                status,
                plan.totalCost(),
                bound,
                gap,
                plan.costs(),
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
                plan.history(),
                plan.leastSaidiHours());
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
                new PlanResult.Timing(0, 0, 0, 0, 0, 0, List.of()));
    }
}
