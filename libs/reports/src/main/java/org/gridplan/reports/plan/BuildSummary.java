package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.Capacity;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.view.WorkGroup;
import org.gridplan.reports.words.Labels;
import org.gridplan.reports.words.Wording;

/** A build list in a planner's words: one sentence, and one row for each kind of work. */
public final class BuildSummary {
    private static final int MAX_NAMED = 40;
    private static final int MAX_TYPE_PAIRS = 12;

    private record Row(String kind, String amount, String where, BuildList items) {}

    private final Study study;
    private final BuildList list;
    private final Map<Map.Entry<BuildList.Kind, String>, Capacity> unitSizes = new HashMap<>();

    public BuildSummary(Study study, BuildList list) {
        this.study = study;
        this.list = list;
        UnitGroup.all(study, null).forEach(row -> unitSizes.put(Map.entry(row.kind(), row.id()), row.unit()));
    }

    /** As in "Replace 3 lines. Build 1 transformer of 400 kVA. In the existing grid, open 1 closed line." */
    public String sentence() {
        List<String> replaced = new ArrayList<>();
        List<String> built = new ArrayList<>();
        List<String> switched = new ArrayList<>();
        for (BuildList.Kind kind : BuildList.Kind.values()) {
            BuildList part = list.only(kind);
            int count = part.items().size();
            if (count == 0) {
                continue;
            }
            switch (kind) {
                case SUBSTATION -> built.add(Format.GENERAL.of(part.quantity() / 1000) + " MW of substation capacity");
                case REPLACE -> replaced.addAll(counts(part, ""));
                case LINE -> WorkGroup.byEquipment(part).forEach(group -> built.add(newLines(group)));
                case STATION -> built.add(Words.count(count, "fast-charging station", "fast-charging stations"));
                case TIE ->
                    built.add(
                            study.reliability().usesTies()
                                    ? Words.count(count, "tie")
                                    : Words.count(count, "line") + " to leave open");
                case DEVICE -> built.addAll(counts(part, ""));
                case WIND, GENERATOR, STORAGE ->
                    WorkGroup.byEquipment(part).forEach(group -> built.add(plant(kind, group)));
                case PILES -> built.add(Words.count(Math.round(part.quantity()), "charging pile"));
                case CLOSE -> switched.add("close " + Words.listed(counts(part, "open ")));
                case OPEN -> switched.add("open " + Words.listed(counts(part, "closed ")));
            }
        }
        List<String> sentences = new ArrayList<>();
        if (!replaced.isEmpty()) {
            sentences.add("Replace " + Words.listed(replaced) + ".");
        }
        if (!built.isEmpty()) {
            sentences.add("Build " + Words.listed(built) + ".");
        } else if (replaced.isEmpty()) {
            sentences.add("Nothing needs to be built.");
        }
        if (!switched.isEmpty()) {
            sentences.add("In the existing grid, " + Words.listed(switched) + ".");
        }
        return String.join(" ", sentences);
    }

    private static List<String> counts(BuildList lines, String adjective) {
        return WorkGroup.byEquipment(lines).stream()
                .map(group -> Words.count(group.list().items().size(), adjective + group.title()))
                .toList();
    }

    /** As in "1.5 MW of solar" and "2 capacitor units (600 kvar)". */
    private String plant(BuildList.Kind kind, WorkGroup group) {
        Capacity size = size(group.list());
        String label = group.title().isEmpty() ? Wording.keyword(kind) : group.title();
        return size.reactive()
                ? Words.count(Math.round(group.list().quantity()), label + " unit") + " (" + size.words() + ")"
                : size.words() + " of " + label;
    }

