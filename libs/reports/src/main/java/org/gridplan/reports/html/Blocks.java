package org.gridplan.reports.html;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gridplan.reports.table.Table;

/** The recurring pieces of a page. */
public final class Blocks {
    private static final int LONG_CELL = 24;

    private Blocks() {}

    public static Element paragraph(String text) {
        return Element.of("p").text(text);
    }

    public static Element caption(String text) {
        return Element.of("p", "caption").text(text);
    }

    public static Element heading(String text) {
        return Element.of("h3").text(text);
    }

    /** Remarks that the reader should not miss. It takes no room when there are none. */
    public static Element notes(List<String> notes) {
        return Element.of("ul", "notes")
                .add(notes.stream().map(note -> Element.of("li").text(note)).toList());
    }

    /** Whether a plan is safe to build, in its result's own words. */
    public static Element verdict(boolean sound, String text) {
        return Element.of("p", sound ? "verdict good" : "verdict bad").text(text);
    }

    /** A headline figure. {@code key} is its path in the JSON file that the page stands beside. */
    public static Element tile(String key, String label, String figure, String remark) {
        return tile(label, Element.of("strong").attribute("data-figure", key).text(figure), remark);
    }

    /** A headline that is no figure of the JSON file. */
    public static Element tile(String label, String figure, String remark) {
        return tile(label, Element.of("strong").text(figure), remark);
    }

    private static Element tile(String label, Element figure, String remark) {
        return Element.of("div", "tile")
                .add(Element.of("span").text(label), figure, Element.of("span").text(remark));
    }

    public static Element tiles(Element... tiles) {
        return Element.of("div", "tiles").add(tiles);
    }

    /** Blocks two abreast, or one above the other on a narrow screen. */
    public static Element columns(Element... blocks) {
        return Element.of("div", "columns").add(blocks);
    }

    /** Detail that opens on a click, and is printed only when open. */
    public static Element folded(String summary, Element content) {
        return Element.of("details").add(Element.of("summary").text(summary), content);
    }

    /** A table of the first rows, with any others folded beneath it. */
    public static <R> List<Element> firstAndFolded(List<R> rows, int shown, Function<List<R>, Table<R>> tabled) {
        if (rows.size() <= shown) {
            return List.of(table(tabled.apply(rows)));
        }
        return List.of(
                table(tabled.apply(rows.subList(0, shown))),
                folded((rows.size() - shown) + " more", table(tabled.apply(rows.subList(shown, rows.size())))));
    }

    public static <R> Element table(Table<R> table) {
        return table(table, row -> false);
    }

    /** A table in which some rows, such as a total or the chosen one, stand out. Blank columns are left out. */
    public static <R> Element table(Table<R> table, Predicate<R> stressed) {
        List<Table.Column<R>> columns = table.columns().stream()
                .filter(column ->
                        table.rows().stream().anyMatch(row -> !column.shown(row).isEmpty()))
                .toList();
        Element head = Element.of("tr");
        for (Table.Column<R> column : columns) {
            head.add(Element.of("th", column instanceof Table.Numbers ? "number" : "")
                    .text(column.heading()));
        }
        Element body = Element.of("tbody");
        for (R row : table.rows()) {
            Element line = Element.of("tr", stressed.test(row) ? "stressed" : "");
            columns.forEach(column -> line.add(cell(column, row)));
            body.add(line);
        }
        return frame(table, head, body);
    }

    /** A table turned so that its rows stand side by side, each under its first cell. */
    public static <R> Element sideBySide(Table<R> table) {
        Element head = Element.of("tr").add(Element.of("th"));
        for (R row : table.rows()) {
            head.add(Element.of("th", "number").text(table.columns().get(0).shown(row)));
        }
        Element body = Element.of("tbody");
        for (Table.Column<R> column : table.columns().subList(1, table.columns().size())) {
            Element line = Element.of("tr")
                    .attribute("data-key", column.key())
                    .add(Element.of("th").attribute("scope", "row").text(column.heading()));
            for (R row : table.rows()) {
                line.add(cell(column, row));
            }
            body.add(line);
        }
        return frame(table, head, body);
    }

    private static <R> Element cell(Table.Column<R> column, R row) {
        String text = column.shown(row);
        if (column instanceof Table.Numbers || text.length() <= LONG_CELL) {
            return Element.of("td", column instanceof Table.Numbers ? "number" : "")
                    .text(text);
        }
        // A list breaks between its items, and not at the hyphen of an id.
        Element cell = Element.of("td", "words");
        for (String item : text.split("(?<=,)(?= )", -1)) {
            if (item.startsWith(" ") && item.length() <= LONG_CELL) {
                cell.text(" ").add(Element.of("span").text(item.substring(1)));
            } else {
                cell.text(item);
            }
        }
        return cell;
    }

    private static Element frame(Table<?> table, Element head, Element body) {
        return Element.of("div", "table")
                .add(Element.of("table")
                        .attribute("aria-label", table.title())
                        .add(Element.of("thead").add(head), body));
    }
}
