package org.gridplan.studies.read.days;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.studies.check.MeanDay;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.files.TableFinder;
import org.gridplan.studies.read.series.AreaNames;
import org.gridplan.studies.read.series.SeriesColumn;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.ClockAlignment;
import org.gridplan.studies.read.stamps.HourColumn;
import org.gridplan.studies.read.stamps.PeriodNumbering;
import org.gridplan.studies.read.stamps.TimeColumnFinder;
import org.gridplan.studies.read.stamps.TimeColumns;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.read.stamps.Timeline;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.time.TimeZones;
import org.jspecify.annotations.Nullable;

/** The tables of profiles, scenarios, history and limit days, which hold the study's series between them. */
public final class DayTables {

    private final TableFinder finder;
    private final SeriesNames names;
    private final Origins origins;
    private final Problems problems;
    private final @Nullable Table profiles;
    private final @Nullable Table scenarios;
    private final List<Table> history;
    private final @Nullable Table givenLimits;

    /** Finds the tables. By now {@code names} has every series that the study names, except perhaps {@code load}. */
    public DayTables(TableFinder finder, SeriesNames names, Origins origins, Problems problems) {
        this.finder = finder;
        this.names = names;
        this.origins = origins;
        this.problems = problems;
        int errors = problems.errorCount();
        finder.expect(names.titles());
        history = new ArrayList<>(finder.history(names::heldBy));
        profiles = history.isEmpty() && problems.errorCount() == errors
                ? finder.required(TableName.PROFILES)
                : finder.optional(TableName.PROFILES);
        scenarios = finder.optional(TableName.SCENARIOS);
        givenLimits = finder.optional(TableName.LIMIT_DAYS);
        if (problems.errorCount() > errors || (profiles == null && history.isEmpty())) {
            origins.incomplete(TableName.PROFILES);
        }
    }

    private Stream<Table> tables() {
        return Stream.concat(Stream.of(profiles, scenarios).filter(Objects::nonNull), history.stream());
    }

    public AreaNames areas() {
        return new AreaNames(tables().flatMap(names::areas).collect(Collectors.toCollection(TreeSet::new)));
    }

    public Days read(StudySettings sections, TimeSettings timeSettings, StudyLimits limits) {
        history.replaceAll(table -> WideDayTable.stacked(table, names, timeSettings, limits, problems));
        List<Table> observed = new ArrayList<>(history);
        Map<String, double[]> given = new HashMap<>();
        TimeColumns time = profiles == null ? null : new TimeColumnFinder(profiles, timeSettings, problems).find();
        boolean oneDay = time != null && !time.holdsDays();
        int periods = 0;
        if (time != null && oneDay) {
            periods = profiles(time, timeSettings, given);
        } else if (profiles != null) {
            observed.add(0, profiles);
        }
        int errors = problems.errorCount();
        LimitDays limitDays = new LimitDays(names, limits, problems);
        HistoryTables joined = new HistoryTables(names, timeSettings, periods, limits, limitDays, problems);
        List<SeriesDay> days = joined.read(observed);
        if (!observed.isEmpty()) {
            origins.add(TableName.HISTORY, observed.get(0), SeriesDay.rows(days, joined.periods()));
        }
        if (time != null && !oneDay && !days.isEmpty()) {
            problems.warn(time.table()
                    .problem(
                            "The table holds " + days.size() + " days of " + joined.periods()
                                    + " periods, so it is read as a history, and the profiles are its mean day.",
                            time.day() == null
                                    ? "If the rows are the periods of one day, give the time of each."
                                    : "Call it history to say so."));
        }
        periods = joined.periods();
        List<SeriesDay> typical = scenarios == null ? List.of() : scenarios(scenarios, periods, limits, limitDays);
        if (givenLimits != null) {
            limitDays(givenLimits, periods, limits, limitDays);
        }
        List<SeriesDay> limiting = limitDays.all();
        if (!limiting.isEmpty()) {
            origins.add(TableName.LIMIT_DAYS, limiting.get(0).first().table(), SeriesDay.rows(limiting, periods));
        }
        boolean lost = (days.isEmpty() && !observed.isEmpty()) || (typical.isEmpty() && scenarios != null);
        if (lost && problems.errorCount() > errors) {
            origins.incomplete(TableName.PROFILES);
        }
        Set<String> held = tables().filter(table -> !oneDay || !table.equals(profiles))
                .flatMap(table -> names.heldBy(table).stream())
                .collect(Collectors.toSet());
        expectProfiles(sections, held);
        for (Table table : tables().toList()) {
            if (oneDay && table.equals(profiles)) {
                table.reportUnusedColumns();
            } else {
                names.reportUnusedColumns(table, held);
            }
        }
        return days(given, periods, typical, days, limiting, sections);
    }

