package org.gridplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.gridplan.cli.console.ExitStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command does with a command line before it starts anything. */
class GridplanTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void helpAndVersionGoToStandardOutput() {
        assertThat(run("--version")).isZero();
        assertThat(run("plan", "--help")).isZero();
        assertThat(out.toString()).containsPattern("^gridplan \\d+\\.\\d+").contains("--set", "Exit status");
        assertThat(err.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plam                                  | gridplan plan
            plan                                  | STUDY
            plan no-such-folder                   | no-such-folder
            plan TOWN --workers 0                 | --workers
            plan TOWN --kafka nowhere             | HOST:PORT
            plan TOWN --server nowhere            | --server
            plan TOWN --key secret                | --server
            plan TOWN --out TOWN/study.yaml/plan  | is a file
            serve --port 70000                    | 65535
            serve --kafka 127.0.0.1:1 --data here | --data
            """)
    void aMistakeIsNamedAndEndsWithStatusTwo(String line, String named) {
        assertThat(run(Stream.of(line.split(" ", -1))
                        .map(word -> word.replace("TOWN", Launcher.TOWN54.toString()))
                        .toArray(String[]::new)))
                .isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains(named).doesNotContain("\tat ");
    }

    private int run(String... arguments) {
        return Gridplan.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }
}
