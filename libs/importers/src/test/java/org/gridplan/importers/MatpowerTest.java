package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.gridplan.contracts.RecordCopy;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
    private static final double KW = 1e-6;

    private static PowerCase twoBuses(String branches) {
        return PowerCase.parse("two.m", """
                mpc.baseMVA = 1;
                mpc.bus = [1 3 0 0 0 0 1 1 0 33 1 1 1; 2 1 2 1 0 0 1 1 0 11 1 1.1 0.9];
                mpc.gen = [1 0 0 9 -9 1.02 1 1 9 0];
                mpc.branch = [""" + branches + "];");
    }

    @Test
    void writesTheCaseInAStudysUnits() {
        LoadedStudy imported = Cases.village("").study();
        Study study = imported.study();

        assertThat(imported.warnings()).isEmpty();
        assertThat(study.grid()).isEqualTo(Rows.gridSettings(11, 1.02, 0.9, 1.1));
        assertThat(study.buses())
                .contains(RecordCopy.with(
                        Rows.bus("30", 1200, 500, "", 1, null, null, null, null, null, null, 10, 300),
                        "name",
                        "Square"))
                .contains(RecordCopy.with(
                        Rows.bus("400", 150, 50, "", 1, null, null, null, 0.4, 0.94, 1.06, 0, 0), "name", "School"));
        assertThat(study.name()).isEqualTo("village");
        assertThat(study.solver().timeLimitSeconds()).isEqualTo(300);
        assertThat(study.lines())
                .contains(
                        Rows.line("70-30", "70", "30", Line.Status.OPEN, 0, 0.4, 0.3, null, 0, 0, true, null, null, 0))
                .contains(Rows.line(
                        "30-35", "30", "35", Line.Status.SWITCHABLE, 0, 0, 0, null, 0, 0, true, null, null, 0));
        assertThat(study.lines().get(0).maxA()).isCloseTo(5000 / Math.sqrt(3) / 11, within(1e-6));
        assertThat(study.lines().get(0).chargingKvar()).isEqualTo(20);
        assertThat(study.substations())
                .containsExactly(
                        Rows.substationOption("10", "existing", 10_000, 10_000, 0, 0, null),
                        Rows.substationOption("90", "existing", 10_000, 10_000, 0, 0, 1.03));
        assertThat(study.yearlyHoursPerPeriod()).isEqualTo(8760);
        assertThat(study.economics().energyPerKwh()).isZero();
        assertThat(study.economics().lossPerKwh()).isEqualTo(1);
    }

    @Test
    void commentsMayMixEncodings(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.m"), "% Bärenmühle – Süd\n" + Cases.village());
        Files.writeString(file, "% Café\n", StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
        assertThat(PowerCase.read(file).powerFlow()).isEqualTo(Cases.village("").powerFlow());
    }

    @Test
    void balancesPower() {
        PeakFlow flow = Cases.village("").powerFlow();
        assertThat(flow.loadKw()).isEqualTo(2750);
        assertThat(flow.supplyKw()).isCloseTo(flow.loadKw() + flow.lossKw() + flow.shuntKw(), within(KW));
    }

    @Test
    void aTapAtTheSourceDividesItsVoltage() {
        double v = Cases.squaredVoltageBehind(Math.pow(1.02 / 1.05, 2), 0.01, 0.03, 2, 1);
        PeakFlow flow = twoBuses("1 2 0.01 0.03 0 0 0 0 1.05 30 1").powerFlow();
        assertThat(flow.minVoltagePu()).isCloseTo(Math.sqrt(v), within(1e-9));
        assertThat(flow.lossKw()).isCloseTo(1000 * 0.01 * 5 / v, within(KW));
    }

    @Test
    void aTapAtTheLoadMultipliesItsVoltage() {
        double v = Cases.squaredVoltageBehind(1.02 * 1.02, 0.01, 0.03, 2, 1);
        PeakFlow flow = twoBuses("2 1 0.01 0.03 0 0 0 0 0.95 0 1").powerFlow();
        assertThat(flow.minVoltagePu()).isCloseTo(0.95 * Math.sqrt(v), within(1e-9));
        assertThat(flow.lossKw()).isCloseTo(1000 * 0.01 * 5 / v, within(KW));
    }

    @Test
    void parallelCircuitsShareTheLoadAndASpareOneMayJoinThem() {
        PowerCase read = twoBuses("1 2 0.03 0.06 0 4 0 0 0 0 1; 2 1 0.06 0.12 0 1 0 0 0 0 1; 1 2 1 1 0 0 0 0 0 0 0");
        List<Line> lines = read.study().study().lines();

        assertThat(read.powerFlow().minVoltagePu())
                .isCloseTo(Math.sqrt(Cases.squaredVoltageBehind(1.02 * 1.02, 0.02, 0.04, 2, 1)), within(1e-9));
        assertThat(lines)
                .extracting(Line::line, Line::status, Line::parallel)
                .containsExactly(
                        tuple("1-2", Line.Status.SWITCHABLE, false),
                        tuple("2-1", Line.Status.SWITCHABLE, true),
                        tuple("1-2#2", Line.Status.OPEN, true));
        // The weaker circuit carries a third, and is full at 1 MVA.
        assertThat(read.powerFlow().maxLoading())
                .isCloseTo(Math.sqrt(5) / 3 / read.powerFlow().minVoltagePu(), within(1e-9));
    }

    @Test
    void parallelTapsMayDifferAndStandAtEitherEnd() {
        NodalGrid truth = new NodalGrid();
        truth.node(0, 0);
        truth.node(2, 1);
        truth.link(0, 1.03, 1, 1, new NodalGrid.Complex(0.01, 0.05));
        truth.link(1, 1.01, 0, 1, new NodalGrid.Complex(0.02, 0.04));
        truth.shunt(0, new NodalGrid.Complex(0, 0.1));
        truth.shunt(1, new NodalGrid.Complex(0, 0.1 / 1.01 / 1.01));
        truth.solve(1.02);
        PeakFlow flow = twoBuses("1 2 0.01 0.05 0 0 0 0 1.03 0 1; 2 1 0.02 0.04 0.2 0 0 0 1.01 0 1")
                .powerFlow();

        assertThat(flow.minVoltagePu()).isCloseTo(truth.kv(1), within(1e-9));
        assertThat(flow.lossKw()).isCloseTo(truth.lossKw(), within(KW));
    }

    @Test
    void aGeneratorAtALoadBusStandsBesideItsLoadAndMayExport() {
        LoadedStudy imported = Cases.widened(Cases.village("mpc.gen = [mpc.gen; 80 2 0.1 0 0 1 100 1 2 0];"));
        assertThat(imported.study().buses().get(6).pKw()).isEqualTo(200);
        assertThat(imported.study().generators()).extracting(Generator::unitKw).containsExactly(2000.0);
        assertThat(imported.study().substations().get(1).exportKw()).isGreaterThan(1500);
        assertThat(Cases.said(imported.warnings()))
                .contains("placeholders: generation", "source at bus 90 supplies -1");
    }

    @Test
    void keepsLimitsThatAnotherConfigurationMeets() {
        PowerCase read = Cases.village("mpc.branch(1, RATE_A) = 1.5;");
        assertThat(read.powerFlow().maxLoading()).isGreaterThan(1);
        assertThat(read.study().warnings()).isEmpty();
        assertThat(Cases.widened(read).warnings()).isEmpty();
        assertThat(Cases.widened(read).study().lines())
                .isEqualTo(read.study().study().lines());
    }

    @Test
    void widensAndNamesLimitsThatNoConfigurationMeets() {
        PowerCase read =
                Cases.village("mpc.branch(4, RATE_A) = 0.1; mpc.bus(5, VMIN) = 1.05; mpc.bus(7, VMAX) = 0.95;");
        LoadedStudy imported = Cases.widened(read);

        assertThat(Cases.said(imported.warnings())).contains("bus 400", "bus 80", "given none: 35-400.");
        assertThat(imported.study().notes())
                .filteredOn(note -> note.contains("widened limits"))
                .hasSize(3);
        assertThat(imported.study().lines().get(0).maxA()).isNotNull();
        assertThat(imported.study().lines().get(3).maxA()).isNull();
        assertThat(imported.study().buses().get(4).minPu()).isEqualTo(0.95);
        assertThat(imported.study().buses().get(6).maxPu()).isEqualTo(1.05);
        assertThat(read.study().study().buses().get(4).minPu()).isEqualTo(1.05);
    }

    @Test
    void keepsLimitsThatNoConfigurationMeetsUnlessAskedToWiden() {
        LoadedStudy imported = Cases.village("mpc.branch(4, RATE_A) = 0.1; mpc.bus(5, VMIN) = 1.05;")
                .study();

        assertThat(imported.study().lines().get(3).maxA()).isNotNull();
        assertThat(imported.study().buses().get(4).minPu()).isEqualTo(1.05);
        assertThat(Cases.said(imported.warnings())).contains("may be no plan", "line 35-400 is at", "--widen-limits");
        assertThat(imported.study().notes()).singleElement().asString().contains("placeholder");
    }

    @Test
    void aMeshedCaseHasAStudyButNoPowerFlow() {
        PowerCase read = Cases.village("mpc.branch(:, BR_STATUS) = 1;");
        assertThat(read.study().study().lines()).allMatch(line -> line.status() == Line.Status.SWITCHABLE);
        assertThat(Cases.said(Cases.refusal(read::powerFlow))).contains("joins two substations");
    }

    @Test
    void namesWhatIsUnfedOrLeftOut() {
        PeakFlow flow = Cases.village("mpc.branch(3, BR_STATUS) = 0;").powerFlow();
        assertThat(flow.unfedBuses()).containsExactly("35", "400");
        assertThat(flow.unfedKw()).isEqualTo(150);

        PowerCase isolated = Cases.village("mpc.bus(5, BUS_TYPE) = NONE;");
        assertThat(isolated.powerFlow().loadKw()).isEqualTo(2600);
        assertThat(Cases.said(isolated.warnings())).contains("Bus 400 is out of service");
    }

    @Test
    void anOverloadedCaseSaysSo() {
        PowerCase read = Cases.village("mpc.bus(:, PD) = mpc.bus(:, PD) * 1000;");
        assertThat(Cases.said(Cases.refusal(read::powerFlow))).contains("cannot carry");
        assertThat(Cases.said(read.study().warnings())).contains("may be no plan");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mpc.bus(8, BUS_TYPE) = PV;         | 24 | generator at bus 90 is voltage-controlled
            mpc.branch(4, TAP) = 27.5;         | 32 | Transformer 35-400 has 27.5 times
            mpc.branch(2, T_BUS) = 31;         | 30 | T_BUS '31': There is no such bus
            mpc.branch(2, T_BUS) = 20;         | 30 | Both ends
            mpc.branch(2, BR_R) = -1;          | 30 | BR_R '-1'
            mpc.branch(2, BR_STATUS) = 360;    | 30 | BR_STATUS '360'
            mpc.bus(2, PD) = sqrt(-1);         | 13 | PD 'NaN'
            mpc.bus(4, BUS_I) = 30;            | 15 | listed twice
            mpc.bus(2, VMIN) = 1.2;            | 13 | above VMAX
            mpc.branch(4, T_BUS) = 30;         | 16 | leads from a source to bus 400
            mpc.gen(:, GEN_STATUS) = 0;        | 0  | no source
            mpc.gen(2, GEN_BUS) = 10;          | 24 | Another source holds bus 10
            mpc.dcline = [20 80 1 1 1];        | 47 | DC line
            mpc.bus3p = [1 1];                 | 47 | three-phase
            mpc.bus = mpc.bus(:, 1:4);         | 11 | needs 13
            mpc.baseMVA = 0;                   | 8  | base power
            """)
    void refusesWithTheLineAndTheName(String statement, int line, String words) {
        assertThat(Cases.refusal(() -> Cases.village(statement))).anySatisfy(problem -> {
            assertThat(problem.describe()).contains(words);
            assertThat(problem.row()).isEqualTo(line);
        });
    }
}
