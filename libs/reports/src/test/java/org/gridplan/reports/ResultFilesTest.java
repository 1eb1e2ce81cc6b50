package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.OutageMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
    private static final List<String> HOSTILE = List.of("<script>x</script>", "=1+1", "@SUM(A1)", "-2+3,\"变\"");

    @TempDir
    private Path dir;

    private void write(Comb comb) throws IOException {
        write(comb, comb.result(PlanStatus.OPTIMAL));
    }

    private void write(Comb comb, PlanResult result) throws IOException {
        new ResultFolder(dir, dir.toRealPath(), "plan", said -> {})
                .write(false, ResultFiles.NAMES, draft -> ResultFiles.write(comb.study(), result, draft));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals(".gridplan-plan.json"))
                    .toList();
        }
    }

    private List<NamedCsvRecord> csv(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(dir.resolve(name))) {
            return reader.stream().toList();
        }
    }

    @Test
    void planJsonReadsBackAsTheResult() throws IOException {
        write(new Comb(12));
        assertThat(Json.mapper().readValue(dir.resolve("plan.json").toFile(), PlanResult.class))
                .usingRecursiveComparison()
                .isEqualTo(new Comb(12).result(PlanStatus.OPTIMAL));
    }

    @Test
    void theBuildListSumsToTheInvestment() throws IOException {
        write(new Comb(12));
        List<NamedCsvRecord> rows = csv("build_list.csv");
        assertThat(rows)
                .extracting(row -> row.getField("kind"))
                .containsExactly("substation", "line", "station", "wind", "piles");
        assertThat(rows)
                .extracting(row -> row.getField("price"))
                .containsExactly("400000", "50000", "130000", "600000", "7000");
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.getField("yearly_cost")))
                        .sum())
                .isCloseTo(
                        new Comb(12)
                                .result(PlanStatus.OPTIMAL)
                                .costs()
                                .investment()
                                .total(),
                        within(1e-6));
    }

    @Test
    void anEarlierResultLeavesNothingBehindAndOtherFilesStay() throws IOException {
        Comb comb = new Comb(12).placed(Comb.Places.DEGREES);
        write(comb);
        assertThat(files())
                .hasSize(6)
                .hasSameElementsAs(ResultFiles.names(comb.study(), comb.result(PlanStatus.OPTIMAL)));
        Files.writeString(dir.resolve("buses.csv"), "mine");

        write(comb, comb.withoutPlan(PlanStatus.INFEASIBLE));

        assertThat(files()).containsExactlyInAnyOrder("plan.json", "report.html", "plan.xlsx", "buses.csv");
        assertThat(ResultFiles.names(comb.study(), comb.withoutPlan(PlanStatus.INFEASIBLE)))
                .hasSize(3);
    }

    @Test
    void geoJsonNeedsCoordinatesThatReallyAreDegrees() throws IOException {
        write(new Comb(12).placed(Comb.Places.DEGREES));
        JsonNode features =
                Json.mapper().readTree(dir.resolve("plan.geojson").toFile()).path("features");
        assertThat(features).hasSize(12 + 11);
        assertThat(features.at("/1/geometry")).hasToString("{\"type\":\"Point\",\"coordinates\":[25.0,60.0]}");
        assertThat(features.at("/1/properties/chargers").asInt()).isEqualTo(3);
        assertThat(features.at("/22/properties/use").asText()).isEqualTo("built");

        write(new Comb(12).placed(Comb.Places.KILOMETRES));
        assertThat(dir.resolve("plan.geojson")).doesNotExist();
    }

    private List<String> sheets() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(dir.resolve("plan.xlsx").toFile())) {
            return book.getSheets().map(Sheet::getName).toList();
        }
    }

    @Test
    void tiesDevicesGeneratorsAndStorageAreListedAndSumToTheInvestment() throws IOException {
        ResultFiles.write(Ring.study(), Ring.result(), dir);

        assertThat(csv("build_list.csv"))
                .extracting(
                        row -> Stream.of("kind", "element", "bus", "quantity", "old_type", "new_type", "yearly_cost")
                                .map(row::getField)
                                .collect(Collectors.joining("|")))
                .containsExactly(
                        "tie|t||2||100 A|5000",
                        "device|b|A|1|switch|remote switch|2000",
                        "generator|field|C|3||0.5 MW|120000",
                        "generator|bank|C|1||300 kvar|900",
                        "storage|'" + Ring.BANK + "|B|2||0.1 MW / 0.3 MWh|8000");
        NamedCsvRecord noon = csv("dispatch.csv").get(1);
        assertThat(Stream.of(
                                "price_per_kwh",
                                "slow_demand_kw",
                                "generation_solar_kw",
                                "curtailed_generation_kw",
                                "storage_kw",
                                "stored_" + Ring.BANK + "_kwh")
                        .map(noon::getField))
                .containsExactly("-0.01", "80", "1200", "30", "-50", "540");
        assertThat(sheets())
                .contains(
                        "Generators and storage",
                        "Outages by feeder",
                        "Faults",
                        "N-1",
                        "Devices and ties",
                        "History",
                        "Forced and forbidden");
        JsonNode features =
                Json.mapper().readTree(dir.resolve("plan.geojson").toFile()).path("features");
        assertThat(Stream.of(
                                "generators",
                                "generation_kw",
                                "headroom_load_kw",
                                "headroom_load_limit",
                                "cost_per_kw_year")
                        .map(key -> features.at("/3/properties/" + key).asText()))
                .containsExactly(
                        "field (4, of which 3 new), bank (1 new)",
                        "2000.0",
                        "250.0",
                        "Lowest voltage at bus C, at 12:00 on day 2016-02-29",
                        "730.5");
        assertThat(Stream.of(
                                "/6/properties/device_from",
                                "/6/properties/devices_built",
                                "/9/properties/use",
                                "/9/properties/tie_hours")
                        .map(path -> features.at(path).asText()))
                .containsExactly("remote", "from", "built-open", "1.0");
    }

    @Test
    void aStudyWithoutThemGainsNoColumnOrSheet() throws IOException {
        write(new Comb(12).placed(Comb.Places.DEGREES));

        assertThat(csv("build_list.csv").get(0).getHeader()).endsWith("beside");
        assertThat(csv("dispatch.csv").get(0).getHeader()).endsWith("max_line_loading");
        assertThat(sheets()).endsWith("Scenarios", "Dispatch", "Binding limits");
        assertThat(dir.resolve("plan.geojson"))
                .content()
                .doesNotContain("generat", "storage", "headroom", "device", "tie_");
    }

    @Test
    void anUpgradeThatIsLeftOpenReplacesNothing() {
        Study study = Village.study(json -> ((ObjectNode) json.at("/lines/0")).put("status", "open"));
        Plan plan = new Plan(
                List.of("A-B", "T1"),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of("S-A/Al95"),
                List.of());

        assertThat(BuildList.of(study, plan).items())
                .extracting(BuildList.Item::kind, BuildList.Item::element, BuildList.Item::price)
                .containsExactly(tuple(BuildList.Kind.TIE, "S-A/Al95", 60_000.0));
    }

    @Test
    void faultsOfOneZoneShareTheirSwitching() {
        List<OutageReport.Step> steps = List.of(new OutageReport.Step(
                1,
                "0",
                IntStream.range(0, 300)
                        .mapToObj(n -> new OutageReport.Transfer("island " + n, "tie " + n))
                        .toList()));
        List<OutageReport.Fault> faults = IntStream.range(0, 300)
                .mapToObj(n -> new OutageReport.Fault("line " + n, null, 0.1, 4, n, n, "0", steps))
                .toList();

        OutageMap map = OutageMap.of(new OutageReport(
                Ring.result().details().outages().system(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                faults,
                List.of(),
                null,
                0));

        assertThat(map.faults()).hasSize(300);
        assertThat(map.switchings()).hasSize(1);
    }

    @Test
    void namesStayTextInTheCsvFiles() throws IOException {
        write(new Comb(12).named(HOSTILE));
        assertThat(csv("build_list.csv"))
                .extracting(row -> row.getField("element"))
                .containsExactly("<script>x</script>", "b11's", "'=1+1", "'@SUM(A1)", "'-2+3,\"变\"");
        assertThat(csv("dispatch.csv").get(7).getFields()).startsWith("'=1+1", "18", "1007");
    }

    @Test
    void namesStayTextInTheWorkbook() throws IOException {
        write(new Comb(12).named(HOSTILE));
        List<Cell> cells = new ArrayList<>();
        try (ReadableWorkbook book =
                new ReadableWorkbook(dir.resolve("plan.xlsx").toFile())) {
            for (Sheet sheet : book.getSheets().toList()) {
                sheet.read()
                        .forEach(row -> row.stream().filter(Objects::nonNull).forEach(cells::add));
            }
        }
        assertThat(cells).extracting(Cell::getFormula).containsOnlyNulls();
        assertThat(cells)
                .filteredOn(cell -> cell.getType() == CellType.STRING)
                .extracting(Cell::asString)
                .containsAll(HOSTILE);
        assertThat(cells)
                .filteredOn(cell -> cell.getType() == CellType.NUMBER)
                .extracting(cell -> cell.asNumber().doubleValue())
                .contains(new Comb(12).result(PlanStatus.OPTIMAL).totalCost());
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) throws IOException {
        Comb comb = new Comb(12).placed(Comb.Places.DEGREES);
        write(comb);
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            for (String name : List.of("report.html", "build_list.csv", "dispatch.csv", "plan.geojson")) {
                assertThat(dir.resolve(name))
                        .hasBinaryContent(ResultFiles.render(comb.study(), comb.result(PlanStatus.OPTIMAL), name));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }
}