    /** Reads the profiles into a map, and returns their periods. */
    private int profiles(TimeColumns time, TimeSettings timeSettings, Map<String, double[]> given) {
        Table table = time.table();
        origins.add(TableName.PROFILES, table);
        Table.Column hour = time.hour();
        List<SeriesNames.Source> columns = names.sources(table, false);
        if (!hour.present()) {
            table.required("hour");
            origins.incomplete(TableName.PROFILES);
        }
        if (!hour.present() || table.rows().isEmpty()) {
            return 0;
        }
        HourColumn hours = time.isStamped() || time.title().ends() || TimeZones.in(time.titles()) != null
                ? restated(time, timeSettings)
                : new HourColumn(table, hour);
        Table.@Nullable Row[] rows =
                hours.order(hours.numbering(0, problems), table.rows(), "The profiles have", problems);
        origins.add(TableName.PROFILES, table, (record, period) -> rows[Math.max(0, period)]);
        names.columns(table, columns, rows.length)
                .forEach(column ->
                        given.put(column.name(), DayReadings.of(rows, column).values()));
        return rows.length;
    }

    /** The hours at which the rows of one day start, in the study's zone. */
    private HourColumn restated(TimeColumns time, TimeSettings timeSettings) {
        Timeline timeline = new Timeline(time, timeSettings, 0, row -> false, problems);
        ClockAlignment.align(List.of(timeline), timeSettings.zone(), problems);
        return timeline.asOneDay();
    }

    /** Reports the usual series that the study needs and no table has. */
    private void expectProfiles(StudySettings sections, Set<String> elsewhere) {
        List<String> absent = SeriesNames.USUAL.stream()
                .filter(name -> !elsewhere.contains(name)
                        && (profiles == null
                                || !(SeriesNames.holds(profiles, name)
                                        || profiles.optional(name).present())))
                .toList();
        List<String> missed = absent.stream()
                .filter(name -> isNeeded(name, sections) && origins.isComplete(TableName.PROFILES))
                .toList();
        if (profiles != null) {
            missed.forEach(profiles::required);
        } else if (!missed.isEmpty()) {
            finder.reportMissing(
                    TableName.PROFILES,
                    " The history does not stand in for it, having no " + String.join(" or ", missed) + ".");
        }
        if (missed.contains(Profiles.FAST_CHARGING) || (profiles == null && !missed.isEmpty())) {
            origins.incomplete(TableName.PROFILES);
        }
    }

    private boolean isNeeded(String name, StudySettings sections) {
        return names.has(name)
                || (name.equals(Profiles.WIND) && sections.wind() != null)
                || (name.equals(Profiles.FAST_CHARGING) && sections.hasFastCharging());
    }

    private List<SeriesDay> scenarios(Table table, int periods, StudyLimits limits, LimitDays limitDays) {
        origins.add(TableName.SCENARIOS, table);
        Table.Column id = table.required("scenario");
        Table.Column probability = table.required("probability");
        List<SeriesDay> days = new ArrayList<>();
        for (Group group : groups(table, id, periods, limits)) {
            SeriesDay day = group.day(probability(group.rows(), probability), null, periods);
            days.add(day);
            limitDays.addFiner(day.as("scenario " + day.id(), day.values(), null), group.measured());
        }
        origins.add(TableName.SCENARIOS, table, SeriesDay.rows(days, periods));
        return days;
    }

