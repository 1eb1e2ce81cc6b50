package org.gridplan.studies.read.days;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.series.SeriesColumn;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.ClockAlignment;
import org.gridplan.studies.read.stamps.DayName;
import org.gridplan.studies.read.stamps.HourColumn;
import org.gridplan.studies.read.stamps.PeriodNumbering;
import org.gridplan.studies.read.stamps.TimeColumnFinder;
import org.gridplan.studies.read.stamps.TimeColumns;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.read.stamps.Timeline;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Joins the tables of a history, as they were exported: it places each reading by its series, day and time of day. */
public final class HistoryTables {
    private record Part(Timeline timeline, List<SeriesNames.Source> columns) {}

    private final SeriesNames names;
    private final TimeSettings timeSettings;
    private final StudyLimits limits;
    private final LimitDays limitDays;
    private final Problems problems;
    private final GapFiller gaps;
    private final Set<DayReadings> ofEnergy = new HashSet<>();
    private final Map<DayName, Table.Row> firstRows = new LinkedHashMap<>();
    private final Map<String, Map<DayName, DayReadings>> tracks = new LinkedHashMap<>();
    private long values;
    private int periods;

    /** Takes the study's periods, or 0 if the history sets them. */
    public HistoryTables(
            SeriesNames names,
            TimeSettings timeSettings,
            int periods,
            StudyLimits limits,
            LimitDays limitDays,
            Problems problems) {
        this.names = names;
        this.timeSettings = timeSettings;
        this.periods = periods;
        this.limits = limits;
        this.limitDays = limitDays;
        this.problems = problems;
        gaps = new GapFiller(timeSettings);
    }

    /** The periods of the days that were read. */
    int periods() {
        return periods;
    }

    public List<SeriesDay> read(List<Table> tables) {
        List<Part> parts =
                tables.stream().map(this::part).filter(Objects::nonNull).toList();
        if (parts.isEmpty()
                || !ClockAlignment.align(parts.stream().map(Part::timeline).toList(), timeSettings.zone(), problems)) {
            return List.of();
        }
        List<PeriodNumbering> numberings =
                parts.stream().map(part -> part.timeline().numbering(periods)).toList();
        boolean setsPeriods = periods == 0;
        if (!setsPeriods
                && timeSettings.zone() == null
                && parts.stream().allMatch(part -> part.timeline().isUtc())) {
            problems.warn(parts.get(0)
                    .timeline()
                    .problem(
                            "These stamps are in UTC, so the hours of the profiles are taken to be in UTC too.",
                            "Set time_zone in study.yaml to the zone of the profiles, such as Europe/Oslo or UTC."));
        }
        if (setsPeriods) {
            int finest =
                    numberings.stream().mapToInt(PeriodNumbering::periods).max().orElseThrow();
            periods = numberings.stream()
                    .mapToInt(PeriodNumbering::periods)
                    .filter(slots -> slots >= 24)
                    .min()
                    .orElse(finest);
        }
        for (int at = 0; at < parts.size(); at++) {
            Timeline timeline = parts.get(at).timeline();
            PeriodNumbering numbering = numberings.get(at);
            if (!fits(parts.get(at), numbering)) {
                return List.of();
            }
            if (setsPeriods && numbering.periods() < 24) {
                numbering.warnOfDoubt(timeline.table(), timeline.columns().hour(), problems);
            } else if (numbering.periods() > periods && periods < 24) {
                problems.warn(timeline.problem(
                        "Costs are worked out on the means of these rows over the profiles' periods of "
                                + Numeral.round(24.0 / periods, 3) + " hours. The rows themselves are limits.",
                        "Give the profiles more periods, or leave them out."));
            }
            add(parts.get(at), numbering);
        }
        ofEnergy.forEach(DayReadings::spreadEnergy);
        if (!WeatherYears.join(tracks, names, problems)) {
            return List.of();
        }
        List<DayName> order = new ArrayList<>(firstRows.keySet());
        order.removeIf(day -> tracks.values().stream().noneMatch(track -> track.containsKey(day)));
        if (parts.size() > 1 && parts.get(0).timeline().isDated()) {
            order.sort(Comparator.comparing(DayName::label));
        }
        List<SeriesDay> days = new WholeDays(tracks, firstRows, periods, names, gaps, limitDays, problems).of(order);
        gaps.report(problems);
        return days;
    }

