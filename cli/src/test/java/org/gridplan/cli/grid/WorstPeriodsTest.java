package org.gridplan.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.cli.Gridplan;
import org.gridplan.contracts.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code powerflow} on two feeders at 10 kV with next to no impedance, where 1,000 kW are 57.7 A. */
class WorstPeriodsTest {
    private static final double BASE_A = 100 / Math.sqrt(3);

    @TempDir
    private Path folder;

    private void write(String file, String... rows) throws IOException {
        Files.write(folder.resolve(file), List.of(rows));
    }

    private String run(String... options) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of("powerflow", folder.toString()), Stream.of(options))
                .toArray(String[]::new);
        assertThat(Gridplan.run(new PrintWriter(out), new PrintWriter(err), arguments))
                .as(err::toString)
                .isZero();
        return out.toString();
    }

    private JsonNode json() throws IOException {
        return Json.mapper().readTree(run("--json"));
    }

    @BeforeEach
    void writeTheStudy() throws IOException {
        write("study.yaml", "economics: {energy_per_kwh: 0.1}", "grid: {base_kv: 10}");
        write("buses.csv", "bus,p_kw,q_kvar,profile", "S,0,0,", "A,4000,0,load", "B,1000,0,depot");
        write("lines.csv", "line,from,to,status,r_ohm,x_ohm,max_a", "a,S,A,fixed,0.001,0,400", "b,S,B,fixed,0.01,0,50");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar", "S,existing,9000,9000");
        write("profiles.csv", "hour,load,depot", "0,0.3,1", "12,1,0.1");
    }

    /** Three days of four readings each, in which the depot is quiet but at 18:00 on the second. That day may lack its morning. */
    private void writeHistory(boolean gap) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,load,depot"));
        for (int day = 1; day <= 3; day++) {
            for (int hour = gap && day == 2 ? 12 : 0; hour < 24; hour += 6) {
                rows.add("2025-03-0%d %02d:00,0.5,%s".formatted(day, hour, day == 2 && hour == 18 ? 1.3 : 0.1));
            }
        }
        write("profiles.csv", "hour,load,depot", "0,0.3,0.1", "12,1,0.1");
        Files.write(folder.resolve("history.csv"), rows);
    }

    @Test
    void aLineThatIsOverloadedAtNightIsShownThenAndTheBalanceAtThePeak() throws IOException {
        JsonNode flow = json();

        assertThat(flow.get("load_kw").asDouble()).isEqualTo(4100);
        assertThat(flow.get("max_loading").asDouble()).isCloseTo(BASE_A / 50, within(1e-3));
        assertThat(flow.at("/lines/0/at/hour").asDouble()).isEqualTo(12);
        assertThat(flow.at("/lines/1/at/hour").asDouble()).isZero();
        assertThat(flow.get("min_voltage_pu").asDouble()).isCloseTo(0.9999, within(1e-6));
        assertThat(flow.at("/buses/1/min_at/hour").asDouble()).isEqualTo(12);
        assertThat(run()).contains("115.5% on line b, at 00:00", "b: 57.7 A, 115.5%, at 00:00");
        assertThat(run("--hour", "12")).contains("57.7% on line a").doesNotContain("Overloaded");
    }

    @Test
    void aFinerReadingIsGivenBesideThePeriodsMean() throws IOException {
        writeHistory(false);

        String[] said = {
            "150.1% on line b, at 18:00 on 2025-03-02", "means it is 80.8% on line b, at 12:00 on 2025-03-02"
        };
        assertThat(run()).contains(said);
        assertThat(run("--day", "2025-03-02")).contains(said);
        assertThat(run("--day", "2025-03-01")).doesNotContain("Overloaded", "finer");
        JsonNode at = json().at("/lines/1/at");
        assertThat(run("--day", at.get("day").asText(), "--hour", at.get("hour").asText()))
                .contains("150.1% on line b");
    }

    @Test
    void aDayWithAGapCountsWhateverAPlanMustServe() throws IOException {
        writeHistory(true);

        assertThat(run("--set", "uncertainty.serve_every_day=no")).contains("150.1% on line b, at 18:00 on 2025-03-02");
    }

    @Test
    void everyKindOfLimitIsHeldAgainstItsOwnWorstPeriod() throws IOException {
        write(
                "lines.csv",
                "line,from,to,status,r_ohm,x_ohm,max_a,max_kw",
                "a,S,A,fixed,0.001,0,400,",
                "b,S,B,fixed,0.01,0,,800");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar", "S,existing,4000,9000");

        assertThat(run("--set", "grid.min_pu=0.99995", "--set", "grid.max_loading=0.5"))
                .contains(
                        "125.0% on line b, at 00:00",
                        "line a: 230.9 A against 200.0, at 12:00",
                        "substation S: 4,100.2 kW against 4,000.0, at 12:00",
                        "bus B: 0.9999 pu against 1.0000, at 00:00")
                .doesNotContain("no rating");
    }

    @Test
    void aGeneratorFollowsTheWindOfEachDay() throws IOException {
        write(
                "generators.csv",
                "generator,bus,profile,unit_kw,existing_units,max_units,unit_cost",
                "mill,B,wind,2000,1,0,0");
        write("profiles.csv", "hour,load,depot,wind", "0,0.3,0.1,0.1", "12,1,0.1,0.1");
        write("history.csv", "day,hour,wind", "calm,0,0", "calm,12,0", "gale,0,1", "gale,12,0.5");

        assertThat(run()).contains("219.4% on line b, at 00:00 on gale", "exports 699.6 kW");
    }
}
