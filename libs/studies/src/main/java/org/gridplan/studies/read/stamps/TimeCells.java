package org.gridplan.studies.read.stamps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.time.DateOrder;
import org.gridplan.studies.time.WrittenDate;
import org.gridplan.studies.time.WrittenTime;
import org.jspecify.annotations.Nullable;

/** The day and the hour of each row of a table, as they are written. */
final class TimeCells {
    /** How many half and quarter hours a year has. So many numbered rows may be those, or the hours of several years. */
    private static final Set<Integer> FINER_YEARS = Set.of(17_520, 17_568, 35_040, 35_136);

    private final TimeColumns columns;
    private final List<Table.Row> rows;
    private final String[] days;
    private final double[] hours;
    private final String[] tails;
    private boolean clockTimes = true;

    TimeCells(TimeColumns columns, Problems problems) {
        this.columns = columns;
        rows = columns.table().rows();
        days = new String[rows.size()];
        tails = new String[rows.size()];
        Arrays.fill(tails, "");
        hours = columns.isStamped() ? stamps() : apart(problems);
    }

    private double[] stamps() {
        // A year has few distinct times after its dates, and each date is on many rows in turn.
        Map<String, WrittenTime> times = new HashMap<>();
        double[] read = new double[rows.size()];
        String day = "";
        for (int row = 0; row < read.length; row++) {
            String cell = rows.get(row).cell(columns.hour());
            WrittenTime time = cell.startsWith(day) ? times.get(cell.substring(day.length())) : null;
            if (time == null || day.isEmpty()) {
                time = stampOrMidnight(cell);
                day = time == null ? "" : time.day().equals(day) ? day : time.day();
                if (time != null && cell.startsWith(day)) {
                    times.put(cell.substring(day.length()), time);
                }
            }
            days[row] = day;
            tails[row] = time == null ? "" : time.tail();
            read[row] = time == null ? Double.NaN : time.hour();
            if (time == null) {
                rows.get(row)
                        .error(
                                columns.hour(),
                                cell.isEmpty() ? "The cell is empty." : "This is not a time stamp.",
                                "Write a date and a time, such as 2024-02-01 13:00.");
            }
        }
        return read;
    }

    /** A spreadsheet writes midnight as the date alone. */
    static @Nullable WrittenTime stampOrMidnight(String cell) {
        WrittenTime stamp = WrittenTime.stamp(cell);
        return stamp == null && WrittenDate.of(cell) != null ? new WrittenTime(cell, 0, "") : stamp;
    }

    private double[] apart(Problems problems) {
        Table table = columns.table();
        HourColumn column = new HourColumn(table, columns.hour());
        double[] read = column.byRow();
        boolean minutes = table.has("minute") && Arrays.stream(read).noneMatch(hour -> hour % 1 > 0);
        clockTimes = column.isClock() || minutes;
        Map<String, String> dayOf = new HashMap<>();
        for (int at = 0; at < read.length; at++) {
            Table.Row row = rows.get(at);
            String day = dayOf.computeIfAbsent(columns.dayOf(row), text -> {
                WrittenTime stamp = WrittenTime.stamp(text);
                return stamp == null ? text : stamp.day();
            });
            days[at] = at > 0 && day.isEmpty() ? days[at - 1] : day;
            tails[at] = column.tail(row);
            read[at] += minutes ? row.number(table.optional("minute")) / 60 : 0;
        }
        if (columns.day() == null) {
            runOn(read, problems);
        } else if (!clockTimes && areHoursAndMinutes(HourColumn.distinct(read))) {
            Arrays.setAll(read, at -> Math.floor(read[at] / 100) + read[at] % 100 / 60);
            clockTimes = true;
        }
        return read;
    }

    /** As in 0, 30, 100, 130 and so on to 2330. */
    private static boolean areHoursAndMinutes(double[] all) {
        return all.length > 0
                && all[all.length - 1] >= 2300
                && Arrays.stream(all).allMatch(time -> time <= 2400 && time % 100 < 60);
    }

    /** Parts hours that count on past 24 into days. */
    private void runOn(double[] read, Problems problems) {
        double[] all = HourColumn.distinct(read);
        if (all.length == 0 || (clockTimes && all[all.length - 1] <= 24)) {
            return;
        }
        double first = all[0] <= 1 ? all[0] : 0;
        clockTimes = true;
        for (int row = 0; row < read.length; row++) {
            long minute = Math.round(60 * (read[row] - first));
            days[row] = Long.toString(Math.floorDiv(minute, PeriodNumbering.MINUTES_A_DAY) + 1);
            read[row] =
                    Double.isNaN(read[row]) ? Double.NaN : Math.floorMod(minute, PeriodNumbering.MINUTES_A_DAY) / 60.0;
        }
        if (FINER_YEARS.contains(all.length) && all[1] - all[0] == 1) {
            problems.error(columns.problem(
                    "These " + all.length + " rows could be the hours of several years, or the shorter periods of one.",
                    "Give time stamps, or a column day beside the hour."));
        }
    }

    DayName[] days(@Nullable DateOrder order) {
        Map<String, Table.Row> firstRows = new LinkedHashMap<>();
        for (int row = 0; row < days.length; row++) {
            if (!Double.isNaN(hours[row])) {
                firstRows.putIfAbsent(days[row], rows.get(row));
            }
        }
        Map<String, DayName> names = new HashMap<>();
        DateOrder.read(
                        firstRows.keySet(),
                        order,
                        (text, doubt) -> Objects.requireNonNull(firstRows.get(text))
                                .warn(
                                        Objects.requireNonNullElse(columns.day(), columns.hour()),
                                        doubt,
                                        "Write dates as 2024-02-01, or set date_order to day-first or month-first in study.yaml."))
                .forEach((text, date) -> names.put(text, DayName.of(date)));
        return Arrays.stream(days)
                .map(text -> names.computeIfAbsent(text, label -> new DayName(label, null)))
                .toArray(DayName[]::new);
    }

    /** NaN for a row that has none, which has been reported. */
    double[] hours() {
        return hours.clone();
    }

    /** Whether the hours are times of day, and so cannot be the numbers of periods. */
    boolean areClockTimes() {
        return clockTimes;
    }

    /** What follows each row's time. */
    List<String> tails() {
        return List.of(tails);
    }
}
