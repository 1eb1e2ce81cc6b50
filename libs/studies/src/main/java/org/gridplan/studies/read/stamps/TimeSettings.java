package org.gridplan.studies.read.stamps;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.time.DateOrder;
import org.gridplan.studies.time.TimeZones;
import org.jspecify.annotations.Nullable;

/** What study.yaml says of how stamps are read: the zone whose days the study has, and the order of day and month. */
public record TimeSettings(@Nullable ZoneId zone, @Nullable DateOrder order) {
    public static TimeSettings of(Settings settings) {
        return new TimeSettings(
                settings.has(Key.TIME_ZONE) ? zone(settings) : null,
                settings.has(Key.DATE_ORDER) ? settings.keyword(Key.DATE_ORDER, DateOrder.DAY_FIRST) : null);
    }

    private static ZoneId zone(Settings settings) {
        String typed = settings.text(Key.TIME_ZONE);
        ZoneId zone = TimeZones.known(typed);
        if (zone == null) {
            String near = Names.nearest(typed, new TreeSet<>(ZoneId.getAvailableZoneIds()));
            settings.error(
                    Key.TIME_ZONE,
                    "There is no such time zone.",
                    near == null ? "Give one such as Europe/Oslo, UTC or +01:00." : "Did you mean '" + near + "'?");
        }
        return Objects.requireNonNullElse(zone, ZoneOffset.UTC);
    }

    /** How clocks change on a date: in the study's zone, then in some likely ones, and then anywhere. */
    public Stream<ZoneOffsetTransition> changesOn(LocalDate date, String... likely) {
        Stream<String> others = Stream.concat(Stream.of(likely), new TreeSet<>(ZoneId.getAvailableZoneIds()).stream());
        return Stream.concat(Stream.ofNullable(zone), others.map(ZoneId::of))
                .map(own -> changeOn(date, own))
                .filter(Objects::nonNull);
    }

    static @Nullable ZoneOffsetTransition changeOn(LocalDate date, ZoneId zone) {
        Instant before = date.minusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        ZoneOffsetTransition next = zone.getRules().nextTransition(before);
        return next != null
                        && (next.isGap() ? next.getDateTimeBefore() : next.getDateTimeAfter())
                                .toLocalDate()
                                .equals(date)
                ? next
                : null;
    }

    /** The first hour of the day that a change skips or repeats. */
    public static double hourOf(ZoneOffsetTransition change) {
        return (change.isGap() ? change.getDateTimeBefore() : change.getDateTimeAfter())
                        .toLocalTime()
                        .toSecondOfDay()
                / 3600.0;
    }
}