    private static String newLines(WorkGroup group) {
        List<BuildList.Item> items = group.list().items();
        BuildList.Item first = items.get(0);
        long parallel = items.stream().filter(item -> !item.beside().isEmpty()).count();
        boolean oneSize = group.title().equals(Labels.TRANSFORMER)
                && items.stream().allMatch(item -> item.newType().equals(first.newType()));
        boolean allParallel = parallel > 1 && parallel == items.size();
        String count = Words.count(items.size(), (allParallel ? "parallel " : "") + group.title())
                + (oneSize ? " of " + first.newType() : "");
        if (parallel == 0 || allParallel) {
            return count;
        }
        return items.size() == 1
                ? count + " to run beside " + first.beside()
                : count + " (" + parallel + " to run beside another)";
    }

    /** The table by kind, with the full list folded beneath it. */
    public List<Element> blocks() {
        if (list.items().isEmpty()) {
            return List.of(Blocks.paragraph("The grid stays as it is today."));
        }
        List<Row> rows = new ArrayList<>();
        for (BuildList.Kind kind : BuildList.Kind.values()) {
            List<WorkGroup> groups = kind == BuildList.Kind.REPLACE
                    ? WorkGroup.replacements(list, MAX_TYPE_PAIRS)
                    : WorkGroup.byEquipment(list.only(kind));
            groups.forEach(group ->
                    rows.add(new Row(heading(kind, group), amount(kind, group), where(kind, group), group.list())));
        }
        Row total = new Row("Total", "", "", list);
        rows.add(total);
        Table<Row> table = new Table<>("What to build", rows)
                .text("kind", "What", Row::kind)
                .text("amount", "How much", Row::amount)
                .text("where", "Where", Row::where)
                .number(
                        "price",
                        "Price, " + study.currency(),
                        Format.AMOUNT,
                        row -> row.items().price())
                .number(
                        "yearly",
                        study.currency() + " a year",
                        Format.AMOUNT,
                        row -> row.items().yearlyCost());
        return List.of(
                Blocks.table(table, total::equals),
                Blocks.folded(
                        "Item by item (" + list.items().size() + ")", Blocks.table(list.table(study.currency()))));
    }

    private String heading(BuildList.Kind kind, WorkGroup group) {
        if (kind == BuildList.Kind.GENERATOR) {
            return Words.capitalised(group.title());
        }
        if (kind == BuildList.Kind.TIE && !study.reliability().usesTies()) {
            return "Lines to leave open";
        }
        return group.list().items().stream().allMatch(item -> item.equipment().equals(Labels.TRANSFORMER))
                ? kind.heading().replace("Lines", "Transformers")
                : kind.heading();
    }

    private String amount(BuildList.Kind kind, WorkGroup group) {
        BuildList part = group.list();
        long quantity = Math.round(part.quantity());
        return switch (kind) {
            case SUBSTATION -> Format.WHOLE.of(quantity) + " kW";
            case REPLACE, LINE, TIE -> group.amount();
            case STATION -> Words.count(quantity, "charger");
            case WIND, GENERATOR, STORAGE ->
                Words.count(quantity, "unit") + ", " + size(part).words();
            case PILES -> Words.count(quantity, "pile");
            case DEVICE, CLOSE, OPEN -> Words.count(part.items().size(), group.title());
        };
    }

    private static String where(BuildList.Kind kind, WorkGroup group) {
        int count = group.list().items().size();
        if (kind == BuildList.Kind.PILES && count > 10) {
            return "At " + Format.WHOLE.of(count) + " buses";
        }
        String start = switch (kind) {
            case REPLACE -> group.title() + ": ";
            case LINE, TIE, DEVICE, GENERATOR, STORAGE, CLOSE, OPEN -> "";
            case SUBSTATION, STATION, WIND, PILES -> count == 1 ? "Bus " : "Buses ";
        };
        return start + Words.some(group.places(), MAX_NAMED);
    }

    private Capacity size(BuildList part) {
        return part.items().stream()
                .map(item -> unitSizes
                        .getOrDefault(Map.entry(item.kind(), item.element()), Capacity.NONE)
                        .times(item.quantity()))
                .reduce(Capacity.NONE, Capacity::plus);
    }
}
