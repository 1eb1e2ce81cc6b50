package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.read.series.AreaNames;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;

/** The tables of buses, line and transformer types, and substations. A column is required only where the study's settings use it. */
public record GridTables(StudySettings sections, Origins origins) {
    static Table.Column neededIf(boolean needed, Table table, String name) {
        return needed ? table.required(name) : table.optional(name);
    }

    static double numberIf(boolean needed, Table.Row row, Table.Column column) {
        return needed ? row.number(column) : row.number(column, 0);
    }

    /** A column of ids, without which the table's rows cannot be told apart or joined up. */
    static Table.Column key(Table table, TableName name, Origins origins, String column, String... aliases) {
        Table.Column key = table.required(column, aliases);
        if (!key.present()) {
            origins.incomplete(name);
        }
        return key;
    }

    public List<Bus> buses(Table table, Set<String> substations, AreaNames areas, SeriesNames series) {
        Table.Column id = key(table, TableName.BUSES, origins, "bus", "bus_id");
        Table.Column p = table.required("p_kw");
        Table.Column q = table.required("q_kvar");
        Table.Column area = neededIf(sections.hasSlowCharging() && areas.count() > 1, table, "area");
        Table.Column customers = table.optional("customers");
        Table.Column x = table.optional("x", "longitude", "lon");
        Table.Column y =
                neededIf(x.present() && !table.optional("y", "latitude", "lat").present(), table, "y");
        Table.Column maxPiles = table.optional("max_piles");
        Table.Column baseKv = table.optional("base_kv");
        Table.Column minPu = table.optional("min_pu");
        Table.Column maxPu = table.optional("max_pu");
        Table.Column shuntKw = table.optional("shunt_kw");
        Table.Column shuntKvar = table.optional("shunt_kvar");
        Table.Column name = table.optional("name");
        Table.Column profile = table.optional("profile");
        Table.Column failures = table.optional("failures_per_year");
        Table.Column repair = table.optional("repair_hours");
        Table.Column outageCost = table.optional("outage_cost_per_kwh");
        List<Bus> buses = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            String bus = row.id(id);
            String place = row.id(area);
            double pKw = numberIf(!substations.contains(bus), row, p);
            double qKvar = numberIf(!substations.contains(bus), row, q);
            buses.add(new Bus(
                    bus,
                    pKw,
                    qKvar,
                    areas.named(place, pKw > 0 && sections.hasSlowCharging()),
                    row.number(customers, pKw > 0 ? 1 : 0),
                    row.optionalNumber(x),
                    row.optionalNumber(y),
                    row.isEmpty(maxPiles) ? null : row.whole(maxPiles),
                    row.optionalNumber(baseKv),
                    row.optionalNumber(minPu),
                    row.optionalNumber(maxPu),
                    row.number(shuntKw, 0),
                    row.number(shuntKvar, 0),
                    row.label(name),
                    series.ofLoad(row, profile, pKw != 0 || qKvar != 0),
                    row.number(failures, 0),
                    row.optionalNumber(repair),
                    row.optionalNumber(outageCost)));
        }
        return buses;
    }

    public List<LineType> lineTypes(Table table) {
        Table.Column id = key(table, TableName.LINE_TYPES, origins, "type", "line_type", "std_type", "name");
        Table.Column r = table.required("r_ohm_per_km");
        Table.Column x = table.required("x_ohm_per_km");
        Table.Column kv = table.optional("kv");
        Table.Column maxA = table.optional("max_a");
        Table.Column cost = table.optional("cost_per_km");
        Table.Column failures = table.optional("failures_per_km_year");
        Table.Column charging = table.optional("charging_kvar_per_km");
        return table.rows().stream()
                .map(row -> new LineType(
                        row.id(id),
                        row.number(r),
                        row.number(x),
                        row.optionalNumber(maxA),
                        row.optionalNumber(cost),
                        row.number(failures, 0),
                        row.number(charging, 0),
                        row.optionalNumber(kv)))
                .toList();
    }

    public List<TransformerType> transformerTypes(Table table) {
        Table.Column id =
                key(table, TableName.TRANSFORMER_TYPES, origins, "type", "transformer_type", "std_type", "name");
        Table.Column high = table.required("high_kv");
        Table.Column low = table.required("low_kv");
        Table.Column phases = table.optional("phases");
        Table.Column kva = table.required("rating_kva");
        Table.Column uk = table.required("uk_percent");
        Table.Column ukr = table.required("ukr_percent");
        Table.Column noLoad = table.optional("no_load_kw");
        Table.Column cost = table.optional("cost");
        return table.rows().stream()
                .map(row -> new TransformerType(
                        row.id(id),
                        row.number(high),
                        row.number(low),
                        row.isEmpty(phases) ? TransformerType.THREE_PHASES : row.whole(phases),
                        row.number(kva),
                        row.number(uk),
                        row.number(ukr),
                        row.number(noLoad, 0),
                        row.optionalNumber(cost)))
                .toList();
    }

    public List<SubstationOption> substations(Table table) {
        Table.Column bus = key(table, TableName.SUBSTATIONS, origins, "bus", "bus_id");
        Table.Column option = table.required("option");
        Table.Column kw = table.required("capacity_kw");
        Table.Column kvar = table.required("capacity_kvar");
        Table.Column cost = table.optional("cost");
        Table.Column export = table.optional("export_kw");
        Table.Column source = table.optional("source_pu");
        Table.Column minSource = table.optional("min_source_pu");
        Table.Column maxSource = table.optional("max_source_pu");
        List<SubstationOption> options = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            boolean exists = Names.key(row.id(option)).equals(SubstationOption.EXISTING);
            options.add(new SubstationOption(
                    row.id(bus),
                    exists ? SubstationOption.EXISTING : row.id(option),
                    row.number(kw),
                    row.number(kvar),
                    numberIf(!exists && !row.isEmpty(option), row, cost),
                    row.number(export, 0),
                    row.optionalNumber(source),
                    row.optionalNumber(minSource),
                    row.optionalNumber(maxSource)));
        }
        return options;
    }
}
