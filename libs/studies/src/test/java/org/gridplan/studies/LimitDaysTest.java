package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.gridplan.studies.Exports.ISO;
import static org.gridplan.studies.Exports.OFFSET;
import static org.gridplan.studies.Exports.as;
import static org.gridplan.studies.Exports.hourly;
import static org.gridplan.studies.Exports.levels;
import static org.gridplan.studies.Exports.series;
import static org.gridplan.studies.Exports.study;
import static org.gridplan.studies.Exports.table;
import static org.gridplan.studies.Exports.times;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.read.HistoryFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No measurement is lost to a gap or a mean. */
class LimitDaysTest {
    @TempDir
    Path scratch;

    private static List<String> names(Study study) {
        return study.limitDays().stream().map(day -> day.values().day()).toList();
    }

    private static String spiked(String day) {
        return table(
                "time;load",
                times(day, 2, 15),
                as(ISO),
                time -> as(ISO).apply(time).equals(day + " 18:30") ? 1.25 : 0.25);
    }

    @Test
    void aDayWithALongGapKeepsItsReadingsAndTakesTheRestFromTheMeanDay() throws IOException {
        Study study = study(
                        scratch,
                        hourly("2024-05-20", 3, ISO)
                                .replaceAll("2024-05-21 0[0-4].*\n", "")
                                .replace("0.2118", "1.3")
                                .replace("0.2202", "0.4002"))
                .study();
        double[] expected = levels(21);
        expected[2] = 0.3002;
        expected[18] = 1.3;

        assertThat(study.history()).extracting(Day::day).containsExactly("2024-05-20", "2024-05-22");
        assertThat(names(study)).containsExactly("2024-05-21");
        assertThat(series(study, "2024-05-21", "load")).containsExactly(expected, within(1e-12));
    }

    @Test
    void aDayThatLacksASeriesIsALimitUnlessItHasOnlyAPrice() throws IOException {
        Study study = study(scratch, hourly("2024-05-20", 2, ISO))
                .write("history_sun.csv", hourly("2024-05-20", 1, ISO).replace("load", "sun"))
                .write(
                        "history_spot.csv",
                        table("time;spot", times("2024-05-19", 3, 15), as(ISO), time -> time.getMinute() / 100.0))
                .study("economics.price_profile=spot");

        assertThat(names(study)).containsExactly("2024-05-21");
        assertThat(series(study, "2024-05-21", "load")).isEqualTo(levels(21));
        assertThat(series(study, "2024-05-21", "sun")).isEqualTo(levels(20));
    }

    @Test
    void quarterHoursUnderHourlyProfilesAreLimitsWhereTheyDifferFromTheirMeans() throws IOException {
        Study study = study(scratch, spiked("2024-05-20")).study();

        assertThat(series(study, "2024-05-20", "load")[18]).isEqualTo(0.5);
        assertThat(study.limitDays())
                .extracting(day -> day.values().day(), LimitDay::minute)
                .containsExactly(
                        tuple("2024-05-20 +0 min", 0.0),
                        tuple("2024-05-20 +15 min", 15.0),
                        tuple("2024-05-20 +30 min", 30.0),
                        tuple("2024-05-20 +45 min", 45.0));
        assertThat(series(study, "2024-05-20 +30 min", "load")[18]).isEqualTo(1.25);
    }

    @Test
    void soAreTheFinerRowsOfAScenario() throws IOException {
        Study study = study(scratch, "")
                .delete("history.csv")
                .write(
                        "scenarios.csv",
                        IntStream.range(0, 48)
                                .mapToObj(half -> "cold,1," + half / 2.0 + "," + (half == 37 ? 2 : 1) + "\n")
                                .collect(Collectors.joining("", "scenario,probability,hour,load\n", "")))
                .study();

        assertThat(series(study, "scenario cold +30 min", "load")[18]).isEqualTo(2);
    }

    @Test
    void eachOfTheHoursThatComeTwiceIsALimit() throws IOException {
        Study study = study(
                        scratch,
                        table(
                                "time;load",
                                times("2021-10-31", 1, 60),
                                as(OFFSET),
                                time -> time.getOffset().getTotalSeconds() / 7200.0))
                .study();

        assertThat(series(study, "2021-10-31", "load")[2]).isEqualTo(0.75);
        assertThat(series(study, "2021-10-31 summer time", "load")[2]).isEqualTo(1);
        assertThat(series(study, "2021-10-31 winter time", "load")[2]).isEqualTo(0.5);
    }

    /** Whatever the meter's interval and wherever its gaps are. */
    @Test
    void everyReadingIsOnSomeDayAtItsHour() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        for (int minutes : new int[] {10, 15, 30, 40, 60, 90, 120}) {
            List<ZonedDateTime> all = times("2021-10-29", 6, minutes).toList();
            List<ZonedDateTime> kept = new ArrayList<>(
                    minutes % 40 == 0 || minutes == 90
                            ? times("2021-11-02", 6, minutes).toList()
                            : all);
            int gap = random.nextInt(kept.size() - 360 / minutes);
            kept.subList(gap, gap + 360 / minutes).clear();
            double[] values = random.doubles(kept.size()).toArray();
            Study study = study(
                            scratch, table("time;load", kept.stream(), as(OFFSET), time -> values[kept.indexOf(time)]))
                    .study();

            for (ZonedDateTime time : kept) {
                assertThat(study.measuredDays())
                        .as("%s, every %d minutes", time, minutes)
                        .anyMatch(day -> day.day().startsWith(time.toLocalDate().toString())
                                && Objects.requireNonNull(day.series().get("load"))[time.getHour()]
                                        == values[kept.indexOf(time)]);
            }
        }
    }

    @Test
    void theySurviveWritingOverridesAndJson(@TempDir Path written) throws IOException {
        Study study = study(scratch, spiked("2024-05-20").replaceAll("2024-05-21 0[0-4].*\n", ""))
                .study();
        StudyWriter.write(study, written);

        assertThat(names(study)).hasSize(5);
        assertThat(StudyFolder.json(StudyReader.read(written).study())).isEqualTo(StudyFolder.json(study));
        assertThat(names(Overrides.apply(study, List.of("grid.load_scale=2")).study()))
                .isEqualTo(names(study));
        assertThat(names(StudyChecks.check(Json.mapper().readValue(StudyFolder.json(study), Study.class))
                        .study()))
                .isEqualTo(names(study));
    }

    @Test
    void faultsInTheirTableAreLocated() throws IOException {
        StudyFolder folder = study(scratch, hourly("2024-05-20", 1, ISO))
                .write(
                        "limit_days.csv",
                        IntStream.range(0, 24)
                                .mapToObj(hour -> "2024-05-20,60," + hour + "," + (hour == 3 ? -1 : 1) + "\n")
                                .collect(Collectors.joining("", "day,minute,hour,sun\n", "")));

        assertThat(folder.errors())
                .hasSize(3)
                .anyMatch(error -> error.startsWith("limit_days.csv:2: day '2024-05-20': The history has"))
                .anyMatch(error -> error.startsWith("limit_days.csv:2: minute '60'"))
                .anyMatch(error -> error.startsWith("limit_days.csv:5: sun '-1'"));
    }

    @Test
    void daysHeldBackBringTheirOwn() throws IOException {
        study(scratch, spiked("2024-05-20")).write("other.csv", spiked("2024-07-13"));

        assertThat(names(HistoryFile.replace(StudyReader.read(scratch), scratch.resolve("other.csv"))
                        .study()))
                .hasSize(4)
                .allMatch(name -> name.startsWith("2024-07-13"));
    }
}
