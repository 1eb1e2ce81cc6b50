package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Storage;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.table.Table;

/** The tables of generators, storage and device options. */
public record EquipmentTables(Origins origins, SeriesNames series) {
    public List<Generator> generators(Table table) {
        Table.Column id =
                GridTables.key(table, TableName.GENERATORS, origins, "generator", "generator_id", "id", "name");
        Table.Column bus = table.required("bus", "bus_id");
        Table.Column kind = table.optional("kind", "type", "technology");
        Table.Column profile = table.optional("profile", "series");
        Table.Column kw = table.required("unit_kw");
        Table.Column powerFactor = table.optional("power_factor");
        Table.Column minKvar = table.optional("unit_min_kvar");
        Table.Column maxKvar = table.optional("unit_max_kvar");
        Table.Column curtailment = table.optional("curtailment_per_kwh");
        UnitColumns units = UnitColumns.of(table);
        return table.rows().stream()
                .map(row -> new Generator(
                        row.id(id),
                        row.id(bus),
                        Objects.requireNonNullElse(row.label(kind), ""),
                        row.isBlank(profile) ? null : series.add(row.id(profile)),
                        GridTables.numberIf(row.isBlank(maxKvar) && row.isBlank(minKvar), row, kw),
                        row.number(powerFactor, 1),
                        row.number(minKvar, 0),
                        row.number(maxKvar, 0),
                        row.whole(units.existing(), 0),
                        row.whole(units.max(), 0),
                        units.price(row),
                        row.number(units.life(), 20),
                        row.number(units.perKwh(), 0),
                        row.number(curtailment, 0)))
                .toList();
    }

    public List<Storage> storage(Table table) {
        Table.Column id =
                GridTables.key(table, TableName.STORAGE, origins, "storage", "storage_id", "battery", "id", "name");
        Table.Column bus = table.required("bus", "bus_id");
        Table.Column kw = table.required("unit_kw");
        Table.Column kwh = table.required("unit_kwh");
        Table.Column efficiency = table.optional("efficiency", "round_trip_efficiency");
        UnitColumns units = UnitColumns.of(table);
        return table.rows().stream()
                .map(row -> new Storage(
                        row.id(id),
                        row.id(bus),
                        row.number(kw),
                        row.number(kwh),
                        row.number(efficiency, 0.9),
                        row.whole(units.existing(), 0),
                        row.whole(units.max(), 0),
                        units.price(row),
                        row.number(units.life(), 15),
                        row.number(units.perKwh(), 0)))
                .toList();
    }

    /** The columns that generators and storage share. */
    private record UnitColumns(
            Table.Column existing, Table.Column max, Table.Column cost, Table.Column life, Table.Column perKwh) {
        static UnitColumns of(Table table) {
            return new UnitColumns(
                    table.optional("existing_units"),
                    table.optional("max_units"),
                    table.optional("unit_cost"),
                    table.optional("life_years"),
                    table.optional("cost_per_kwh"));
        }

        /** Only units that may be built need a price. */
        double price(Table.Row row) {
            return GridTables.numberIf(row.whole(max, 0) > 0, row, cost);
        }
    }

    public List<DeviceOption> deviceOptions(Table table) {
        Table.Column line = GridTables.key(table, TableName.DEVICE_OPTIONS, origins, "line", "line_id");
        Table.Column end = table.required("end", "side");
        Table.Column device = table.required("device", "type", "kind");
        Table.Column cost = table.required("cost");
        List<Table.Row> rows = new ArrayList<>();
        List<DeviceOption> options = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Device.End at = Keywords.ENDS.read(row, end);
            Device what = Keywords.DEVICES.read(row, device);
            double price = row.number(cost);
            if (at == null || what == null) {
                origins.incomplete(TableName.DEVICE_OPTIONS);
            } else {
                rows.add(row);
                options.add(new DeviceOption(row.id(line), at, what, price));
            }
        }
        origins.add(TableName.DEVICE_OPTIONS, table, (record, member) -> rows.get(record));
        return List.copyOf(options);
    }
}