    private @Nullable Part part(Table table) {
        TimeColumns time = new TimeColumnFinder(table, timeSettings, problems).find();
        List<SeriesNames.Source> titled = names.sources(table, true);
        List<SeriesNames.Source> columns = titled.isEmpty() ? names.namedByFile(table) : titled;
        boolean timed = time.day() != null || time.holdsDays();
        if (!time.hour().present() && !table.rows().isEmpty()) {
            table.required("hour");
        } else if (!timed && !table.rows().isEmpty()) {
            table.required("day");
        }
        names.expectSeries(table, columns);

        if (!time.hour().present()
                || !timed
                || columns.isEmpty()
                || table.rows().isEmpty()) {
            return null;
        }
        Predicate<Table.Row> blank =
                row -> columns.stream().allMatch(series -> SeriesColumn.isGap(row, series.column()));
        return new Part(new Timeline(time, timeSettings, periods, blank, problems), columns);
    }

    /** Checked before any room is taken for the days, which may be many more than their rows fill. */
    private boolean fits(Part part, PeriodNumbering numbering) {
        long days = part.timeline().dayCount();
        values += days * Math.max(periods, numbering.periods()) * part.columns().size();
        if (days > limits.samples()) {
            problems.overLimit(part.timeline()
                    .problem("There are " + days + " days, and the limit is " + limits.samples() + ".", "Use fewer."));
        } else if (values > limits.cells()) {
            problems.overLimit(part.timeline()
                    .problem(
                            "The days, periods and series of the history make " + values + " values, and the limit is "
                                    + limits.cells() + ".",
                            "Use fewer of them."));
        }
        return days <= limits.samples() && values <= limits.cells();
    }

    private void add(Part part, PeriodNumbering numbering) {
        Timeline timeline = part.timeline();
        List<Table.Row> rows = timeline.table().rows();
        Table.Column column = timeline.columns().hour();
        List<SeriesColumn> columns = names.columns(timeline.table(), part.columns(), numbering.periods());
        // The row in each slot, counted from 1, and negative once a second one has joined it.
        Map<DayName, int[]> taken = new HashMap<>();
        for (int at : timeline.placed().toArray()) {
            Table.Row row = rows.get(at);
            DayName day = timeline.day(at);
            int slot = numbering.periodOf(timeline.hour(at));
            if (slot < 0) {
                numbering.refuse(row, column);
                continue;
            }
            int[] slots = taken.computeIfAbsent(day, unused -> new int[numbering.periods()]);
            int earlier = slots[slot];
            double hour = 24.0 * slot / numbering.periods();
            boolean adds = earlier == 0
                    || !columns.stream()
                            .allMatch(series ->
                                    readings(series, day, slots.length).agrees(slot, value(series, row, slots.length)));
            if (earlier > 0 && (timeline.offsetsDiffer(at, earlier - 1) || gaps.isChange(day, hour, false))) {
                gaps.repeated(day, hour, row);
            } else if (!adds) {
                gaps.copied(row);
            } else if (earlier != 0) {
                HourColumn.refuseRepeat(row, column, "Day '" + day.label() + "' has", rows.get(Math.abs(earlier) - 1));
                continue;
            }
            slots[slot] = earlier == 0 ? at + 1 : adds ? -earlier : earlier;
            firstRows.putIfAbsent(day, row);
            for (SeriesColumn series : columns) {
                put(series, day, slot, numbering.periods(), row);
            }
        }
    }

    private DayReadings readings(SeriesColumn series, DayName day, int slots) {
        return tracks.computeIfAbsent(series.name(), unused -> new HashMap<>())
                .computeIfAbsent(day, unused -> new DayReadings(slots));
    }

    private static double value(SeriesColumn series, Table.Row row, int slots) {
        return series.isGap(row) ? Double.NaN : series.value(row, 24.0 / slots);
    }

    private void put(SeriesColumn series, DayName day, int slot, int slots, Table.Row row) {
        DayReadings readings = readings(series, day, slots);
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
}
