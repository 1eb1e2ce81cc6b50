package org.gridplan.studies.read.stamps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.time.WrittenTime;
import org.jspecify.annotations.Nullable;

/** Reads a column of hours, whether they count from 0 or 1 or are clock times, and puts a day's rows in their order. */
public final class HourColumn {
    private static final int NAMED = 6;

    private final Table table;
    private final Table.Column column;
    private final Map<String, Double> hourOf = new HashMap<>();
    private final Map<String, String> tailOf = new HashMap<>();
    private final double[] byRow;
    private boolean clock;

    public HourColumn(Table table, Table.Column column) {
        this.table = table;
        this.column = column;
        byRow = table.rows().stream().mapToDouble(this::hour).toArray();
    }

    /** Takes the hours of the rows, as they have been worked out from their cells. */
    HourColumn(Table table, Table.Column column, double[] byRow, boolean clock) {
        this.table = table;
        this.column = column;
        this.byRow = byRow;
        this.clock = clock;
        for (int row = 0; row < byRow.length; row++) {
            hourOf.put(table.rows().get(row).cell(column), byRow[row]);
        }
    }

    /** What follows a row's time. */
    String tail(Table.Row row) {
        return tailOf.getOrDefault(row.cell(column), "");
    }

    /** Each row's hour; NaN where it has none, which has been reported. */
    double[] byRow() {
        return byRow.clone();
    }

    boolean isClock() {
        return clock;
    }

    static double[] distinct(double[] hours) {
        return Arrays.stream(hours)
                .filter(hour -> !Double.isNaN(hour))
                .distinct()
                .sorted()
                .toArray();
    }

    /** How the hours number the periods, under a study of so many, or 0 if this table sets them. */
    public PeriodNumbering numbering(int periods, Problems problems) {
        PeriodNumbering numbering = PeriodNumbering.of(distinct(byRow), clock, periods);
        if (periods == 0) {
            numbering.warnOfDoubt(table, column, problems);
        }
        return numbering;
    }

    /** A cell's plain number, or NaN. No hour has a thousands separator, so of two readings it is the smaller. */
    static double number(String cell) {
        Numeral numeral = Numeral.of(cell);
        return !numeral.unit().isEmpty()
                ? Double.NaN
                : numeral.isAmbiguous() ? Math.min(numeral.withPoint(), numeral.withComma()) : numeral.value();
    }

    /** A number or a time of day, or NaN. */
    public static double of(String cell) {
        WrittenTime time = Double.isNaN(number(cell)) ? WrittenTime.of(cell) : null;
        return time == null ? number(cell) : time.hour();
    }

    private double hour(Table.Row row) {
        String cell = row.cell(column);
        Double known = hourOf.get(cell);
        if (known != null) {
            return known;
        }
        double hour = number(cell);
        WrittenTime time = Double.isNaN(hour) ? WrittenTime.of(cell) : null;
        if (time != null) {
            hour = time.hour();
            tailOf.put(cell, time.tail());
            clock = true;
        }
        if (!Double.isFinite(hour)) {
            row.error(column, "This is not an hour.", "Write 0 to 23, 1 to 24, or a time such as 13:00.");
            return Double.NaN;
        }
        hourOf.put(cell, hour);
        return hour;
    }

    /** The rows of one day by period. A missing one is null, and has been reported. */
    public Table.@Nullable Row[] order(
            PeriodNumbering numbering, List<Table.Row> day, String whose, Problems problems) {
        Table.@Nullable Row[] ordered = new Table.Row[numbering.periods()];
        boolean stray = false;
        for (Table.Row row : day) {
            int period = numbering.periodOf(hour(row));
            Table.Row earlier = period < 0 ? null : ordered[period];
            if (period < 0) {
                numbering.refuse(row, column);
            } else if (earlier != null) {
                refuseRepeat(row, column, whose, earlier);
            } else {
                ordered[period] = row;
            }
            stray |= period < 0;
        }
        List<String> missing = IntStream.range(0, ordered.length)
                .filter(period -> ordered[period] == null)
                .mapToObj(numbering::label)
                .toList();
        if (!missing.isEmpty() && !(stray && day.size() == numbering.periods())) {
            problems.error(day.get(0)
                    .problem(
                            column.name(),
                            whose + " no row for hour " + Words.some(missing, NAMED) + ".",
                            "Add what is missing: a day has " + numbering.periods() + " periods."));
        }
        return ordered;
    }

    public static void refuseRepeat(Table.Row row, Table.Column column, String whose, Table.Row earlier) {
        row.error(
                column,
                whose + " this period on row " + earlier.line() + " too.",
                "Give each period once, or tell the days apart in a column day. Each meter needs a column or a file of its own.");
    }
}
