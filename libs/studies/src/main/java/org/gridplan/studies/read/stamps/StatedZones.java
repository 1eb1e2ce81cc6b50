package org.gridplan.studies.read.stamps;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.time.TimeZones;
import org.jspecify.annotations.Nullable;

/** The zone of each row of a table, where it states one: after the time, in the column's title, or above the header. */
final class StatedZones {
    /** No place has more offsets. If a table seems to, they are the ends of spans, as the -14:00 in 13:00-14:00. */
    private static final int MAX_OFFSETS = 3;

    private static final Pattern ABOVE = Pattern.compile(
            "(?i)(?<!\\w)(?:time ?zone|zeitzone|time(?:s| ?stamps?)? (?:is|are|in))\\b[ :=,;\"\\t]*+([^,;]{1,40})");
    /** The stamp of the solar atlas PVGIS, which does not say that it is in UTC. */
    private static final Pattern PVGIS = Pattern.compile("\\d{8}:\\d{4}");

    private final TimeColumns columns;
    private final List<String> tails;
    private final TimeSettings timeSettings;
    private final Problems problems;
    private final Map<String, ZoneId> byTail = new HashMap<>();
    private final String header;

    /** Takes what follows each row's time. */
    StatedZones(TimeColumns columns, List<String> tails, TimeSettings timeSettings, Problems problems) {
        this.columns = columns;
        this.tails = tails;
        this.timeSettings = timeSettings;
        this.problems = problems;
        Set<String> distinct = new HashSet<>(tails);
        distinct.forEach(tail -> byTail.computeIfAbsent(tail, TimeZones::in));
        if (new HashSet<>(byTail.values()).size() > MAX_OFFSETS) {
            byTail.clear();
        }
        header = header();
        if (!any()) {
            checkShortName(Stream.concat(Stream.of(columns.titles()), distinct.stream()));
        }
    }

    /** What the header says of the zone. */
    private String header() {
        if (TimeZones.in(columns.titles()) != null || columns.title().isLocal()) {
            return columns.titles();
        }
        Matcher above = ABOVE.matcher(String.join(";", columns.table().above()));
        if (above.find() && TimeZones.in(above.group(1)) != null) {
            return above.group(1);
        }
        boolean pvgis = columns.table().rows().stream()
                .limit(4)
                .map(row -> row.cell(columns.hour()))
                .allMatch(cell -> PVGIS.matcher(cell).matches()
                        && (!cell.endsWith("00") || columns.table().has("H_sun")));
        if (pvgis && timeSettings.zone() != null) {
            problems.warn(columns.problem(
                    "The stamps are written as PVGIS writes them, and so are taken to be in UTC.",
                    "If they are local, call the column 'time (local)'."));
        }
        return pvgis ? "UTC" : "";
    }

    /** A name that several zones have will do if it is that of the study's. */
    private void checkShortName(Stream<String> texts) {
        ZoneId zone = timeSettings.zone();
        if (zone == null) {
            return;
        }
        TimeZone own = TimeZone.getTimeZone(zone);
        texts.map(TimeZones::shortName)
                .filter(Objects::nonNull)
                .filter(name -> Stream.of(false, true)
                        .noneMatch(summer -> own.getDisplayName(summer, TimeZone.SHORT, Locale.ENGLISH)
                                .matches(name.length() == 2 ? name.charAt(0) + "[SD]T" : name)))
                .findFirst()
                .ifPresent(name -> problems.error(columns.problem(
                        "'" + name + "' does not name one time zone, nor is it that of " + zone + ".",
                        "State the zone in the column's title, as in 'time (UTC-6)' or 'time (America/Chicago)'.")));
    }

    boolean any() {
        return !byTail.isEmpty() || TimeZones.in(header) != null;
    }

    /** Each row's offset from UTC, if it has one. Of a time that comes twice, the first is in summer time. */
    @Nullable
    ZoneOffset[] offsets(Timeline timeline) {
        @Nullable ZoneOffset[] offsets = new ZoneOffset[tails.size()];
        if (!any() || !timeline.isDated()) {
            checkUndated();
            return offsets;
        }
        ZoneId usual = byTail.isEmpty() ? zoneOfHeader(timeline) : TimeZones.in(header);
        Set<LocalDateTime> seen = new HashSet<>();
        for (int row : timeline.placed().toArray()) {
            ZoneId zone = byTail.containsKey(tails.get(row)) ? byTail.get(tails.get(row)) : usual;
            if (zone instanceof ZoneOffset fixed) {
                offsets[row] = fixed;
            } else if (zone != null) {
                LocalDateTime time = timeline.time(row);
                ZoneOffsetTransition change = zone.getRules().getTransition(time);
                offsets[row] = change != null && change.isOverlap() && !seen.add(time)
                        ? change.getOffsetAfter()
                        : zone.getRules().getOffset(time);
            }
        }
        return offsets;
    }

    private void checkUndated() {
        ZoneId zone = timeSettings.zone();
        if (any() && zone != null && !zone.normalized().equals(TimeZones.in(header))) {
            problems.error(
                    columns.problem(
                            "The times state a zone, and cannot be restated in " + zone + " without their dates.",
                            "Write dates as 2024-02-01, or set date_order. If the times are the study's own, take the zone out."));
        }
    }

    /** CET in a title may or may not include summer time. The length of a day on which clocks change tells. */
    private @Nullable ZoneId zoneOfHeader(Timeline timeline) {
        ZoneId region = TimeZones.loosely(header);
        ZoneId standard = TimeZones.in(header);
        if (region == null) {
            return standard;
        }
        Map<DayName, List<Integer>> byDay = timeline.rowsByDay();
        int usual = Timeline.usualRows(byDay);
        List<Integer> lengths = byDay.entrySet().stream()
                .filter(day -> TimeSettings.changeOn(
                                Objects.requireNonNull(day.getKey().date()), region)
                        != null)
                .map(day -> day.getValue().size())
                .toList();
        if (!lengths.isEmpty()) {
            return lengths.contains(usual) ? standard : region;
        }
        boolean european = region.getId().startsWith("Europe/");
        if (timeSettings.zone() != null
                && timeline.placed()
                        .anyMatch(row ->
                                !region.getRules().getOffset(timeline.time(row)).equals(standard))) {
            problems.warn(columns.problem(
                    "The header names a standard time, and the rows are in summer. They were read "
                            + (european ? "in the summer time of " + region : "as UTC" + standard) + ".",
                    "To settle it, put (" + region + ") or (UTC" + standard + ") into the column's title."));
        }
        return european ? region : standard;
    }
}
