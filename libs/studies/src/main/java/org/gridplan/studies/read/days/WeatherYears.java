package org.gridplan.studies.read.days;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.DayName;
import org.gridplan.studies.table.Table;

/** Joins the weather of another year, or of a typical one, to the loads by the day of the year. */
final class WeatherYears {
    private WeatherYears() {}

    /** Changes the tracks of weather. Returns false, with an error, if a series shares no day with the loads even so. */
    static boolean join(Map<String, Map<DayName, DayReadings>> tracks, SeriesNames names, Problems problems) {
        String load = tracks.keySet().stream()
                .filter(name -> !names.isWeather(name) && !names.isOnlyPrice(name))
                .findFirst()
                .orElse(null);
        NavigableSet<LocalDate> wanted =
                load == null ? new TreeSet<>() : dates(Objects.requireNonNull(tracks.get(load)));
        boolean joined = true;
        for (Map.Entry<String, Map<DayName, DayReadings>> series : tracks.entrySet()) {
            Map<DayName, DayReadings> track = series.getValue();
            NavigableSet<LocalDate> own = dates(track);
            long shared = own.stream().filter(wanted::contains).count();
            if (2 * shared >= Math.min(own.size(), wanted.size())) {
                continue;
            }
            Map<DayName, DayReadings> moved = names.isWeather(series.getKey()) ? byDayOfYear(track, wanted) : Map.of();
            Table.Row first = Objects.requireNonNull(
                    Objects.requireNonNull(track.get(DayName.of(own.first()))).near(0));
            String spans = "This series runs from " + own.first() + " to " + own.last() + ", and " + load + " from "
                    + wanted.first() + " to " + wanted.last() + ". ";
            if (moved.size() > 2 * shared) {
                series.setValue(moved);
                problems.warn(first.problem(
                        series.getKey(),
                        spans + "They are joined by the day of the year.",
                        "Give the same days if you have them."));
            } else if (shared == 0) {
                problems.error(first.problem(
                        series.getKey(), spans + "They have no day in common.", "Give both for the same days."));
                joined = false;
            }
        }
        return joined;
    }

    private static NavigableSet<LocalDate> dates(Map<DayName, DayReadings> track) {
        return track.keySet().stream()
                .map(DayName::date)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Each date gets its own readings if they are whole, or else the latest that are. 29 February may get those of the 28th. */
    private static Map<DayName, DayReadings> byDayOfYear(
            Map<DayName, DayReadings> track, NavigableSet<LocalDate> wanted) {
        Comparator<DayReadings> wholeFirst = Comparator.comparing(readings -> readings.firstLongGap() >= 0);
        Map<MonthDay, DayReadings> byDay = new HashMap<>();
        for (LocalDate date : dates(track).descendingSet()) {
            byDay.merge(
                    MonthDay.from(date),
                    Objects.requireNonNull(track.get(DayName.of(date))),
                    (one, other) -> wholeFirst.compare(other, one) < 0 ? other : one);
        }
        Map<DayName, DayReadings> moved = new HashMap<>();
        for (LocalDate date : wanted) {
            Stream.of(
                            track.get(DayName.of(date)),
                            byDay.get(MonthDay.from(date)),
                            byDay.get(MonthDay.from(date.withYear(2023))))
                    .filter(Objects::nonNull)
                    .min(wholeFirst)
                    .ifPresent(readings -> moved.put(DayName.of(date), readings));
        }
        return moved;
    }
}
