package org.gridplan.cli.planfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.cli.SmallTown;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans for the small town with a catalogue, a row that can replace A-B, one that can run beside it, and two empty buses. */
class LineChoicesTest {
    @TempDir
    private Path dir;

    private Study study;
    private final Problems problems = new Problems();

    @BeforeEach
    void readStudy() throws IOException {
        SmallTown.write(dir);
        Files.writeString(
                dir.resolve("buses.csv"), Files.readString(dir.resolve("buses.csv")) + "J,0,0,town,0\nK,0,0,town,0\n");
        Files.writeString(dir.resolve("line_types.csv"), """
                type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km
                Al95,0.32,0.1,250,40000
                Al240,0.125,0.1,420,60000
                """);
        Files.writeString(dir.resolve("lines.csv"), """
                line,from,to,status,length_km,r_ohm,x_ohm,max_a,cost,upgrades,parallel,failures_per_year
                S-A,S,A,fixed,2,0.8,0.6,150,0,any,,0.1
                A-B,A,B,switchable,1,0.4,0.3,150,0,,,0.1
                thick,A,B,candidate,1,0.2,0.3,300,50000,,,0.1
                second,A,B,candidate,1,0.4,0.3,150,30000,,yes,0.1
                B-C,B,C,fixed,1,0.4,0.3,150,0,,,0.1
                T-C,T,C,candidate,1,0.4,0.3,150,30000,,,0.1
                C-J,C,J,candidate,1,0.4,0.3,150,30000,,,0.1
                J-K,J,K,candidate,1,0.4,0.3,150,30000,,,0.1
                """);
        study = StudyReader.read(dir).study();
    }

    private List<String> closed(String parts) throws IOException {
        String json = "{'stations': {'A': 3},\n" + parts + (parts.contains("piles") ? "}" : ", 'piles': {}}");
        return PlanFile.read(Files.writeString(dir.resolve("mine.json"), json.replace('\'', '"')), study, problems)
                .closedLines();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'built_lines': []                                       | S-A A-B B-C
            'built_lines': ['S-A/Al95', 'thick']                    | thick B-C S-A/Al95
            'replaced_lines': {'S-A': 'S-A/Al95', 'A-B': 'thick'}   | thick B-C S-A/Al95
            'replaced_lines': {'S-A': 'Al240'}                      | A-B B-C S-A/Al240
            'built_lines': ['second', 'C-J']                        | S-A A-B second B-C C-J
            'closed_lines': ['S-A/Al95', 'thick', 'second']         | thick second B-C S-A/Al95
            """)
    void whatIsReplacedIsNotClosed(String parts, String lines) throws IOException {
        assertThat(closed(parts)).containsExactly(lines.split(" "));
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void closedLinesHoldAgainstReplacedLines() throws IOException {
        assertThat(closed("'closed_lines': ['A-B'], 'replaced_lines': {'A-B': 'thick'}"))
                .contains("A-B");
        assertThat(problems.warnings()).extracting(Problem::column).containsExactly("replaced_lines");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'built_lines': ['S-A/Al50']                 | built_lines 'S-A/Al50': The study has no such line. Use one of: S-A/Al95, S-A/Al240.
            'built_lines': ['B-C/Al95']                 | built_lines 'B-C/Al95': The study has no such line. Line 'B-C' has no upgrades
            'built_lines': ['S-A/Al95', 'S-A/Al240']    | built_lines 'S-A/Al240': This and line 'S-A/Al95' are alternatives
            'closed_lines': ['A-B', 'S-A/Al95', 'S-A']  | closed_lines 'S-A': This and line 'S-A/Al95' are alternatives
            'replaced_lines': {'A-B': 'second'}         | replaced_lines 'A-B': 'second' cannot replace this line. Use one of: thick.
            'replaced_lines': {'C-J': 'Al95'}           | replaced_lines 'C-J': This line does not exist yet.
            'replaced_lines': ['S-A']                   | replaced_lines: This is not an object.
            'built_lines': ['J-K']                      | built_lines 'J-K': No substation feeds this line.
            'piles': {'J': 2}                           | piles 'J': The plan does not feed this bus.
            """)
    void aMistakeIsLocated(String parts, String words) {
        assertThatThrownBy(() -> closed(parts))
                .isInstanceOf(StudyException.class)
                .hasMessageContaining("mine.json:2: " + words);
    }
}
