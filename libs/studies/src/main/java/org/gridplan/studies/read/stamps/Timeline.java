package org.gridplan.studies.read.stamps;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;

/** When the period of each row of one table starts: on which day, at which hour, and by which clock. */
public final class Timeline {
    private final TimeColumns columns;
    private final DayName[] days;
    /** NaN for a row that cannot be placed, which has been reported. */
    private final double[] hours;

    private final @Nullable ZoneOffset[] offsets;
    private boolean clockTimes;

    /**
     * Reads a table's times.
     *
     * @param periods the study's, or 0 if they are not known
     * @param blank whether a row has no reading
     */
    public Timeline(
            TimeColumns columns,
            TimeSettings timeSettings,
            int periods,
            Predicate<Table.Row> blank,
            Problems problems) {
        this.columns = columns;
        TimeCells cells = new TimeCells(columns, problems);
        days = cells.days(timeSettings.order());
        hours = cells.hours();
        clockTimes = cells.areClockTimes();
        leaveOutStrays(blank);
        renumber(timeSettings);
        StatedZones zones = new StatedZones(columns, cells.tails(), timeSettings, problems);
        if (clockTimes) {
            endDaysAt24();
        }
        double[] all = HourColumn.distinct(hours);
        boolean ends = all.length > 1 && saysEnds(all);
        if (zones.any() && !clockTimes && !ends) {
            PeriodNumbering numbering = numbering(periods);
            placed().filter(row -> numbering.periodOf(hours[row]) >= 0)
                    .forEach(row -> hours[row] = 24.0 * numbering.periodOf(hours[row]) / numbering.periods());
            clockTimes = true;
        }
        offsets = zones.offsets(this);
        if (!ends && all.length > 1 && showsEnds(all, timeSettings.zone())) {
            ends = true;
            problems.warn(columns.problem(
                    "The stamps begin one period after midnight and end on it, so each is taken as the end of its period.",
                    "If they are starts, put 'start' into the column's title."));
        }
        if (ends) {
            moveEndsToStarts();
        }
    }

    /** Meters log events, such as a restart, as rows between the periods that have no reading. */
    private void leaveOutStrays(Predicate<Table.Row> blank) {
        List<Table.Row> rows = columns.table().rows();
        int[] blanks = placed().filter(row -> blank.test(rows.get(row))).toArray();
        double[] measured = hours.clone();
        Arrays.stream(blanks).forEach(row -> measured[row] = Double.NaN);
        double[] all = blanks.length > 0 && clockTimes ? HourColumn.distinct(measured) : new double[0];
        if (all.length < 2) {
            return;
        }
        PeriodNumbering numbering = PeriodNumbering.of(all, true, 0);
        int[] strays = Arrays.stream(blanks)
                .filter(row -> numbering.periodOf(hours[row]) < 0 && hours[row] % 24 != 0)
                .toArray();
        if (strays.length > 0) {
            rows.get(strays[0])
                    .warn(
                            columns.hour(),
                            "This row lies between the periods and has no reading, so it is left out"
                                    + Problem.andMoreRows(strays.length - 1),
                            "");
        }
        Arrays.stream(strays).forEach(row -> hours[row] = Double.NaN);
    }

    /** Markets number the periods of the days on which clocks change up to 23 or 25 hours. These get their usual numbers. */
    private void renumber(TimeSettings timeSettings) {
        if (clockTimes || !isDated()) {
            return;
        }
        Map<DayName, List<Integer>> byDay = rowsByDay();
        int usual = usualRows(byDay);
        int perHour = usual % 24 == 0 ? usual / 24 : 0;
        double first = HourColumn.distinct(hours)[0];
        byDay.forEach((day, own) -> {
            int more = own.size() - usual;
            if (day.date() == null
                    || more == 0
                    || Math.abs(more) != perHour
                    || own.stream().mapToDouble(this::hour).max().orElseThrow() - first + 1 != own.size()) {
                return;
            }
            // Numbered half hours are Britain's settlement periods.
            ZoneOffsetTransition change = timeSettings
                    .changesOn(day.date(), perHour == 2 ? "Europe/London" : "Europe/Brussels", "America/New_York")
                    .filter(candidate -> candidate.isGap() == (more < 0))
                    .findFirst()
                    .orElse(null);
            own.stream()
                    .filter(row -> change != null
                            && hours[row] - first >= (TimeSettings.hourOf(change) + (more < 0 ? 0 : 1)) * perHour)
                    .forEach(row -> hours[row] -= more);
        });
    }

    Map<DayName, List<Integer>> rowsByDay() {
        return placed().boxed().collect(Collectors.groupingBy(this::day));
    }

    /** The median of the rows that the days have, or of two the one that is whole hours. */
    static int usualRows(Map<DayName, List<Integer>> byDay) {
        int[] sizes = byDay.values().stream().mapToInt(List::size).sorted().toArray();
        return sizes[sizes.length / 2] % 24 == 0 ? sizes[sizes.length / 2] : sizes[(sizes.length - 1) / 2];
    }