    private void limitDays(Table table, int periods, StudyLimits limits, LimitDays limitDays) {
        Table.Column id = table.required("day", "date");
        Table.Column minute = table.optional("minute");
        for (Group group : groups(table, id, periods, limits)) {
            SeriesDay day = group.day(0, group.rows().get(0).optionalNumber(minute), periods);
            limitDays.add(day);
            limitDays.addFiner(day, group.measured());
        }
        table.reportUnusedColumns();
    }

    /** The rows of one whole day, in a table whose days have names. */
    private record Group(String id, List<Table.Row> rows, Map<String, DayReadings> readings) {
        Map<String, double[]> measured() {
            Map<String, double[]> measured = new HashMap<>();
            readings.forEach((name, series) -> measured.put(name, series.values()));
            return measured;
        }

        SeriesDay day(double probability, @Nullable Double minute, int periods) {
            Map<String, double[]> means = measured();
            means.replaceAll((name, values) -> DayReadings.over(values, periods));
            return new SeriesDay(id, probability, rows.get(0), means, readings, minute);
        }
    }

    private List<Group> groups(Table table, Table.Column id, int periods, StudyLimits limits) {
        Table.Column hour = table.required("hour", "time", "period");
        List<SeriesNames.Source> sources = names.sources(table, true);
        names.expectSeries(table, sources);
        if (!id.present() || !hour.present() || periods == 0) {
            return List.of();
        }

        HourColumn hours = new HourColumn(table, hour);
        PeriodNumbering numbering = hours.numbering(periods, problems);
        List<SeriesColumn> columns = names.columns(table, sources, numbering.periods());
        Map<String, List<Table.Row>> byId = table.rowsById(id);
        if ((long) byId.size() * Math.max(periods, numbering.periods()) * Math.max(1, columns.size())
                > limits.cells()) {
            problems.overLimit(table.problem(
                    "The " + id.name() + "s, periods and series make more than the limit of " + limits.cells()
                            + " values.",
                    "Use fewer of them."));
            return List.of();
        }
        String kind = id.name().equals("day") ? "Day" : "Scenario";
        List<Group> groups = new ArrayList<>();
        byId.forEach((name, own) -> {
            Table.@Nullable Row[] rows = hours.order(numbering, own, kind + " '" + name + "' has", problems);
            Map<String, DayReadings> readings = new HashMap<>();
            columns.forEach(column -> readings.put(column.name(), DayReadings.of(rows, column)));
            groups.add(new Group(name, own, readings));
        });
        return groups;
    }

    /** A scenario's probability stands on its first row, and on as many others as the user likes. */
    private static double probability(List<Table.Row> rows, Table.Column column) {
        double first = rows.get(0).number(column);
        for (Table.Row row : rows) {
            if (Math.abs(row.number(column, first) - first) > 1e-9) {
                row.error(
                        column,
                        "Row " + rows.get(0).line() + " gives this scenario another probability.",
                        "Give all its rows the same.");
            }
        }
        return first;
    }

    /** Where the profiles lack load, wind or fast charging, they get the mean of the days: {@link Profiles} has no way to omit one. */
    private Days days(
            Map<String, double[]> given,
            int periods,
            List<SeriesDay> typical,
            List<SeriesDay> observed,
            List<SeriesDay> limiting,
            StudySettings sections) {
        // An empty array marks the days that have no wind of their own, so that the mean passes over them.
        double[] none = new double[0];
        List<Scenario> ownScenarios =
                typical.stream().map(day -> day.scenario(none)).toList();
        List<Day> ownHistory = observed.stream().map(day -> day.observed(none)).toList();
        for (String name : SeriesNames.USUAL) {
            boolean wind = name.equals(Profiles.WIND);
            given.computeIfAbsent(
                    name,
                    unused -> wind && !isNeeded(name, sections)
                            ? new double[periods]
                            : MeanDay.of(
                                    day -> wind ? day.wind() : day.series().get(name),
                                    periods,
                                    ownScenarios,
                                    ownHistory));
        }
        Profiles day = new Profiles(none, none, none, Map.of(), Map.of()).with(given);
        return new Days(
                day,
                typical.stream().map(own -> own.scenario(day.wind())).toList(),
                observed.stream().map(own -> own.observed(day.wind())).toList(),
                limiting.stream().map(own -> own.limit(day.wind())).toList());
    }
}
