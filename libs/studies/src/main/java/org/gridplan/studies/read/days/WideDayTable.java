package org.gridplan.studies.read.days;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.series.SeriesUnit;
import org.gridplan.studies.read.stamps.HourColumn;
import org.gridplan.studies.read.stamps.TimeColumnFinder;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.read.stamps.TimeTitle;
import org.gridplan.studies.table.Table;

/** Turns a wide table, with a row for each day and a column for each period, into a long one with a row for each reading. */
public final class WideDayTable {
    /** The hours of the day on which clocks go forward. A table with fewer numbered columns is not taken for periods. */
    private static final int MIN_PERIODS = 23;

    private static final Pattern PERIOD = Pattern.compile(
            "(?<before>\\D{0,24}?)(?<time>\\d\\d?:\\d\\d(?::\\d\\d)?(?:\\h?[aApP][mM])?(?:\\h?[-\u2013]\\h?\\d\\d?:\\d\\d)?|\\d{1,4})(?<after>\\D{0,24})");

    private WideDayTable() {}

    /** Any other table stays as it is. */
    public static Table stacked(
            Table table, SeriesNames names, TimeSettings timeSettings, StudyLimits limits, Problems problems) {
        SortedMap<Integer, String> labels = new TreeMap<>();
        String words = "";
        for (int at = 0; at < table.titles().size(); at++) {
            Matcher period = PERIOD.matcher(table.titles().get(at));
            if (period.matches() && !names.isSeries(period.group())) {
                String own = period.group("before") + " " + period.group("after");
                if (!own.equals(words) && labels.size() < MIN_PERIODS) {
                    labels.clear();
                    words = own;
                }
                if (own.equals(words)) {
                    labels.put(at, period.group("time"));
                }
            }
        }
        int day = labels.size() < MIN_PERIODS ? -1 : new TimeColumnFinder(table, timeSettings, problems).dates();
        if (day < 0 || !hasOneRowADay(table, day, labels)) {
            return table;
        } else if (4L * labels.size() * table.rows().size() > limits.cells()) {
            problems.overLimit(table.problem(
                    "With a row for each reading, this is more than the limit of " + limits.cells() + " cells.",
                    "Use fewer days."));
            return table;
        }
        boolean ends = endAtMidnight(labels) || new TimeTitle(words).ends();
        String series = names.ofNamelessTable(table);
        String unit = SeriesUnit.stated(words + " (" + SeriesUnit.inColumn(table) + ")", names.isOnlyPrice(series));
        String hour = ends ? "period end" : "period";
        return table.stacked(
                List.of(
                        table.titles().get(day).isEmpty()
                                ? "day"
                                : table.titles().get(day),
                        hour,
                        unit.isEmpty() ? series : series + " (" + unit + ")"),
                day,
                labels);
    }

    /** Whether the day's last column is 00:00 or 24:00, which it is then called. Columns may run backwards. */
    private static boolean endAtMidnight(SortedMap<Integer, String> labels) {
        List<String> all = List.copyOf(labels.values());
        int last = HourColumn.of(all.get(2)) < HourColumn.of(all.get(1))
                        && HourColumn.of(all.get(3)) < HourColumn.of(all.get(2))
                ? labels.firstKey()
                : labels.lastKey();
        String label = labels.getOrDefault(last, "");
        boolean midnight = label.length() > 3
                && (label.contains(":") ? HourColumn.of(label) % 24 == 0 : label.matches("0000|2400"))
                && !label.matches(".*\\d\\h?[-\u2013].*");
        if (midnight) {
            labels.put(last, label.contains(":") ? "24:00" : "2400");
        }
        return midnight;
    }

    /** Numbered columns beside the rows of one date are meters, and not periods. */
    private static boolean hasOneRowADay(Table table, int day, SortedMap<Integer, String> labels) {
        return labels.values().stream().anyMatch(label -> label.contains(":"))
                || table.rows().stream()
                                .limit(MIN_PERIODS)
                                .map(row -> row.cell(day))
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        > Math.min(MIN_PERIODS, table.rows().size()) / 4;
    }
}
