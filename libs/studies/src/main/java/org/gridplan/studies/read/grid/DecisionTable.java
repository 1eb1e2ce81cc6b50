package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Device;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.table.Cells;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;

/** The table of what a plan must and must not build. */
public record DecisionTable(Origins origins) {
    private static final Keywords<Decision.Kind> KINDS = new Keywords<Decision.Kind>("kind")
            .word(Decision.Kind.LINE, "line", "lines", "cable", "replacement", "upgrade", "transformer", "tie")
            .word(Decision.Kind.OPTION, "option", "options", "substation", "substations", "substation option")
            .word(Decision.Kind.STATION, "station", "stations", "site", "station site")
            .word(Decision.Kind.CHARGERS, "chargers", "charger")
            .word(Decision.Kind.WIND, "wind", "wind site", "wind units")
            .word(Decision.Kind.GENERATOR, "generator", "generators")
            .word(Decision.Kind.STORAGE, "storage", "battery", "batteries")
            .word(Decision.Kind.PILES, "piles", "pile")
            .word(Decision.Kind.DEVICE, "device", "devices");
    private static final Keywords<Boolean> RULES = new Keywords<Boolean>("rule")
            .word(true, "must", "force", "forced", "always", "build", "must build", "required", "require")
            .word(false, "never", "forbid", "forbidden", "must not", "not", "do not build", "exclude", "excluded");

    public List<Decision> read(Table table) {
        Table.Column kind = table.required("kind", "type");
        Table.Column element = table.required("element", "id");
        Table.Column choice = table.optional("choice", "option");
        Table.Column minColumn = table.optional("min", "least", "minimum", "min_units", "at_least");
        Table.Column maxColumn = table.optional("max", "most", "maximum", "max_units", "at_most");
        Table.Column build = table.optional("build", "rule", "decision");
        List<Table.Row> rows = new ArrayList<>();
        List<Decision> decisions = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Decision.Kind what = KINDS.read(row, kind);
            Boolean must = row.isBlank(build) ? null : Cells.flag(row.cell(build));
            if (!row.isBlank(build) && must == null) {
                must = RULES.read(row, build);
            }
            int min = row.whole(minColumn, Boolean.TRUE.equals(must) ? 1 : 0);
            Integer max = !row.isBlank(maxColumn)
                    ? Integer.valueOf(row.whole(maxColumn))
                    : Boolean.FALSE.equals(must) ? Integer.valueOf(0) : null;
            if (row.isBlank(build) && row.isBlank(minColumn) && row.isBlank(maxColumn)) {
                row.error(build, "The row has no rule.", "Write must or never under build, or give min or max.");
            } else if (must != null
                    && (must ? min == 0 || Objects.equals(max, 0) : min > 0 || !Objects.equals(max, 0))) {
                row.error(build, "This contradicts the row's min or max.", "Leave one of them empty.");
            } else if (what != null) {
                rows.add(row);
                decisions.add(new Decision(
                        what,
                        row.id(element),
                        what == Decision.Kind.DEVICE
                                ? device(row.id(choice))
                                : row.isBlank(choice) ? "" : row.id(choice),
                        min,
                        max));
            }
        }
        origins.add(TableName.DECISIONS, table, (record, member) -> rows.get(record));
        return List.copyOf(decisions);
    }

    /** An end and a device in either order and any spelling. Other text stays as it is, for the rules to report. */
    private static String device(String typed) {
        List<String> words = Arrays.stream(typed.split("[^\\p{L}]+", -1))
                .filter(word -> !Set.of("", "at", "the", "end").contains(Names.key(word)))
                .toList();
        for (int at = 0; at < words.size() && words.size() < 6; at++) {
            List<String> others = new ArrayList<>(words);
            Device.End end = Keywords.ENDS.find(others.remove(at));
            Device device = Keywords.DEVICES.find(String.join("", others));
            if (end != null && device != null) {
                return Decision.choiceOf(end, device);
            }
        }
        return typed;
    }
}
