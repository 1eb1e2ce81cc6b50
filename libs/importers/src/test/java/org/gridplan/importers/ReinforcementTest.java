package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.importers.model.ImportOptions.CatalogueFile;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReinforcementTest {
    private static final String HEADER = "type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km\n";

    @TempDir
    Path folder;

    private CatalogueFile catalogue(String name, Double kv, String text) throws IOException {
        return new CatalogueFile(Files.writeString(folder.resolve(name), text), kv);
    }

    private static LoadedStudy study(PowerCase read, CatalogueFile... catalogues) {
        return read.study(new ImportOptions(false, ImportOptions.Taps.ON_LOAD, List.of(catalogues), null));
    }

    /** The minimal network, whose cable at 0.4 kV is overloaded, with two more at 20 kV. */
    private static PowerCase twoLevels() {
        PandapowerNet net = PandapowerNet.minimal().set("line", "std_type", "NAYY 50");
        for (int bus = 3; bus < 5; bus++) {
            net.add("bus", "vn_kv", 20)
                    .add("line", "from_bus", 0, "to_bus", bus, "length_km", 2, "max_i_ka", 0.2, "std_type", "Al95")
                    .set("line", "r_ohm_per_km", 0.3, "x_ohm_per_km", 0.1);
        }
        return net.read();
    }

    @Test
    void aCatalogueServesItsOwnLevelAndOverloadsStayToBeMended() throws IOException {
        LoadedStudy imported =
                study(twoLevels(), catalogue("mv.csv", null, "kv," + HEADER + "24,Al240,0.12,0.1,420,90000\n"));

        assertThat(imported.study().lines())
                .extracting(Line::line, Line::upgrades, Line::cost, Line::parallel)
                .containsExactly(
                        tuple("1-2", List.of(), 0.0, false),
                        tuple("0-3", List.of("any"), 0.0, false),
                        tuple("0-4", List.of("any"), 0.0, false),
                        tuple("0-1", List.of(), 0.0, false),
                        tuple("0-1.new", List.of(), 16_000.0, true));
        assertThat(imported.study().lines().get(0).maxA()).isEqualTo(142);
        assertThat(imported.study().lineTypes())
                .extracting(LineType::type, LineType::costPerKm)
                .containsExactly(tuple("NAYY 50", null), tuple("Al95", null), tuple("Al240", 90_000.0));
        assertThat(Cases.said(imported.warnings()))
                .contains(
                        "--line-types 0.4=FILE", "40 a kVA, is a placeholder: 0-1.new", "0.1 a kWh, is a placeholder");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,U_n,I_max_th,R_per_km,L_per_km,cost_per_km | #-,kV,kA,ohm/km,mH/km,EUR/km | Al240,20,0.42,0.12,0.35,90000
            ,c_nf_per_km,r_ohm_per_km,x_ohm_per_km,max_i_ka,type,cost_per_km,kv | # pandapower | Al240,300,0.12,0.10996,0.42,cs,90000,20
            """)
    void aCatalogueMayBeADatasheetOrATableOfStandardTypes(String titles, String units, String row) throws IOException {
        Study study = study(twoLevels(), catalogue("mv.csv", null, String.join("\n", titles, units, row)))
                .study();

        assertThat(study.lineTypes())
                .filteredOn(type -> type.costPerKm() != null)
                .singleElement()
                .satisfies(type -> {
                    assertThat(type)
                            .extracting(LineType::type, LineType::maxA, LineType::kv)
                            .containsExactly("Al240", 420.0, 20.0);
                    assertThat(type.xOhmPerKm()).isBetween(0.10995, 0.10997);
                });
    }

    @Test
    void eachLevelHasItsOwnTypesAndASecondCircuitWhereNoneWouldDo() throws IOException {
        LoadedStudy imported = study(
                twoLevels(),
                catalogue("mv.csv", 22.0, HEADER + "Al240,0.12,0.1,420,90000\nAl95,0.32,0.1,250,70000\n"),
                catalogue("lv.csv", 0.4, HEADER + "NAYY 150,0.2,0.08,270,50000\n"));
        CaseFolder.write(imported, "net.json", folder.resolve("study"), false);
        Study study = StudyReader.read(folder.resolve("study")).study();

        assertThat(study.lines()).isEqualTo(imported.study().lines());
        assertThat(study.lines().get(0).upgrades()).containsExactly("any");
        assertThat(study.allLines())
                .extracting(Line::line)
                .filteredOn(id -> id.contains("/"))
                .containsExactlyInAnyOrder("1-2/NAYY 150", "0-3/Al240", "0-3/Al95", "0-4/Al240", "0-4/Al95");
        assertThat(study.lines().get(1).rOhm()).isEqualTo(0.6);
        assertThat(study.lines().get(4))
                .extracting(Line::line, Line::status, Line::type, Line::maxA, Line::cost)
                .containsExactly("1-2.new", Line.Status.CANDIDATE, "NAYY 150", 270.0, 5000.0);
        assertThat(folder.resolve("study/study.yaml")).content().contains("least yearly cost", "placeholder");
    }

    @Test
    void aMatpowerCaseGetsLengthsAndCanBuyItsWayToTwiceItsLoad() throws IOException {
        LoadedStudy imported = study(
                Cases.village("mpc.gen(1, PMAX) = 2.5; mpc.branch(4, RATE_A) = 0.15;"),
                catalogue("mv.csv", null, HEADER + "thin,0.4,0.3,200,\nAl240,0.12,0.1,420,90000\n"));
        CaseFolder.write(imported, "village.m", folder.resolve("study"), false);
        Study study = StudyReader.read(folder.resolve("study"), List.of("grid.load_scale=2"))
                .study();
        Network network = new Network(study);
        PeakState built = new PeakState(
                network,
                PeakState.topology(
                        network,
                        IntStream.range(0, study.lines().size())
                                .filter(line -> network.line(line).status() != Line.Status.OPEN)));

        assertThat(study.lines().get(0).lengthKm()).isCloseTo(1.5, within(1e-9));
        assertThat(Cases.said(imported.warnings())).contains("the length of 'thin'", "extensions");
        assertThat(IntStream.range(0, network.lineCount()).mapToDouble(built::loading))
                .allMatch(loading -> loading < 1);
        assertThat(study.substations().stream()
                        .filter(option -> option.bus().equals("10"))
                        .mapToDouble(SubstationOption::capacityKw)
                        .sum())
                .isGreaterThan(built.supplyKw(0));
    }

    private Study withTransformers(PandapowerNet net) throws IOException {
        Path types = Files.writeString(folder.resolve("trafos.csv"), """
                type,high_kv,low_kv,rating_kva,uk_percent,ukr_percent,no_load_kw,cost
                T400,20,0.4,400,4,1,0.4,15000
                T630,20,0.42,630,4,1,0.6,21000
                U630,10,0.4,630,4,1,0.6,19000
                """);
        LoadedStudy imported = net.read().study(new ImportOptions(false, ImportOptions.Taps.ON_LOAD, List.of(), types));
        CaseFolder.write(imported, "net.json", folder.resolve("study"), true);
        Study study = StudyReader.read(folder.resolve("study")).study();
        assertThat(study.lines()).isEqualTo(imported.study().lines());
        return study;
    }

    @Test
    void transformerTypesTakeThePlaceOfTwinsAndCoresGoWithTheirTransformers() throws IOException {
        Study study = withTransformers(PandapowerNet.minimal());

        assertThat(study.allLines())
                .filteredOn(line -> line.status() == Line.Status.CANDIDATE)
                .extracting(Line::line, Line::type, Line::cost, Line::noLoadKw, Line::parallel)
                .containsExactly(
                        tuple("0-1.new", "T630", 21_000.0, 0.6, true),
                        tuple("0-1/T400", "T400", 15_000.0, 0.4, false),
                        tuple("0-1/T630", "T630", 21_000.0, 0.6, false),
                        tuple("0-1.new/T400", "T400", 15_000.0, 0.4, true));
        assertThat(study.lines().get(1).noLoadKw()).isCloseTo(1.35, within(1e-3));
        assertThat(study.buses()).allMatch(bus -> bus.shuntKw() == 0);
        assertThat(String.join("\n", study.notes()))
                .contains("0.1 a kWh, is a placeholder")
                .doesNotContain("new transformers", "shunts");
        assertThatThrownBy(() -> withTransformers(PandapowerNet.minimal()
                        .add("bus", "vn_kv", 30)
                        .set("ext_grid", "bus", 3)
                        .set("trafo", "hv_bus", 3, "vn_hv_kv", 30)))
                .hasMessageContainingAll("trafos.csv", "3-1 (30/0.4 kV)");
    }

    @Test
    void aReplacementIsDeratedLikeItsLineAndStaysBehindItsBreaker() throws IOException {
        CatalogueFile cables = catalogue("lv.csv", null, HEADER + "N150,0.2,0.08,270,50000\nN95,0.3,0.08,210,40000\n");
        PandapowerNet net = PandapowerNet.minimal()
                .set("line", "df", 0.9, "max_loading_percent", 80)
                .add("switch", "bus", 1, "element", 0, "et", "l", "type", "CB", "in_ka", 0.16);

        assertThat(study(net.read(), cables).study().allLines())
                .filteredOn(line -> line.line().startsWith("1-2"))
                .extracting(Line::line, Line::maxA, Line::parallel)
                .containsExactly(
                        tuple("1-2", 102.24, false),
                        tuple("1-2.new", 194.4, true),
                        tuple("1-2/N150", 160.0, false),
                        tuple("1-2/N95", 151.2, false));
        assertThat(withTransformers(net.set("trafo", "max_loading_percent", 50)).allLines())
                .filteredOn(line -> line.line().equals("0-1/T400"))
                .singleElement()
                .satisfies(line -> assertThat(line.maxA()).isCloseTo(200 / (Math.sqrt(3) * 20), within(1e-9)));
    }

    @Test
    void aCatalogueIsReadAtTheCasesFrequencyAndNeedsItsVoltage() throws IOException {
        CatalogueFile cables =
                catalogue("lv.csv", null, "type,r_ohm_per_km,L (mH/km),max_a,cost_per_km\nA,0.2,0.25,270,50000\n");
        PowerCase sixty =
                PowerCase.parse("net.json", PandapowerNet.minimal().json().replace("50.0", "60.0"));

        assertThat(study(sixty, cables).study().lineTypes().get(0).xOhmPerKm())
                .isCloseTo(2 * Math.PI * 60 * 0.25e-3, within(1e-9));
        assertThatThrownBy(() -> study(Cases.village("mpc.bus(:, BASE_KV) = 0;"), cables))
                .hasMessageContaining("BASE_KV");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            A,0.1,0.1,400,1;B,much,0.1,400,1 |    | cables.csv:3: r_ohm_per_km 'much'
            A,0.1,0.1,400,-1                 |    | cables.csv:2: cost_per_km '-1'
            A,0.1,0.1,400,1;A,0.2,0.1,300,1  |    | cables.csv:3: type 'A': This type is also on row 2
            A,0.1,0.1,400,                   |    | cables.csv: cost_per_km: No type has a price
            ""                               |    | cables.csv: cost_per_km: No type has a price
            A,0.1,0.1,400,1                  | 60 | The lines are at 0.4, 20 kV
            A,0.1,0.1,400,1                  |    | lines at several voltage levels
            """)
    void aBadCatalogueIsRefusedWithItsPlace(String rows, Double kv, String words) throws IOException {
        CatalogueFile file = catalogue("cables.csv", kv, HEADER + rows.replace(';', '\n'));
        assertThat(Cases.refusal(() -> study(twoLevels(), file)))
                .singleElement()
                .satisfies(problem -> assertThat(problem.describe()).contains(words));
    }
}
