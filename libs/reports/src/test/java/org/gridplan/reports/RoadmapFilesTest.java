package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.gridplan.browser.Browser;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.roadmap.RoadmapResult.Item;
import org.gridplan.contracts.roadmap.RoadmapResult.Reason;
import org.gridplan.contracts.study.Decision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of the village's roadmap: a cable in 2030, and a regulator and a transformer in 2031. */
class RoadmapFilesTest {
    private static final String MARKUP = "=1+1 <img src=x onerror='window.hit=1'>";
    private static final RoadmapRequest REQUEST = new RoadmapRequest(
            List.of(
                    new RoadmapRequest.StageStudy(2030, Village.study()),
                    new RoadmapRequest.StageStudy(2031, Village.study())),
            2031);

    @TempDir
    private Path dir;

    private static RoadmapResult roadmap() {
        PlanResult first = Village.result(json -> {
            json.putArray("closed_lines").add("S-A/Al240").add("A-B").add("T1");
            json.putArray("built_lines").add("S-A/Al240");
            json.putObject("replaced_lines").put("S-A", "S-A/Al240");
        });
        return new RoadmapResult(
                1,
                "village",
                "EUR",
                PlanStatus.OPTIMAL,
                3e6,
                2.9997e6,
                1e-4,
                2030,
                2031,
                0.05,
                List.of(
                        new RoadmapResult.StagePlan(2030, 2030, 1.5e6, first),
                        new RoadmapResult.StagePlan(2031, 2031, 1.5e6, Village.result())),
                List.of(line(2030, "S-A/Al240", 90_000), line(2031, "boost", 30_000), line(2031, "T2", 20_000)),
                List.of(
                        new RoadmapResult.Spending(2030, 90_000, 9000, 1e6, 1.5e6),
                        new RoadmapResult.Spending(2031, 50_000, 14_000, 1e6, 1.5e6)),
                new RoadmapResult.AllAtOnce(3.005e6, 5000),
                null,
                List.of(),
                List.of(),
                4,
                1);
    }

    private static Item line(int year, String line, double price) {
        return new Item(
                year,
                Decision.Kind.LINE,
                line,
                "",
                1,
                price,
                price / 10,
                new Reason(Reason.Kind.LIMIT, MARKUP, null, null));
    }

    private List<List<String>> sheet(String name) throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(dir.resolve(RoadmapFiles.WORKBOOK).toFile())) {
            return book.findSheet(name).orElseThrow().read().stream()
                    .skip(1)
                    .map(row -> row.stream()
                            .filter(Objects::nonNull)
                            .map(Cell::getText)
                            .toList())
                    .toList();
        }
    }

    @Test
    void theWorkbookHasTheBuildListAndTheSpendingByYear() throws IOException {
        RoadmapFiles.write(REQUEST, roadmap(), dir);

        assertThat(sheet("Build list"))
                .hasSize(3)
                .first()
                .satisfies(row -> assertThat(row)
                        .startsWith("2030", "Replace line S-A (Main): Cu25 → Al240")
                        .contains(MARKUP));
        assertThat(sheet("Spending"))
                .extracting(row -> Double.valueOf(row.get(1)))
                .containsExactly(90_000.0, 50_000.0);
        assertThat(sheet("Summary").get(2))
                .containsExactly("Verdict", "", roadmap().verdict());
        assertThat(Files.readString(dir.resolve(RoadmapFiles.REPORT)))
                .contains(roadmap().verdict());
        assertThat(sheet("Switching")).as("a replacement is no switching").isEmpty();
        assertThat(Json.mapper()
                        .readValue(dir.resolve(RoadmapFiles.ROADMAP).toFile(), RoadmapResult.class)
                        .items())
                .isEqualTo(roadmap().items());
    }

    @Test
    void theSliderShowsEachYearsGridAtTheSameZoomAndLayer() throws IOException {
        RoadmapFiles.write(REQUEST, roadmap(), dir);
        String shown = "[data-moment]:not([hidden]) ";
        String built =
                "return [...document.querySelectorAll(arguments[0] + '[data-use=REPLACEMENT]')].map(l => l.dataset.line).sort().join()";
        String length = "return document.querySelector(arguments[0] + '[data-line=\"S-A/Al240\"]').getTotalLength()";

        try (Browser browser = Browser.start()) {
            browser.goOffline();
            browser.open(dir.resolve(RoadmapFiles.REPORT).toUri());
            assertThat(browser.text(".answer")).contains("Invest 140,000 EUR in 2 steps", "saves 5,000 EUR");
            assertThat(browser.script(built, shown).asText()).isEqualTo("S-A/Al240");
            browser.click(shown + "[data-layer=Voltage]");
            browser.click(shown + "[aria-label='Zoom in']");
            double zoomed = browser.script(length, shown).asDouble();

            browser.type(".slider input", "\uE014");

            assertThat(browser.text(shown + ".moment"))
                    .isEqualTo("2031: 1 replaced line and 1 new transformer, for 50,000 EUR.");
            assertThat(browser.script(built, shown).asText()).isEqualTo("S-A/Al240,boost");
            assertThat(browser.script(length, shown).asDouble()).isCloseTo(zoomed, within(0.01));
            assertThat(browser.text(shown + "[aria-pressed=true]")).isEqualTo("Voltage");
            assertThat(browser.texts("#build td")).contains(MARKUP);
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    @Test
    void aStageWithNoPlanIsNamedWithItsCause() throws IOException {
        RoadmapResult.Blocked blocked =
                new RoadmapResult.Blocked(2031, List.of(new PlanResult.Cause("T1 is short.", null, null, null)));

        RoadmapFiles.write(
                REQUEST,
                new RoadmapResult(
                        1,
                        "village",
                        "EUR",
                        PlanStatus.INFEASIBLE,
                        null,
                        null,
                        null,
                        2030,
                        2031,
                        0.05,
                        List.of(),
                        List.of(),
                        List.of(),
                        null,
                        blocked,
                        List.of(),
                        List.of(),
                        2,
                        1),
                dir);

        assertThat(Files.readString(dir.resolve(RoadmapFiles.REPORT)))
                .contains("the stage of 2031 has no plan", "T1 is short.");
        assertThat(sheet("Causes")).extracting(row -> row.get(0)).containsExactly("T1 is short.");
    }
}
