package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.table.Table;

/** The tables of wind sites, station sites and schemes. */
public record SiteTables(Origins origins) {
    public List<WindSite> windSites(Table table) {
        Table.Column bus = table.required("bus", "bus_id");
        Table.Column units = table.required("max_units");
        return table.rows().stream()
                .map(row -> new WindSite(row.id(bus), row.whole(units)))
                .toList();
    }

    public List<StationSite> stationSites(Table table, boolean roads) {
        Table.Column bus = GridTables.key(table, TableName.STATION_SITES, origins, "bus", "bus_id");
        Table.Column node = GridTables.neededIf(roads, table, "road_node");
        Table.Column fixed = table.required("fixed_cost");
        Table.Column perCharger = table.required("cost_per_charger");
        return table.rows().stream()
                .map(row -> new StationSite(
                        row.id(bus), roads ? row.id(node) : "", row.number(fixed), row.number(perCharger)))
                .toList();
    }

    public List<Scheme> schemes(Table table) {
        Table.Column name = GridTables.key(table, TableName.SCHEMES, origins, "scheme");
        Table.Column bus = table.required("bus", "bus_id");
        Table.Column chargers = table.optional("chargers");
        Map<String, List<Table.Row>> groups = name.present() ? table.rowsById(name) : Map.of();
        List<List<Table.Row>> rows = List.copyOf(groups.values());
        origins.add(
                TableName.SCHEMES, table, (scheme, member) -> rows.get(scheme).get(Math.max(0, member)));
        List<Scheme> schemes = new ArrayList<>();
        groups.forEach((scheme, members) -> schemes.add(new Scheme(
                scheme,
                members.stream()
                        .map(row -> new Scheme.Member(row.id(bus), row.isEmpty(chargers) ? null : row.whole(chargers)))
                        .toList())));
        return schemes;
    }
}
