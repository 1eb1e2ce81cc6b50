package org.gridplan.cli.planfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gridplan.cli.SmallTown;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanFileTest {
    @TempDir
    private Path dir;

    private Study study;
    private final Problems problems = new Problems();

    @BeforeEach
    void readStudy() throws IOException {
        study = StudyReader.read(SmallTown.write(dir)).study();
    }

    private void offerMore(String... overrides) throws IOException {
        Files.writeString(
                dir.resolve("generators.csv"),
                "generator,bus,kind,unit_kw,max_units,unit_cost\nfield,C,solar,100,4,1000\n");
        Files.writeString(
                dir.resolve("storage.csv"), "storage,bus,unit_kw,unit_kwh,max_units,unit_cost\nbank,A,50,100,2,1000\n");
        Files.writeString(
                dir.resolve("device_options.csv"), "line,end,device,cost\nA-B,from,switch,10\nA-B,from,remote,20\n");
        study = StudyReader.read(dir, List.of(overrides)).study();
    }

    private Plan read(String json) throws IOException {
        return PlanFile.read(Files.writeString(dir.resolve("mine.json"), json.replace('\'', '"')), study, problems);
    }

    @Test
    void aPlannerNamesOnlyWhatIsNew() throws IOException {
        assertThat(read("\uFEFF{'built_lines': ['B-C'], 'stations': {'A': 3.0, 'B': 0}, 'piles': {'C': '9'}} // mine"))
                .isEqualTo(Rows.plan(List.of("S-A", "A-B", "B-C"), Map.of(), Map.of("A", 3), Map.of(), Map.of("C", 9)));
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void closedLinesOpenTheSwitchableLinesThatTheyLeaveOut() throws IOException {
        Plan plan = read("{'closed_lines': ['T-C', 'B-C'], 'substations': {'T': 'new'}, 'stations': {'A': 3}}");
        assertThat(plan.closedLines()).containsExactly("S-A", "B-C", "T-C");
    }

    @Test
    void whatBreaksOnlyARuleOfTheSearchIsAWarning() throws IOException {
        read(
                "{'closed_lines': ['A-B', 'B-C'], 'built_lines': [], 'stations': {'A': 3}, 'wind_units': {'B': 5}, 'author': 'me'}");
        assertThat(problems.warnings())
                .extracting(Problem::column)
                .containsExactlyInAnyOrder("author", "built_lines", "wind_units", "wind_units", "piles");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'built_lines': ['B-C'], 'ties': ['S-C']",
                "'closed_lines': ['A-B', 'B-C'], 'built_lines': ['B-C', 'S-C']"
            })
    void unitsDevicesAndTiesAreRead(String lines) throws IOException {
        offerMore("reliability.restoration=ties");

        Plan plan = read(
                "{'devices': [{'line': 'A-B', 'end': 'from', 'device': 'remote'}], 'generators': {'field': 2}, 'storage': {'bank': 1}, 'stations': {'A': 3}, 'piles': {}, 'hard_days': [], "
                        + lines + "}");

        assertThat(plan)
                .isEqualTo(new Plan(
                        List.of("S-A", "A-B", "B-C"),
                        Map.of(),
                        Map.of("A", 3),
                        Map.of(),
                        Map.of(),
                        Map.of("field", 2),
                        Map.of("bank", 1),
                        List.of(new BuiltDevice("A-B", Device.End.FROM, Device.REMOTE)),
                        List.of("S-C"),
                        List.of()));
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void theirMistakesAreLocated() throws IOException {
        offerMore();

        assertThatThrownBy(() -> read("""
    {'built_lines': ['B-C'], 'ties': ['A-B', 'B-C'],
     'generators': {'feld': 1}, 'storage': {'bank': 0.5},
     'devices': [{'line': 'S-A', 'end': 'to', 'device': 'fuse'},
      {'line': 'A-B', 'end': 'to', 'device': 'switch'},
      {'line': 'A-B', 'end': 'from', 'device': 'switch'}, {'line': 'A-B', 'end': 'from', 'device': 'remote'},
      'A-B', null]}
    """))
                .hasMessageContainingAll(
                        "mine.json:1: ties 'A-B': This line exists already.",
                        "mine.json:1: ties 'B-C': The plan closes a line on this pair",
                        "mine.json:2: generators 'feld': The study has no such generator. Use one of: field.",
                        "mine.json:2: storage 'bank': '0.5' is not a count.",
                        "mine.json:3: devices 'S-A': The study's device_options offer nothing",
                        "mine.json:4: devices 'A-B': The study's device_options have no 'to switch' on this line. Use one of: from switch, from remote.",
                        "mine.json:5: devices 'A-B': This end of the line is given a second device.",
                        "mine.json:6: devices: A device has a line, an end and a device");
    }

    @Test
    void everyMistakeIsListedWithItsLine() {
        assertThatThrownBy(() -> read("""
                {'built_lines': ['C-B',
                                 'T-C'],
                 'substations': {'S': 'big'},
                 'stations': {'C': 2,
                              'A': 2.5},
                 'wind_unit': {}}
                """))
                .isInstanceOf(StudyException.class)
                .hasMessageContainingAll(
                        "mine.json:1: built_lines 'C-B': The study has no such line. Did you mean 'B-C'?",
                        "mine.json:2: built_lines 'T-C': This line ends at a substation that the plan does not build.",
                        "mine.json:3: substations 'S': This substation has no option 'big'.",
                        "mine.json:4: stations 'C': The study has no station site at this bus. Use one of: A, B.",
                        "mine.json:5: stations 'A': '2.5' is not a count.",
                        "mine.json:6: wind_unit: A plan has no such key. Did you mean 'wind_units'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'stations': {'A': 3}}                                  | Bus 'C' is not fed
            {'built_lines': ['B-C', 'S-C'], 'stations': {'A': 3}}   | closes a loop
            {'built_lines': ['B-C']}                                | no station to serve it
            {'built_lines': 'B-C'}                                  | This is not a list
            {'piles': {'A': 1, 'A': 2}}                             | Duplicate field 'A'
            {'piles': {'A': -1}}                                    | is not a count
            {'piles': {'A': 1e999999999}}                           | is not a count
            {'piles': {'A': [1]}}                                   | neither text nor a number
            {'built_lines': ['B-C'                                  | not valid JSON
            ['B-C']                                                 | not a JSON object
            {'format': 1}                                           | has none of closed_lines
            {'status': 'infeasible', 'total_cost': null}            | found no plan
            """)
    void aPlanThatCannotBeRunIsRefused(String json, String words) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(StudyException.class).hasMessageContaining(words);
    }

    @Test
    void aDamagedFileGivesAPlanOrALocatedError() throws IOException {
        String whole =
                "{'built_lines': ['B-C'], 'substations': {}, 'stations': {'A': 3}, 'piles': {'C': 9}, 'gap': [null]}";
        String marks = "{}[]',:-1e. /";
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(whole);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(12), "" + marks.charAt(random.nextInt(marks.length())));
            Path file =
                    Files.writeString(dir.resolve("mine.json"), text.toString().replace('\'', '"'));
            try {
                assertThat(PlanFile.read(file, study, new Problems()).closedLines())
                        .hasSize(3);
            } catch (StudyException e) {
                assertThat(e.problems()).extracting(Problem::file).containsOnly(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }
}
