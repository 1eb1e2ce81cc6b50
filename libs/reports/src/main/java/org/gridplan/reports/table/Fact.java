package org.gridplan.reports.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a workbook's summary sheet: a figure with its unit, or a text. */
public record Fact(String name, @Nullable Number figure, String text) {

    /** The rows that every summary starts with, as a list that more can be added to. */
    public static List<Fact> opening(String study, String status, String verdict, List<String> notes) {
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact("Study", null, study), new Fact("Status", null, status), new Fact("Verdict", null, verdict)));
        notes.forEach(note -> facts.add(new Fact("Note", null, note)));
        return facts;
    }

    public static Table<Fact> sheet(List<Fact> facts) {
        return new Table<>("Summary", facts)
                .text("item", "Item", Fact::name)
                .number("figure", "Figure", Format.GENERAL, Fact::figure)
                .text("text", "Unit or text", Fact::text);
    }
}
