package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.SharedData;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.pandapower.PandapowerFile;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.flow.PeakFlow.LineFlow;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.problems.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MATPOWER's and pandapower's cases, against their own power flows. */
class ReferenceCasesTest {
    private static PowerCase read(String name) {
        return PowerCase.read(SharedData.file("grids/" + name + ".m"));
    }

    @Test
    void matchesEveryReferencePowerFlowAsACaseAndAsItsWrittenStudy(@TempDir Path scratch) throws IOException {
        for (JsonNode row : SharedData.references("powerflow")) {
            String name = row.get("case").asText();
            PowerCase read = read(name);
            CaseFolder.write(read.study(), name, scratch.resolve(name), false);
            Study written = StudyReader.read(scratch.resolve(name)).study();
            for (PeakFlow flow : List.of(read.powerFlow(), PeakFlow.of(written))) {
                assertThat(flow.lossKw()).as(name).isCloseTo(row.get("loss_kw").asDouble(), within(1e-4));
                assertThat(flow.minVoltagePu())
                        .as(name)
                        .isCloseTo(row.get("min_voltage_pu").asDouble(), within(1e-6));
                assertThat(flow.minVoltageBus())
                        .as(name)
                        .isEqualTo(row.get("min_voltage_bus").asText());
            }
        }
    }

    @Test
    void limitsAdmitEveryReferenceReconfiguration() throws IOException {
        for (JsonNode row : SharedData.references("reconfiguration")) {
            Network network =
                    new Network(Cases.widened(read(row.get("case").asText())).study());
            Set<Integer> open = new HashSet<>();
            row.get("open").forEach(line -> open.add(network.lineIndex(line.asText())));
            PeakState state = new PeakState(
                    network,
                    PeakState.topology(
                            network, IntStream.range(0, network.lineCount()).filter(line -> !open.contains(line))));

            assertThat(state.lossKw()).isCloseTo(row.get("loss_kw").asDouble(), within(1e-3));
            for (int bus = 0; bus < network.busCount(); bus++) {
                assertThat(state.voltagePu(bus)).isBetween(network.minPu(bus), network.maxPu(bus));
                int source = network.substationAt(bus);
                if (source >= 0) {
                    assertThat(state.supplyKw(source))
                            .isLessThan(
                                    network.study().substations().get(source).capacityKw());
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"case33bw, 0.9", "case70da, 0.9", "case16ci, 0.9", "case85, 0.85", "case1197, 0.9"})
    void lowersTheVoltageFloorOnlyWhereNoConfigurationMeetsIt(String name, double floor) {
        assertThat(Cases.widened(read(name)).study().grid().minPu()).isEqualTo(floor);
    }

    @ParameterizedTest
    @CsvSource({"faults/tapped-transformer.json", "faults/winding-410-volts.json", "grids/mv_oberrhein.json"})
    void matchesTheResultsThatPandapowerStored(String name, @TempDir Path folder) throws IOException {
        PandapowerFile stored = new PandapowerFile(name, Files.readString(SharedData.file(name)), new Problems());
        double[] loadings = Stream.of("res_line", "res_trafo")
                .flatMap(table -> stored.table(table).stream())
                .mapToDouble(row -> row.raw("loading_percent") / 100)
                .toArray();
        DoubleSummaryStatistics voltages = stored.table("res_bus").stream()
                .mapToDouble(row -> row.raw("vm_pu"))
                .summaryStatistics();
        double supplyKw = stored.table("res_ext_grid").stream()
                .mapToDouble(row -> 1000 * row.raw("p_mw"))
                .sum();
        PowerCase read = PowerCase.read(SharedData.file(name));
        CaseFolder.write(read.study(), name, folder, false);

        assertThat(read.powerFlow().lines().stream()
                        .mapToDouble(LineFlow::loading)
                        .toArray())
                .containsExactly(loadings, within(1e-6));
        for (PeakFlow flow :
                List.of(read.powerFlow(), PeakFlow.of(StudyReader.read(folder).study()))) {
            assertThat(flow.supplyKw()).isCloseTo(supplyKw, within(1e-3));
            assertThat(flow.minVoltagePu()).isCloseTo(voltages.getMin(), within(1e-6));
            assertThat(flow.maxVoltagePu()).isCloseTo(voltages.getMax(), within(1e-6));
            assertThat(flow.maxLoading())
                    .isCloseTo(Arrays.stream(loadings).max().orElseThrow(), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            profile-above-one | r_ohm,x_ohm,max_a                 | L,S,A,fixed,1,1,200                                 | 1.206 | 174.576 | 0.957340
            low-side-ohms     | rating_kva,uk_percent,ukr_percent | T,S,A,fixed,400,4.00195,1                           | 0.805 | 2.592   | 0.982134
            parallel-cables   | r_ohm,x_ohm,max_a,parallel        | a,S,A,switchable,1,1,100,no;b,S,A,fixed,1,1,100,yes | 0.583 | 20.412  | 0.989846
            """)
    void solvesTheSharedFaultsOnceTheirLinesAreRight(
            String name, String columns, String rows, double loading, double lossKw, double pu, @TempDir Path folder)
            throws IOException {
        for (String file : List.of("study.yaml", "buses.csv", "substations.csv", "profiles.csv")) {
            Files.copy(SharedData.file("faults").resolve(name).resolve(file), folder.resolve(file));
        }
        Files.writeString(
                folder.resolve("lines.csv"), "line,from,to,status," + columns + "\n" + rows.replace(';', '\n'));
        PeakFlow flow = PeakFlow.of(StudyReader.read(folder).study());

        assertThat(flow.lines()).allSatisfy(line -> assertThat(line.loading()).isCloseTo(loading, within(5e-4)));
        assertThat(flow.lossKw()).isCloseTo(lossKw, within(5e-4));
        assertThat(flow.minVoltagePu()).isCloseTo(pu, within(5e-6));
    }

    @Test
    void refusesVoltageControlByName() {
        assertThat(Cases.refusal(() -> read("case4_dist")))
                .singleElement()
                .satisfies(problem ->
                        assertThat(problem.message()).contains("generator at bus 400 is voltage-controlled"));
    }
}
