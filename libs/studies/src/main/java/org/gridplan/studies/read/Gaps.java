package org.gridplan.studies.read;

import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.time.WrittenTime;

/** Fills the short gaps of a history from their neighbours, and says once what was done. */
final class Gaps {
    static final int MAX_HOURS = 3;
    private static final int NAMED = 6;

    /** Where something was mended. */
    private record Place(DayName day, double hour, Table.Row row) {}

    private final Clock clock;
    private final Map<LocalDate, List<ZoneOffsetTransition>> changes = new HashMap<>();
    private final Map<Table, List<Table.Row>> copies = new LinkedHashMap<>();
    private final Map<String, Place> skipped = new TreeMap<>();
    private final Map<String, Place> repeated = new TreeMap<>();
    private final Map<String, Problem> firstByFile = new LinkedHashMap<>();
    private final Map<String, Integer> valuesByFile = new HashMap<>();

    Gaps(Clock clock) {
        this.clock = clock;
    }

    /** Whether clocks somewhere skip an hour, or repeat it. An hour is spared, for stamps that were the ends of periods. */
    boolean isChange(DayName day, double hour, boolean skips) {
        return day.date() != null
                && changes
                        .computeIfAbsent(
                                day.date(), date -> clock.changesOn(date).toList())
                        .stream()
                        .anyMatch(change -> change.isGap() == skips
                                && hour >= Clock.hourOf(change) - 1
                                && hour < Clock.hourOf(change) + 2);
    }

    /** Notes a row that adds nothing to an earlier one of the same time. */
    void copied(Table.Row row) {
        copies.computeIfAbsent(row.table(), unused -> new ArrayList<>()).add(row);
    }

    /** Notes an hour that came twice, and was averaged. */
    void repeated(DayName day, double hour, Table.Row row) {
        repeated.putIfAbsent(day.label(), new Place(day, hour, row));
    }

    /** The first slot of a gap that is too long to fill, or -1. */
    static int tooLong(Readings day) {
        double[] values = held(day);
        int run = 0;
        int missing = 0;
        for (int slot = 0; slot < values.length; slot++) {
            run = Double.isNaN(values[slot]) ? run + 1 : 0;
            missing += Math.min(1, run);
            if (24 * run > MAX_HOURS * values.length || 2 * missing > values.length) {
                return slot - run + 1;
            }
        }
        return -1;
    }

    /** The values, where a series that is given only each hour or half hour of a finer table holds until the next. */
    static double[] held(Readings day) {
        double[] values = day.values();
        int step = step(values);
        Arrays.setAll(values, slot -> values[slot - slot % step]);
        return values;
    }

    /** For how many slots each of a day's readings holds. */
    static int step(double[] values) {
        int every = 1;
        while (every < values.length && Double.isNaN(values[every])) {
            every++;
        }
        int step = every;
        boolean coarser = step > 1
                && 24 * step <= values.length
                && values.length % step == 0
                && IntStream.range(0, values.length).allMatch(slot -> slot % step == 0 || Double.isNaN(values[slot]));
        return coarser ? step : 1;
    }

    /** A day with no long gap, made whole by straight lines. At its ends, these reach into the days beside it. */
    double[] fill(String series, DayName day, Map<DayName, Readings> track) {
        Readings readings = Objects.requireNonNull(track.get(day));
        double[] values = held(readings);
        int slots = values.length;
        for (int start = 0; start < slots; start++) {
            int end = start;
            while (end < slots && Double.isNaN(values[end])) {
                end++;
            }
            if (end > start) {
                double before = start > 0 ? values[start - 1] : beside(track, day, -1, slots);
                double after = end < slots ? values[end] : beside(track, day, 1, slots);
                double from = Double.isNaN(before) ? after : before;
                double to = Double.isNaN(after) ? before : after;
                for (int slot = start; slot < end; slot++) {
                    values[slot] = from + (to - from) * (slot - start + 1) / (end - start + 1);
                }
                note(
                        series,
                        new Place(day, 24.0 * start / slots, Objects.requireNonNull(readings.near(start))),
                        end - start,
                        slots);
                start = end;
            }
        }
        return values;
    }

    private static double beside(Map<DayName, Readings> track, DayName day, int direction, int slots) {
        Readings other = day.date() == null ? null : track.get(day.plus(direction));
        return other == null || other.slots() != slots ? Double.NaN : other.value(direction < 0 ? slots - 1 : 0);
    }

    private void note(String series, Place place, int length, int slots) {
        if (24 * length == slots && isChange(place.day(), place.hour(), true)) {
            skipped.putIfAbsent(place.day().label(), place);
            return;
        }
        String file = place.row().table().file();
        valuesByFile.merge(file, length, Integer::sum);
        firstByFile.computeIfAbsent(
                file,
                unused -> new Problem(
                        file,
                        place.row().line(),
                        series,
                        "",
                        "on day '" + place.day().label() + "' at " + WrittenTime.write(place.hour()),
                        ""));
    }

    void report(Problems problems) {
        copies.forEach((table, rows) -> problems.warn(new Problem(
                table.file(),
                rows.get(0).line(),
                "",
                "",
                "This row repeats the time of an earlier one and has no other reading, so it counts once"
                        + andMore(rows.size() - 1),
                "")));
        Stream.concat(skipped.values().stream(), repeated.values().stream())
                .findFirst()
                .ifPresent(first -> problems.warn(new Problem(
                        first.row().table().file(),
                        first.row().line(),
                        "",
                        "",
                        "The clocks change, and each day is given 24 hours."
                                + (skipped.isEmpty()
                                        ? ""
                                        : " The hour that is skipped on " + list(skipped.keySet())
                                                + " was filled from its neighbours.")
                                + (repeated.isEmpty()
                                        ? ""
                                        : " The hour that comes twice on " + list(repeated.keySet())
                                                + " was averaged."),
                        "")));
        firstByFile.forEach((file, first) -> {
            int count = valuesByFile.getOrDefault(file, 0);
            problems.warn(new Problem(
                    file,
                    first.row(),
                    first.column(),
                    "",
                    (count == 1
                            ? "A value is missing " + first.message() + ", and was filled from its neighbours."
                            : count + " values are missing in short gaps, first " + first.message()
                                    + ", and were filled from their neighbours."),
                    "Give the values if you have them."));
        });
    }

    /** Ends a sentence about one row. */
    static String andMore(int rows) {
        return rows == 0 ? "." : ". The same holds for " + rows + (rows == 1 ? " more row." : " more rows.");
    }

    static String list(Collection<String> days) {
        return days.stream().limit(NAMED).collect(Collectors.joining(", "))
                + (days.size() > NAMED ? " and " + (days.size() - NAMED) + " more" : "");
    }
}
