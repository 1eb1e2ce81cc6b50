package org.gridplan.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.cli.SmallTown;
import org.gridplan.cli.evaluation.DayOptions;
import org.gridplan.contracts.plan.EvaluationRequest.Source;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class BatchDaysTest {
    @TempDir
    private Path dir;

    @ParameterizedTest
    @CsvSource({
        "wind, , 100, SAMPLED, 100, false",
        "load, , 100, HISTORY, 3, false",
        "load, --days=5, 100, SAMPLED, 5, true",
        "load, , 0, SAMPLED, 0, false",
        "wind, --history, 0, HISTORY, 3, false"
    })
    void aHistoryThatVariesLoadTakesThePlaceOfFreshDays(
            String series, String option, int usual, Source source, int count, boolean warns) throws IOException {
        Files.writeString(
                SmallTown.write(dir).resolve("history.csv"),
                "day,hour," + series + "\n"
                        + IntStream.range(0, 12)
                                .mapToObj(row -> row / 4 + "," + 6 * (row % 4) + "," + (row + 1) / 20.0 + "\n")
                                .collect(Collectors.joining()));
        BatchDays options = CommandLine.populateCommand(
                new BatchDays(), Stream.ofNullable(option).toArray(String[]::new));
        StringWriter err = new StringWriter();

        BatchDays.Choice days = options.choose(StudyReader.read(dir).study(), usual, new PrintWriter(err));

        assertThat(days.source()).isEqualTo(source);
        assertThat(days.count()).isEqualTo(count);
        assertThat(err.toString().contains("history varies load")).isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource({"load, , true", "wind, , false", "load, --days=5, false"})
    void scenariosThatVaryLoadArePreferredLikewise(String series, String option, boolean preferred) throws IOException {
        Files.writeString(
                SmallTown.write(dir).resolve("scenarios.csv"),
                "scenario,probability,hour," + series + "\n"
                        + IntStream.range(0, 8)
                                .mapToObj(row -> row / 4 + ",0.5," + 6 * (row % 4) + "," + (row + 1) / 10.0 + "\n")
                                .collect(Collectors.joining()));
        BatchDays batch = CommandLine.populateCommand(
                new BatchDays(), Stream.ofNullable(option).toArray(String[]::new));
        DayOptions options = CommandLine.populateCommand(
                new DayOptions(), Stream.ofNullable(option).toArray(String[]::new));

        assertThat(options.prefersScenarios(StudyReader.read(dir).study())).isEqualTo(preferred);
        assertThat(batch.choose(StudyReader.read(dir).study(), 100, new PrintWriter(new StringWriter()))
                        .source())
                .isEqualTo(preferred ? Source.SCENARIOS : Source.SAMPLED);
    }
}
