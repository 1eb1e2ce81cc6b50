package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.importers.NodalGrid.Complex;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.importers.model.ImportOptions.Taps;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransformersTest {
    /** A tree of transformers, written both for pandapower and as windings around a star point. */
    private static final class RandomGrid {
        final PandapowerNet net = new PandapowerNet();
        final NodalGrid truth = new NodalGrid();
        final List<DoubleSupplier> loadings = new ArrayList<>();
        final double[] kv = new double[5];

        RandomGrid(SplittableRandom random) {
            for (int bus = 0; bus < kv.length; bus++) {
                kv[bus] = new double[] {6, 10, 20, 30}[random.nextInt(4)];
                double mw = bus == 0 ? 0 : random.nextDouble(-0.5, 1.5);
                truth.node(mw, 0.3 * mw);
                net.add("bus", "vn_kv", kv[bus]).add("load", "bus", bus, "p_mw", mw, "q_mvar", 0.3 * mw);
            }
            net.add("ext_grid", "bus", 0, "vm_pu", 1.01);
            for (int bus = 1; bus < kv.length; bus++) {
                int parent = random.nextInt(bus);
                boolean down = kv[parent] >= kv[bus];
                for (int units = random.nextInt(1, 3); units > 0; units--) {
                    transformer(down ? parent : bus, down ? bus : parent, random);
                }
            }
            truth.solve(1.01 * kv[0]);
        }

        private void transformer(int high, int low, SplittableRandom random) {
            double mva = random.nextDouble(2, 5);
            double highKv = kv[high] * (1 + 0.025 * random.nextInt(2));
            double lowKv = kv[low] * (1 + 0.025 * random.nextInt(2));
            double uk = random.nextDouble(4, 8);
            int position = random.nextInt(-3, 4);
            boolean onHigh = random.nextBoolean();
            net.add("trafo", "hv_bus", high, "lv_bus", low, "sn_mva", mva, "vn_hv_kv", highKv, "vn_lv_kv", lowKv)
                    .set("trafo", "vk_percent", uk, "vkr_percent", 0.8, "pfe_kw", 3, "i0_percent", 0.25)
                    .set("trafo", "tap_side", onHigh ? "hv" : "lv", "tap_pos", position, "tap_step_percent", 1)
                    .set("trafo", "tap_neutral", 0, "tap_min", -5, "tap_max", 5, "shift_degree", 150);
            // The star point is at 1 kV.
            int star = truth.node(0, 0);
            Complex half = new Complex(0.8, Math.sqrt(uk * uk - 0.64)).times(0.005 / mva);
            double tap = 1 + position / 100.0;
            NodalGrid.Link above = truth.link(high, highKv * (onHigh ? tap : 1), star, 1, half);
            NodalGrid.Link below = truth.link(low, lowKv * (onHigh ? 1 : tap), star, 1, half);
            truth.shunt(star, new Complex(0.003, -Math.sqrt(Math.pow(0.0025 * mva, 2) - 9e-6)));
            loadings.add(() -> Math.max(truth.mvaPerKv(above) * highKv, truth.mvaPerKv(below) * lowKv) / mva);
        }
    }

    private static PandapowerNet tapped(int steps) {
        return PandapowerNet.minimal().set("trafo", "tap_min", -steps, "tap_max", steps, "tap_pos", -1);
    }

    private static Line transformer(PandapowerNet net, Taps taps) {
        return net.read()
                .study(new ImportOptions(false, taps, List.of(), null))
                .study()
                .lines()
                .get(1);
    }

    @Test
    void anyWindingsTapsAndParallelUnitsAgreeWithANodalPowerFlow(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            RandomGrid grid = new RandomGrid(new SplittableRandom(seed));
            PowerCase read = grid.net.read();
            Path own = folder.resolve("seed " + seed);
            CaseFolder.write(read.study(), "net.json", own, true);
            PeakFlow ofCase = read.powerFlow();
            PeakFlow ofStudy = PeakFlow.at(StudyReader.read(own).study(), null, 12.0);
            double[] pu = IntStream.range(0, grid.kv.length)
                    .mapToDouble(bus -> grid.truth.kv(bus) / grid.kv[bus])
                    .sorted()
                    .toArray();

            assertThat(ofCase.lossKw()).as("seed %d", seed).isCloseTo(grid.truth.lossKw(), within(1e-5));
            assertThat(ofCase.minVoltagePu()).isCloseTo(pu[0], within(1e-8));
            assertThat(ofCase.maxVoltagePu()).isCloseTo(pu[pu.length - 1], within(1e-8));
            assertThat(ofStudy.lossKw() + ofStudy.shuntKw()).isCloseTo(grid.truth.lossKw(), within(1e-2));
            assertThat(ofStudy.minVoltagePu()).isCloseTo(pu[0], within(1e-5));
            for (int line = 0; line < grid.loadings.size(); line++) {
                double loading = grid.loadings.get(line).getAsDouble();
                assertThat(ofCase.lines().get(line).loading()).isCloseTo(loading, within(1e-7));
                if (loading > 0.7) {
                    assertThat(ofStudy.lines().get(line).loading()).isCloseTo(loading, within(2e-3));
                }
            }
        }
    }

    @Test
    void onlyOnLoadTapsAreFreeUnlessTheUserChooses() {
        assertThat(transformer(tapped(4), Taps.ON_LOAD))
                .extracting(Line::minRatio, Line::ratio, Line::maxRatio)
                .containsExactly(0.9, 0.975, 1.1);
        assertThat(transformer(tapped(2), Taps.ON_LOAD))
                .extracting(Line::minRatio, Line::ratio, Line::maxKw)
                .containsExactly(null, 0.975, null);
        assertThat(transformer(tapped(2), Taps.ALL).minRatio()).isEqualTo(0.95);
        assertThat(transformer(tapped(4), Taps.NONE).minRatio()).isNull();
        assertThat(transformer(tapped(2).set("trafo", "oltc", true), Taps.ON_LOAD)
                        .minRatio())
                .isEqualTo(0.95);
        assertThat(Cases.said(tapped(2).read().study().warnings()))
                .contains("held where they stand", "0-1 (ratio 0.975, of 0.95 to 1.05)", "--taps all");
    }

    @Test
    void aControllerMakesItsTapOnLoad() {
        for (String attributes : List.of("{\"tid\": 0}", "{\"element\": \"trafo\", \"element_index\": [0]}")) {
            PandapowerNet net = tapped(2)
                    .add("controller", "object", Map.of("_class", "DiscreteTapControl", "_object", attributes));
            assertThat(transformer(net, Taps.ON_LOAD).maxRatio()).isEqualTo(1.05);
        }
    }

    @Test
    void aTapOnTheLowSideStandsAtTheLowBus() {
        assertThat(transformer(tapped(4).set("trafo", "tap_side", "lv"), Taps.ON_LOAD))
                .extracting(Line::line, Line::from, Line::minRatio, Line::ratio, Line::maxRatio)
                .containsExactly("0-1", "1", 0.9, 0.975, 1.1);
    }

    @Test
    void aTabulatedTapIsReadAtItsPosition() {
        PandapowerNet net = tapped(4).set("trafo", "tap_dependency_table", true, "id_characteristic_table", 7);
        assertThat(Cases.said(Cases.refusal(net::read))).contains("no row with this id");

        net.add("trafo_characteristic_table", "id_characteristic", 7, "step", -1, "voltage_ratio", 0.95)
                .set("trafo_characteristic_table", "vk_percent", 5, "vkr_percent", 1, "in_service", false);
        PandapowerNet same = tapped(4).set("trafo", "tap_pos", -2, "vk_percent", 5, "vkr_percent", 1);
        assertThat(net.read().powerFlow().supplyKvar())
                .isCloseTo(same.read().powerFlow().supplyKvar(), within(1e-9));
    }

    @Test
    void aNameplateIsWrittenOnlyWhereItGivesTheSameFigures() {
        PandapowerNet plain = PandapowerNet.minimal().set("trafo", "pfe_kw", 0, "i0_percent", 0, "parallel", 2);
        assertThat(plain.read().study().study().lines().subList(1, 3))
                .extracting(Line::line, Line::ratingKva, Line::ukPercent, Line::parallel)
                .containsExactly(tuple("0-1", 400.0, 6.0, false), tuple("0-1#2", 400.0, 6.0, true));
        assertThat(transformer(plain.set("trafo", "vn_lv_kv", 0.42), Taps.NONE).ratingKva())
                .isNull();
    }

    @Test
    void anOverloadedTransformerKeepsItsRatingAtEveryTap() {
        PowerCase read =
                tapped(4).set("load", "bus", 1, "p_mw", 0.39, "q_mvar", 0.08).read();
        LoadedStudy imported = Cases.widened(read);
        Study study = imported.study();
        double loading = read.powerFlow().maxLoading();

        assertThat(loading).isBetween(1.0, 1.02);
        assertThat(PeakFlow.of(study).maxLoading()).isCloseTo(loading, within(1e-9));
        assertThat(read.powerFlow().supplyKw() / study.lines().get(1).maxKw()).isCloseTo(loading, within(1e-9));
        assertThat(Cases.said(imported.warnings())).contains("relieves these transformers", "--transformer-types");
    }

    @Test
    void aVoltageLimitStaysWhereAFreeTapMeetsIt() {
        PandapowerNet net = tapped(4).set("bus", "min_vm_pu", 1.02).set("line", "max_i_ka", 0.3);
        assertThat(Cases.widened(net.read()).study().buses())
                .isEqualTo(net.read().study().study().buses());
        assertThat(Cases.said(
                        Cases.widened(net.set("trafo", "tap_min", -1).read()).warnings()))
                .contains("meets the voltage limits");
    }

    @Test
    void refusesParallelUnitsOfDifferentVectorGroups() {
        PandapowerNet net = PandapowerNet.minimal()
                .add("trafo", "hv_bus", 0, "lv_bus", 1, "sn_mva", 0.4, "vn_hv_kv", 20, "vn_lv_kv", 0.4)
                .set("trafo", "vk_percent", 6, "vkr_percent", 1, "shift_degree", 330);
        assertThat(Cases.said(Cases.refusal(net::read))).contains("trafo[1]", "another phase shift");
        assertThat(net.option("calculate_voltage_angles", false)
                        .read()
                        .powerFlow()
                        .lines())
                .hasSize(3);
    }
}
