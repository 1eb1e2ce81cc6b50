package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridplan.studies.Exports.ISO;
import static org.gridplan.studies.Exports.as;
import static org.gridplan.studies.Exports.assertLevels;
import static org.gridplan.studies.Exports.hourly;
import static org.gridplan.studies.Exports.level;
import static org.gridplan.studies.Exports.levels;
import static org.gridplan.studies.Exports.series;
import static org.gridplan.studies.Exports.table;
import static org.gridplan.studies.Exports.times;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.read.HistoryFile;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the rows of an export are: its zone, the ends of its periods, and its layout. */
class MeterClocksTest {
    private static final String IN_OSLO = "time_zone=Europe/Oslo";

    @TempDir
    Path scratch;

    private StudyFolder study(String history) throws IOException {
        return Exports.study(scratch, history);
    }

    private static Function<ZonedDateTime, String> in(String zone) {
        return time -> as(ISO).apply(time.withZoneSameInstant(ZoneId.of(zone)));
    }

    private static Function<ZonedDateTime, String> later(int minutes, String pattern) {
        return time -> as(pattern).apply(time.plusMinutes(minutes));
    }

    private static long number(ZonedDateTime time, int minutes) {
        return Duration.between(time.toLocalDate().atStartOfDay(time.getZone()), time)
                                .toMinutes()
                        / minutes
                + 1;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time (UTC)                  | UTC
            utc_timestamp               | UTC
            HourUTC                     | UTC
            Date/time GMT               | UTC
            Zeit (UTC+1)                | +01:00
            Time [UTC-07:00]            | -07:00
            stamp (+10:00)              | +10:00
            time (America/New_York)     | America/New_York
            datetime_beginning_ept      | America/New_York
            Time (GMT/BST)              | Europe/London
            MTU (EET/EEST)              | Europe/Athens
            Time (CET)                  | +01:00
            Time (CET)                  | Europe/Oslo
            """)
    void aZoneInTheTitleHoldsOverAChangeOfClocks(String title, String zone) throws IOException {
        StudyFolder folder = study(table(title + ";load", times("2021-10-29", 5, 60), in(zone), Exports::level));

        assertLevels(
                folder.study(IN_OSLO), "load", "2021-10-29", "2021-10-30", "2021-10-31", "2021-11-01", "2021-11-02");
        assertThat(folder.warnings(IN_OSLO)).singleElement().asString().contains("twice on 2021-10-31");
    }

    @Test
    void aZoneMayStandAboveTheHeaderOrBesideNumberedHours() throws IOException {
        Function<ZonedDateTime, String> numbered = time -> {
            ZonedDateTime utc = time.withZoneSameInstant(ZoneId.of("UTC"));
            return utc.toLocalDate() + ";" + (utc.getHour() + 1);
        };
        for (String text : List.of(
                table(
                        "# Units: time in UTC, load in shares\ntime;load",
                        times("2024-06-20", 2, 60),
                        in("UTC"),
                        Exports::level),
                table("Time zone;UTC-5\ntime;load", times("2024-06-20", 2, 60), in("-05:00"), Exports::level),
                table("date (UTC);hour;load", times("2024-06-20", 2, 60), numbered, Exports::level))) {
            assertLevels(study(text).study(IN_OSLO), "load", "2024-06-20", "2024-06-21");
        }
    }

    @Test
    void aZoneThatIsInDoubtIsNamed() throws IOException {
        StudyFolder folder = study(hourly("2024-06-20", 2, ISO).replace("time", "time (CST)"));
        assertThat(folder.errors(IN_OSLO)).singleElement().asString().contains("'CST' does not name one time zone");
        assertThat(folder.warnings("time_zone=America/Chicago")).isEmpty();

        folder.replace("history.csv", "CST", "CET");
        assertThat(folder.study(IN_OSLO).notes()).singleElement().asString().contains("summer time of Europe/Brussels");

        folder.replace("history.csv", "CET", "UTC");
        assertThat(folder.warnings()).singleElement().asString().contains("profiles are taken to be in UTC");

        folder.write("history.csv", hourly("2024-06-05", 1, "dd/MM/yyyy HH:mmX"));
        assertThat(folder.errors("time_zone=UTC")).singleElement().asString().contains("without their dates");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time;local_time", "Datetime (UTC);Datetime (Local)", "utc;Ortszeit"})
    void ofTwoColumnsOfStampsTheLocalOneGivesTheDays(String titles) throws IOException {
        StudyFolder folder = study(table(
                titles + ";load",
                times("2024-06-20", 2, 60),
                time -> in("UTC").apply(time) + ";" + as(ISO).apply(time),
                Exports::level));

        assertLevels(folder.study(), "load", "2024-06-20", "2024-06-21");
        assertLevels(folder.study(IN_OSLO), "load", "2024-06-20", "2024-06-21");
        assertThat(folder.warnings()).isEmpty();
        assertThat(folder.replace("history.csv", titles, "time;there").errors())
                .singleElement()
                .asString()
                .contains("'there' gives other times");
    }

    @Test
    void daysHeldBackAreReadByTheStudysClock() throws IOException {
        study(hourly("2024-06-20", 1, ISO))
                .write(
                        "other.csv",
                        table(
                                "time;load",
                                times("2024-07-05", 1, 60),
                                time -> as("dd/MM/yyyy HH:mmX").apply(time.withZoneSameInstant(ZoneId.of("UTC"))),
                                Exports::level));
        LoadedStudy loaded = StudyReader.read(scratch, List.of(IN_OSLO, "date_order=day-first"));

        assertLevels(HistoryFile.replace(loaded, scratch.resolve("other.csv")).study(), "load", "2024-07-05");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Interval End", "period_end", "EndTime", "Hour Ending", "READ_END_DATETIME", "Zeit bis"})
    void aTitleMaySayThatStampsEndTheirPeriods(String title) throws IOException {
        // The last row is missing, so that only the title tells.
        StudyFolder folder =
                study(table(title + ";load", times("2024-05-20", 2, 30).limit(95), later(30, ISO), Exports::level));

        assertThat(series(folder.study(), "2024-05-20", "load")).containsExactly(levels(20), within(1e-12));
    }

    static Stream<Arguments> layouts() {
        Function<ZonedDateTime, String> to24 = time ->
                time.toLocalDate() + " " + later(15, "HH:mm").apply(time).replace("00:00", "24:00");
        Function<ZonedDateTime, String> utcTo24 = to24.compose(time -> time.withZoneSameInstant(ZoneId.of("UTC")));
        return Stream.of(
                layout("Interval End (UTC)", time -> in("UTC").apply(time.plusMinutes(15))),
                layout("time", to24),
                layout("time (UTC)", utcTo24),
                layout("Ende;Beginn", time -> later(15, ISO).apply(time) + ";" + as(ISO).apply(time)),
                layout(
                        "Alku;Loppu",
                        time -> as(ISO).apply(time) + ";" + later(15, ISO).apply(time)),
                layout(
                        "DATE;START TIME;END TIME",
                        time -> as("M/d/yyyy;HH:mm;").apply(time)
                                + later(14, "HH:mm").apply(time)),
                layout(
                        "Datum;von;bis",
                        time -> as("dd.MM.yyyy;HH:mm;").apply(time)
                                + later(15, "HH:mm").apply(time)),
                layout(
                        "Date;End time",
                        time -> time.toLocalDate() + ";" + later(14, "HH:mm").apply(time)),
                layout(
                        "Date;Time",
                        time -> time.toLocalDate() + ";" + later(15, "HH:mm").apply(time)),
                layout("date;sunrise;period", time -> as("yyyy-MM-dd;7:dd;").apply(time) + number(time, 15)),
                layout("Read Date;Time", as("dd-MMM-yyyy;Hmm")),
                layout("Trading day;Interval", time -> time.toLocalDate() + ";" + number(time, 15)),
                layout("period_end;period", time -> time.plusMinutes(15).toInstant() + ";PT15M"),
                layout("timestamp;date;hour", as(ISO + ";yyyy-MM-dd;H")),
                layout(
                        "MTU (CET/CEST)",
                        time -> as("dd.MM.yyyy HH:mm - ").apply(time)
                                + later(15, "dd.MM.yyyy HH:mm").apply(time)),
                layout(
                        "Zeit",
                        DateTimeFormatter.ofPattern("EEEE, d. MMMM yyyy 'um' H:mm 'Uhr'", Locale.GERMAN)::format),
                layout("Quand", DateTimeFormatter.ofPattern("EEE d MMM yyyy HH'h'mm", Locale.FRENCH)::format));
    }

    private static Arguments layout(String titles, Function<ZonedDateTime, String> cells) {
        return Arguments.of(titles, cells);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void quarterHoursAreFoundInEveryLayout(String titles, Function<ZonedDateTime, String> cells) throws IOException {
        StudyFolder folder = study(table(titles + ";load", times("2024-02-28", 3, 15), cells, Exports::level));

        assertLevels(folder.study(IN_OSLO), "load", "2024-02-28", "2024-02-29", "2024-03-01");
        assertThat(folder.study(IN_OSLO).limitDays()).isEmpty();
    }

    @Test
    void settlementPeriodsRunTo46And50() throws IOException {
        ZoneId london = ZoneId.of("Europe/London");
        Stream<ZonedDateTime> halves = Stream.of("2021-03-27", "2021-03-28", "2021-10-30", "2021-10-31", "2021-11-01")
                .map(day -> LocalDate.parse(day).atStartOfDay(london))
                .flatMap(start ->
                        Stream.iterate(start, time -> time.isBefore(start.plusDays(1)), time -> time.plusMinutes(30)));
        Study study = study(table(
                        "SETTLEMENT_DATE;SETTLEMENT_PERIOD;load",
                        halves,
                        time -> time.toLocalDate() + ";" + number(time, 30),
                        Exports::level))
                .study();

        assertThat(series(study, "2021-03-28", "load")).containsExactly(levels(28), within(0.2e-4));
        assertThat(series(study, "2021-10-31", "load")).containsExactly(levels(31), within(1e-12));
    }

    static Stream<Arguments> columnsOfPeriods() {
        IntFunction<String> ends = half -> "%02d:%02d".formatted((half + 1) / 2 % 24, (half + 1) % 2 * 30);
        return Stream.of(
                Arguments.of(48, ends),
                Arguments.of(48, (IntFunction<String>) half -> ends.apply(half).replace(":", "")),
                Arguments.of(48, (IntFunction<String>) half -> "HH" + (half + 1)),
                Arguments.of(96, (IntFunction<String>) quarter -> quarter / 4 + ":%02d".formatted(quarter % 4 * 15)),
                Arguments.of(24, (IntFunction<String>) hour -> "HE" + (hour + 1)),
                Arguments.of(24, (IntFunction<String>) hour -> hour + ":00-" + (hour + 1) + ":00"),
                Arguments.of(24, (IntFunction<String>) Integer::toString));
    }

    @ParameterizedTest
    @MethodSource("columnsOfPeriods")
    void aRowMayBeADayAndAColumnAPeriod(int periods, IntFunction<String> title) throws IOException {
        StringBuilder text = new StringBuilder(IntStream.range(0, periods)
                .mapToObj(title)
                .collect(Collectors.joining(";", "Meter;Reading date;", ";Total\n")));
        for (int day = 13; day <= 14; day++) {
            text.append(times("2024-02-" + day, 1, 1440 / periods)
                    .map(time -> Double.toString(level(time)))
                    .collect(Collectors.joining(";", "M7;" + day + "/02/2024;", ";9\n")));
        }
        StudyFolder folder = study(text.toString());
        assertLevels(folder.study(), "load", "2024-02-13", "2024-02-14");
        assertThat(folder.study().limitDays()).isEmpty();

        String backwards = text.toString()
                .lines()
                .map(line -> Stream.of(line.split(";", -1))
                        .reduce((one, other) -> other + ";" + one)
                        .orElseThrow())
                .collect(Collectors.joining("\n"));
        folder.delete("history.csv").write("history_sun.csv", backwards);
        assertLevels(folder.study(), "sun", "2024-02-13", "2024-02-14");
    }

    @Test
    void aSolarAtlasHasALegendAndIsInUtc() throws IOException {
        StudyFolder folder = study(table(
                        "Latitude:\t59.9\n\ntime;sun",
                        times("2020-06-01", 2, 60),
                        time -> as("yyyyMMdd:HH'11'").apply(time.withZoneSameInstant(ZoneId.of("UTC"))),
                        Exports::level)
                + "\nsun: output of the array (W)\nInt: 1 means filled; 0 measured\n\nAn atlas, 2001-2024\n");

        assertLevels(folder.study(IN_OSLO), "sun", "2020-06-01", "2020-06-02");
        assertThat(folder.study(IN_OSLO).notes()).singleElement().asString().contains("taken to be in UTC");
    }

    @Test
    void theOneDayOfTheProfilesHasItsZoneAndEndsToo() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);
        for (String text : List.of(
                table("time (UTC);load", times("2024-05-20", 1, 60), in("UTC"), Exports::level),
                table("Interval End;load", times("2024-05-20", 1, 60), later(60, ISO), Exports::level),
                table("Hour ending;load", times("2024-05-20", 1, 60), later(60, "HH:mm"), Exports::level))) {
            assertThat(folder.write("profiles.csv", text)
                            .study(IN_OSLO)
                            .profiles()
                            .load())
                    .isEqualTo(levels(20));
        }
    }

    @Test
    void weatherOfAnotherYearIsJoinedByTheDayOfTheYearAndPricesAreNot() throws IOException {
        StudyFolder folder = study(hourly("2024-02-28", 3, ISO))
                .write("history_sun.csv", table("time;sun", times("2019-02-20", 20, 60), as(ISO), Exports::level));
        Study study = folder.study();

        assertLevels(study, "load", "2024-02-28", "2024-02-29", "2024-03-01");
        assertThat(series(study, "2024-02-29", "sun")).isEqualTo(levels(28));
        assertThat(series(study, "2024-03-01", "sun")).isEqualTo(levels(1));
        assertThat(study.limitDays()).isEmpty();
        assertThat(study.notes()).singleElement().asString().contains("2019-02-20 to 2019-03-11", "day of the year");

        folder.replace("history_sun.csv", "sun", "spot");
        assertThat(folder.errors("economics.price_profile=spot"))
                .singleElement()
                .asString()
                .contains("2019-02-20 to 2019-03-11", "2024-02-28 to 2024-03-01");
    }
}
