package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridplan.studies.Exports.ISO;
import static org.gridplan.studies.Exports.OFFSET;
import static org.gridplan.studies.Exports.OSLO;
import static org.gridplan.studies.Exports.as;
import static org.gridplan.studies.Exports.assertLevels;
import static org.gridplan.studies.Exports.hourly;
import static org.gridplan.studies.Exports.level;
import static org.gridplan.studies.Exports.levels;
import static org.gridplan.studies.Exports.series;
import static org.gridplan.studies.Exports.table;
import static org.gridplan.studies.Exports.times;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.HistoryFile;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories as meters, markets and spreadsheets export them. */
class TimeSeriesTest {
    @TempDir
    Path scratch;

    private StudyFolder study(String history) throws IOException {
        return Exports.study(scratch, history);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ISO,
                OFFSET,
                "yyyy-MM-dd HH:mm:ss.SSSX",
                "yyyy-MM-dd'T'HH:mmXXX'['VV']'",
                "dd.MM.yyyy HH:mm",
                "d. M. yyyy H:mm",
                "d.M.yyyy H.mm",
                "dd/MM/yyyy HH:mm:ss",
                "M/d/yy h:mm a",
                "yy-MM-dd HH:mm",
                "yyyy/M/d H:mm",
                "EEE, d MMM yyyy HH:mm z",
                "dd-MMM-yy HH:mm",
                "MMMM d, yyyy h a",
                "yyyyMMddHHmm",
                "yyyyMMdd:HHmm",
                "yyyy'\u5e74'M'\u6708'd'\u65e5' HH:mm",
                "dd.MM.yyyy HH:mm' - 'dd.MM.yyyy HH:59"
            })
    void stampsAreReadInEverySpellingOverALeapDay(String pattern) throws IOException {
        StudyFolder folder = study(hourly("2024-02-28", 3, pattern));

        assertLevels(folder.study(), "load", "2024-02-28", "2024-02-29", "2024-03-01");
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void stampsMayBeNumbersInSeveralColumnsOrInOneWithNoTitle() throws IOException {
        Map<String, Function<ZonedDateTime, String>> forms = Map.of(
                ";load",
                as(ISO),
                "Start (local);load",
                as(ISO),
                "Datum;Uhrzeit;load",
                as("dd.MM.yyyy;HH:mm"),
                "year;month;day;hour;load",
                as("yyyy;M;d;H"),
                "timestamp;load",
                time -> Long.toString(time.toEpochSecond()),
                "time;load",
                time -> Double.toString(45_350 + time.getDayOfMonth() - 28 + time.getHour() / 24.0),
                "date;load",
                time -> as(time.getHour() == 0 ? "dd.MM.yyyy" : "dd.MM.yyyy HH:mm")
                        .apply(time));
        for (String header : forms.keySet()) {
            StudyFolder folder = study(table(
                    header, times("2024-02-28", 2, 60), Objects.requireNonNull(forms.get(header)), Exports::level));

            assertLevels(folder.study("time_zone=Europe/Oslo"), "load", "2024-02-28", "2024-02-29");
        }
    }

    @Test
    void dayAndMonthAreNeverSwappedSilently() throws IOException {
        StudyFolder folder = study(hourly("2024-02-01", 3, "dd/MM/yyyy HH:mm"));

        assertLevels(folder.study(), "load", "2024-02-01", "2024-02-02", "2024-02-03");
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .contains("history.csv:2", "2024-02-01 or 2024-01-02", "date_order");
        assertThat(folder.warnings("date_order=month-first")).isEmpty();
        assertThat(folder.study("date_order=month-first").history())
                .extracting(Day::day)
                .containsExactly("2024-01-02", "2024-02-02", "2024-03-02");

        folder.replace("history.csv", "03/02", "09/02");
        assertThat(folder.study().history())
                .extracting(Day::day)
                .containsExactly("01/02/2024", "02/02/2024", "09/02/2024");
        assertThat(folder.warnings()).singleElement().asString().contains("mere labels");

        folder.replace("history.csv", "01/02", "13/02").replace("history.csv", "09/02", "02/14");
        assertThat(folder.warnings()).singleElement().asString().contains("'02/14/2024 00:00'", "no such date");
    }

    @ParameterizedTest
    @CsvSource({ISO + ",60", OFFSET + ",60", ISO + ",15", OFFSET + ",30"})
    void theDaysOnWhichClocksChangeGet24Hours(String pattern, int minutes) throws IOException {
        StudyFolder folder = study(table(
                "time;load",
                Stream.concat(times("2021-03-28", 1, minutes), times("2021-10-31", 1, minutes)),
                as(pattern),
                time -> time.getHour() == 2 && time.getOffset().getTotalSeconds() == 3600
                        ? level(time) + 0.2
                        : level(time)));
        double[] autumn = levels(31);
        autumn[2] += 0.1;

        assertThat(series(folder.study(), "2021-03-28", "load")).containsExactly(levels(28), within(1e-12));
        assertThat(series(folder.study(), "2021-10-31", "load")).containsExactly(autumn, within(1e-12));
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .contains("skipped on 2021-03-28", "twice on 2021-10-31");
    }

    @Test
    void aMarketNumbersThoseDaysTo23And25() throws IOException {
        StudyFolder folder = study(table(
                "date;hour;load",
                Stream.concat(times("2021-03-27", 2, 60), times("2021-10-31", 3, 60)),
                time -> time.toLocalDate() + ";"
                        + (Duration.between(time.toLocalDate().atStartOfDay(OSLO), time)
                                        .toHours()
                                + 1),
                Exports::level));

        assertLevels(folder.study(), "load", "2021-03-27", "2021-03-28", "2021-10-31", "2021-11-01", "2021-11-02");
    }

    @Test
    void anHourGivenTwiceOnAnyOtherDayIsAnError() throws IOException {
        assertThat(study(hourly("2021-10-19", 1, ISO) + "2021-10-19 02:00;0.5\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("history.csv:26", "on row 4 too");
    }

    @Test
    void finerRowsKeepTheirEnergyAndCoarserOnesHold() throws IOException {
        StudyFolder folder = study(table(
                "time;load",
                times("2024-05-20", 1, 15),
                as(ISO),
                time -> level(time) + (time.getMinute() - 22.5) / 1000));
        assertLevels(folder.study(), "load", "2024-05-20");

        folder.write("history.csv", hourly("2024-05-20", 1, ISO))
                .write(
                        "profiles.csv",
                        IntStream.range(0, 48)
                                .mapToObj(half -> half / 2.0 + ",0\n")
                                .collect(Collectors.joining("", "hour,sun\n", "")));
        assertThat(series(folder.study(), "2024-05-20", "load")).hasSize(48).startsWith(0.2, 0.2, 0.2001, 0.2001);
    }

    @Test
    void stampsThatEndTheirPeriodsAreMovedBack() throws IOException {
        StudyFolder folder = study(table(
                "time;load", times("2024-05-20", 2, 15), time -> as(ISO).apply(time.plusMinutes(15)), Exports::level));

        assertLevels(folder.study(), "load", "2024-05-20", "2024-05-21");
        assertThat(folder.warnings()).singleElement().asString().contains("the end of its period");
    }

    @Test
    void aShortGapIsFilledAndALongOneCostsItsDay() throws IOException {
        StudyFolder folder = study(hourly("2024-05-20", 3, ISO)
                .replaceAll("2024-05-20 0[567].*\n", "")
                .replaceAll("(22 09:00;).*", "$1NaN")
                .replaceAll("(22 12:00;).*", "$1"));
        assertLevels(folder.study(), "load", "2024-05-20", "2024-05-21", "2024-05-22");
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .contains("history.csv:6", "5 values", "'2024-05-20' at 05:00");

        folder.write("history.csv", hourly("2024-05-20", 3, ISO).replaceAll("2024-05-21 0[5678].*\n", ""));
        assertLevels(folder.study(), "load", "2024-05-20", "2024-05-22");
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .contains("'2024-05-21' has a gap from 05:00", "left out");

        folder.write("history.csv", hourly("2024-05-20", 3, ISO).replaceAll(".* 0[5678]:.*\n", ""));
        assertThat(folder.errors()).singleElement().asString().contains("No day has every series");
    }

    @Test
    void filesAreJoinedByTheMomentWhateverTheirClocks() throws IOException {
        StudyFolder folder = study(hourly("2024-06-20", 2, OFFSET))
                .write(
                        "history_sun.csv",
                        table(
                                "utc;value",
                                times("2024-06-20", 2, 30),
                                time -> time.toInstant().toString(),
                                Exports::level));
        assertLevels(folder.study(), "sun", "2024-06-20", "2024-06-21");
        assertLevels(folder.study(), "load", "2024-06-20", "2024-06-21");
        assertThat(folder.warnings()).isEmpty();

        folder.write("history.csv", hourly("2024-06-20", 2, ISO));
        assertThat(folder.errors()).singleElement().asString().contains("Set time_zone");
        assertLevels(folder.study("time_zone=Europe/Oslo"), "sun", "2024-06-20", "2024-06-21");
        assertThat(folder.errors("time_zone=Europe/Olso"))
                .singleElement()
                .asString()
                .contains("Did you mean 'Europe/Oslo'");
    }

    @Test
    void daysHeldBackAreNotReadUnlessTheyAreInTheFolder() throws IOException {
        StudyFolder folder =
                study(hourly("2024-06-20", 1, ISO)).write("history_test.csv", hourly("2024-06-18", 1, ISO));
        assertLevels(folder.study(), "load", "2024-06-20");
        assertThat(folder.warnings()).singleElement().asString().startsWith("history_test.csv: This is not read.");

        Files.move(
                scratch.resolve("history_test.csv"),
                Files.createDirectory(scratch.resolve("history")).resolve("meter 7.csv"));
        assertLevels(folder.study(), "load", "2024-06-18", "2024-06-20");

        folder.write("history/again.csv", hourly("2024-06-20", 1, ISO).replace("0.2003", "0.9"));
        assertThat(folder.errors())
                .singleElement()
                .asString()
                .contains("history/again.csv:5: load '0.9'", "Row 5 of history.csv");
    }

    @Test
    void profilesMayGiveOnlyTheHoursAndDaysHeldBackHaveTheStudysSeries() throws IOException {
        StudyFolder folder = study(hourly("2024-06-20", 1, ISO))
                .write(
                        "profiles.csv",
                        IntStream.range(0, 24)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining("\n", "hour\n", "")))
                .write("history_sun.csv", table("time;sun", times("2024-06-20", 1, 15), as(ISO), Exports::level))
                .write("other.csv", table("time;Sun", times("2024-07-13", 1, 30), as(ISO), Exports::level));

        assertThat(folder.study().profiles().named("sun")).containsExactly(levels(20), within(1e-12));
        assertLevels(
                HistoryFile.replace(StudyReader.read(scratch), scratch.resolve("other.csv"))
                        .study(),
                "sun",
                "2024-07-13");
    }

    /** Whatever is done to a few cells, the outcome is a study that passes again as JSON, or located problems. */
    @Test
    void noSlipInAHistoryEscapesAsAnException() throws IOException {
        List<String> slips = List.of(
                "",
                "x",
                "-1",
                "1e400",
                "NaN",
                "24:00",
                "2021-02-30 01:00",
                "0000-00-00 00:00",
                "2021-10-31 99:00",
                "2021-10-31T02:00+99:99",
                "9999-12-31 23:00Z",
                "45000.5",
                "31/10/21",
                "2021-10-31 02:07");
        SplittableRandom random = new SplittableRandom(7);
        int read = 0;
        for (int trial = 0; trial < 100; trial++) {
            String[] cells = hourly("2021-10-30", 2, trial % 2 == 0 ? OFFSET : "dd/MM/yyyy HH:mm")
                    .split("(?<=[;\n])", -1);
            for (int slip = random.nextInt(1, 4); slip > 0; slip--) {
                int at = random.nextInt(2, cells.length - 1);
                cells[at] = slips.get(random.nextInt(slips.size())) + (at % 2 == 0 ? ";" : "\n");
            }
            StudyFolder folder = study(String.join("", cells));
            if (trial % 3 == 0) {
                folder.delete("profiles.csv").delete("generators.csv");
            }
            try {
                StudyChecks.check(trial % 5 == 0 ? folder.study("time_zone=Asia/Tokyo") : folder.study());
                read++;
            } catch (StudyException e) {
                assertThat(e.problems()).allMatch(problem -> problem.file().equals("history.csv") && problem.row() > 0);
            }
        }
        assertThat(read).isPositive();
    }

    @Test
    void aFaultIsPlacedAtItsOwnRowAndFileAfterAveraging() throws IOException {
        StudyFolder folder = study(hourly("2024-06-20", 1, ISO))
                .delete("profiles.csv")
                .write(
                        "history_sun.csv",
                        table(
                                "time;sun",
                                times("2024-06-20", 1, 15),
                                as(ISO),
                                time -> time.getHour() == 1 && time.getMinute() == 30 ? -9 : 0.5));

        assertThat(folder.errors())
                .singleElement()
                .asString()
                .startsWith("history_sun.csv:8: sun '-9.0': This cannot be negative.");
    }

    @Test
    void profilesOfSeveralDaysAreAHistoryWithItsMeanDay() throws IOException {
        StudyFolder folder = study("")
                .delete("history.csv")
                .delete("generators.csv")
                .write("profiles.csv", hourly("2024-05-20", 3, ISO));
        assertLevels(folder.study(), "load", "2024-05-20", "2024-05-21", "2024-05-22");
        assertThat(folder.study().profiles().load()).containsExactly(levels(21), within(1e-12));

        Function<ZonedDateTime, String> running =
                time -> Integer.toString(24 * (time.getDayOfMonth() - 1) + time.getHour());
        folder.write("profiles.csv", table("hour;load", times("2024-05-01", 7, 60), running, Exports::level));
        assertThat(series(folder.study(), "7", "load")).isEqualTo(levels(7));
        assertThat(folder.warnings()).singleElement().asString().contains("7 days of 24 periods");

        folder.write("profiles.csv", table("hour;load", times("2024-05-01", 2, 60), running, Exports::level));
        assertThat(folder.study().profiles().periods()).isEqualTo(48);
        assertThat(folder.warnings()).singleElement().asString().contains("the hours of 2 days");
    }

    @Test
    void aPriceIsConvertedFromTheUnitInItsHeaderAndMayBeNegative() throws IOException {
        StudyFolder folder = study(table("time;Spot [EUR/MWh]", times("2024-05-20", 1, 60), as(ISO), time -> -41.5));

        assertThat(folder.study("economics.price_profile=spot").profiles().named("spot"))
                .containsOnly(-0.0415);
        assertThat(folder.replace("history.csv", " [EUR/MWh]", "").warnings("economics.price_profile=spot"))
                .singleElement()
                .asString()
                .contains("per MWh");
    }

    @Test
    void daysThatWouldFillTheMemoryAreRefusedBeforeTheyDo() throws IOException {
        StudyFolder folder = study(Stream.concat(
                        IntStream.range(0, 1440).mapToObj(minute -> "first," + minute),
                        IntStream.range(0, 25_000).mapToObj(day -> day + ",0"))
                .collect(Collectors.joining(",1\n", "day,period,load\n", ",1\n")));

        assertThat(StudyFolder.refusal(folder::study).overLimit()).isTrue();
    }

    @Test
    void aPublishedYearIsReadWithOneWarning() throws IOException {
        Path published = StudyFolder.ROOT.resolve("../shared/series/simbench-solar-2016.csv");
        assumeTrue(Files.exists(published), "The shared series are absent");
        StudyFolder folder = study(Files.readString(published).replace("PV5;PV6;PV8", "sun;#PV6;#PV8"));
        LoadedStudy loaded = StudyReader.read(folder.path());
        double quarters = Files.readAllLines(published).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(";", -1)[1]))
                .sum();

        assertThat(loaded.study().history()).hasSize(366);
        assertThat(loaded.study().history().stream()
                        .flatMapToDouble(day -> Arrays.stream(day.series().get("sun")))
                        .sum())
                .isCloseTo(quarters / 4, within(1e-6));
        assertThat(StudyFolder.lines(loaded.warnings()))
                .singleElement()
                .asString()
                .contains("2016-03-27", "2016-10-30");
    }
}
