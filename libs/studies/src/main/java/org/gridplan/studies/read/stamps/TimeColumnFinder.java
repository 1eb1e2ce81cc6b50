package org.gridplan.studies.read.stamps;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Title;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.time.TimeZones;
import org.gridplan.studies.time.WrittenDate;
import org.gridplan.studies.time.WrittenTime;
import org.jspecify.annotations.Nullable;

/** Picks the columns that say when each row is, by their titles and by what they hold. */
public final class TimeColumnFinder {
    private static final List<String> DAYS =
            List.of("day", "date", "timestamp", "datetime", "datum", "dato", "fecha", "zeitstempel", "\u65e5\u671f");
    private static final List<String> HOURS = List.of(
            "hour",
            "time",
            "period",
            "hour_ending",
            "zeit",
            "uhrzeit",
            "stunde",
            "heure",
            "hora",
            "tid",
            "\u65f6\u95f4");

    /** A column is judged by so many cells from the top, and as many from further down. */
    private static final int ROWS_TRIED = 5;

    /** Beyond so many columns, only one whose title speaks of time is looked into. */
    private static final int COLUMNS_TRIED = 20;

    private enum Kind {
        /** Days with times that differ. */
        STAMPS,
        /** Dates, with no time or always the same. */
        DATES,
        TIMES,
        NUMBERS,
        OTHER
    }

    /** A column, with its first few cells and as many from further down. */
    private record Candidate(int index, TimeTitle title, List<String> cells, List<WrittenTime> stamps, Kind kind) {
        /** The place of its title among some, or their number. */
        int among(List<String> titles) {
            List<String> keys = titles.stream().map(Names::key).toList();
            int at = Math.max(
                    keys.indexOf(Names.key(title.text())),
                    keys.indexOf(Names.key(Title.withoutBrackets(title.text()))));
            return at < 0 ? titles.size() : at;
        }

        boolean is(List<String> titles) {
            return among(titles) < titles.size();
        }

        boolean varies() {
            return cells.stream().distinct().count() > 1;
        }

        @Nullable
        ZoneId zone() {
            return TimeZones.in((stamps.isEmpty() ? "" : stamps.get(0).tail()) + " " + title.text());
        }
    }

    private final Table table;
    private final TimeSettings timeSettings;
    private final Problems problems;
    private final List<Candidate> candidates;

    public TimeColumnFinder(Table table, TimeSettings timeSettings, Problems problems) {
        this.table = table;
        this.timeSettings = timeSettings;
        this.problems = problems;
        int count = table.rows().size();
        List<Table.Row> tried = IntStream.concat(
                        IntStream.range(0, ROWS_TRIED),
                        IntStream.range(1, ROWS_TRIED).map(part -> part * count / ROWS_TRIED + part))
                .filter(row -> row < count)
                .distinct()
                .mapToObj(table.rows()::get)
                .toList();
        candidates = IntStream.range(0, table.titles().size())
                .filter(at -> !table.titles().get(at).startsWith("#") || at == 0)
                .mapToObj(at -> candidate(
                        at,
                        at < COLUMNS_TRIED || new TimeTitle(table.titles().get(at)).speaksOfTime() ? tried : List.of()))
                .filter(column -> !column.title().text().startsWith("#") || column.is(titles()))
                .toList();
    }

    /** The titles by which the header of such a table is known. */
    public static List<String> titles() {
        return Stream.concat(DAYS.stream(), HOURS.stream()).toList();
    }

    private Candidate candidate(int index, List<Table.Row> rows) {
        TimeTitle title = new TimeTitle(table.titles().get(index));
        List<String> cells = rows.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !cell.isEmpty())
                .toList();
        boolean numbers = mostly(
                cells,
                cell -> Numeral.of(cell).isNumber() && Numeral.of(cell).unit().isEmpty());
        boolean timed = !numbers || index == 0 || title.speaksOfTime();
        List<WrittenTime> stamps = cells.stream()
                .map(cell -> timed ? WrittenTime.stamp(cell) : null)
                .filter(Objects::nonNull)
                .toList();
        Kind kind;
        if (2 * stamps.size() >= cells.size()
                && stamps.stream().map(WrittenTime::hour).distinct().count() > 1) {
            kind = Kind.STAMPS;
        } else if (timed
                && mostly(cells, cell -> WrittenDate.leading(cell) != null || WrittenTime.stamp(cell) != null)) {
            kind = Kind.DATES;
        } else if (numbers) {
            kind = Kind.NUMBERS;
        } else {
            kind = mostly(cells, cell -> WrittenTime.of(cell) != null) ? Kind.TIMES : Kind.OTHER;
        }
        return new Candidate(index, title, cells, stamps, kind);
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** The place of the column of dates, or -1. */
    public int dates() {
        Candidate day = day();
        return day == null ? -1 : day.index();
    }

