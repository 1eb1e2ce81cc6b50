package org.gridplan.studies.check;

import java.util.HashMap;
import java.util.Map;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;

/** The ids and ranges in the tables of generators, storage and device options. */
record EquipmentRules(Study study, Ids buses, Ids lines, Origins origins) {
    void check() {
        generators();
        storage();
        deviceOptions();
    }

    private void generators() {
        Ids ids = new Ids("generator");
        for (int row = 0; row < study.generators().size(); row++) {
            Generator generator = study.generators().get(row);
            Origins.Spot spot = origins.at(TableName.GENERATORS, row);
            ids.define(origins, TableName.GENERATORS, row, "generator", generator.generator());
            GridRules.refer(buses, origins, spot, "bus", generator.bus());
            Ids.checkLabel(spot, "kind", generator.kind());
            spot.require("unit_kw", generator.unitKw(), Range.NOT_NEGATIVE);
            spot.require("power_factor", generator.powerFactor(), Range.FACTOR);
            spot.require("unit_min_kvar", generator.unitMinKvar(), Range.ANY);
            spot.require("unit_max_kvar", generator.unitMaxKvar(), Range.ANY);
            spot.require("curtailment_per_kwh", generator.curtailmentPerKwh(), Range.NOT_NEGATIVE);
            units(
                    spot,
                    generator.existingUnits(),
                    generator.maxUnits(),
                    generator.unitCost(),
                    generator.lifeYears(),
                    generator.costPerKwh());
            if (generator.unitMinKvar() > generator.unitMaxKvar()) {
                spot.error(
                        "unit_min_kvar",
                        generator.unitMinKvar(),
                        "This is above unit_max_kvar, " + Numeral.write(generator.unitMaxKvar()) + ".",
                        "Swap or correct them. Reactive power that is drawn is negative.");
            }
        }
    }

    private void storage() {
        Ids ids = new Ids("storage");
        for (int row = 0; row < study.storage().size(); row++) {
            Storage battery = study.storage().get(row);
            Origins.Spot spot = origins.at(TableName.STORAGE, row);
            ids.define(origins, TableName.STORAGE, row, "storage", battery.storage());
            GridRules.refer(buses, origins, spot, "bus", battery.bus());
            spot.require("unit_kw", battery.unitKw(), Range.POSITIVE);
            spot.require("unit_kwh", battery.unitKwh(), Range.POSITIVE);
            spot.require("efficiency", battery.efficiency(), Range.FACTOR);
            units(
                    spot,
                    battery.existingUnits(),
                    battery.maxUnits(),
                    battery.unitCost(),
                    battery.lifeYears(),
                    battery.costPerKwh());
        }
    }

    private static void units(Origins.Spot spot, int existing, int max, double cost, double life, double perKwh) {
        spot.requireUnits("existing_units", existing);
        spot.requireUnits("max_units", max);
        spot.require("unit_cost", cost, Range.NOT_NEGATIVE);
        spot.require("life_years", life, Range.POSITIVE);
        spot.require("cost_per_kwh", perKwh, Range.NOT_NEGATIVE);
    }

    private void deviceOptions() {
        Map<DeviceOption, Integer> firstRows = new HashMap<>();
        for (int row = 0; row < study.deviceOptions().size(); row++) {
            DeviceOption option = study.deviceOptions().get(row);
            Origins.Spot spot = origins.at(TableName.DEVICE_OPTIONS, row);
            spot.require("cost", option.cost(), Range.NOT_NEGATIVE);
            if (origins.isComplete(TableName.LINES)) {
                lines.refer(spot, "line", option.line(), "the lines table");
            }
            Integer first =
                    firstRows.putIfAbsent(new DeviceOption(option.line(), option.end(), option.device(), 0), row);
            int at = lines.find(option.line());
            if (first != null) {
                spot.error(
                        "device",
                        option.device(),
                        "Row " + origins.at(TableName.DEVICE_OPTIONS, first).row()
                                + " offers this device at the same end.",
                        "Keep one.");
            } else if (at >= 0
                    && option.device()
                            == (option.end() == Device.End.FROM
                                    ? study.lines().get(at).deviceFrom()
                                    : study.lines().get(at).deviceTo())) {
                spot.warn(
                        "device",
                        option.device(),
                        "The line has this device at that end already, so it is never worth building.",
                        "");
            }
        }
        if (!study.deviceOptions().isEmpty() && study.reliability().method() == ReliabilitySettings.Method.NONE) {
            origins.at(TableName.DEVICE_OPTIONS, 0)
                    .warn(
                            "line",
                            study.deviceOptions().get(0).line(),
                            "Outages do not count while reliability.method is none, so no device is worth building.",
                            "Set it to exact.");
        }
    }
}
