package org.gridplan.studies.read.days;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.DayName;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Makes whole days of the study's periods from a history's readings. What such days leave out or average away becomes limit days.
 *
 * @param tracks each series' readings by day
 * @param firstRows the first row of each day
 */
record WholeDays(
        Map<String, Map<DayName, DayReadings>> tracks,
        Map<DayName, Table.Row> firstRows,
        int periods,
        SeriesNames names,
        GapFiller gaps,
        LimitDays limitDays,
        Problems problems) {
    /** What tells apart the two passes through the hour that comes twice as the clocks go back. */
    private static final List<String> PASSES = List.of(" summer time", " winter time");

    /** The days that are whole, or can be made so, in the order given. */
    List<SeriesDay> of(List<DayName> order) {
        List<DayName> whole = whole(order);
        List<SeriesDay> days = whole.stream().map(this::day).toList();
        if (!days.isEmpty()) {
            Map<String, double[]> mean = mean(days);
            order.stream().filter(Predicate.not(Set.copyOf(whole)::contains)).forEach(day -> keepAsLimit(day, mean));
        }
        return days;
    }

    /** The days on which every series is there. Others are left out of a history with dates, unless they are most of it. */
    private List<DayName> whole(List<DayName> days) {
        List<DayName> whole = new ArrayList<>();
        Map<String, Problem> lacking = new LinkedHashMap<>();
        int gapped = 0;
        for (DayName day : days) {
            Problem lack = lack(day);
            if (lack == null) {
                whole.add(day);
            } else if (day.date() == null) {
                problems.error(lack);
            } else {
                lacking.put(day.label(), lack);
                gapped += tracks.values().stream().allMatch(track -> track.containsKey(day)) ? 1 : 0;
            }
        }
        if (!lacking.isEmpty()) {
            Problem first = lacking.values().iterator().next();
            String which = Words.some(lacking.keySet(), GapFiller.DAYS_NAMED) + ".";
            if (whole.isEmpty()) {
                problems.error(first.adding("No day has every series."));
            } else if (gapped > Math.max(2, whole.size())) {
                problems.error(first.adding("Most days have such a gap: " + which));
            } else {
                problems.warn(first.adding(
                        lacking.size() == 1
                                ? "It is left out of the costs, and what was measured on it is a limit."
                                : lacking.size()
                                        + " such days are left out of the costs, and what was measured on them is a limit: "
                                        + which));
            }
        }
        return whole;
    }

    private @Nullable Problem lack(DayName day) {
        for (Map.Entry<String, Map<DayName, DayReadings>> track : tracks.entrySet()) {
            DayReadings readings = track.getValue().get(day);
            int gap = readings == null ? 0 : readings.firstLongGap();
            if (gap >= 0) {
                Table.Row row = Objects.requireNonNull(readings == null ? firstRows.get(day) : readings.near(gap));
                return row.problem(
                        track.getKey(),
                        "Day '" + day.label() + "' has "
                                + (readings == null
                                        ? "no values of this series."
                                        : "a gap from " + Words.clock(24.0 * gap / readings.slots())
                                                + " on that is too long to fill."),
                        "Give the values, or remove the day. Gaps of up to " + DayReadings.MAX_GAP_HOURS
                                + " hours are filled.");
            }
        }
        return null;
    }

    private SeriesDay day(DayName day) {
        Map<String, double[]> filled = new HashMap<>();
        tracks.forEach((name, track) -> filled.put(name, gaps.fill(name, day, track)));
        SeriesDay means = means(day, filled);
        keepReadings(means, filled);
        return means;
    }

    private Map<String, double[]> mean(List<SeriesDay> days) {
        Map<String, double[]> mean = new HashMap<>();
        for (String name : tracks.keySet()) {
            double[] sum = new double[periods];
            for (SeriesDay day : days) {
                double[] own = Objects.requireNonNull(day.values().get(name));
                Arrays.setAll(sum, period -> sum[period] + own[period]);
            }
            mean.put(name, Arrays.stream(sum).map(value -> value / days.size()).toArray());
        }
        return mean;
    }

    /** A day that is left out keeps what was measured on it, and takes the rest from the history's mean day. */
    private void keepAsLimit(DayName day, Map<String, double[]> mean) {
        Map<String, double[]> filled = new HashMap<>(mean);
        boolean measured = false;
        for (Map.Entry<String, DayReadings> series : readings(day).entrySet()) {
            double[] own = series.getValue().held();
            double[] usual = DayReadings.over(Objects.requireNonNull(mean.get(series.getKey())), own.length);
            measured |=
                    !names.isOnlyPrice(series.getKey()) && !Arrays.stream(own).allMatch(Double::isNaN);
            Arrays.setAll(own, slot -> Double.isNaN(own[slot]) ? usual[slot] : own[slot]);
            filled.put(series.getKey(), own);
        }
        if (measured) {
            SeriesDay means = means(day, filled);
            limitDays.add(means);
            keepReadings(means, filled);
        }
    }

    /** Keeps what a day's means hide: finer readings, and each of the two hours that a clock change gives one name. */
    private void keepReadings(SeriesDay means, Map<String, double[]> filled) {
        for (int pass = 0; pass < PASSES.size(); pass++) {
            Map<String, double[]> once = new HashMap<>(filled);
            for (Map.Entry<String, DayReadings> series : means.readings().entrySet()) {
                once.put(
                        series.getKey(),
                        series.getValue().onPass(pass, Objects.requireNonNull(filled.get(series.getKey()))));
            }
            if (!limitDays.differ(once, filled)) {
                limitDays.addFiner(means, filled);
                return;
            }
            SeriesDay own = means.as(means.id() + PASSES.get(pass), inPeriods(once), null);
            limitDays.add(own);
            limitDays.addFiner(own, once);
        }
    }

    private SeriesDay means(DayName day, Map<String, double[]> filled) {
        return new SeriesDay(
                day.label(), 1, Objects.requireNonNull(firstRows.get(day)), inPeriods(filled), readings(day), null);
    }

    private Map<String, double[]> inPeriods(Map<String, double[]> filled) {
        Map<String, double[]> means = new HashMap<>();
        filled.forEach((name, own) -> means.put(name, DayReadings.over(own, periods)));
        return means;
    }

    private Map<String, DayReadings> readings(DayName day) {
        Map<String, DayReadings> readings = new HashMap<>();
        tracks.forEach((name, track) -> readings.compute(name, (unused, none) -> track.get(day)));
        return readings;
    }
}
