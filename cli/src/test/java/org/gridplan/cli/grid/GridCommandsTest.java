package org.gridplan.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gridplan.cli.Gridplan;
import org.gridplan.contracts.Json;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridCommandsTest {
    /** 0.1 pu of resistance feeds 1.6 pu, so the far end is at 0.8 pu and 0.4 pu is lost. */
    private static final String WEAK = """
            function mpc = weak
            mpc.baseMVA = 1;
            mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1 1; 7 1 1.6 0 0 0 1 1 0 11 1 1.1 0.9];
            mpc.gen = [1 0 0 9 -9 1 1 1 9 0];
            mpc.branch = [1 7 0.1 0 0 0 0 0 0 0 1];
            """;

    private record Run(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return Json.mapper().readTree(out);
        }
    }

    @TempDir
    Path scratch;

    private Path file;
    private Path study;

    @BeforeEach
    void writeTheCaseAsWindowsWould() throws IOException {
        file = Files.writeString(scratch.resolve("weak feeder.M"), WEAK.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        study = scratch.resolve("new/study");
    }

    private static Run run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Gridplan.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    @Test
    void aCaseAndItsStudyHaveOnePowerFlow() throws IOException {
        assertThat(run("import", file, "--out", study).status()).isZero();

        for (Path input : List.of(file, study)) {
            JsonNode flow = run("powerflow", input, "--json").json();
            assertThat(flow.get("loss_kw").asDouble()).isCloseTo(400, within(1e-6));
            assertThat(flow.get("min_voltage_pu").asDouble()).isCloseTo(0.8, within(1e-9));
            assertThat(flow.get("min_voltage_bus").textValue()).isEqualTo("7");
        }
        assertThat(run("powerflow", file).out()).contains("400.000 kW", "0.80000 pu at bus 7");
    }

    @Test
    void aLimitIsWidenedOnlyOnRequestAndThenToldAndWrittenDown() {
        assertThat(run("import", file, "--out", study).err()).contains("bus 7 falls to 0.8000 pu", "--widen-limits");
        assertThat(study.resolve("study.yaml")).content().contains("min_pu: 0.9");
        assertThat(run("import", file, "--out", study, "--widen-limits", "--keep-limits")
                        .status())
                .isEqualTo(2);

        assertThat(run("import", file, "--out", study, "--widen-limits", "--force")
                        .err())
                .contains("warning:", "bus 7 comes to 0.8000 pu");
        assertThat(study.resolve("study.yaml"))
                .content()
                .contains("# - weak feeder.M: No configuration", "min_pu: 0.75");
        assertThat(StudyReader.read(study).study().notes()).anyMatch(note -> note.contains("widened limits"));

        run("import", file, "--out", study, "--keep-limits", "--force");
        assertThat(study.resolve("study.yaml"))
                .content()
                .contains("min_pu: 0.9")
                .doesNotContain("No configuration");
        assertThat(study.resolve("result_notes.csv")).content().doesNotContain("widened");
    }

    @Test
    void anEditedStudyIsNotOverwritten() throws IOException {
        run("import", file, "--out", study);
        assertThat(run("import", file, "--out", study).status()).isZero();
        Files.writeString(study.resolve("lines.csv"), "edited");

        Run again = run("import", file, "--out", study);

        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("lines.csv", "--force");
        assertThat(study.resolve("lines.csv")).hasContent("edited");
    }

    @Test
    void aRefusedCaseWritesNothing() throws IOException {
        Files.writeString(file, WEAK + "mpc = scale_load(2, mpc);\n");
        Run refused = run("import", file, "--out", study);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("weak feeder.M:6:", "scale_load");
        assertThat(study).doesNotExist();
        assertThat(run("powerflow", scratch.resolve("absent.m")).status()).isEqualTo(2);
    }

    @Test
    void aCatalogueMakesAPricedStudyAndNamesItsPlaceholders() {
        Path cables = Path.of(System.getProperty("gridplan.root"), "examples", "cables-20kv.csv");
        Run run = run("import", file, "--out", study, "--line-types", "10kV=" + cables, "--taps", "none");

        assertThat(run.out()).contains("Replacements for 1 of the lines", "placeholders");
        assertThat(study.resolve("line_types.csv")).content().contains("Al240");
        assertThat(study.resolve("study.yaml"))
                .content()
                .contains("placeholder", "loss_per_kwh: 0.1", "time_limit_seconds: 300", "name: \"weak feeder\"");
        assertThat(run("import", file, "--out", study, "--taps", "some").err()).contains("on-load, all or none");
        assertThat(run("import", file, "--out", study, "--line-types", "absent.csv")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void listsOverloadedAndParallelCircuitsOrSaysThatNoneIsRated() throws IOException {
        assertThat(run("powerflow", file).out())
                .contains("No closed line has a rating")
                .doesNotContain("%");

        Files.writeString(file, WEAK + "mpc.branch = [1 7 0.2 0 0 0.5 0 0 0 0 1; 1 7 0.2 0 0 2 0 0 0 0 1];\n");
        assertThat(run("powerflow", file).out())
                .contains("Overloaded       1-7: 52.5 A, 200.0%", "In parallel", "1-7#2: 52.5 A, 50.0%");
    }

    @Test
    void aStudySaysWhatIsUnfedToday() throws IOException {
        Path town = Path.of(System.getProperty("gridplan.root"), "examples", "town54");
        Run run = run("powerflow", town, "--json");
        JsonNode flow = run.json();

        assertThat(flow.get("unfed_buses"))
                .extracting(JsonNode::asText)
                .contains("22")
                .doesNotContain("1", "53", "54");
        assertThat(run.err()).contains("Not fed until");
        assertThat(flow.get("supply_kw").asDouble())
                .isCloseTo(flow.get("load_kw").asDouble() + flow.get("loss_kw").asDouble(), within(1e-6));
    }
}
