package org.gridplan.studies.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.time.WrittenTime;
import org.jspecify.annotations.Nullable;

/** Joins the tables of a history, as they were exported, into whole days of the study's periods. */
final class HistoryTables {
    private record Part(Timeline timeline, List<SeriesNames.Source> columns) {}

    private static final List<String> PASSES = List.of(" summer time", " winter time");

    private final SeriesNames names;
    private final Clock clock;
    private final StudyLimits limits;
    private final LimitDays limitDays;
    private final Problems problems;
    private final Gaps gaps;
    private final Set<Readings> ofEnergy = new HashSet<>();
    private final Map<DayName, Table.Row> firstRows = new LinkedHashMap<>();
    private final Map<String, Map<DayName, Readings>> tracks = new LinkedHashMap<>();
    private long values;
    private int periods;

    /** Takes the study's periods, or 0 if the history sets them. */
    HistoryTables(
            SeriesNames names, Clock clock, int periods, StudyLimits limits, LimitDays limitDays, Problems problems) {
        this.names = names;
        this.clock = clock;
        this.periods = periods;
        this.limits = limits;
        this.limitDays = limitDays;
        this.problems = problems;
        gaps = new Gaps(clock);
    }

    /** The periods of the days that were read. */
    int periods() {
        return periods;
    }

    List<SeriesDay> read(List<Table> tables) {
        List<Part> parts =
                tables.stream().map(this::part).filter(Objects::nonNull).toList();
        if (parts.isEmpty()
                || !Timelines.align(parts.stream().map(Part::timeline).toList(), clock.zone(), problems)) {
            return List.of();
        }
        List<DayGrid> grids =
                parts.stream().map(part -> part.timeline().grid(periods)).toList();
        boolean setsPeriods = periods == 0;
        if (!setsPeriods
                && clock.zone() == null
                && parts.stream().allMatch(part -> part.timeline().isUtc())) {
            problems.warn(parts.get(0)
                    .timeline()
                    .columns()
                    .problem(
                            "These stamps are in UTC, so the hours of the profiles are taken to be in UTC too.",
                            "Set time_zone in study.yaml to the zone of the profiles, such as Europe/Oslo or UTC."));
        }
        if (setsPeriods) {
            int finest = grids.stream().mapToInt(DayGrid::periods).max().orElseThrow();
            periods = grids.stream()
                    .mapToInt(DayGrid::periods)
                    .filter(slots -> slots >= 24)
                    .min()
                    .orElse(finest);
        }
        for (int at = 0; at < parts.size(); at++) {
            Timeline timeline = parts.get(at).timeline();
            DayGrid grid = grids.get(at);
            if (!fits(parts.get(at), grid)) {
                return List.of();
            }
            if (setsPeriods && grid.periods() < 24) {
                grid.warnOfDoubt(timeline.columns().table(), timeline.columns().hour(), problems);
            } else if (grid.periods() > periods && periods < 24) {
                problems.warn(timeline.columns()
                        .problem(
                                "Costs are worked out on the means of these rows over the profiles' periods of "
                                        + Numeral.round(24.0 / periods, 3) + " hours. The rows themselves are limits.",
                                "Give the profiles more periods, or leave them out."));
            }
            add(parts.get(at), grid);
        }
        ofEnergy.forEach(Readings::spreadEnergy);
        if (!OtherYears.join(tracks, names, problems)) {
            return List.of();
        }
        List<DayName> order = new ArrayList<>(firstRows.keySet());
        order.removeIf(day -> tracks.values().stream().noneMatch(track -> track.containsKey(day)));
        if (parts.size() > 1 && parts.get(0).timeline().isDated()) {
            order.sort(Comparator.comparing(DayName::label));
        }
        List<DayName> whole = whole(order);
        List<SeriesDay> days = whole.stream().map(this::day).toList();
        order.removeAll(Set.copyOf(whole));
        if (!days.isEmpty()) {
            Map<String, double[]> mean = mean(days);
            order.forEach(day -> keepAsLimit(day, mean));
        }
        gaps.report(problems);
        return days;
    }

    private @Nullable Part part(Table table) {
        TimeColumns time = new TimeFinder(table, clock, problems).find();
        List<SeriesNames.Source> titled = names.sources(table, true);
        List<SeriesNames.Source> columns = titled.isEmpty() ? names.namedByFile(table) : titled;
        boolean timed = time.day() != null || time.holdsDays();
        if (!time.hour().present() && !table.rows().isEmpty()) {
            table.required("hour");
        } else if (!timed && !table.rows().isEmpty()) {
            table.required("day");
        }
        DayTables.expectSeries(table, columns, names, problems);
        if (table.rows().isEmpty()) {
            problems.warn(table.atHeader("", "", "The table has no rows, and is left out.", ""));
        }
        return !time.hour().present()
                        || !timed
                        || columns.isEmpty()
                        || table.rows().isEmpty()
                ? null
                : new Part(
                        new Timeline(
                                time,
                                clock,
                                periods,
                                row -> columns.stream().allMatch(series -> SeriesColumn.isGap(row, series.column())),
                                problems),
                        columns);
    }

    /** Checked before any room is taken for the days, which may be many more than their rows fill. */
    private boolean fits(Part part, DayGrid grid) {
        long days = part.timeline().dayCount();
        values += days * Math.max(periods, grid.periods()) * part.columns().size();
        if (days > limits.samples()) {
            problems.overLimit(part.timeline()
                    .columns()
                    .problem("There are " + days + " days, and the limit is " + limits.samples() + ".", "Use fewer."));
        } else if (values > limits.cells()) {
            problems.overLimit(part.timeline()
                    .columns()
                    .problem(
                            "The days, periods and series of the history make " + values + " values, and the limit is "
                                    + limits.cells() + ".",
                            "Use fewer of them."));
        }
        return days <= limits.samples() && values <= limits.cells();
    }