    public TimeColumns find() {
        Candidate day = day();
        Candidate hour = hour(day != null);
        Candidate stamps = best(column -> column.kind() == Kind.STAMPS, this::rank);
        boolean paired =
                day != null && day.kind() == Kind.DATES && hour != null && hour.kind() != Kind.STAMPS && hour.varies();
        if (stamps != null
                && paired
                && candidates.stream().noneMatch(column -> column.kind() == Kind.STAMPS && column.is(titles()))) {
            stamps = null;
        } else if (stamps == null && (day == null || hour == null || day.equals(hour))) {
            stamps = best(
                    column -> column.kind() == Kind.DATES
                            && !column.stamps().isEmpty()
                            && (hour == null || column.equals(hour)),
                    this::rank);
        }
        // Whichever are chosen, the others say the same, and need no warning.
        candidates.stream()
                .filter(column -> column.kind().compareTo(Kind.TIMES) <= 0)
                .forEach(column ->
                        table.column("#" + column.index(), column.index()).holdText());
        if (stamps != null) {
            checkAgreement(stamps);
            Table.Column column = claim(stamps, stamps.is(DAYS) ? "day" : stamps.is(HOURS) ? "hour" : "time");
            return new TimeColumns(
                    table, column, column, stamps.title(), stamps.title().text());
        }
        return new TimeColumns(
                table,
                day == null ? null : claim(day, "day"),
                hour == null ? table.optional("hour") : claim(hour, "hour"),
                hour == null ? new TimeTitle("") : hour.title(),
                (hour == null ? "" : hour.title().text()) + " "
                        + (day == null ? "" : day.title().text()));
    }

    private @Nullable Candidate day() {
        return best(
                column -> column.kind() != Kind.STAMPS
                        && (column.is(DAYS) || (column.kind() == Kind.DATES && !column.is(HOURS))),
                column -> (column.kind() == Kind.DATES && (column.is(DAYS) || column.varies())
                                ? 0
                                : column.is(DAYS) ? 1000 : 2000)
                        + (column.title().ends() ? 100 : 0)
                        + column.among(DAYS));
    }

    /** Beside a day, it may have any title if it holds times, and any that speaks of time if it numbers the periods. */
    private @Nullable Candidate hour(boolean besideDay) {
        return best(
                column -> column.is(HOURS)
                        || (column.kind() == Kind.TIMES
                                && (besideDay || column.title().speaksOfTime()))
                        || (column.kind() == Kind.NUMBERS
                                && column.title().speaksOfTime()
                                && !column.is(DAYS)
                                && column.varies()
                                && column.cells().stream().allMatch(cell -> cell.matches("\\d{1,4}"))),
                column -> (column.varies() || table.has("minute") ? 0 : 10_000)
                        + (column.kind() == Kind.TIMES ? 0 : column.kind() == Kind.OTHER ? 2000 : 1000)
                        + (column.title().ends() ? 100 : 0)
                        + (column.is(HOURS) || column.title().speaksOfTime() ? 0 : 1500)
                        + column.among(HOURS));
    }

    /** Starts before ends. Then stamps that can be restated in the study's zone, and then those of the place itself. */
    private int rank(Candidate stamps) {
        ZoneId zone = stamps.zone();
        boolean utc = ZoneOffset.UTC.equals(zone);
        int place = zone != null && timeSettings.zone() != null
                ? 0
                : stamps.title().isLocal() ? 1 : utc ? 4 : zone != null ? 2 : 3;
        boolean named = stamps.is(titles()) || stamps.title().starts();
        return (stamps.title().ends() ? 100 : 0)
                + (named || stamps.title().speaksOfTime() || place < 3 ? 0 : 1000)
                + 2 * place
                + (named ? 0 : 1);
    }

    private @Nullable Candidate best(Predicate<Candidate> fits, ToIntFunction<Candidate> rank) {
        return candidates.stream()
                .filter(fits)
                .min(Comparator.comparingInt(rank))
                .orElse(null);
    }

    /** Two columns of stamps that are some hours apart are in two zones, unless one is the end of the other's period. */
    private void checkAgreement(Candidate chosen) {
        if (chosen.zone() != null || chosen.title().isLocal()) {
            return;
        }
        List<WrittenTime> own = chosen.stamps();
        for (Candidate other : candidates) {
            if (other.kind() == Kind.STAMPS
                    && other.zone() == null
                    && other.title().ends() == chosen.title().ends()) {
                long apart = minutes(own.get(0), other.stamps().get(0));
                long step = Math.min(minutes(own.get(0), own.get(1)), minutes(own.get(1), own.get(0)));
                if (apart > step && apart == minutes(own.get(1), other.stamps().get(1))) {
                    problems.error(
                            table.atHeader(
                                    chosen.title().text(),
                                    "",
                                    "The column '" + other.title().text() + "' gives other times for the same rows.",
                                    "State the zone of one in its title, as in 'time (UTC)', or begin the other's name with #."));
                }
            }
        }
    }

    private static long minutes(WrittenTime from, WrittenTime to) {
        return Math.floorMod(Math.round(60 * (to.hour() - from.hour())), PeriodNumbering.MINUTES_A_DAY);
    }

    private Table.Column claim(Candidate column, String usual) {
        String title = column.title().text();
        if (candidates.stream()
                                .filter(other -> other.title().equals(column.title()))
                                .count()
                        > 1
                && !title.isEmpty()) {
            problems.error(table.atHeader(
                    usual, title, "The header has this column twice.", "Remove one, or begin its name with #."));
        }
        return table.column(column.is(titles()) || title.isEmpty() ? usual : title, column.index());
    }
}
