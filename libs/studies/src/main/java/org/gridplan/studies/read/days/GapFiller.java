package org.gridplan.studies.read.days;

import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.stamps.DayName;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.table.Table;

/** Fills the short gaps of a history from their neighbours, and says once what was done. */
public final class GapFiller {
    /** How many days a message lists. */
    public static final int DAYS_NAMED = 6;

    /** Where something was mended. */
    private record Place(DayName day, double hour, Table.Row row) {}

    /** The first gap that was filled in a file, and the number of values in all its gaps. */
    private record Filled(String series, Place first, int values) {}

    private final TimeSettings timeSettings;
    private final Map<LocalDate, List<ZoneOffsetTransition>> changes = new HashMap<>();
    private final Map<Table, List<Table.Row>> copies = new LinkedHashMap<>();
    private final Map<String, Place> skipped = new TreeMap<>();
    private final Map<String, Place> repeated = new TreeMap<>();
    private final Map<String, Filled> filledByFile = new LinkedHashMap<>();

    GapFiller(TimeSettings timeSettings) {
        this.timeSettings = timeSettings;
    }

    /** Whether clocks in any zone skip an hour, or repeat it. It may be one hour off, as stamps that end their periods are. */
    boolean isChange(DayName day, double hour, boolean skips) {
        return day.date() != null
                && changes
                        .computeIfAbsent(
                                day.date(), date -> timeSettings.changesOn(date).toList())
                        .stream()
                        .anyMatch(change -> change.isGap() == skips
                                && hour >= TimeSettings.hourOf(change) - 1
                                && hour < TimeSettings.hourOf(change) + 2);
    }

    /** Notes a row that adds nothing to an earlier one of the same time. */
    void copied(Table.Row row) {
        copies.computeIfAbsent(row.table(), unused -> new ArrayList<>()).add(row);
    }

    /** Notes an hour that came twice, and was averaged. */
    void repeated(DayName day, double hour, Table.Row row) {
        repeated.putIfAbsent(day.label(), new Place(day, hour, row));
    }

    /** A day with no long gap, made whole by straight lines. At its ends, these reach into the days beside it. */
    double[] fill(String series, DayName day, Map<DayName, DayReadings> track) {
        DayReadings readings = Objects.requireNonNull(track.get(day));
        double[] values = readings.held();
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

    private static double beside(Map<DayName, DayReadings> track, DayName day, int direction, int slots) {
        DayReadings other = day.date() == null ? null : track.get(day.plus(direction));
        return other == null || other.slots() != slots ? Double.NaN : other.value(direction < 0 ? slots - 1 : 0);
    }

    private void note(String series, Place place, int length, int slots) {
        if (24 * length == slots && isChange(place.day(), place.hour(), true)) {
            skipped.putIfAbsent(place.day().label(), place);
            return;
        }
        filledByFile.merge(
                place.row().table().file(),
                new Filled(series, place, length),
                (earlier, later) -> new Filled(earlier.series(), earlier.first(), earlier.values() + length));
    }

    void report(Problems problems) {
        for (List<Table.Row> rows : copies.values()) {
            String message = "This row repeats the time of an earlier one and has no other reading, so it counts once";
            problems.warn(rows.get(0).problem("", message + Problem.andMoreRows(rows.size() - 1), ""));
        }
        Stream.concat(skipped.values().stream(), repeated.values().stream())
                .findFirst()
                .ifPresent(first -> problems.warn(first.row().problem("", clockChanges(), "")));
        for (Filled filled : filledByFile.values()) {
            Place first = filled.first();
            String when = "on day '" + first.day().label() + "' at " + Words.clock(first.hour());
            String message = filled.values() == 1
                    ? "A value is missing " + when + ", and was filled from its neighbours."
                    : filled.values() + " values are missing in short gaps, first " + when
                            + ", and were filled from their neighbours.";
            problems.warn(first.row().problem(filled.series(), message, "Give the values if you have them."));
        }
    }

    private String clockChanges() {
        String message = "The clocks change, and each day is given 24 hours.";
        if (!skipped.isEmpty()) {
            message += " The hour that is skipped on " + Words.some(skipped.keySet(), DAYS_NAMED)
                    + " was filled from its neighbours.";
        }
        if (!repeated.isEmpty()) {
            message += " The hour that comes twice on " + Words.some(repeated.keySet(), DAYS_NAMED) + " was averaged.";
        }
        return message;
    }
}
