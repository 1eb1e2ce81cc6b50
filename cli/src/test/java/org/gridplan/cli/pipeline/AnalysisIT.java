package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.gridplan.browser.Browser;
import org.gridplan.cli.Gridplan;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.SmallTown;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three commands over a real broker. All but the last test share one server, to save its start. */
class AnalysisIT {
    private static final Percentage EXACT = withinPercentage(1e-6);

    @TempDir
    private static Path shared;

    private static Launcher server;
    private static String address;

    @TempDir
    private Path out;

    private Path study = shared.resolve("study");

    @BeforeAll
    static void serve() throws IOException {
        SmallTown.write(shared.resolve("study"));
        server = Launcher.start(Map.of(), "serve", "--port", "0", "--data", shared.resolve("data"));
        address = server.awaitOutput("http://127\\.0\\.0\\.1:\\d+").group();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Runs a command on the study, and returns what it printed. */
    private String run(int status, String command, Object... arguments) {
        StringWriter printed = new StringWriter();
        String[] line = Stream.concat(
                        Stream.of(command, study, "--server", address, "--out", out), Stream.of(arguments))
                .map(Object::toString)
                .toArray(String[]::new);
        assertThat(Gridplan.run(new PrintWriter(printed), new PrintWriter(printed), line))
                .as(printed::toString)
                .isEqualTo(status);
        return printed.toString();
    }

    private JsonNode json(String name) throws IOException {
        return Json.mapper().readTree(out.resolve(name).toFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"deterministic", "stochastic"})
    void aStudysOwnScenariosReproduceThePlansCost(String method) throws IOException {
        run(0, "plan", "--set", "uncertainty.method=" + method);
        run(0, "evaluate", out.resolve("plan.json"), "--scenarios");
        assertThat(json("evaluation.json").path("mean_cost").asDouble())
                .isCloseTo(json("plan.json").path("total_cost").asDouble(), EXACT);
    }

    @Test
    void underDroTheyReproduceItAtTheWorstProbabilities() throws IOException {
        run(0, "plan", "--set", "uncertainty.method=dro");
        run(0, "evaluate", out, "--scenarios");
        double nominal = 0;
        double worst = 0;
        for (int day = 0; day < 3; day++) {
            double cost =
                    json("evaluation.json").path("days").path(day).path("cost").asDouble();
            nominal += cost
                    * json("plan.json")
                            .path("scenarios")
                            .path(day)
                            .path("probability")
                            .asDouble();
            worst += cost
                    * json("plan.json")
                            .path("scenarios")
                            .path(day)
                            .path("worst_probability")
                            .asDouble();
        }
        assertThat(json("evaluation.json").path("mean_cost").asDouble())
                .isCloseTo(nominal, EXACT)
                .isLessThan(worst);
        assertThat(json("plan.json").path("total_cost").asDouble()).isCloseTo(worst, EXACT);
    }

    @Test
    void aPlannersOwnPlanIsRunOnAHistoryAndItsShortHoursAreCounted() throws IOException {
        Path plan =
                Files.writeString(out.resolve("mine.json"), "{\"built_lines\": [\"B-C\"], \"stations\": {\"A\": 3}}");
        Path history = Files.writeString(
                out.resolve("days.csv"), "day,hour,wind\nmon,0,0.4\nmon,6,0.4\nmon,12,0.4\nmon,18,0.4\n");
        // C sags by about the sum of rP + xQ over (10 kV)^2: 1.8% in the evening, 1.6% at noon and 1.4% in the morning.
        String printed = run(0, "evaluate", plan, "--history", history, "--set", "grid.min_pu=0.985");
        assertThat(json("evaluation.json").path("days").path(0).path("day").asText())
                .isEqualTo("mon");
        assertThat(json("evaluation.json").path("firm_shortfall_hours").asDouble())
                .isEqualTo(12);
        assertThat(printed).contains("cannot serve the firm load within the limits in 12 of those 24 hours");
    }

    @Test
    void compareRunsSixCasesOnTheSameDaysWithOutagesPriced() throws IOException {
        run(0, "compare", "--days", 8, "--seed", 5);
        JsonNode rows = json("compare.json").path("rows");
        assertThat(rows.findValuesAsText("uncertainty.method"))
                .containsExactly("deterministic", "dro", "deterministic", "dro", "robust", "robust");
        assertThat(rows.findValuesAsText("reliability.method"))
                .containsExactly("none", "none", "exact", "exact", "none", "exact");
        assertThat(rows.findValuesAsText("status")).containsOnly("optimal");
        JsonNode blind = rows.get(1);
        JsonNode seeing = rows.get(3);
        assertThat(blind.at("/plan/built_lines/0").asText()).isEqualTo("B-C");
        assertThat(seeing.at("/plan/built_lines/0").asText()).isEqualTo("S-C");
        assertThat(blind.path("true_cost").asDouble())
                .isCloseTo(
                        blind.path("total_cost").asDouble()
                                + 100 * blind.at("/plan/ens_kwh").asDouble(),
                        EXACT)
                .isGreaterThan(seeing.path("true_cost").asDouble());

        run(0, "evaluate", out.resolve("case-2"), "--days", 8, "--seed", 5, "--set", "reliability.method=exact");
        assertThat(blind.at("/fresh_days/mean_cost").asDouble())
                .isCloseTo(json("evaluation.json").path("mean_cost").asDouble(), EXACT);
        assertThat(Files.readAllLines(out.resolve("compare.csv"))).hasSize(7);
    }

    @Test
    void aSweepGoesOnPastInfeasibleAndInvalidPoints() throws IOException {
        run(0, "sweep", "--vary", "grid.min_pu=0.9999,low,0.95");
        JsonNode rows = json("sweep.json").path("rows");
        assertThat(rows.findValuesAsText("status")).containsExactly("infeasible", "invalid", "optimal");
        assertThat(rows.get(0).path("message").asText()).contains("voltage");
        assertThat(rows.get(2).path("total_cost"))
                .isEqualTo(json("point-3/plan.json").path("total_cost"));

        assertThat(rows.findValuesAsText("sound")).containsExactly("false", "false", "true");
        assertThat(rows.get(2).path("verdict"))
                .isEqualTo(json("point-3/plan.json").path("verdict"));
        Path mine =
                Files.writeString(Files.createDirectory(out.resolve("point-7")).resolve("plan.json"), "mine");

        run(ExitStatus.INFEASIBLE, "sweep", "--vary", "grid.min_pu=0.9999");
        assertThat(out.resolve("point-3")).doesNotExist();
        assertThat(json("last-good/point-3/plan.json").at("/overrides/0").asText())
                .isEqualTo("grid.min_pu=0.95");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void whatIfsLeaveTheSharedStudyAsItIs() throws IOException {
        study = SmallTown.write(out.resolve("study"));
        Path settings = study.resolve("study.yaml");
        Files.writeString(settings, Files.readString(settings).replace("small town", "shared"));
        Api api = new Api(URI.create(address).getPort());
        run(0, "plan", "--set", "reliability.switching_hours=99");
        assertThat(json("plan.json").path("notes").toString()).contains("longer than a repair");
        assertThat(api.latest("shared").fingerprint())
                .isEqualTo(Json.fingerprint(StudyReader.read(study).study()));
        api.forecast("shared", Map.of("issued_at", "2026-06-01T06:00:00Z", "sessions_per_day", 90));

        assertThat(run(0, "sweep", "--vary", "grid.load_scale=0.5,0.6"))
                .containsOnlyOnce("warning: study: This is version 1");
        assertThat(newestRun().at("/overrides/0").asText()).startsWith("grid.load_scale=0.");
        assertThat(newestRun().path("version").asInt()).isEqualTo(1);
        assertThat(newestRun().path("draft").asBoolean()).isFalse();

        Files.writeString(settings, Files.readString(settings).replace("EUR", "NOK"));
        assertThat(run(0, "plan")).contains("no stored version", "--store");
        assertThat(json("plan.json").path("currency").asText()).isEqualTo("NOK");
        assertThat(newestRun().path("draft").asBoolean()).isTrue();
        assertThat(api.latest("shared").version()).isEqualTo(2);

        assertThat(run(0, "plan", "--store", "--set", "grid.load_scale=0.5"))
                .contains("replaces what forecasts had set");
        assertThat(api.latest("shared").fingerprint())
                .isEqualTo(Json.fingerprint(StudyReader.read(study).study()));
    }

    private static JsonNode newestRun() throws IOException {
        try (var body =
                URI.create(address + "/api/v1/plans?study=shared").toURL().openStream()) {
            return Json.mapper().readTree(body).at("/items/0");
        }
    }

    @Test
    void twoStudiesOfOneNameGetAFolderEach() throws IOException {
        for (String region : List.of("north", "south", "south")) {
            try (Launcher command = Launcher.startProgram(
                    out,
                    Map.of(),
                    Launcher.ROOT.resolve("gridplan"),
                    "plan",
                    SmallTown.write(out.resolve(region + "/study")),
                    "--server",
                    address,
                    "--set",
                    "name=" + region)) {
                assertThat(command.outcome().status()).as(command::output).isZero();
            }
        }
        assertThat(json("results/study/plan.json").path("study").asText()).isEqualTo("north");
        assertThat(json("results/south-study/plan.json").path("study").asText()).isEqualTo("south");
        assertThat(out.resolve("results").toFile().list()).hasSize(2);
    }

    @Test
    void theReportShowsTheFiguresOfPlanJson() throws IOException {
        try (Browser browser = Browser.start()) {
            run(0, "plan");
            browser.goOffline();
            browser.open(out.resolve("report.html").toUri());
            assertThat(browser.consoleErrors()).isEmpty();
            JsonNode figures = browser.script(
                    "return [...document.querySelectorAll('[data-figure]')].map(e => [e.dataset.figure, e.innerText])");
            assertThat(figures).hasSizeGreaterThan(12);
            JsonNode plan = json("plan.json");
            for (JsonNode figure : figures) {
                String shown = figure.get(1).asText();
                BigDecimal number =
                        new BigDecimal(shown.replaceAll("[,%]", "")).movePointLeft(shown.endsWith("%") ? 2 : 0);
                assertThat(plan.requiredAt("/" + figure.get(0).asText().replace('.', '/'))
                                .asDouble())
                        .as(figure.toString())
                        .isCloseTo(
                                number.doubleValue(),
                                within(0.5001 * number.ulp().doubleValue()));
            }
            assertThat(browser.script(
                            "return [...document.querySelectorAll('#map [data-use=BUILT]')].map(e => e.dataset.line)"))
                    .isEqualTo(plan.path("built_lines"));
            List<String> investments = browser.texts("#build .stressed td");
            double yearly = Json.mapper()
                    .treeToValue(plan, PlanResult.class)
                    .costs()
                    .investment()
                    .total();
            assertThat(Double.parseDouble(investments.get(4).replace(",", ""))).isCloseTo(yearly, within(0.51));
        }
    }

    @Test
    void ctrlCKeepsThePointsThatAreDone() throws IOException {
        String prices = IntStream.range(10, 200).mapToObj(Integer::toString).collect(Collectors.joining(","));
        try (Launcher sweep = Launcher.start(
                Map.of(), "sweep", study, "--out", out, "--vary", "reliability.cost_per_kwh=" + prices)) {
            await().atMost(Launcher.PATIENCE).until(() -> !sweep.alive() || Files.exists(out.resolve("sweep.html")));
            sweep.terminate();
            assertThat(sweep.outcome().status()).as(sweep::output).isZero();
        }
        assertThat(json("sweep.json").findValuesAsText("status")).hasSize(190).contains("optimal", "not-run");
    }
}
