package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.reports.view.BuildList.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Equal units at a bus: wind, piles, or a row of {@code generators} or {@code storage}. Lists, maps and tables loop over these.
 *
 * @param id its key in a plan, which for wind and piles is the bus
 * @param label what it is, such as {@code solar}
 */
public record UnitGroup(
        Kind kind,
        String id,
        String bus,
        String label,
        Capacity unit,
        int existing,
        int built,
        double unitCost,
        double lifeYears) {
    /** Those with units in place under a plan, or today if there is none. */
    public static List<UnitGroup> inPlace(Study study, @Nullable Plan plan) {
        return all(study, plan).stream().filter(row -> row.units() > 0).toList();
    }

    /** Every row that the study has room for. */
    public static List<UnitGroup> all(Study study, @Nullable Plan plan) {
        Plan counts = plan == null ? Plan.NONE : plan;
        Economics.LifeYears life = study.economics().lifeYears();
        WindSettings wind = study.wind();
        ChargingSettings charging = study.charging();
        List<UnitGroup> rows = new ArrayList<>();
        for (Bus place : study.buses()) {
            String bus = place.bus();
            if (wind != null) {
                rows.add(new UnitGroup(
                        Kind.WIND,
                        bus,
                        bus,
                        "wind",
                        new Capacity(wind.unitKw(), 0, 0),
                        0,
                        counts.windUnits().getOrDefault(bus, 0),
                        wind.unitCost(),
                        life.wind()));
            }
            if (charging != null) {
                rows.add(new UnitGroup(
                        Kind.PILES,
                        bus,
                        bus,
                        "piles",
                        new Capacity(charging.pileKw(), 0, 0),
                        0,
                        counts.piles().getOrDefault(bus, 0),
                        charging.pileCost(),
                        life.pile()));
            }
        }
        for (Generator row : study.generators()) {
            rows.add(new UnitGroup(
                    Kind.GENERATOR,
                    row.generator(),
                    row.bus(),
                    label(row.kind()),
                    new Capacity(row.unitKw(), 0, Math.max(row.unitMaxKvar(), -row.unitMinKvar())),
                    row.existingUnits(),
                    counts.generators().getOrDefault(row.generator(), 0),
                    row.unitCost(),
                    row.lifeYears()));
        }
        for (Storage row : study.storage()) {
            rows.add(new UnitGroup(
                    Kind.STORAGE,
                    row.storage(),
                    row.bus(),
                    "storage",
                    new Capacity(row.unitKw(), row.unitKwh(), 0),
                    row.existingUnits(),
                    counts.storage().getOrDefault(row.storage(), 0),
                    row.unitCost(),
                    row.lifeYears()));
        }
        return rows;
    }

    /** The word for a kind of generator, which a study need not give. */
    public static String label(String generatorKind) {
        return generatorKind.isBlank() ? "generation" : generatorKind;
    }

    int units() {
        return existing + built;
    }

    public Capacity capacity() {
        return unit.times(units());
    }

    /** Whether it is a row with an id of its own. */
    public boolean named() {
        return kind == Kind.GENERATOR || kind == Kind.STORAGE;
    }

    UnitSymbol look() {
        return kind == Kind.STORAGE
                ? UnitSymbol.STORAGE
                : unit.reactive() ? UnitSymbol.CAPACITOR : UnitSymbol.ofGenerator(label);
    }

    /** All that is in place of one kind. */
    static Capacity total(List<UnitGroup> rows, Kind kind) {
        return rows.stream()
                .filter(row -> row.kind == kind)
                .map(UnitGroup::capacity)
                .reduce(Capacity.NONE, Capacity::plus);
    }
}
