package org.gridplan.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.gridplan.cli.Gridplan;
import org.gridplan.contracts.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyCommandsTest {
    @TempDir
    Path scratch;

    private record Outcome(int status, String out, String err) {}

    private Outcome run(String command, String... options) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(command, scratch.resolve("my village").toString()), Stream.of(options))
                .toArray(String[]::new);
        int status = Gridplan.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewStudyPassesItsCheckAndIsNotOverwritten(boolean workbook) throws IOException {
        assertThat(run("init", "--xlsx=" + workbook).status()).isZero();

        Outcome check = run("check");
        assertThat(check.status()).isZero();
        assertThat(check.out())
                .contains("my village has no problems.", "8, with a peak load of 3,300.0 kW", "3 candidate");
        assertThat(check.err()).isEmpty();
        assertThat(Files.exists(scratch.resolve("my village/study.xlsx"))).isEqualTo(workbook);
        assertThat(Files.readString(scratch.resolve("my village/study.yaml")))
                .contains("\nname: \"my village\"", "\n  time_limit_seconds: 300");
        assertThat(run("init").status()).isEqualTo(2);
    }

    private void write(String file, String text) throws IOException {
        Files.writeString(Files.createDirectories(scratch.resolve("my village")).resolve(file), text);
    }

    @Test
    void checkGivesTheTruePeakAndSaysWhatTheStudyHasAndLacks() throws IOException {
        write("study.yaml", "economics: {energy_per_kwh: 0.1}\ngrid: {base_kv: 20, load_scale: 2}\n");
        write("buses.csv", "bus,p_kw,q_kvar,x,y\nS,0,0,597000,6643000\nA,300,100,598000,6643500\n");
        write(
                "lines.csv",
                "line,from,to,status,length_km,type,upgrades,min_ratio,max_ratio\n1,S,A,fixed,1,old,any,0.9,1.1\n");
        write("line_types.csv", "type,r_ohm_per_km,x_ohm_per_km,cost_per_km\nold,1,0.3,\nnew,0.2,0.1,50000\n");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar\nS,existing,5000,2000\n");
        write("loads.csv", "load,bus,p_kw,q_kvar,year\ndepot,A,200,0,2031\n");
        write("profiles.csv", "hour,load\n0,0.5\n12,1.5\n");

        Outcome check = run("check");
        assertThat(check.out())
                .contains(
                        "and 2 warnings",
                        "peak load of 1,500.0 kW and 300.0 kvar",
                        "The profile peaks at 1.5",
                        "600.0 kW of that peak, from 2031 on",
                        "2 types, 1 on offer; 1 upgrade for 1 line",
                        "on 1 line and at 0 substations");
        assertThat(check.err()).contains("No line has a rating", "grid.epsg");
        assertThat(run("check", "--json", "--set=grid.epsg=25832").out())
                .contains("No line has a rating")
                .doesNotContain("grid.epsg");
    }

    @Test
    void checkKnowsSeriesResourcesDevicesAndDecisions() throws IOException {
        write(
                "study.yaml",
                "economics: {energy_per_kwh: 0.1}\ngrid: {base_kv: 20}\nreliability: {cost_per_kwh: 5, restoration: ties}\n");
        write("buses.csv", "bus,p_kw,q_kvar,profile\nS,0,0,\nA,300,0,\nB,200,0,farm\n");
        write(
                "lines.csv",
                "line,from,to,status,r_ohm,x_ohm,max_a,device_from,failures_per_year\n1,S,A,fixed,1,1,99,,0\n2,A,B,fixed,1,1,99,fuse,0\n3,S,B,open,1,1,99,,0\n");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar\nS,existing,5000,2000\n");
        write(
                "generators.csv",
                "generator,bus,kind,unit_kw,existing_units,max_units,unit_cost\nroofs,A,solar,50,2,3,9\n");
        write("storage.csv", "storage,bus,unit_kw,unit_kwh,max_units,unit_cost\ncell,B,10,30,4,9\n");
        write("decisions.csv", "kind,element,min\nstorage,cell,1\n");
        write("profiles.csv", "hour,load,farm\n0,0.5,1\n12,1,0.1\n");

        Outcome check = run("check");
        assertThat(check.out())
                .as(check.err())
                .contains(
                        "peak load of 350.0 kW",
                        "That is at 00:00",
                        "solar at 1 site: 100 kW today, and up to 150 kW more",
                        "up to 40 kW with 120 kWh more",
                        "fuse at 1 end",
                        "1 open today",
                        "1 forced",
                        "farm, from 0.1 to 1");
        assertThat(check.err()).contains("day and night", "Nothing ever fails");
    }

    @Test
    void checkWarnsOfAQueueThatGrowsWithoutEnd() throws IOException {
        run("init");
        write("schemes.csv", "scheme,bus,chargers\nfew,1,1\nfew,5,40\nsized,1,\nsized,5,\n");

        Outcome check = run("check", "--set=charging.sessions_per_day=600");
        assertThat(check.status()).isZero();
        assertThat(check.err().lines().filter(line -> line.contains("without end")))
                .singleElement()
                .asString()
                .contains("scheme 'few'", "bus '1'");
    }

    @Test
    void checkListsEveryProblemForAPersonOrAProgram() throws IOException {
        run("init");
        Files.delete(scratch.resolve("my village/lines.csv"));

        Outcome plain = run("check", "--set", "solver.gap=x");
        assertThat(plain.status()).isEqualTo(2);
        assertThat(plain.err()).contains("error: --set: solver.gap 'x'", "error: lines.csv: There is no such file");

        Outcome json = run("check", "--json");
        JsonNode verdict = Json.mapper().readTree(json.out());
        assertThat(json.status()).isEqualTo(2);
        assertThat(verdict.get("valid").asBoolean()).isFalse();
        assertThat(verdict.at("/problems/0/file").asText()).isEqualTo("lines.csv");
    }

    @Test
    void checkCountsANetMeteredLoadOnce() throws IOException {
        write("study.yaml", "economics: {energy_per_kwh: 0.1}\ngrid: {base_kv: 20}\n");
        write("buses.csv", "bus,p_kw,q_kvar\nS,0,0\nA,300,100\n");
        write("lines.csv", "line,from,to,status,length_km,r_ohm,x_ohm\n1,S,A,fixed,1,1,0.3\n");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar,export_kw\nS,existing,5000,2000,5000\n");
        write("profiles.csv", "hour,load\n0,0.9\n12,-0.4\n");

        assertThat(run("check").out())
                .contains("peak load of 270.0 kW", "with loads of 300.0 kW, each")
                .doesNotContain("beside the buses' own");
    }
}
