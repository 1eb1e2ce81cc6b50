package org.gridplan.studies.read.stamps;

import java.util.HashMap;
import java.util.Map;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.time.WrittenTime;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when each row of a table is.
 *
 * @param day null where the hours run on from day to day, and the same as {@code hour} for one column of stamps
 * @param title that of the hour or the stamps
 * @param titles those of the day and the hour together
 */
public record TimeColumns(Table table, Table.@Nullable Column day, Table.Column hour, TimeTitle title, String titles) {
    /** A problem with the times as a whole. */
    Problem problem(String message, String remedy) {
        return table.atHeader(hour.name(), "", message, remedy);
    }

    public boolean isStamped() {
        return hour.equals(day);
    }

    /** The text of a row's day, which may be spread over the columns year, month and day. Empty for that of the row above. */
    String dayOf(Table.Row row) {
        if (day == null) {
            return "";
        }
        String text = row.id(day);
        if (text.length() <= 2 && !text.isEmpty() && table.has("year") && table.has("month")) {
            return row.id(table.optional("year")) + "-" + row.id(table.optional("month")) + "-" + text;
        }
        return text;
    }

    /** Whether a table that stands for one day has several. */
    public boolean holdsDays() {
        if (day == null) {
            return runningDays() > 1;
        }
        Map<String, String> dayOfTime = new HashMap<>();
        String date = "";
        for (Table.Row row : table.rows()) {
            WrittenTime stamp = TimeCells.stampOrMidnight(isStamped() ? row.cell(hour) : dayOf(row));
            String own = stamp == null ? dayOf(row) : stamp.day();
            date = own.isEmpty() ? date : own;
            String earlier =
                    dayOfTime.putIfAbsent(stamp != null && isStamped() ? stamp.hour() + "" : row.cell(hour), date);
            if (earlier != null && !earlier.equals(date)) {
                return true;
            }
        }
        return false;
    }

    /** The days that hours make which count on past 24. It is 1 where they may as well number the periods of one day. */
    private double runningDays() {
        double[] hours = HourColumn.distinct(table.rows().stream()
                .mapToDouble(row -> HourColumn.number(row.cell(hour)))
                .toArray());
        if (hours.length < 48) {
            return 1;
        }
        double step = hours[1] - hours[0];
        double span = hours[hours.length - 1] - hours[0] + step;
        boolean wholeDays = Math.abs(span / 24 - Math.rint(span / 24)) < 1e-3;
        boolean periods = step > 1 || (step == 1 && PeriodNumbering.MINUTES_A_DAY % span == 0);
        return !periods && (wholeDays || hours.length > PeriodNumbering.MINUTES_A_DAY) ? Math.rint(span / 24) : 1;
    }
}
