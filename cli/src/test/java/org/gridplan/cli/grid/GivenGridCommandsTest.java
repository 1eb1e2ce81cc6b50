package org.gridplan.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.gridplan.cli.Gridplan;
import org.gridplan.cli.SmallTown;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.fixtures.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code reliability} and {@code headroom}. */
class GivenGridCommandsTest {
    @TempDir
    private Path dir;

    private record Run(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isEqualTo(ExitStatus.OK);
            return Json.mapper().readTree(out);
        }
    }

    private static Run run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Gridplan.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    private static JsonNode reference(String part) throws IOException {
        return Json.mapper()
                .readTree(SharedData.file("reference-2.json").toFile())
                .get(part);
    }

    private static JsonNode find(JsonNode list, String key, String value) {
        return StreamSupport.stream(list.spliterator(), false)
                .filter(row -> row.path(key).asText().equals(value))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theTestSystemHasItsPublishedIndices() throws IOException {
        assertThat(reference("outages")).isNotEmpty();
        for (JsonNode row : reference("outages")) {
            List<Object> arguments = new ArrayList<>(List.of(
                    "reliability", SharedData.file("studies/" + row.get("study").asText()), "--json"));
            row.get("set").forEach(override -> arguments.addAll(List.of("--set", override.asText())));

            JsonNode answer = run(arguments.toArray()).json();

            assertThat(answer.get("saifi").asDouble())
                    .isCloseTo(row.get("saifi").asDouble(), within(1e-6));
            assertThat(answer.get("saidi_hours").asDouble())
                    .isCloseTo(row.get("saidi_hours").asDouble(), within(1e-6));
            assertThat(answer.get("ens_kwh").asDouble())
                    .isCloseTo(row.get("ens_kwh").asDouble(), within(1e-3));
            assertThat(answer.get("feeders")).hasSize(4);
        }
    }

    @Test
    void headroomIsWithinAKilowattOfTheReference() throws IOException {
        JsonNode row = reference("headroom").get(0);
        String study = row.get("study").asText();
        Path plan = Files.writeString(
                dir.resolve("plan.json"),
                "{\"built_lines\": " + find(reference("plans"), "study", study).get("built_lines") + "}");

        JsonNode buses = run("headroom", SharedData.file("studies/" + study), plan, "--json")
                .json()
                .get("buses");

        assertThat(row.get("buses")).isNotEmpty();
        for (Map.Entry<String, JsonNode> bus : row.get("buses").properties()) {
            for (String room : List.of("load_kw", "generation_kw")) {
                assertThat(find(buses, "bus", bus.getKey()).get(room).asDouble())
                        .isCloseTo(bus.getValue().get(room).asDouble(), within(1.0));
            }
        }
    }

    /** Bus A can be fed from B over a tie of 20 A, or from C over a candidate of 200 A. It takes 1,000 kW, or 58 A, at the peak. */
    private Path threeFeeders() throws IOException {
        Path study = Files.createDirectories(dir.resolve("study"));
        Files.writeString(study.resolve("study.yaml"), """
                name: three feeders
                economics: {energy_per_kwh: 0.1}
                grid: {base_kv: 10, min_pu: 0.9, max_pu: 1.1}
                reliability: {method: exact, cost_per_kwh: 10, repair_hours: 5, switching_hours: 1, restoration: ties}
                """);
        Files.writeString(
                study.resolve("buses.csv"), "bus,p_kw,q_kvar,customers\nS,0,0,0\nA,1000,0,30\nB,100,0,5\nC,100,0,5\n");
        Files.writeString(study.resolve("lines.csv"), """
                line,from,to,status,length_km,r_ohm,x_ohm,max_a,cost,failures_per_year,device_to
                S-A,S,A,fixed,1,0.01,0.01,200,0,0.2,switch
                S-B,S,B,fixed,1,0.01,0.01,200,0,0,
                S-C,S,C,fixed,1,0.01,0.01,200,0,0,
                thin,A,B,open,1,0.01,0.01,20,0,0,
                thick,A,C,candidate,1,0.01,0.01,200,1000,0,
                """);
        Files.writeString(
                study.resolve("substations.csv"),
                "bus,option,capacity_kw,capacity_kvar,cost\nS,existing,9000,9000,0\n");
        Files.writeString(study.resolve("profiles.csv"), "hour,load\n0,0.2\n12,1\n");
        return study;
    }

    @Test
    void aTieTooThinForOnePeriodDoesNotCountUntilAnotherIsBuilt() throws IOException {
        Path study = threeFeeders();
        Path plan = Files.writeString(dir.resolve("plan.json"), "{\"ties\": [\"thick\"]}");

        JsonNode today = run("reliability", study, "--json").json();
        JsonNode planned = run("reliability", study, plan, "--json").json();

        assertThat(today.get("ens_kwh").asDouble()).isCloseTo(0.2 * 5 * 600, within(1e-9));
        assertThat(planned.get("ens_kwh").asDouble()).isCloseTo(0.2 * 1 * 600, within(1e-9));
        assertThat(planned.get("asai").asDouble()).isCloseTo(1 - 0.2 * 30 / 40 / 8760, within(1e-12));
        assertThat(today.at("/peak/hour").asDouble()).isEqualTo(12);
        assertThat(today.at("/overloads/0/ens_kwh").asDouble()).isCloseTo(0.2 * 4 * 600, within(1e-9));
        assertThat(today.at("/overloads/0/limits/0/value").asDouble()).isCloseTo(100 / Math.sqrt(3), within(0.1));
        assertThat(run("reliability", study).out)
                .contains("Current on line thin: 57.7 against 20.0", "12:00", "count the 480 kWh");
        assertThat(planned.get("overloads")).isEmpty();
        assertThat(planned.at("/faults/0/steps/0/transfers/0/tie").asText()).isEqualTo("thick");
        assertThat(find(planned.get("ties"), "line", "thick").get("built").asBoolean())
                .isTrue();
    }

    @Test
    void aTransferMustHoldOffPeakToo() throws IOException {
        Path study = threeFeeders();
        Files.writeString(
                study.resolve("buses.csv"),
                "bus,p_kw,q_kvar,customers,profile\nS,0,0,0,\nA,500,0,30,heating\nB,100,0,5,\nC,3000,0,5,\n");
        Files.writeString(study.resolve("profiles.csv"), "hour,load,heating\n0,0.2,1\n12,1,0.1\n");

        JsonNode today = run("reliability", study, "--json").json();

        assertThat(today.at("/peak/hour").asDouble()).isEqualTo(12);
        assertThat(today.at("/overloads/0/hour").asDouble()).isZero();
        assertThat(today.at("/overloads/0/limits/0/value").asDouble()).isCloseTo(50 / Math.sqrt(3), within(0.1));
        assertThat(today.get("ens_kwh").asDouble()).isCloseTo(0.2 * 5 * 275, within(1e-9));
    }

    @Test
    void aLineThatIsTakenDownForItsReplacementIsNoTie() throws IOException {
        Path study = threeFeeders();
        Files.writeString(
                study.resolve("lines.csv"),
                "new,A,B,candidate,1,0.01,0.01,200,1000,0,remote\n",
                StandardOpenOption.APPEND);
        Path plan = Files.writeString(dir.resolve("plan.json"), "{\"ties\": [\"new\"]}");

        JsonNode ties = run("reliability", study, plan, "--json").json().get("ties");

        assertThat(ties.findValuesAsText("line")).containsExactly("new");
        assertThat(ties.at("/0/hours").asDouble()).isEqualTo(ReliabilitySettings.USUAL_REMOTE_HOURS);
    }

    @Test
    void everyDayOfTheHistoryLimitsAPlansHeadroom() throws IOException {
        Path study = threeFeeders();
        Files.writeString(
                study.resolve("study.yaml"),
                "uncertainty: {method: stochastic, scenarios: 1}\n",
                StandardOpenOption.APPEND);
        Files.writeString(
                study.resolve("history.csv"),
                "day,hour,load\nmild,0,0.2\nmild,12,1\ncold,0,0.2\ncold,12,2\nwarm,0,0.2\nwarm,12,0.9\n");
        Path plan = Files.writeString(dir.resolve("plan.json"), "{\"built_lines\": []}");

        JsonNode room = find(run("headroom", study, plan, "--json").json().get("buses"), "bus", "A");

        assertThat(room.get("load_kw").asDouble()).isCloseTo(Math.sqrt(3) * 10 * 200 - 2000, within(2.0));
        assertThat(room.at("/load_limit/scenario").asText()).isEqualTo("day cold");
    }

    @Test
    void headroomSaysThatItCountsLaterLoadsAndRepeatsTheStudysNotes() throws IOException {
        Path study = threeFeeders();
        Files.writeString(study.resolve("loads.csv"), "load,bus,p_kw,q_kvar,year\ndepot,B,700,0,2040\n");
        Files.writeString(study.resolve("result_notes.csv"), "note\nThe ratings are guesses.\n");
        Path plan = Files.writeString(dir.resolve("plan.json"), "{\"built_lines\": []}");
        String[] said = {"Loads of later years are counted", "700 kW", "2040", "The ratings are guesses."};

        assertThat(run("headroom", study, plan, "--out", dir.resolve("out")).out)
                .contains(said);
        assertThat(dir.resolve("out/headroom.html")).content().contains(said);
        assertThat(run("headroom", study, "--json").json().get("notes").toString())
                .contains(said);
    }

    @Test
    void todaysGridLeavesOutWhatItDoesNotFeedAndWritesItsFiles() throws IOException {
        Path study = SmallTown.write(dir.resolve("study"));

        Run run = run("headroom", study, "--json", "--out", dir.resolve("out"));

        assertThat(run.err).contains("not in these figures: bus C.");
        assertThat(run.json().get("buses").findValuesAsText("bus")).containsExactly("S", "A", "B");
        assertThat(run.json().at("/buses/0/load_limit/kind").asText()).isEqualTo("substation-kw");
        assertThat(dir.resolve("out/headroom.html")).exists();
        assertThat(dir.resolve("out/headroom.xlsx")).exists();
        assertThat(run("reliability", study, "--json")
                        .json()
                        .at("/unfed_buses/0")
                        .asText())
                .isEqualTo("C");
    }

    @Test
    void aPlanThatDoesNotFitIsBadInput() throws IOException {
        Path plan = Files.writeString(dir.resolve("plan.json"), "{\"built_lines\": [\"thick\"]}");

        Run run = run("headroom", threeFeeders(), plan);

        assertThat(run.status).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err).contains("plan.json:1", "closes a loop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"headroom", "reliability"})
    void aPlansOverridesHoldUnderTheCommandsOwn(String command) throws IOException {
        Path study = SmallTown.write(dir.resolve("study"));
        String decisions = "\"built_lines\": [\"B-C\"], \"stations\": {\"A\": 3}, \"piles\": {}";
        Path plain = Files.writeString(dir.resolve("plain.json"), "{" + decisions + "}");
        Path made = Files.writeString(
                dir.resolve("made.json"),
                "{\"sound\": true, \"verdict\": \"\", \"overrides\": [\"grid.load_scale=1.2\"], " + decisions + "}");
        JsonNode unscaled = run(command, study, plain, "--json").json();

        Run given = run(command, study, made, "--json");

        assertThat(given.json())
                .isEqualTo(run(command, study, plain, "--json", "--set", "grid.load_scale=1.2")
                        .json())
                .isNotEqualTo(unscaled);
        assertThat(given.err()).contains("--set grid.load_scale=1.2").doesNotContain("not read");
        assertThat(run(command, study, made, "--json", "--set", "grid.load_scale=1")
                        .json())
                .isEqualTo(unscaled);
    }
}
