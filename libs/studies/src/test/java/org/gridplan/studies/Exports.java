package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;

/** Makes up the files of meters and markets, whose values tell when they are. */
final class Exports {
    private Exports() {}

    static final ZoneId OSLO = ZoneId.of("Europe/Oslo");
    static final String ISO = "yyyy-MM-dd HH:mm";
    static final String OFFSET = "yyyy-MM-dd'T'HH:mm:ssXXX";

    /** A value that tells its local day of the month and its hour. */
    static double level(ZonedDateTime time) {
        return (100 * time.getDayOfMonth() + time.getHour()) / 10_000.0;
    }

    static double[] levels(int day) {
        return IntStream.range(0, 24)
                .mapToDouble(hour -> (100 * day + hour) / 10_000.0)
                .toArray();
    }

    static Stream<ZonedDateTime> times(String first, int days, int minutes) {
        ZonedDateTime start = LocalDate.parse(first).atStartOfDay(OSLO);
        return Stream.iterate(start, time -> time.isBefore(start.plusDays(days)), time -> time.plusMinutes(minutes));
    }

    static String table(
            String header,
            Stream<ZonedDateTime> times,
            Function<ZonedDateTime, String> stamp,
            ToDoubleFunction<ZonedDateTime> value) {
        return times.map(time -> stamp.apply(time) + ";"
                        + BigDecimal.valueOf(value.applyAsDouble(time)).toPlainString() + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }

    static Function<ZonedDateTime, String> as(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format;
    }

    static String hourly(String first, int days, String pattern) {
        return table("time;load", times(first, days, 60), as(pattern), Exports::level);
    }

    /** An hourly study with a history, in which a generator follows the series sun. */
    static StudyFolder study(Path scratch, String history) throws IOException {
        return StudyFolder.smallest(scratch)
                .edit("study.yaml", text -> text + "uncertainty: {method: stochastic, scenarios: 1}\n")
                .write("generators.csv", "generator,bus,profile,unit_kw,existing_units\nroof,A,sun,100,1\n")
                .write(
                        "profiles.csv",
                        IntStream.range(0, 24)
                                .mapToObj(hour -> hour + ",1,0.5\n")
                                .collect(Collectors.joining("", "hour,load,sun\n", "")))
                .write("history.csv", history);
    }

    static double[] series(Study study, String day, String name) {
        return Objects.requireNonNull(study.measuredDays().stream()
                .filter(own -> own.day().equals(day))
                .findFirst()
                .orElseThrow()
                .series()
                .get(name));
    }

    static void assertLevels(Study study, String name, String... days) {
        assertThat(study.history()).extracting(Day::day).containsExactly(days);
        for (String day : days) {
            assertThat(series(study, day, name))
                    .containsExactly(levels(LocalDate.parse(day).getDayOfMonth()), within(1e-12));
        }
    }
}
