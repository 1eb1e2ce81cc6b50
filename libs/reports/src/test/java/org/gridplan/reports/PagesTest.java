package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.browser.Browser;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.reports.analysis.Analysis;
import org.gridplan.reports.analysis.AnalysisFiles;
import org.gridplan.reports.analysis.EvaluationFiles;
import org.gridplan.reports.analysis.Outcome;
import org.gridplan.reports.analysis.Variant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Opens every kind of page in Chromium with the network off. None may log an error. */
class PagesTest {
    private static final List<String> HOSTILE = List.of(
            "</script><script>window.hit=1</script>",
            "<img src=x onerror='window.hit=1'>",
            "<!--<script>",
            "{a}&amp;\u2028");

    private static final String ARROW_DOWN = "\uE015";
    private static final String ESCAPE = "\uE00C";

    private static Browser browser;

    @TempDir
    private Path dir;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = Browser.start();
        browser.goOffline();
    }

    @AfterAll
    static void stopBrowser() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrong() {
        assertThat(browser.consoleErrors()).isEmpty();
        assertThat(browser.script("return window.hit === undefined && !document.images.length")
                        .asBoolean())
                .isTrue();
        assertThat(browser.texts("figure.chart:not(:has(svg path)), figure.map:not(:has(svg line))"))
                .isEmpty();
        assertThat(browser.text("body")).doesNotContain("NaN", "undefined", "null");
    }

    private void open(Comb comb, PlanResult result) throws IOException {
        ResultFiles.write(comb.study(), result, dir);
        browser.open(dir.resolve("report.html").toUri());
    }

    private void open(Comb comb) throws IOException {
        open(comb, comb.result(PlanStatus.OPTIMAL));
    }

    private static JsonNode drawn(String section, String series) {
        return browser.script(
                "return [...document.querySelectorAll(arguments[0] + ' .canvas')]"
                        + ".flatMap(canvas => echarts.getInstanceByDom(canvas).getOption().series)"
                        + ".find(series => series.name === arguments[1]).data",
                section,
                series);
    }

    @Test
    void theReportOpensWithTheAnswerAndHasEverySection() throws IOException {
        open(new Comb(12));
        assertThat(browser.text(".answer"))
                .isEqualTo(
                        "Build 2 MW of substation capacity, 1 line, 1 fast-charging station, 0.5 MW of wind and 7 charging piles.");
        assertThat(browser.text("[data-figure=total_cost]")).isEqualTo("1,475,847");
        assertThat(browser.texts("h2"))
                .containsExactly(
                        "What to build",
                        "Map",
                        "Costs",
                        "Proof",
                        "Reliability",
                        "Scenarios",
                        "A day's dispatch",
                        "Stations",
                        "Candidate schemes",
                        "AC check",
                        "Limits that bind");
        assertThat(drawn("#scenarios", "Worst case")).hasToString("[0.55,0.45]");
        assertThat(drawn("#stations", "Bus b1")).hasToString("[0.5,0.8,1,0.7]");
        assertThat(Files.readString(dir.resolve("report.html")))
                .contains("The Apache Software Foundation", "Apache License");
    }

    @Test
    void theReaderCanPickAScenarioALayerAndAZoom() throws IOException {
        open(new Comb(12));
        assertThat(drawn("#dispatch", "Bought").get(0).asDouble()).isEqualTo(920.5);
        browser.click("#dispatch option:nth-child(2)");
        assertThat(drawn("#dispatch", "Bought").get(0).asDouble()).isEqualTo(924.5);

        String colours =
                "return new Set([...document.querySelectorAll('[data-line]')].map(l => l.getAttribute('stroke'))).size";
        assertThat(browser.script(colours).asInt()).isEqualTo(1);
        browser.click("[data-layer='Outage hours']");
        assertThat(browser.script(colours).asInt()).isEqualTo(11);

        String length = "return document.querySelector('[data-line]').getTotalLength()";
        double before = browser.script(length).asDouble();
        browser.click("[aria-label='Zoom in']");
        assertThat(browser.script(length).asDouble()).isCloseTo(1.5 * before, within(0.01));

        browser.hover("[data-part=buses] [data-bus=b3]");
        assertThat(browser.text(".tip")).contains("Bus b3", "0.75 hours a year", "Piles");
    }

    @Test
    void todayStandsBesideThePlan() throws IOException {
        ResultFiles.write(Village.study(), Village.result(), dir);
        browser.open(dir.resolve("report.html").toUri());
        assertThat(browser.text(".answer"))
                .isEqualTo("Replace 2 lines. Build 1 transformer of 630 kVA to run beside T1.");
        assertThat(browser.texts("#build td")).contains("Lines to replace", "Cu25 → Al240: S-A (Main)", "Transformers");
        assertThat(browser.texts("#today [data-key=max_loading] td")).containsExactly("160.0%", "78.0%");

        String ids = "return [...document.querySelectorAll(arguments[0])].map(l => l.dataset.line).sort().join()";
        assertThat(browser.script(ids, "[data-side=Today] [data-line]").asText())
                .isEqualTo("A-B,S-A,T1");
        assertThat(browser.script(ids, "#today [data-line][stroke='#d92d20']").asText())
                .isEqualTo("S-A,T1");
        assertThat(browser.script(ids, "[data-side=Planned] [data-use=REPLACEMENT]")
                        .asText())
                .isEqualTo("S-A/Al240,boost");

        String box = "return document.querySelector(arguments[0]).getBoundingClientRect()[arguments[1]]";
        assertThat(browser.script(box, "#map [data-line=T1]", "y").asDouble())
                .as("parallel circuits lie apart")
                .isNotCloseTo(browser.script(box, "#map [data-line=T2]", "y").asDouble(), within(8.0));

        String length = "return document.querySelector('[data-side=Planned] [data-line]').getTotalLength()";
        double before = browser.script(length).asDouble();
        browser.click("#today [aria-label='Zoom in']");
        assertThat(browser.script(length).asDouble()).isCloseTo(1.5 * before, within(0.01));

        browser.hover("#map [data-line='S-A/Al240']");
        assertThat(browser.text(".tip")).contains("Line to replace", "Cu25 → Al240", "30.0%", "125.0%");
        browser.hover("#map [data-part=buses] [data-bus=A]");
        assertThat(browser.text(".tip")).contains("Bus A (" + Village.NAME + ")", "1,500 kW", "0.9700 to 1.0000 pu");
    }

    private void openRing(PlanResult result) throws IOException {
        ResultFiles.write(Ring.study(), result, dir);
        browser.open(dir.resolve("report.html").toUri());
    }

    @Test
    void aDayIsStackedByKindAndTheYearIsACalendar() throws IOException {
        openRing(Ring.result());

        assertThat(browser.text(".answer"))
                .isEqualTo(
                        "Build 1 tie, 1 remote switch, 1 capacitor unit (300 kvar), 1.5 MW of solar and 0.2 MW / 0.6 MWh of storage.");
        assertThat(Stream.of(
                                "Bought",
                                "Solar",
                                "From storage",
                                "Into storage",
                                "Exported",
                                "Price",
                                Ring.BANK,
                                "Asked for",
                                "Served")
                        .map(series -> drawn("#dispatch", series).toString()))
                .containsExactly(
                        "[520,0]",
                        "[0,1200]",
                        "[40,0]",
                        "[0,-50]",
                        "[0,-110]",
                        "[0.02,-0.01]",
                        "[0,540]",
                        "[20,80]",
                        "[60,40]");
        browser.click("#dispatch option:nth-child(2)");
        assertThat(drawn("#dispatch", "Price")).as("the price follows the day").hasToString("[0.03,0.09]");

        assertThat(browser.text("#bounds p")).contains("100 EUR a year, or 0.200% of the 50,000 that plans can change");
        assertThat(browser.text("#history p"))
                .contains("410,000 EUR a year, 2.5% above the planned 400,000", "1 hard day");
        assertThat(browser.script(
                                "return [...document.querySelectorAll('[data-day]')].map(day => day.getAttribute('transform') + day.querySelector('[data-mark]').dataset.mark).join()")
                        .asText())
                .as("the Mondays of weeks 2 and 10, and the Sunday of week 27")
                .isEqualTo("translate(72 32)TYPICAL,translate(232 32)HARD,translate(572 152)TYPICAL");
        assertThat(browser.texts("#decisions td"))
                .containsExactly("Line t", "must be built", "New units of generator field", "at most 3");
        assertThat(browser.texts("#headroom td"))
                .startsWith("D", "110.0", "Current on line d, at 12:00 in scenario winter");
        browser.click("[data-layer='Cost of a kW']");
        assertThat(browser.text("#map .spread")).contains("for the grid as built");
        assertThat(browser.texts("#map .sheet [data-built]"))
                .as("the switch, the field, the capacitor and the battery")
                .hasSize(4);
    }

    @Test
    void aFaultIsChosenByMouseOrKeyboard() throws IOException {
        openRing(Ring.result(json -> ((ObjectNode) json.at("/history/days/0")).put("day", HOSTILE.get(1))));

        browser.click("#map [data-device=remote][data-handle]");
        assertThat(browser.texts("#map [data-fate]"))
                .containsExactly(
                        "Back after switching, 3 min: A (1 bus, 100 kW of peak load).",
                        "Back through tie t, 1 h: C (1 bus, 30 customers, 300 kW of peak load). Breaks a limit at the peak",
                        "Dark until the repair, 5 h: B (1 bus, 20 customers, 200 kW of peak load).");
        assertThat(browser.texts("#map [data-band=b], #map [data-band=t]")).hasSize(2);
        browser.type("#map .fault select", ARROW_DOWN);
        assertThat(browser.text("#map .account")).contains("Bus D.", "Dark until the repair, 10 h: D");
        browser.type("#map .fault select", ESCAPE);
        assertThat(browser.texts("#map [data-fate], #map [data-band]")).isEmpty();

        assertThat(browser.texts("[aria-label=N-1] td"))
                .containsExactly("Line b", "C", "t", "240.0", "the peak", "Current on line d: 41.0 against 30.0 A");
        browser.hover("[data-day]");
        assertThat(browser.text(".tip")).as("a day that is no date").contains(HOSTILE.get(1), "Typical day", "50.0%");
    }

    @Test
    void headroomHasAPageWithoutAResult() throws IOException {
        HeadroomFiles.write(Ring.study(), null, Ring.result().details().headroom(), dir);
        browser.open(dir.resolve(HeadroomFiles.PAGE).toUri());

        assertThat(browser.text(".answer")).startsWith("Room for more load: from 110 kW at bus D to 250 kW at bus C.");
        assertThat(browser.texts("[data-layer]")).containsExactly("Room for load", "Room for generation");
        assertThat(dir.resolve("headroom.geojson")).content().contains("\"headroom_generation_kw\": 700", "field (1)");
    }

    @Test
    void namesStayTextInTablesChartsAndTips() throws IOException {
        open(new Comb(12).named(HOSTILE));
        assertThat(browser.text("h1")).isEqualTo(HOSTILE.get(0));
        assertThat(browser.texts("#stations td")).contains(HOSTILE.get(1));
        browser.hover("[data-part=stations] [data-bus]");
        assertThat(browser.text(".tip")).contains(HOSTILE.get(1));
        browser.hover("#stations .canvas");
        browser.waitUntil("document.querySelector('#stations .facts')");
        assertThat(browser.texts("#stations .facts span")).contains("Bus " + HOSTILE.get(1));
    }

    @ParameterizedTest
    @CsvSource({"FEASIBLE, not proven", "TIME_LIMIT, time limit", "CANCELLED, Cancelled"})
    void aPlanThatIsNotProvenSaysSo(PlanStatus status, String words) throws IOException {
        Comb comb = new Comb(12).gridOnly();
        open(comb, comb.result(status));
        assertThat(browser.text(".badge.caution")).contains(words);
        assertThat(browser.texts("h2")).doesNotContain("Stations", "Scenarios");
    }

    @ParameterizedTest
    @CsvSource({"INFEASIBLE, Line b1's is 50 A short.", "TIME_LIMIT, One may still exist", "CANCELLED, was stopped"})
    void aResultWithoutAPlanSaysWhy(PlanStatus status, String words) throws IOException {
        open(new Comb(12), new Comb(12).withoutPlan(status));
        assertThat(browser.text("body")).contains(words, "The grid today").doesNotContain("Total cost");
    }

    @Test
    void aThousandBusesWithoutCoordinatesAreDrawnAndPrinted() throws IOException {
        open(new Comb(1000).placed(Comb.Places.NONE));
        assertThat(browser.texts("[data-line]")).hasSize(999);
        assertThat(browser.texts("[data-part=names] text")).hasSizeBetween(1, 10);
        assertThat(browser.print()).startsWith('%', 'P', 'D', 'F');
        assertThat(browser.texts(".print-only figcaption")).containsExactly("Loading", "Voltage", "Outage hours");
    }

    @Test
    void anEvaluationShowsItsSpreadAndShortfalls() throws IOException {
        Comb comb = new Comb(12).named(HOSTILE);
        EvaluationFiles.write(comb.study(), comb.result(PlanStatus.OPTIMAL).plan(), comb.evaluation(1_500_000), dir);
        browser.open(dir.resolve("evaluation.html").toUri());
        assertThat(browser.text(".answer")).contains("1,500,000 EUR", "6 of those 48 hours");
        assertThat(drawn("#days", "Cost")).hasToString("[[0,1501000],[50,1499000],[100,1499000]]");
    }

    @ParameterizedTest
    @EnumSource
    void anAnalysisShowsEveryOutcomeAsARow(Analysis.Kind kind) throws IOException {
        Comb comb = new Comb(12).named(HOSTILE);
        List<Variant> variants = IntStream.rangeClosed(1, 4)
                .mapToObj(n -> new Variant(kind.id(n), HOSTILE.get(n - 1), Map.of("a.b", HOSTILE.get(n - 1))))
                .toList();
        List<Outcome> outcomes = List.of(
                Outcome.Searched.of(variants.get(0), comb.study(), comb.result(PlanStatus.OPTIMAL))
                        .evaluated(comb.evaluation(1_500_000)),
                Outcome.Searched.of(variants.get(1), comb.study(), comb.withoutPlan(PlanStatus.INFEASIBLE)),
                new Outcome.Missing(variants.get(2), Outcome.Reason.INVALID, HOSTILE.get(1)),
                Outcome.Searched.of(variants.get(3), comb.study(), comb.result(PlanStatus.CANCELLED))
                        .evaluated(comb.evaluation(1_400_000)));

        AnalysisFiles.write(new Analysis(kind, comb.study(), outcomes), dir);

        browser.open(dir.resolve(kind.file("html")).toUri());
        assertThat(browser.texts("header td:nth-child(2)"))
                .containsExactly("optimal", "infeasible", "invalid", "cancelled");
        assertThat(drawn("#fresh-days", "Above the cheapest")).hasToString("[100000,null,null,0]");
        assertThat(browser.texts("#maps figure")).hasSize(2);
        assertThat(browser.texts("header td:nth-child(3)")).containsExactly("yes", "", "", "yes");
        assertThat(browser.text("header .notes"))
                .contains(comb.result(PlanStatus.OPTIMAL).verdict());
    }
}
