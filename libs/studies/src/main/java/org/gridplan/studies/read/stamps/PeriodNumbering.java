package org.gridplan.studies.read.stamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;

/** How a table numbers the periods of a day: they are at {@code first}, {@code first + step} and so on. */
public record PeriodNumbering(double first, double step, int periods) {
    public static final int MINUTES_A_DAY = 1440;

    /** A time may be off by this share of a period, as 0.33 for 00:20 is. */
    private static final double TOLERANCE = 0.02;

    /**
     * The numbering of a table's hours. It has the study's periods, unless the hours show finer or coarser ones.
     *
     * @param hours distinct and in order
     * @param clock whether they are times of day, and so cannot be the numbers of periods
     * @param periods the study's, or 0 if they are not known
     */
    static PeriodNumbering of(double[] hours, boolean clock, int periods) {
        PeriodNumbering own = infer(hours, clock);
        if (periods == 0) {
            return own;
        }
        PeriodNumbering study = fit(hours, clock, periods);
        boolean timed =
                Math.abs(own.step * own.periods - 24) < 1e-9 && own.periods > 1 && own.covered(hours) == own.periods;
        boolean finer = own.periods > periods && own.covered(hours) > 1.25 * periods;
        return own.periods != periods && (timed || finer) ? own : study;
    }

    /** The numbering of a day's periods that takes in most of the hours. */
    private static PeriodNumbering fit(double[] hours, boolean clock, int periods) {
        double step = 24.0 / periods;
        List<PeriodNumbering> numberings = new ArrayList<>(
                List.of(new PeriodNumbering(0, step, periods), new PeriodNumbering(step, step, periods)));
        if (!clock) {
            numberings.addAll(List.of(new PeriodNumbering(0, 1, periods), new PeriodNumbering(1, 1, periods)));
        }
        if (hours.length > 0 && hours[0] > 0 && hours[0] < step) {
            numberings.add(new PeriodNumbering(hours[0], step, periods));
        }
        return Collections.max(numberings, Comparator.comparingLong(numbering -> numbering.covered(hours)));
    }

    /** As many periods as there are hours, unless their spacing shows that some are missing or stray. */
    private static PeriodNumbering infer(double[] hours, boolean clock) {
        int count = Math.max(1, hours.length);
        PeriodNumbering even = fit(hours, clock, count);
        if (hours.length <= 1
                || (even.covered(hours) == count && !(even.looksLikeHours() && MINUTES_A_DAY % count != 0))) {
            return even;
        }
        double[] gaps = IntStream.range(1, count)
                .mapToDouble(at -> hours[at] - hours[at - 1])
                .sorted()
                .toArray();
        double gap = gaps[(gaps.length - 1) / 2];
        double periods = gap == 1 && count > 30 ? hours[count - 1] - hours[0] + 1 : 24 / gap;
        return fit(hours, clock, (int) Math.max(2, Math.min(MINUTES_A_DAY, Math.rint(periods))));
    }

    /** Whether the periods are numbered like most of a day's hours, though they are not 24. */
    private boolean looksLikeHours() {
        return step == 1 && periods >= 12 && periods <= 25 && periods != 24;
    }

    private long covered(double[] hours) {
        return Arrays.stream(hours).filter(hour -> periodOf(hour) >= 0).count();
    }

    /** The period of an hour, or -1. */
    public int periodOf(double hour) {
        double steps = periods == 1 && !Double.isNaN(hour) ? 0 : (hour - first) / step;
        long period = Math.round(steps);
        return Math.abs(steps - (double) period) <= TOLERANCE && period >= 0 && period < periods ? (int) period : -1;
    }

    String label(int period) {
        return Numeral.write(Math.rint((first + period * step) * 1000) / 1000);
    }

    public void refuse(Table.Row row, Table.Column column) {
        row.error(
                column,
                "This is not one of the day's " + periods + " periods, " + label(0) + " to " + label(periods - 1) + ".",
                "Give equal periods that make one day.");
    }

    /** Warns where the rows that set the study's periods may as well be single hours. */
    public void warnOfDoubt(Table table, Table.Column column, Problems problems) {
        boolean days = step == 1 && periods > 24 && periods % 24 == 0 && !table.has("period");
        if (days || looksLikeHours()) {
            problems.warn(table.atHeader(
                    column.name(),
                    "",
                    "The " + periods + " rows are taken as a whole day, of "
                            + Numeral.write(Math.rint(2400.0 / periods) / 100) + " hours each.",
                    days
                            ? "If they are the hours of " + periods / 24
                                    + " days, add a column day and count the hours within each. If not, call this column period."
                            : "If they are single hours, add the rest."));
        }
    }
}
