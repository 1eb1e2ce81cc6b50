package org.gridplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.cli.console.ExitStatus;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes that are refused before any broker starts. */
class RefusalsTest {
    @TempDir
    private Path dir;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sweep STUDY --vary wind.max_penetration                    | write a key and its values
            sweep STUDY --vary wind.max_penetraton=0.1,0.2             | Did you mean
            sweep STUDY --vary wind.unit_kw=1 --vary wind.unit_kw=2    | twice
            roadmap STUDY                                              | no stages
            compare STUDY --days -1                                    | give a number from 0
            compare STUDY --history                                    | the study has no history
            sweep STUDY --vary wind.unit_kw=1 --history --days 5       | Choose one kind of days
            evaluate STUDY PLAN --days 0                               | give a number from 1
            evaluate STUDY PLAN --days 5 --scenarios                   | Choose one kind of days
            evaluate STUDY PLAN --history                              | there are no days
            evaluate STUDY PLAN --history DAYS                         | days.csv:3: wind '40'
            evaluate STUDY PLAN                                        | absent.json
            """)
    void exitsWithStatusTwo(String commandLine, String words) throws IOException {
        Path days = Files.writeString(dir.resolve("days.csv"), "day,hour,wind\n1,0,0.4\n1,6,40\n1,12,0.4\n1,18,0.4\n");
        Map<String, Path> paths = Map.of(
                "STUDY",
                SmallTown.write(dir.resolve("study")),
                "PLAN",
                dir.resolve("absent.json"),
                "DAYS",
                days,
                "OUT",
                dir.resolve("out"));
        String[] arguments = Stream.of((commandLine + " --out OUT").split(" "))
                .map(word -> paths.containsKey(word) ? paths.get(word).toString() : word)
                .toArray(String[]::new);
        StringWriter err = new StringWriter();

        int status = Gridplan.run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments);

        assertThat(err.toString()).contains(words);
        assertThat(status).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(dir.resolve("out")).doesNotExist();
    }
}
