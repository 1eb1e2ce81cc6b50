package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            study.yaml        | discount_rate   | discont_rate     | study.yaml:24: economics.discont_rate | 'economics.discount_rate'?
            study.yaml        | base_kv         | base_kw          | grid.base_kw                 | 'grid.base_kv'?
            study.yaml        | solver:         | solvr:           | solvr                        | Did you mean 'solver'?
            study.yaml        | format: 1       | gap: 1           | gap                          | 'solver.gap'?
            study.yaml        | format: 1       | format: 2\\nz: 1 | format '2'                   | newer gridplan
            study.yaml        | base_kv: 10     | #                | study.yaml:33: grid.base_kv  | missing
            study.yaml        | seed: 1         | seed: 1\\n  seed: 2 | uncertainty.seed '2'      | also set on line
            study.yaml        | rate: 0.06      | rate: 6          | discount_rate '6'            | 0.08 for 8%
            study.yaml        | kwh: 0.10       | kwh: -0.1        | energy_per_kwh '-0.1'        | negative
            study.yaml        | kwh: 0.10       | kwh: .nan        | energy_per_kwh '.nan'        | not a number
            study.yaml        | kwh: 0.10       | kwh: [1, 2]      | energy_per_kwh               | single value
            study.yaml        | unit_kw: 250    | unit_kw: 2 MW    | unit_kw '2 MW'               | in kW
            study.yaml        | method: dro     | method: robsut   | method 'robsut'              | 'robust'?
            study.yaml        | stations: 2     | stations: 2.5    | stations '2.5'               | whole number
            study.yaml        | stations: 2     | stations: 5      | stations '5'                 | only 4 station sites
            study.yaml        | stations: 2     | stations: 0      | stations '0'                 | needs a station
            study.yaml        | km: 1.5         | km: 40           | min_spacing_km '40'          | leaves no scheme
            study.yaml        | min_pu: 0.95    | min_pu: 1.1      | min_pu '1.1'                 | above max_pu
            study.yaml        | samples: 1000   | samples: 1e9     | samples '1e9'                | limit
            study.yaml        | observations: 365 | #              | uncertainty.observations     | how many days
            study.yaml        | streets_net     | street_net       | roads.network                | 'streets_net.tntp'?
            study.yaml        | `  min_pu`      | ` min_pu`        | study.yaml:36                | not YAML
            buses.csv         | p_kw            | p_kv             | buses.csv:1: p_kw            | 'kv' cannot be converted
            buses.csv         | p_kw            | p_kw (MW)        | buses.csv:1: p_kw 'p_kw (MW)' | two units
            buses.csv         | customers       | custmers         | buses.csv:1: 'custmers'      | 'customers'?
            buses.csv         | 1,600           | 1,6oo            | buses.csv:4: p_kw '6oo'      | in kW
            buses.csv         | 1,600           | 1,               | buses.csv:4: p_kw            | empty
            buses.csv         | 1,600           | 1,1e300          | buses.csv:4: p_kw            | too large
            buses.csv         | 1.1,1.7         | 1.1,1,7          | buses.csv:4                  | decimal comma
            buses.csv         | 1.1,1.7         | 1.1,             | buses.csv:4: y               | one coordinate
            buses.csv         | 250,residential | 250,residental   | buses.csv:4: area            | 'residential'?
            buses.csv         | 3.1,0.3         | 3.1,0.3\\n2,1,1,commercial,1,1,1 | buses.csv:10: bus '2' | also on row 5
            buses.csv         | 3.1,0.3         | 3.1,0.3\\n7,1,1,commercial,1,1,1 | buses.csv:10: bus '7' | No line can reach
            lines.csv         | L6,2,5          | L6,2,55          | lines.csv:7: to '55'         | no such bus
            lines.csv         | L6,2,5          | L6,west,5        | lines.csv:7: from 'west'     | 'West'?
            lines.csv         | L6,2,5          | L6,2,2           | lines.csv:7: to '2'          | where it begins
            lines.csv         | L6,2,5          | L5,2,5           | lines.csv:7: line 'L5'       | also on row 6
            lines.csv         | L6,2,5,open     | L6,2,4,fixed     | lines.csv:7: line 'L6'       | loop
            lines.csv         | 5,open          | 5,opne           | lines.csv:7: status 'opne'   | 'open'?
            lines.csv         | 1.8,0.576       | 1.8,-0.576       | lines.csv:7: r_ohm           | negative
            lines.csv         | 300,60000       | 0,60000          | lines.csv:8: max_a '0'       | leave it empty
            lines.csv         | 300,60000       | 300,             | lines.csv:8: cost            | empty
            lines.csv         | 0.144,yes       | 0.144,maybe      | lines.csv:7: switch 'maybe'  | yes or no
            lines.csv         | 0.144,yes       | 0.144,"yes       | lines.csv:7                  | quote
            lines.csv         | failures_per_year | #              | lines.csv:1: failures_per_year | missing
            lines.csv         | year,switch     | year,MAX A        | lines.csv:1: max_a           | twice
            substations.csv   | West,upgrade    | West,existing    | substations.csv:3: option    | also on row 2
            substations.csv   | existing        | exisitng         | substations.csv:2: option    | 'existing'?
            station_sites.csv | 5,5,            | 5,9,             | station_sites.csv:5: road_node '9' | no such node
            wind_sites.csv    | 6,3             | 2,3              | wind_sites.csv:3: bus '2'    | also on row 2
            wind_sites.csv    | 6,3             | 6,-3             | wind_sites.csv:3: max_units  | negative
            schemes.csv       | cross,4         | #REF!,4          | schemes.csv:5: scheme        | formula
            schemes.csv       | cross,4         | cross,2          | schemes.csv:5: bus '2'       | station_sites
            schemes.csv       | cross,4         | cross,3          | schemes.csv:5: bus '3'       | twice
            scenarios.csv     | windy,0.75      | windy,0.65       | scenarios.csv:1: probability | sum to 0.9.
            scenarios.csv     | windy,0.75,3,   | windy,0.7,3,     | scenarios.csv:29: probability | Row 26
            scenarios.csv     | calm,0.25,3,0.03,1 | ,             | scenarios.csv:2: hour        | 'calm' has no row for hour 3.
            scenarios.csv     | 3,0.03,1        | 3,30,1           | scenarios.csv:5: wind '30'   | 0.25 for 25%
            history.csv       | 3,23,           | 3,noon,          | history.csv:73: hour 'noon'  | 13:00
            """)
    void oneMistakeGivesOneLocatedError(String file, String old, String replacement, String place, String cause)
            throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withEveryTable();
        if (!file.equals("schemes.csv")) {
            folder.delete("schemes.csv");
        }
        List<String> errors =
                folder.replace(file, old, replacement.replace("\\n", "\n")).errors();

        assertThat(errors).singleElement().asString().contains(place, cause);
    }

    @Test
    void listsEveryProblemAtOnce() throws IOException {
        List<String> errors = StudyFolder.starter(scratch)
                .replace("study.yaml", "pile_vacancy", "pile_vacany")
                .replace("study.yaml", "km: 1.5", "km: 40")
                .edit("buses.csv", text -> text.replace("450", "x") + "7,1,1,commercial,1,1,1\n")
                .replace("lines.csv", "L6,2,5", "L6,2,99")
                .delete("wind_sites.csv")
                .errors("solver.gapp=1");

        assertThat(errors.stream().map(error -> error.substring(0, error.indexOf(": "))))
                .containsExactly(
                        "study.yaml:52",
                        "study.yaml:60",
                        "--set",
                        "buses.csv:5",
                        "buses.csv:10",
                        "wind_sites.csv",
                        "lines.csv:7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"buses", "lines", "substations", "profiles", "station_sites", "wind_sites"})
    void aMissingTableIsOneError(String table) throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withEveryTable();
        Files.move(scratch.resolve(table + ".csv"), scratch.resolve(table + "_.x.csv"));

        assertThat(folder.errors())
                .singleElement()
                .asString()
                .contains(table + ".csv: There is no such file", "Did you mean");
    }

    @Test
    void aTableInTwoPlacesIsRefused() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);

        assertThat(folder.write("lines.tsv", folder.text("lines.csv")).errors())
                .singleElement()
                .asString()
                .contains("lines.tsv", "also in lines.csv");
    }

    @Test
    void fixedLinesMayJoinOnlyASubstationThatCanBeLeftOut() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).replace("lines.csv", "East,6,candidate", "East,2,fixed");
        assertThat(folder.warnings()).anyMatch(warning -> warning.contains("can never be built"));

        assertThat(folder.replace("substations.csv", "East,small", "East,existing")
                        .errors())
                .singleElement()
                .asString()
                .contains("lines.csv:10", "'East' and 'West'");
    }

    @Test
    void aNumberThatCanBeReadTwoWaysIsNamed() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("substations.csv", "bus;option;capacity_kw;capacity_kvar\nS;existing;1.200;500\n");
        assertThat(folder.errors())
                .singleElement()
                .asString()
                .contains("capacity_kw '1.200'", "1.2 or 1200", "decimal mark");

        assertThat(folder.replace("substations.csv", "500", "500,5")
                        .study()
                        .substations()
                        .get(0)
                        .capacityKw())
                .isEqualTo(1200);
    }

    @Test
    void probabilitiesAreNormalisedWithinTheirRounding() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("scenarios.csv", "scenario,probability,hour,wind\na,0.33,0,0\nb,33%,0,0\nc,0.33,0,0\n");

        assertThat(folder.study().scenarios())
                .allSatisfy(day -> assertThat(day.probability()).isCloseTo(1 / 3.0, within(1e-15)));
        assertThat(folder.replace("scenarios.csv", "a,0.33", "a,0.3301").errors())
                .singleElement()
                .asString()
                .contains("0.9901");
    }

    @Test
    void aMistakeThatRepeatsIsListedOnceWithItsCount() throws IOException {
        List<String> errors = StudyFolder.smallest(scratch)
                .edit("buses.csv", text -> text + "A,x,1\n".repeat(5000))
                .errors();

        assertThat(errors)
                .hasSize(2)
                .allMatch(error ->
                        error.startsWith("buses.csv:5: ") && error.contains("occurs 5000 times, next on rows 6, 7"));
    }

    @Test
    void endlessMistakesGiveABoundedList() {
        Problems problems = new Problems();
        for (int file = 0; file < 5000; file++) {
            problems.error(new Problem(file + ".csv", 1, "", "", "Wrong.", ""));
        }

        assertThat(StudyFolder.lines(problems.errors()))
                .hasSize(1001)
                .last()
                .asString()
                .contains("4000 more problems");
    }

    @Test
    void aliasesAndNestingAreNotFollowedWithoutEnd() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);

        assertThat(folder.write("study.yaml", "a: " + "[".repeat(5000)).errors())
                .singleElement()
                .asString()
                .contains("YAML");
        assertThat(folder.write("study.yaml", "a: &a [1]\nb: [" + "*a,".repeat(99) + "]")
                        .errors())
                .singleElement()
                .asString()
                .contains("aliases");
        assertThat(folder.write("study.yaml", "economics: &e {life_years: *e}").errors())
                .anyMatch(error -> error.contains("no such key"));
        assertThat(folder.write("study.yaml", "name: !!java.io.File [x]").errors())
                .singleElement()
                .asString()
                .contains("YAML");
    }
}
