package org.gridplan.studies.read.days;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.studies.read.series.SeriesColumn;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;

/** One series on one day, in the periods of its own table, with the row behind each value. A gap is NaN. */
final class DayReadings {
    /** A straight line across a longer gap could hide a peak. */
    static final int MAX_GAP_HOURS = 3;

    private final double[] values;
    private final Table.@Nullable Row[] rows;

    /** The two readings of each slot that came twice, as the clocks went back. */
    private final Map<Integer, double[]> repeats = new HashMap<>();

    DayReadings(int slots) {
        values = new double[slots];
        rows = new Table.Row[slots];
        Arrays.fill(values, Double.NaN);
    }

    /** A whole day, in which a missing row has been reported. */
    static DayReadings of(Table.@Nullable Row[] rows, SeriesColumn column) {
        DayReadings readings = new DayReadings(rows.length);
        for (int slot = 0; slot < rows.length; slot++) {
            Table.Row row = rows[slot];
            readings.rows[slot] = row;
            readings.values[slot] = row == null ? 0 : column.value(row, 24.0 / rows.length);
        }
        return readings;
    }

    int slots() {
        return values.length;
    }

    double value(int slot) {
        return values[slot];
    }

    Table.@Nullable Row row(int slot) {
        return rows[slot];
    }

    void set(int slot, double value, Table.Row row) {
        values[slot] = value;
        rows[slot] = row;
    }

    /** Gives a slot a second reading. Its value is then their mean. */
    void repeat(int slot, double value, Table.Row row) {
        repeats.put(slot, new double[] {values[slot], value});
        set(slot, (values[slot] + value) / 2, value < values[slot] ? row : Objects.requireNonNull(rows[slot]));
    }

    /** Whether a value would change nothing that was measured in a slot. */
    boolean agrees(int slot, double value) {
        if (slot >= values.length) {
            return false;
        }
        double[] known = repeats.getOrDefault(slot, new double[] {values[slot], values[slot]});
        return Double.isNaN(value) || Double.isNaN(known[0]) || value == known[0] || value == known[1];
    }

    /** Shares each reading of energy among the slots that it holds for. */
    void spreadEnergy() {
        int step = step();
        Arrays.setAll(values, slot -> values[slot] / step);
        repeats.values().forEach(both -> Arrays.setAll(both, pass -> both[pass] / step));
    }

    /** Whole values of this day, with the first (0) or the second (1) reading of each slot that came twice. */
    double[] onPass(int pass, double[] whole) {
        double[] own = whole.clone();
        repeats.forEach((slot, both) -> own[slot] = both[pass]);
        return own;
    }

    /** The day's values, with NaN in the gaps. */
    double[] values() {
        return values.clone();
    }

    /** The same, where a series that is given only each hour or half hour of a finer table holds until the next. */
    double[] held() {
        int step = step();
        return IntStream.range(0, slots())
                .mapToDouble(slot -> values[slot - slot % step])
                .toArray();
    }

    /** For how many slots each reading holds. */
    private int step() {
        int step = IntStream.range(1, slots())
                .filter(slot -> !Double.isNaN(values[slot]))
                .findFirst()
                .orElse(slots());
        boolean coarser = 24 * step <= slots()
                && slots() % step == 0
                && IntStream.range(0, slots()).allMatch(slot -> slot % step == 0 || Double.isNaN(values[slot]));
        return coarser ? step : 1;
    }

    /** The first slot of a gap that is too long to fill, or -1. */
    int firstLongGap() {
        double[] held = held();
        int run = 0;
        int missing = 0;
        for (int slot = 0; slot < held.length; slot++) {
            run = Double.isNaN(held[slot]) ? run + 1 : 0;
            missing += Math.min(1, run);
            if (24 * run > MAX_GAP_HOURS * held.length || 2 * missing > held.length) {
                return slot - run + 1;
            }
        }
        return -1;
    }

    /** The row of a slot, or else the nearest that there is. */
    Table.@Nullable Row near(int slot) {
        for (int away = 0; away < rows.length; away++) {
            for (int at : new int[] {slot - away, slot + away}) {
                if (at >= 0 && at < rows.length && rows[at] != null) {
                    return rows[at];
                }
            }
        }
        return null;
    }

    /** The row to blame for a period's value: the one that is negative or else highest, in that period or else on the day. */
    Table.@Nullable Row behind(int period, int periods) {
        int worst =
                period < 0 ? -1 : worst(period * slots() / periods, ((period + 1) * slots() + periods - 1) / periods);
        return near(period < 0 ? 0 : worst >= 0 ? worst : Math.max(0, worst(0, slots())));
    }

    private int worst(int from, int to) {
        return IntStream.range(from, to)
                .filter(slot -> !Double.isNaN(values[slot]))
                .boxed()
                .max(Comparator.comparing((Integer slot) -> values[slot] < 0)
                        .thenComparingDouble(slot -> Math.abs(values[slot])))
                .orElse(-1);
    }

    /** A day's values as means over other periods, which keeps their energy. */
    static double[] over(double[] values, int periods) {
        int slots = values.length;
        double[] means = new double[periods];
        for (int period = 0; period < periods; period++) {
            // In units of which a slot has as many as there are periods, and a period as many as there are slots.
            long start = (long) period * slots;
            long end = start + slots;
            int first = (int) (start / periods);
            double above = 0;
            for (int slot = first + 1; (long) slot * periods < end; slot++) {
                above += (values[slot] - values[first])
                        * (double) (Math.min(end, (slot + 1L) * periods) - (long) slot * periods);
            }
            means[period] = values[first] + above / slots;
        }
        return means;
    }
}