    /** Where each day's times run up to 23:30 and then 00:00 under the same date, that is 24:00. */
    private void endDaysAt24() {
        double[] all = HourColumn.distinct(hours);
        int[] midnights = placed().filter(row -> hours[row] == 0).toArray();
        Predicate<Integer> closesDay =
                row -> row > 1 && days[row].equals(days[row - 1]) && hours[row - 1] > Math.max(12, hours[row - 2]);
        if (all.length > 2
                && 2 * Arrays.stream(midnights).boxed().filter(closesDay).count() > midnights.length) {
            Arrays.stream(midnights).forEach(row -> hours[row] = 24);
        }
    }

    /** Whether the title or a time of 24:00 says that the times end their periods. Numbers from 1 need no moving. */
    private boolean saysEnds(double[] all) {
        double last = all[all.length - 1];
        return clockTimes
                ? columns.title().ends() || (all[0] > 0 && last == 24)
                : columns.title().ends() && all[0] == 0 && last < 24;
    }

    /** Meters stamp a period with its end, so that their tables begin just after midnight and end on it. */
    private boolean showsEnds(double[] all, @Nullable ZoneId zone) {
        if (!clockTimes || !isDated() || all[0] != 0 || columns.title().starts()) {
            return false;
        }
        Comparator<Integer> byTime =
                Comparator.comparing((Integer row) -> days[row].label()).thenComparingDouble(this::hour);
        int first = placed().boxed().min(byTime).orElseThrow();
        boolean localMidnight = zone != null
                && offsets[first] != null
                && LocalTime.ofInstant(Instant.ofEpochSecond(epochSecond(first)), zone)
                        .equals(LocalTime.MIDNIGHT);
        return !localMidnight
                && hours[first] == all[1]
                && hours[placed().boxed().max(byTime).orElseThrow()] % 24 == 0;
    }

    /** Moves each stamp from the end of its period to the start. An end may be written as 00:15 or as 00:14. */
    private void moveEndsToStarts() {
        double[] all =
                HourColumn.distinct(Arrays.stream(hours).map(hour -> hour % 24).toArray());
        long step = Math.round(60 * PeriodNumbering.of(all, true, 0).step());
        for (int row : placed().toArray()) {
            long minute = Math.round(60 * hours[row]);
            if (minute == 0 && days[row].date() == null && row > 0) {
                days[row] = days[row - 1];
            }
            move(row, minute % step == 0 ? -step : minute % step == step - 1 ? 1 - step : 0);
        }
        clockTimes = true;
    }

    private void move(int row, long minutes) {
        long minute = Math.round(60 * hours[row]) + minutes;
        days[row] = days[row].plus(Math.floorDiv(minute, PeriodNumbering.MINUTES_A_DAY));
        hours[row] = Math.floorMod(minute, PeriodNumbering.MINUTES_A_DAY) / 60.0;
    }

    public TimeColumns columns() {
        return columns;
    }

    public Table table() {
        return columns.table();
    }

    /** A problem with the times as a whole. */
    public Problem problem(String message, String remedy) {
        return columns.problem(message, remedy);
    }

    public DayName day(int row) {
        return days[row];
    }

    public double hour(int row) {
        return hours[row];
    }

    public IntStream placed() {
        return IntStream.range(0, hours.length).filter(row -> !Double.isNaN(hours[row]));
    }

    public long dayCount() {
        return placed().mapToObj(this::day).distinct().count();
    }

    public boolean isDated() {
        return placed().anyMatch(row -> days[row].date() != null);
    }

    boolean hasOffsets() {
        return withOffset().findAny().isPresent();
    }

    public boolean isUtc() {
        return hasOffsets() && withOffset().allMatch(row -> ZoneOffset.UTC.equals(offsets[row]));
    }

    /** Whether two rows at the same time of day state that they are not at the same moment. */
    public boolean offsetsDiffer(int row, int other) {
        return !Objects.equals(offsets[row], offsets[other]);
    }

    /** The date and time of a row that has a date. */
    LocalDateTime time(int row) {
        return Objects.requireNonNull(days[row].date()).atStartOfDay().plusMinutes(Math.round(60 * hours[row]));
    }

    private long epochSecond(int row) {
        return time(row).toEpochSecond(Objects.requireNonNull(offsets[row]));
    }

    private IntStream withOffset() {
        return placed().filter(row -> offsets[row] != null);
    }

    /** Adds this table's offset, by the second from 1970 in UTC, wherever none is known. */
    void tellOffsets(Map<Long, ZoneOffset> known) {
        withOffset().forEach(row -> known.putIfAbsent(epochSecond(row), Objects.requireNonNull(offsets[row])));
    }

    /** Restates each stamp that has an offset by another clock, which gives its own offset at a second, if it knows it. */
    void moveTo(LongFunction<@Nullable ZoneOffset> offsetAt) {
        for (int row : withOffset().toArray()) {
            ZoneOffset offset = offsetAt.apply(epochSecond(row));
            if (offset != null) {
                move(
                        row,
                        (offset.getTotalSeconds()
                                        - Objects.requireNonNull(offsets[row]).getTotalSeconds())
                                / 60);
                offsets[row] = offset;
            }
        }
    }

    /** How the hours number the periods, under a study of so many, or 0 if they are not known. */
    public PeriodNumbering numbering(int periods) {
        return PeriodNumbering.of(HourColumn.distinct(hours), clockTimes, periods);
    }

    /** The hours of a table of one day. */
    public HourColumn asOneDay() {
        return new HourColumn(columns.table(), columns.hour(), hours, clockTimes);
    }
}
