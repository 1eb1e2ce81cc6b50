package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Stage;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;

/** The tables of further loads and of stages. */
public record GrowthTables(SeriesNames series, Problems problems) {
    public List<Load> loads(Table table) {
        Table.Column id = table.required("load", "load_id", "name");
        Table.Column bus = table.required("bus", "bus_id");
        Table.Column p = table.required("p_kw");
        Table.Column q = table.required("q_kvar");
        Table.Column profile = table.optional("profile");
        Table.Column year = table.optional("year");
        List<Load> loads = new ArrayList<>();
        for (Table.Row row : table.rows()) {

            loads.add(new Load(
                    row.id(id),
                    row.id(bus),
                    row.number(p),
                    row.number(q),
                    row.isBlank(year) ? null : row.whole(year),
                    series.ofLoad(row, profile, true)));
        }
        return List.copyOf(loads);
    }

    public List<Stage> stages(Table table) {
        Table.Column year = table.required("year");
        Map<Key, Table.Column> keys = new LinkedHashMap<>();
        for (String title : table.unusedTitles()) {
            Key key = Key.typed(title);
            if (key != null) {
                keys.put(key, table.optional(key.path()));
            } else if (title.contains(".") || Key.suggest(title).startsWith("Did you mean")) {
                problems.error(table.atHeader("", title, "There is no such key.", Key.suggest(title)));
                table.column(title, table.titles().indexOf(title));
            }
        }
        List<Stage> stages = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, String> settings = new TreeMap<>();
            keys.forEach((key, column) -> {
                if (!row.isBlank(column)) {
                    settings.put(
                            key.path(),
                            key == Key.PRICE_PROFILE && !row.id(column).equals("null")
                                    ? series.addPrice(row.id(column))
                                    : key.range() == null ? row.id(column) : Numeral.write(row.number(column)));
                }
            });
            stages.add(new Stage(row.whole(year), settings));
        }
        return List.copyOf(stages);
    }
}
