package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A load of 3 MW behind a cable of 2 ohms and 150 A at 10 kV, where 1 pu is 100 ohms and 57.7 A. */
class GenerationTest {
    @TempDir
    Path folder;

    private static PandapowerNet net() {
        return new PandapowerNet()
                .add("bus", "vn_kv", 10)
                .add("bus", "vn_kv", 10)
                .add("ext_grid", "bus", 0, "vm_pu", 1)
                .add("load", "bus", 1, "p_mw", 3, "q_mvar", 0)
                .add(
                        "line",
                        "from_bus",
                        0,
                        "to_bus",
                        1,
                        "length_km",
                        1,
                        "max_i_ka",
                        0.15,
                        "r_ohm_per_km",
                        2,
                        "x_ohm_per_km",
                        1);
    }

    private static double loading(double mw, double mvar) {
        return Math.hypot(mw, mvar)
                / Math.sqrt(Cases.squaredVoltageBehind(1, 0.02, 0.01, mw, mvar))
                * 100
                / Math.sqrt(3)
                / 150;
    }

    private Study written(LoadedStudy imported) throws IOException {
        CaseFolder.write(imported, "case", folder, true);
        return StudyReader.read(folder).study();
    }

    @Test
    void solarDoesNotShineAfterDarkAndTheOverloadIsNotHidden() throws IOException {
        PowerCase read = net().add(
                        "sgen", "bus", 1, "type", "PV", "sn_mva", 2.5, "p_mw", 2, "q_mvar", 0, "scaling", 0.5)
                .read();
        Study study = written(read.study());

        assertThat(study.buses().get(1).pKw()).isEqualTo(3000);
        assertThat(study.generators())
                .extracting(Generator::kind, Generator::unitKw, Generator::existingUnits, Generator::maxUnits)
                .containsExactly(tuple("solar", 2500.0, 1, 0));
        assertThat(study.profiles().named("solar")).containsExactly(0, 0.4);
        assertThat(read.powerFlow().maxLoading()).isCloseTo(loading(2, 0), within(1e-9));
        assertThat(PeakFlow.of(study).maxLoading()).isCloseTo(loading(3, 0), within(1e-9));
        assertThat(Cases.said(read.study().warnings()))
                .contains(
                        "placeholders: solar",
                        String.format(Locale.ROOT, "line 0-1 is at %.1f%%", 100 * loading(3, 0)));
    }

    @Test
    void theStudysSecondHalfIsTheCaseWhateverItsGenerators() throws IOException {
        PowerCase read = net().add("sgen", "bus", 1, "type", "WP", "p_mw", 0.5, "q_mvar", -0.2, "scaling", 0.8)
                .add("sgen", "bus", 1, "type", "WP", "p_mw", 0.1, "q_mvar", 0.05, "max_p_mw", 0.4)
                .add("sgen", "bus", 1, "type", "CHP diesel", "p_mw", 0.3, "q_mvar", 0)
                .add("sgen", "bus", 1, "p_mw", 0, "q_mvar", 0.1)
                .add("load", "bus", 1, "p_mw", -0.25, "q_mvar", 0)
                .read();
        Study study = written(read.study());

        assertThat(study.generators())
                .extracting(Generator::unitKw)
                .containsExactlyInAnyOrder(500.0, 400.0, 300.0, 250.0);
        assertThat(read.powerFlow().maxLoading()).isCloseTo(loading(1.95, 0.01), within(1e-9));
        assertThat(PeakFlow.at(study, null, 12.0).maxLoading()).isCloseTo(loading(1.95, 0.01), within(1e-9));
        assertThat(PeakFlow.of(study).maxLoading()).isCloseTo(loading(2.7, -0.1), within(1e-9));
    }

    @Test
    void manyDifferentOutputsShareASeriesThatKeepsTheirSum() throws IOException {
        PandapowerNet net = net();
        IntStream.rangeClosed(1, 20)
                .forEach(k -> net.add("sgen", "bus", 1, "type", "PV", "sn_mva", 0.1, "p_mw", 0.004 * k, "q_mvar", 0));
        Study study = written(net.read().study());

        assertThat(study.profiles().series()).containsOnlyKeys("solar");
        assertThat(PeakFlow.at(study, null, 12.0).loadKw()).isCloseTo(3000 - 840, within(1e-6));
    }

    @Test
    void aBatteryKeepsItsSizeAndOnlyTheCaseItsSetPoint() throws IOException {
        PowerCase read = net().add(
                        "storage", "bus", 1, "p_mw", -0.1, "q_mvar", 0, "sn_mva", 0.5, "max_e_mwh", 2, "min_e_mwh", 0.2)
                .add("storage", "bus", 1, "p_mw", 0, "q_mvar", 0, "max_e_mwh", 0.1)
                .read();
        Study study = written(read.study());

        assertThat(study.storage())
                .extracting(Storage::unitKw, Storage::unitKwh, Storage::existingUnits)
                .containsExactly(tuple(500.0, 1800.0, 1), tuple(50.0, 100.0, 1));
        assertThat(read.powerFlow().loadKw()).isEqualTo(2900);
        assertThat(PeakFlow.of(study).loadKw()).isEqualTo(3000);
        assertThat(Cases.said(read.warnings())).contains("storage[1].sn_mva", "placeholder of 50 kW");
    }

    @Test
    void matpowersGeneratorsAndNegativeLoadsAreGeneration() throws IOException {
        PowerCase read = PowerCase.parse("two.m", """
                mpc.baseMVA = 1;
                mpc.bus = [1 3 0 0 0 0 1 1 0 10 1 1 1; 2 1 3 0 0 0 1 1 0 10 1 1.1 0.9; 3 1 -0.5 0 0 0 1 1 0 10 1 1.1 0.9];
                mpc.gen = [1 0 0 9 -9 1 1 1 9 0; 2 1 0 0 0 1 1 1 4 0];
                mpc.genfuel = {'unknown'; 'solar'};
                mpc.branch = [1 2 0.02 0.01 0 0 0 0 0 0 1; 2 3 0.01 0 0 0 0 0 0 0 1];
                """);
        Study study = written(read.study());

        assertThat(study.generators())
                .extracting(Generator::bus, Generator::kind, Generator::unitKw)
                .containsExactly(tuple("3", "other", 500.0), tuple("2", "solar", 4000.0));
        assertThat(read.powerFlow().loadKw()).isEqualTo(1500);
        assertThat(PeakFlow.at(study, null, 12.0).lossKw())
                .isCloseTo(read.powerFlow().lossKw(), within(1e-9));
        assertThat(PeakFlow.of(study).loadKw()).isEqualTo(3000);
    }
}
