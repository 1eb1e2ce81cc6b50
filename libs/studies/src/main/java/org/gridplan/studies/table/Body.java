package org.gridplan.studies.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Unit;
import org.gridplan.studies.text.Units;

/** Picks the rows of data from all that stands below a header: not units, repeated headers or totals. */
final class Body {
    private static final Pattern LABEL =
            Pattern.compile("|units?|einheit(en)?|unit\u00e9s?|enhet|y{4}m.*|d+m+y+.*|m+d+y+.*|hhmm.*");
    private static final Pattern NO_ID = Pattern.compile("^[(\\[]|/");

    private final String file;
    private final RawRow header;
    private final Problems problems;

    Body(String file, RawRow header, Problems problems) {
        this.file = file;
        this.header = header;
        this.problems = problems;
    }

    /**
     * Whether a row holds units: no numbers, and either dashes, or a unit where it can be no id. That is below a title
     * that speaks of one, or in a row that says what it is or leaves its first cell empty.
     */
    boolean isUnits(RawRow row) {
        boolean labelled =
                LABEL.matcher(Names.key(row.cell(0))).matches() || row.cell(0).startsWith("#");
        boolean unit = false;
        boolean dashes = true;
        for (int at = 0; at < row.cells().size(); at++) {
            String cell = row.cell(at);
            if (Numeral.of(cell).isNumber()) {
                return false;
            }
            String title = Names.key(header.cell(at));
            unit |= Units.isUnit(cell)
                    && (title.matches(".*(kw|kvar|km|ohm|maxa|kv|pu|hour)")
                            || (!title.equals("load") && Measure.isSpokenOf(header.cell(at))));
            unit |= !cell.isEmpty() && title.contains("cost") && Units.fits(cell, "cost");
            unit |= cell.equals("%")
                    || (at > 0
                            && cell.length() > 1
                            && isUnitOfAnyKind(cell)
                            && (labelled || NO_ID.matcher(cell).find()));
            dashes &= Names.key(cell).isEmpty();
        }
        return unit || dashes;
    }

    private static boolean isUnitOfAnyKind(String cell) {
        return Unit.parse(cell) != null || Names.key(cell).matches(".{0,8}[km]wh");
    }

    List<RawRow> data(List<RawRow> below, boolean delimited, boolean dated) {
        List<RawRow> rows = new ArrayList<>(below);
        rows.removeIf(row -> row.cells().equals(header.cells()));
        if (rows.size() > 1 && isTotal(rows)) {
            RawRow total = rows.remove(rows.size() - 1);
            problems.warn(new Problem(file, total.line(), "", total.first(), "This row of totals is left out.", ""));
        }
        if (dated) {
            DatedRows.removeFooter(rows, header, file, problems);
        }
        if (delimited) {
            checkWidths(rows);
        }
        return rows;
    }

    /** The last row is one of totals if it says so and has no number, or one that is the sum of its column. */
    private static boolean isTotal(List<RawRow> rows) {
        RawRow last = rows.get(rows.size() - 1);
        if (!Cells.isTotal(last.first())
                && !Cells.isTotal(last.cell(last.cells().size() - 1))) {
            return false;
        }
        boolean numbers = false;
        for (int at = 0; at < last.cells().size(); at++) {
            Numeral total = Numeral.of(last.cell(at));
            if (total.isNumber()) {
                numbers = true;
                if (isSum(total, rows.subList(0, rows.size() - 1), at)) {
                    return true;
                }
            }
        }
        return !numbers;
    }

    private static boolean isSum(Numeral total, List<RawRow> rows, int column) {
        double withPoint = 0;
        double withComma = 0;
        for (RawRow row : rows) {
            Numeral cell = Numeral.of(row.cell(column));
            withPoint += cell.isNumber() ? cell.withPoint() : 0;
            withComma += cell.isNumber() ? cell.withComma() : 0;
        }
        return Math.abs(withPoint / total.withPoint() - 1) < 0.005
                || Math.abs(withComma / total.withComma() - 1) < 0.005;
    }

    /** A row with more or fewer cells than the header may have its values under the wrong names. */
    private void checkWidths(List<RawRow> rows) {
        int width = header.cells().size();
        int named = width;
        while (named > 0 && header.cell(named - 1).isEmpty()) {
            named--;
        }
        boolean even = rows.stream()
                .allMatch(row -> row.cells().size() == rows.get(0).cells().size());
        boolean warned = false;
        for (RawRow row : rows) {
            int size = row.cells().size();
            if (size > width
                    && !String.join("", row.cells().subList(named, size)).isEmpty()) {
                problems.error(uneven(
                        row,
                        "A decimal comma, a thousands separator or a comma in a text needs quotes around its cell."));
            } else if (!warned && (size < named || (size > width && !even))) {
                problems.warn(uneven(row, "Check that each value stands under its column, here and further down."));
                warned = true;
            }
        }
    }

    private Problem uneven(RawRow row, String remedy) {
        String message = "The row has " + row.cells().size() + " cells and the header "
                + header.cells().size() + ".";
        return new Problem(file, row.line(), "", "", message, remedy);
    }
}
