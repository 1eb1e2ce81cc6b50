package org.gridplan.studies.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The ids and ranges in the tables of buses and substations. */
record GridRules(Study study, Origins origins, Problems problems) {
    /** Returns the ids of the buses. */
    Ids check() {
        Ids buses = new Ids("bus");
        for (int row = 0; row < study.buses().size(); row++) {
            buses.define(
                    origins, TableName.BUSES, row, "bus", study.buses().get(row).bus());
            bus(study.buses().get(row), origins.at(TableName.BUSES, row));
        }
        notEmpty(TableName.BUSES, study.buses(), "Give a row for each bus.");
        if (study.buses().isEmpty()) {
            origins.incomplete(TableName.BUSES);
        }
        substations(buses);
        notEmpty(TableName.SUBSTATIONS, study.substations(), "Give at least one substation, to feed the grid.");
        return buses;
    }

    private void notEmpty(TableName table, List<?> rows, String remedy) {
        if (rows.isEmpty() && origins.isComplete(table)) {
            problems.error(origins.in(table, "", "The table has no rows.", remedy));
        }
    }

    private void bus(Bus bus, Origins.Spot spot) {
        spot.require("p_kw", bus.pKw(), Range.ANY);
        spot.require("q_kvar", bus.qKvar(), Range.ANY);
        spot.require("customers", bus.customers(), Range.NOT_NEGATIVE);
        spot.require("x", bus.x(), Range.ANY);
        spot.require("y", bus.y(), Range.ANY);
        spot.require("max_piles", bus.maxPiles(), Range.NOT_NEGATIVE);
        spot.require("base_kv", bus.baseKv(), Range.POSITIVE);
        spot.require("min_pu", bus.minPu(), Range.PER_UNIT);
        spot.require("max_pu", bus.maxPu(), Range.PER_UNIT);
        spot.require("shunt_kw", bus.shuntKw(), Range.ANY);
        spot.require("shunt_kvar", bus.shuntKvar(), Range.ANY);
        spot.require("failures_per_year", bus.failuresPerYear(), Range.NOT_NEGATIVE);
        spot.require("repair_hours", bus.repairHours(), Range.NOT_NEGATIVE);
        spot.require("outage_cost_per_kwh", bus.outageCostPerKwh(), Range.NOT_NEGATIVE);
        Ids.checkName(spot, bus.name());
        if (!bus.area().isEmpty()) {
            Ids.isUsable(spot, "area", bus.area());
        }
        if ((bus.x() == null) != (bus.y() == null)) {
            spot.error(
                    bus.x() == null ? "x" : "y",
                    "",
                    "The bus has only one coordinate.",
                    "Give both x and y, or neither.");
        }
        double lowest = Objects.requireNonNullElse(bus.minPu(), study.grid().minPu());
        double highest = Objects.requireNonNullElse(bus.maxPu(), study.grid().maxPu());
        if (lowest > highest && (bus.minPu() != null || bus.maxPu() != null)) {
            spot.error(
                    bus.minPu() != null ? "min_pu" : "max_pu",
                    bus.minPu() != null ? lowest : highest,
                    "The bus's lowest voltage, " + Numeral.write(lowest) + ", is above its highest, "
                            + Numeral.write(highest) + ".",
                    "Swap or correct them.");
        }
    }

    /** Checks a reference to a bus, unless the buses could not be read. */
    static void refer(Ids buses, Origins origins, Origins.Spot spot, String column, String bus) {
        if (origins.isComplete(TableName.BUSES)) {
            buses.refer(spot, column, bus, "the buses table");
        }
    }

    private void substations(Ids buses) {
        Map<String, Ids> options = new HashMap<>();
        Map<String, Map<String, Double>> voltages = new HashMap<>();
        for (int row = 0; row < study.substations().size(); row++) {
            SubstationOption option = study.substations().get(row);
            Origins.Spot spot = origins.at(TableName.SUBSTATIONS, row);
            refer(buses, origins, spot, "bus", option.bus());
            if (!option.bus().isEmpty()) {
                options.computeIfAbsent(option.bus(), bus -> new Ids("option of bus '" + bus + "'"))
                        .define(origins, TableName.SUBSTATIONS, row, "option", option.option());
            }
            spot.require("capacity_kw", option.capacityKw(), Range.NOT_NEGATIVE);
            spot.require("capacity_kvar", option.capacityKvar(), Range.NOT_NEGATIVE);
            spot.require("cost", option.cost(), Range.NOT_NEGATIVE);
            spot.require("export_kw", option.exportKw(), Range.NOT_NEGATIVE);
            sourceVoltages(option, spot, voltages.computeIfAbsent(option.bus(), bus -> new HashMap<>()));
            if (option.exists() && option.cost() > 0) {
                spot.warn("cost", option.cost(), "The substation exists, so this is not counted.", "");
            } else if (!option.exists() && option.cost() == 0 && isSlipForExisting(option.option())) {
                spot.error(
                        "option",
                        option.option(),
                        "This would be a new option that costs nothing.",
                        "Did you mean 'existing'? A bus has one such row.");
            } else if (!option.exists() && Names.nearest(option.option(), List.of(SubstationOption.EXISTING)) != null) {
                spot.warn(
                        "option",
                        option.option(),
                        "This is taken as an option yet to be built.",
                        "Did you mean 'existing'?");
            }
        }
    }

    /** Takes the voltages that the earlier rows of the option's bus gave, by column. */
    private static void sourceVoltages(SubstationOption option, Origins.Spot spot, Map<String, Double> earlier) {
        agree(spot, "source_pu", option.sourcePu(), earlier);
        agree(spot, "min_source_pu", option.minSourcePu(), earlier);
        agree(spot, "max_source_pu", option.maxSourcePu(), earlier);
        if (new TapRange("source_pu", option.minSourcePu(), option.maxSourcePu(), Range.PER_UNIT)
                        .check(spot, option.sourcePu())
                && (option.sourcePu() != null || option.minSourcePu() != null)) {
            new TapRange("source_pu", earlier.get("min_source_pu"), earlier.get("max_source_pu"), Range.PER_UNIT)
                    .checkInside(spot, earlier.get("source_pu"));
        }
    }

    private static void agree(Origins.Spot spot, String column, @Nullable Double voltage, Map<String, Double> earlier) {
        if (voltage != null && Range.PER_UNIT.holds(voltage)) {
            Double first = earlier.putIfAbsent(column, voltage);
            if (first != null && !first.equals(voltage)) {
                spot.error(
                        column,
                        voltage,
                        "An earlier row of this bus has " + Numeral.write(first) + ".",
                        "Give the bus one voltage.");
            }
        }
    }

    private static boolean isSlipForExisting(String option) {
        return option.length() <= 12 && Names.distance(Names.key(option), SubstationOption.EXISTING) <= 2;
    }
}
