package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.plan.BuildSummary;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.Tap;
import org.gridplan.reports.view.TodayAndPlanned;
import org.gridplan.reports.words.Labels;
import org.junit.jupiter.api.Test;

/** How replacements, parallel circuits, taps and today's grid stand in the words and the files. */
class ReinforcementTest {
    private final Study study = Village.study();
    private final PlanResult result = Village.result();

    private static BuildList list(Study study, String... closed) {
        return BuildList.of(study, Rows.plan(List.of(closed), Map.of(), Map.of(), Map.of(), Map.of()));
    }

    private static String sentence(Study study, String... closed) {
        return new BuildSummary(study, list(study, closed)).sentence();
    }

    private static String text(Study study, PlanResult result, String file) throws IOException {
        return new String(ResultFiles.render(study, result, file), StandardCharsets.UTF_8);
    }

    /** A sheet's cells by the row's first cell and the column's heading. */
    private static Map<String, Map<String, String>> sheet(Study study, PlanResult result, String name)
            throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(ResultFiles.render(study, result, "plan.xlsx")))) {
            List<Row> rows = book.findSheet(name).orElseThrow().read();
            Map<String, Map<String, String>> cells = new HashMap<>();
            for (Row row : rows.subList(1, rows.size())) {
                Map<String, String> named = cells.computeIfAbsent(row.getCellText(0), key -> new HashMap<>());
                IntStream.range(0, row.getCellCount())
                        .forEach(c -> named.put(rows.get(0).getCellText(c), row.getCellText(c)));
            }
            return cells;
        }
    }

    @Test
    void aReplacementIsNeitherANewLineNorAnOpenedOne() {
        assertThat(sentence(study, "S-A/Al240", "boost", "T1")).isEqualTo("Replace 2 lines.");
        assertThat(sentence(study, "S-A/Al95", "A-B", "T1", "T2", "A-J"))
                .isEqualTo("Replace 1 line. Build 1 line and 1 transformer of 630 kVA to run beside T1.");
        assertThat(sentence(study, "S-A", "A-B", "T1")).isEqualTo("Nothing needs to be built.");
    }

    @Test
    void whatReplacesAnOpenLineMustAlsoBeClosed() {
        Study open = Village.study(json -> json.withObject("/lines/1").put("status", "open"));
        assertThat(sentence(open, "S-A", "thick", "T1"))
                .isEqualTo("Replace 1 line. In the existing grid, close 1 open line.");
    }

    @Test
    void aTransformerIsReplacedByItsKva() {
        Study bigger = Village.study(json -> {
            json.withObject("/lines/4").put("status", "switchable");
            json.withObject("/lines/5").put("parallel", false);
        });
        assertThat(sentence(bigger, "S-A", "A-B", "T2")).isEqualTo("Replace 1 transformer.");
        assertThat(list(bigger, "S-A", "A-B", "T2").items())
                .extracting(item -> item.oldType() + " to " + item.newType())
                .containsExactly("400 kVA to 630 kVA");
    }

    @Test
    void aTappedTransformerWithoutANameplateIsCalledByItsWindingsKva() {
        // 25 MVA at 10 kV is 1,443.4 A in the winding. Behind a ratio of 0.955, less a no-load current, it is 1,377.4
        // A.
        Study tapped = Village.study(json -> {
            json.withObject("/lines/4")
                    .put("status", "switchable")
                    .put("max_a", 1377.4)
                    .put("ratio", 0.955);
            json.withObject("/lines/5").put("parallel", false);
        });
        assertThat(list(tapped, "S-A", "A-B", "T2").items())
                .extracting(BuildList.Item::oldType)
                .containsExactly("25,000 kVA");
    }

    @Test
    void severalNewCircuitsAreCalledParallel() {
        Study doubled = Village.study(json -> {
            json.withObject("/lines/2").put("parallel", true).remove(List.of("min_ratio", "max_ratio"));
            json.withObject("/lines/3").put("parallel", true);
        });
        assertThat(sentence(doubled, "S-A", "A-B", "boost", "thick", "T1")).isEqualTo("Build 2 parallel lines.");
        assertThat(sentence(doubled, "S-A", "A-B", "boost", "thick", "T1", "A-J"))
                .isEqualTo("Build 3 lines (2 to run beside another).");
    }

    @Test
    void theWorkbookOpensWithTheAnswer() throws IOException {
        Map<String, Map<String, String>> summary = sheet(study, result, "Summary");
        assertThat(summary.get("Build").get("Unit or text")).startsWith("Replace 2 lines.");
        assertThat(summary.get("Today").get("Unit or text")).contains("overloaded");
    }

    @Test
    void rowsOfOneRatingAreToldApartByImpedance() {
        assertThat(list(study, "S-A", "thick", "T1").items())
                .extracting(item -> item.oldType() + " to " + item.newType())
                .containsExactly("80 A, 1 + j0 Ω to 80 A, 0.5 + j0 Ω");
    }

    @Test
    void theBuildListGivesTheOldAndTheNewType() throws IOException {
        assertThat(text(study, result, "build_list.csv").lines().map(line -> line.replaceAll("\\d+\\.\\d{4,}", "#")))
                .containsExactly(
                        "kind,element,option,quantity,unit,price,yearly_cost,name,equipment,old_type,new_type,beside",
                        "replace,S-A,S-A/Al240,1.5,km,90000,#,Main,line,Cu25,Al240,",
                        "replace,A-B,boost,1,km,30000,#,,line,80 A,80 A with regulator,",
                        "line,T2,,0,km,20000,#,,transformer,,630 kVA,T1");
    }

    @Test
    void theWorkbookHasTodayBesideThePlan() throws IOException {
        Map<String, Map<String, String>> lines = sheet(study, result, "Lines");
        assertThat(lines).containsOnlyKeys("S-A", "S-A/Al240", "A-B", "boost", "thick", "T1", "T2", "A-J");
        assertThat(lines.get("S-A"))
                .containsAllEntriesOf(Map.of(
                        "In the plan",
                        "existing, replaced",
                        "Replaced by",
                        "S-A/Al240",
                        "Highest loading today",
                        "1.25",
                        "Wrong today",
                        "overloaded"));
        assertThat(lines.get("boost")).containsAllEntriesOf(Map.of("Replaces", "A-B", "Lowest ratio used", "0.96"));
        Map<String, Map<String, String>> buses = sheet(study, result, "Buses");
        assertThat(buses.get("A"))
                .containsAllEntriesOf(Map.of(
                        "Peak load, kW", "1500.0", "Further load in the peak, kW", "500.0", "Name", Village.NAME));
        assertThat(buses.get("J")).containsEntry("Fed from", "");
        Map<String, Map<String, String>> broken = sheet(study, result, "Broken today");
        assertThat(broken.get("Current on line S-A (Main)"))
                .containsAllEntriesOf(Map.of(
                        "Today",
                        "125.0",
                        "Planned",
                        "120.0",
                        "Allowed in the plan",
                        "400.0",
                        "Work there",
                        "Replaced: Cu25 → Al240"));
        assertThat(broken.get("Current on transformer T1")).containsEntry("Work there", "T2 runs beside it");
        assertThat(sheet(study, result, "Further loads").get("depot")).containsEntry("Peak, kW", "500.0");
    }

    @Test
    void geoJsonHasBothLinesOfAReplacement() throws IOException {
        List<JsonNode> features =
                Json.mapper().readTree(text(study, result, "plan.geojson")).findValues("properties");
        assertThat(features.subList(5, 7))
                .extracting(line ->
                        List.of("line", "use", "old_type", "new_type", "max_loading", "today_max_loading").stream()
                                .map(key -> line.get(key).asText())
                                .toList())
                .containsExactly(
                        List.of("S-A", "replaced", "Cu25", "Al240", "null", "1.25"),
                        List.of("S-A/Al240", "replacement", "Cu25", "Al240", "0.3", "null"));
        assertThat(features.get(3).get("today_fault").asText()).isEqualTo("under-voltage");
        assertThat(features.get(3).get("today_min_voltage_pu").asDouble()).isEqualTo(0.93);
    }

    @Test
    void tapsGiveTheRangeThatTheyUse() {
        assertThat(Tap.of(study, new PlanView(study, result)))
                .extracting(Tap::words)
                .containsExactly(
                        "Source at bus S: 1.0100 to 1.0300 pu, of 0.98 to 1.03",
                        "Regulator on line boost: ratio 0.9600 to 0.9900, of 0.9 to 1.1");
    }

    private String today(PlanResult shown) {
        return TodayAndPlanned.of(shown, new Labels(study, study.lines())).sentence();
    }

    @Test
    void todayIsOneSentence() {
        assertThat(today(result))
                .isEqualTo(
                        "Under this load, today's grid has 1 line and 1 transformer overloaded (up to 160.0%) and 1 bus"
                                + " under voltage (down to 0.9300 pu). The plan keeps the limits, with some charging unserved.");
        assertThat(today(Village.result(json -> json.withObject("/ac_check").put("passed", false))))
                .doesNotContain("mends");
        assertThat(today(
                        Village.result(json -> json.withObject("/details/today").putArray("violations"))))
                .contains("within its limits");
    }

    @Test
    void aCollapseIsNoVoltageOfZero() throws IOException {
        PlanResult collapsed = Village.result(json -> {
            json.at("/details/today/buses").forEach(bus -> ((ObjectNode) bus).put("min_voltage_pu", 0));
            json.withArray("/details/today/violations")
                    .addObject()
                    .put("kind", "voltage-collapse")
                    .put("element", "S");
        });
        assertThat(today(collapsed)).contains("voltage collapses").doesNotContain("0.0000");
        assertThat(sheet(study, collapsed, "Buses").get("L"))
                .containsAllEntriesOf(Map.of("Lowest voltage today, pu", "", "Wrong today", "voltage-collapse"));
    }

    @Test
    void aResultWithoutReplacedLinesOrTodayStillSaysReplace() throws IOException {
        PlanResult stored = Village.result(json -> {
            json.remove("replaced_lines");
            json.withObject("/details").remove("today");
        });
        assertThat(text(study, stored, "report.html"))
                .contains("Replace 2 lines.")
                .doesNotContain("id=\"today\"");
        assertThat(sheet(study, stored, "Lines").get("A-B")).containsEntry("Replaced by", "boost");
    }

    @Test
    void aStudyWithNoRatingsIsToldSo() throws IOException {
        Study unrated =
                Village.study(json -> json.findParents("max_a").forEach(row -> ((ObjectNode) row).remove("max_a")));
        assertThat(text(unrated, result, "report.html")).contains("No line has a rating");
        assertThat(sheet(unrated, result, "Summary").get("Highest line loading"))
                .containsAllEntriesOf(Map.of("Figure", "", "Unit or text", "no line has a rating"));
    }

    @Test
    void whatCouldHaveReplacedALineIsNotDrawn() {
        Study wide = Village.study(json -> {
            ArrayNode types = json.withArray("/line_types");
            IntStream.range(0, 500)
                    .forEach(type -> types.addObject().put("type", "t" + type).put("cost_per_km", 1));
        });
        assertThat(new MapLayout(wide).map(result).lines())
                .extracting(GridMap.Edge::id)
                .containsExactly("S-A", "S-A/Al240", "A-B", "boost", "T1", "T2", "A-J");
    }
}
