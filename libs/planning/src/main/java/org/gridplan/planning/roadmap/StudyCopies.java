package org.gridplan.planning.roadmap;

import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.SolverSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.jspecify.annotations.Nullable;

/** The variants of a stage's study that a roadmap has planned. */
final class StudyCopies {
    private StudyCopies() {}

    /** A stage's study under further restrictions, with a gap and a time limit of its own. */
    static Study restricted(Study study, Restrictions restrictions, double gap, @Nullable Double timeLimitSeconds) {
        return study.withDecisions(Stream.concat(study.decisions().stream(), restrictions.decisions().stream())
                        .toList())
                .withSolver(new SolverSettings(
                        gap,
                        timeLimitSeconds,
                        Objects.requireNonNullElse(study.solver().headroom(), false)));
    }

    /** A stage's study with as many stations as a later one has. */
    static Study withStationsOf(Study study, Study later) {
        ChargingSettings own = study.charging();
        ChargingSettings other = later.charging();
        return own == null || other == null
                ? study
                : study.withCharging(own.withStations(other.stations(), other.minSpacingKm()));
    }

    /** A study whose scenarios are the days of its plan, at the probabilities that priced it, with some hard days at none. */
    static Study onDaysOf(Study study, PlanResult plan, Set<String> hardDays) {
        UncertaintySettings given = study.uncertainty()
                .withMethod(UncertaintySettings.Method.STOCHASTIC)
                .withServeEveryDay(false);
        Stream<Scenario> typical = plan.scenarios().stream()
                .map(day -> new Scenario(day.id(), day.worstProbability(), day.wind(), day.charging(), day.series()));
        Stream<Scenario> hard = study.furtherDays().stream()
                .filter(day -> hardDays.contains(day.day()))
                .map(day -> day.weighted(0));
        return study.withUncertainty(given)
                .withScenarios(Stream.concat(typical, hard).toList());
    }

    /** A study in which each thing's yearly amount is its price over a life. The arrays have one for each row of their table. */
    static Study withoutInterest(Study study, Economics.LifeYears lives, double[] generators, double[] storage) {

        return study.withEconomics(study.economics().withDiscountRate(0).withLifeYears(lives))
                .withGenerators(IntStream.range(0, generators.length)
                        .mapToObj(row -> study.generators().get(row).withLifeYears(generators[row]))
                        .toList())
                .withStorage(IntStream.range(0, storage.length)
                        .mapToObj(row -> study.storage().get(row).withLifeYears(storage[row]))
                        .toList());
    }
}
