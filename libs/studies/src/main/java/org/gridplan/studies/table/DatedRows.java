package org.gridplan.studies.table;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.time.WrittenDate;

/** Tells by their dates where the readings of an export begin and end, whatever its columns are called. */
final class DatedRows {
    private static final int COLUMNS_TRIED = 20;
    private static final Pattern SUMMARY =
            Pattern.compile("(totals?|sum|summe|gesamt|max|maximum|min|minimum|mean|average|avg|mittelwert)");

    private DatedRows() {}

    /** Whether these are the names of a time series' columns. */
    static boolean areExpected(Collection<String> known) {
        return known.contains("timestamp");
    }

    /** Whether a row has a title for each cell of the readings that follow it, at once or after a row of units. */
    static boolean follow(List<String> titles, List<List<String>> below) {
        List<List<String>> readings = below.stream()
                .skip(!below.isEmpty() && numbers(below.get(0)) == 0 ? 1 : 0)
                .limit(2)
                .toList();
        return filled(titles) > 1
                && (numbers(titles) == 0 || numbers(titles) > COLUMNS_TRIED)
                && readings.size() == 2
                && readings.stream().allMatch(row -> numbers(row) > 0 && filled(row) <= filled(titles) + 1)
                && readings.stream().allMatch(row -> dateIn(row) >= 0)
                && dateIn(titles) < 0;
    }

    /** Takes away what stands below the last reading: a legend, the source, or figures such as the maximum. */
    static void removeFooter(List<RawRow> rows, RawRow header, String file, Problems problems) {
        int column = rows.isEmpty() ? -1 : dateIn(rows.get(0).cells());
        int end = rows.size();
        while (column >= 0 && isFooter(rows.get(end - 1), column, header)) {
            end--;
        }
        List<RawRow> footer = rows.subList(end, rows.size());
        footer.stream()
                .filter(row -> numbers(row.cells()) > 0)
                .findFirst()
                .ifPresent(row -> problems.warn(new Problem(
                        file, row.line(), "", row.first(), "The rows below the last date are left out.", "")));
        footer.clear();
    }

    private static boolean isFooter(RawRow row, int column, RawRow header) {
        boolean narrow = row.cells().size() < header.cells().size()
                && filled(row.cells()) <= 2
                && !row.cell(column).isEmpty();
        return WrittenDate.leading(row.cell(column)) == null
                && (narrow
                        || numbers(row.cells()) == 0
                        || SUMMARY.matcher(Names.key(row.first())).matches());
    }

    private static int dateIn(List<String> cells) {
        return IntStream.range(0, cells.size())
                .filter(at -> at < COLUMNS_TRIED || at >= cells.size() - COLUMNS_TRIED)
                .filter(at -> WrittenDate.leading(cells.get(at)) != null)
                .findFirst()
                .orElse(-1);
    }

    private static long numbers(List<String> cells) {
        return cells.stream()
                .limit(2 * COLUMNS_TRIED)
                .map(Numeral::of)
                .filter(cell -> cell.isNumber() && cell.unit().length() <= 3)
                .count();
    }

    private static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
