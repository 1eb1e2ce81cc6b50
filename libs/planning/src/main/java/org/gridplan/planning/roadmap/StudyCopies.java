package org.gridplan.planning.roadmap;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.SolverSettings;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.jspecify.annotations.Nullable;

/** Studies with a few components changed. */
final class StudyCopies {
    private StudyCopies() {}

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

    /** A study whose scenarios are the days of its plan, at the probabilities that priced it, with some hard days at none. */
    static Study onDaysOf(Study study, PlanResult plan, Set<String> hardDays) {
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
        Stream<Scenario> hard = study.furtherDays().stream()
                .filter(day -> hardDays.contains(day.day()))
                .map(day -> day.weighted(0));
        return copy(
                study,
                study.charging(),
                given,
                study.solver(),
                Stream.concat(typical, hard).toList());
    }

    /** A study in which each thing's yearly amount is its price over a life. The arrays have one for each row of their table. */
    static Study withoutInterest(Study study, Economics.LifeYears lives, double[] generators, double[] storage) {
        Economics own = study.economics();
        Economics economics = new Economics(
                0,
                own.daysPerYear(),
                own.energyPerKwh(),
                own.lossPerKwh(),
                own.windCurtailmentPerKwh(),
                own.unservedChargingPerKwh(),
                own.lineUpkeepPerKmYear(),
                lives,
                own.lastYear(),
                own.priceProfile(),
                own.exportDiscountPerKwh());
        return copy(
                study,
                economics,
                study.charging(),
                study.uncertainty(),
                study.solver(),
                study.scenarios(),
                IntStream.range(0, generators.length)
                        .mapToObj(row -> living(study.generators().get(row), generators[row]))
                        .toList(),
                IntStream.range(0, storage.length)
                        .mapToObj(row -> living(study.storage().get(row), storage[row]))
                        .toList());
    }

    private static Generator living(Generator row, double years) {
        return new Generator(
                row.generator(),
                row.bus(),
                row.kind(),
                row.profile(),
                row.unitKw(),
                row.powerFactor(),
                row.unitMinKvar(),
                row.unitMaxKvar(),
                row.existingUnits(),
                row.maxUnits(),
                row.unitCost(),
                years,
                row.costPerKwh(),
                row.curtailmentPerKwh());
    }

    private static Storage living(Storage row, double years) {
        return new Storage(
                row.storage(),
                row.bus(),
                row.unitKw(),
                row.unitKwh(),
                row.efficiency(),
                row.existingUnits(),
                row.maxUnits(),
                row.unitCost(),
                years,
                row.costPerKwh());
    }

    private static Study copy(
            Study study,
            @Nullable ChargingSettings charging,
            UncertaintySettings uncertainty,
            SolverSettings solver,
            List<Scenario> scenarios) {
        return copy(
                study,
                study.economics(),
                charging,
                uncertainty,
                solver,
                scenarios,
                study.generators(),
                study.storage());
    }

    private static Study copy(
            Study study,
            Economics economics,
            @Nullable ChargingSettings charging,
            UncertaintySettings uncertainty,
            SolverSettings solver,
            List<Scenario> scenarios,
            List<Generator> generators,
            List<Storage> storage) {
        return new Study(
                study.format(),
                study.name(),
                study.currency(),
                economics,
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
                generators,
                storage,
                study.deviceOptions(),
                study.decisions(),
                study.limitDays(),
                study.notes());
    }
}
