package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.BuildList.Item;
import org.gridplan.reports.words.Labels;

/** Items of one kind on a build list that are told together, under a title. */
public record WorkGroup(String title, BuildList list) {
    /** The lines, and then the transformers, each under that word. Generators and devices are grouped by kind, and other work is one group. */
    public static List<WorkGroup> byEquipment(BuildList list) {
        return by(list, Item::equipment).stream()
                .sorted(Comparator.comparing(WorkGroup::title))
                .toList();
    }

    /** The replacements by their old and new type, dearest first. Those beyond {@code max} groups are one group. */
    public static List<WorkGroup> replacements(BuildList list, int max) {
        List<WorkGroup> groups = by(
                        list.only(BuildList.Kind.REPLACE),
                        item -> new Labels.Types(item.oldType(), item.newType()).words())
                .stream()
                .sorted(Comparator.comparingDouble(group -> -group.list.price()))
                .toList();
        if (groups.size() <= max) {
            return groups;
        }
        List<WorkGroup> shown = new ArrayList<>(groups.subList(0, max - 1));
        List<Item> rest = groups.stream()
                .skip(max - 1L)
                .flatMap(group -> group.list.items().stream())
                .toList();
        shown.add(new WorkGroup("other types", new BuildList(rest)));
        return shown;
    }

    private static List<WorkGroup> by(BuildList list, Function<Item, String> title) {
        return list.items().stream()
                .collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new WorkGroup(group.getKey(), new BuildList(group.getValue())))
                .toList();
    }

    /** As in "2 lines, 3.5 km" and "1 transformer", for work on lines. */
    public String amount() {
        return Words.listed(byEquipment(list).stream()
                .map(group -> Words.count(group.list.items().size(), group.title)
                        + (group.title.equals(Labels.LINE) && group.list.quantity() > 0
                                ? ", " + Format.TENTHS.of(group.list.quantity()) + " km"
                                : ""))
                .toList());
    }

    /** Each item's bus or line, with its name and what sets it apart. */
    public List<String> places() {
        return list.items().stream().map(WorkGroup::place).toList();
    }

    private static String place(Item item) {
        String place = Labels.named(item.element(), item.name());
        return switch (item.kind()) {
            case SUBSTATION -> place + " (option " + item.option() + ")";
            case STATION, WIND, PILES -> place + " (" + Format.WHOLE.of(item.quantity()) + ")";
            case GENERATOR, STORAGE ->
                item.element() + " at bus " + Labels.named(item.bus(), item.name()) + " ("
                        + Format.WHOLE.of(item.quantity()) + ")";
            case DEVICE ->
                place + " at bus " + item.bus()
                        + (item.oldType().isEmpty() ? "" : " in place of its " + item.oldType());
            case LINE, TIE ->
                place
                        + (item.equipment().equals(Labels.TRANSFORMER) ? " of " + item.newType() : "")
                        + (item.beside().isEmpty() ? "" : " to run beside " + item.beside());
            case REPLACE -> item.option().startsWith(item.element() + "/") ? place : place + " by " + item.option();
            case CLOSE, OPEN -> place;
        };
    }
}