    private void add(Part part, DayGrid grid) {
        Timeline timeline = part.timeline();
        List<Table.Row> rows = timeline.columns().table().rows();
        Table.Column column = timeline.columns().hour();
        List<SeriesColumn> columns = names.columns(timeline.columns().table(), part.columns(), grid.periods());
        // The row in each slot, counted from 1, and negative once a second one has joined it.
        Map<DayName, int[]> taken = new HashMap<>();
        for (int at : timeline.placed().toArray()) {
            Table.Row row = rows.get(at);
            DayName day = timeline.day(at);
            int slot = grid.periodOf(timeline.hour(at));
            if (slot < 0) {
                grid.refuse(row, column);
                continue;
            }
            int[] slots = taken.computeIfAbsent(day, unused -> new int[grid.periods()]);
            int earlier = slots[slot];
            double hour = 24.0 * slot / grid.periods();
            boolean adds = earlier == 0
                    || !columns.stream()
                            .allMatch(series ->
                                    readings(series, day, slots.length).agrees(slot, value(series, row, slots.length)));
            if (earlier > 0 && (timeline.offsetsDiffer(at, earlier - 1) || gaps.isChange(day, hour, false))) {
                gaps.repeated(day, hour, row);
            } else if (!adds) {
                gaps.copied(row);
            } else if (earlier != 0) {
                Hours.refuseRepeat(row, column, "Day '" + day.label() + "' has", rows.get(Math.abs(earlier) - 1));
                continue;
            }
            slots[slot] = earlier == 0 ? at + 1 : adds ? -earlier : earlier;
            firstRows.putIfAbsent(day, row);
            for (SeriesColumn series : columns) {
                put(series, day, slot, grid.periods(), row);
            }
        }
    }

    private Readings readings(SeriesColumn series, DayName day, int slots) {
        return tracks.computeIfAbsent(series.name(), unused -> new HashMap<>())
                .computeIfAbsent(day, unused -> new Readings(slots));
    }

    private static double value(SeriesColumn series, Table.Row row, int slots) {
        return series.isGap(row) ? Double.NaN : series.value(row, 24.0 / slots);
    }

    private void put(SeriesColumn series, DayName day, int slot, int slots, Table.Row row) {
        Readings readings = readings(series, day, slots);
        double value = value(series, row, slots);
        if (series.energy()) {
            ofEnergy.add(readings);
        }
        Table.Row other = readings.slots() == slots ? readings.row(slot) : readings.near(0);
        if (other == null || (readings.slots() == slots && Double.isNaN(readings.value(slot)))) {
            readings.set(slot, value, row);
        } else if (Double.isNaN(value) || (readings.slots() == slots && readings.agrees(slot, value))) {
            return;
        } else if (other.table().equals(row.table())) {
            readings.repeat(slot, value, row);
        } else {
            row.error(
                    series.column(),
                    "Row " + other.line() + " of " + other.table().file()
                            + " gives this series another value at that time.",
                    "Keep one of them.");
        }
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
            String which = Gaps.list(lacking.keySet()) + ".";
            if (whole.isEmpty()) {
                problems.error(with(first, " No day has every series."));
            } else if (gapped > Math.max(2, whole.size())) {
                problems.error(with(first, " Most days have such a gap: " + which));
            } else {
                problems.warn(with(
                        first,
                        lacking.size() == 1
                                ? " It is left out of the costs, and what was measured on it is a limit."
                                : " " + lacking.size()
                                        + " such days are left out of the costs, and what was measured on them is a limit: "
                                        + which));
            }
        }
        return whole;
    }

    private static Problem with(Problem problem, String more) {
        return new Problem(
                problem.file(),
                problem.row(),
                problem.column(),
                problem.value(),
                problem.message() + more,
                problem.remedy());
    }

    private @Nullable Problem lack(DayName day) {
        for (Map.Entry<String, Map<DayName, Readings>> track : tracks.entrySet()) {
            Readings readings = track.getValue().get(day);
            int gap = readings == null ? 0 : Gaps.tooLong(readings);
            if (gap >= 0) {
                Table.Row row = Objects.requireNonNull(readings == null ? firstRows.get(day) : readings.near(gap));
                return new Problem(
                        row.table().file(),
                        row.line(),
                        track.getKey(),
                        "",
                        "Day '" + day.label() + "' has "
                                + (readings == null
                                        ? "no values of this series."
                                        : "a gap from " + WrittenTime.write(24.0 * gap / readings.slots())
                                                + " on that is too long to fill."),
                        "Give the values, or remove the day. Gaps of up to " + Gaps.MAX_HOURS + " hours are filled.");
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
        for (Map.Entry<String, Readings> series : readings(day).entrySet()) {
            double[] own = Gaps.held(series.getValue());
            double[] usual = Readings.over(Objects.requireNonNull(mean.get(series.getKey())), own.length);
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
            for (Map.Entry<String, Readings> series : means.readings().entrySet()) {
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
        filled.forEach((name, own) -> means.put(name, Readings.over(own, periods)));
        return means;
    }

    private Map<String, Readings> readings(DayName day) {
        Map<String, Readings> readings = new HashMap<>();
        tracks.forEach((name, track) -> readings.compute(name, (unused, none) -> track.get(day)));
        return readings;
    }
}
