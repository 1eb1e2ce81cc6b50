package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PandapowerTest {
    private static PandapowerNet withCable() {
        return PandapowerNet.minimal()
                .add("bus", "vn_kv", 20)
                .add("line", "from_bus", 0, "to_bus", 3, "length_km", 10, "parallel", 2, "max_i_ka", 0.2, "df", 0.5)
                .set("line", "r_ohm_per_km", 0.4, "x_ohm_per_km", 0.2, "c_nf_per_km", 300);
    }

    private static Bus bus(PandapowerNet net, int place) {
        return net.read().study().study().buses().get(place);
    }

    /** The figures are those that pandapower's tutorial prints. */
    @Test
    void matchesPandapowersPublishedResults() {
        PeakFlow flow = PandapowerNet.minimal().read().powerFlow();
        assertThat(flow.minVoltagePu()).isCloseTo(0.964431, within(1e-6));
        assertThat(flow.minVoltageBus()).isEqualTo("2");
        assertThat(flow.lossKw()).isCloseTo(5.392 + 1.873, within(1e-3));
        assertThat(flow.supplyKw()).isCloseTo(107.265, within(1e-3));
        assertThat(flow.supplyKvar()).isCloseTo(52.675, within(1e-3));
        assertThat(flow.maxLoading()).isCloseTo(1.17835, within(1e-5));

        PeakFlow tapped =
                PandapowerNet.minimal().set("trafo", "tap_pos", -1).read().powerFlow();
        assertThat(tapped.supplyKw()).isCloseTo(107.015, within(1e-3));
        assertThat(tapped.supplyKvar()).isCloseTo(52.529, within(1e-3));
    }

    @Test
    void aTapCountsOnlyIfItsChangerMovesTheRatio() {
        double nominal = PandapowerNet.minimal().read().powerFlow().minVoltagePu();
        Function<String, Double> voltage = type -> PandapowerNet.minimal()
                .set("trafo", "tap_pos", -1, "tap_changer_type", type)
                .read()
                .powerFlow()
                .minVoltagePu();
        assertThat(voltage.apply("Ideal")).isEqualTo(nominal);
        assertThat(voltage.apply(null)).isEqualTo(nominal);
        assertThat(voltage.apply("Ratio")).isGreaterThan(nominal + 0.025);
    }

    @Test
    void aSecondTapCountsOnlyWithATypeFromPandapower3On() {
        double nominal = PandapowerNet.minimal().read().powerFlow().minVoltagePu();
        PandapowerNet net = PandapowerNet.minimal()
                .set("trafo", "tap2_side", "lv", "tap2_neutral", 0, "tap2_pos", 1, "tap2_step_percent", 2.5);
        Function<String, PowerCase> savedBy = version -> PowerCase.parse(
                "net.json", net.json().replace("\"f_hz\"", "\"version\": \"" + version + "\", \"f_hz\""));

        assertThat(savedBy.apply("2.14.6").powerFlow().minVoltagePu()).isGreaterThan(nominal + 0.025);
        assertThat(savedBy.apply("3.1.2").powerFlow().minVoltagePu()).isEqualTo(nominal);
        assertThat(Cases.said(savedBy.apply("3.1.2").warnings())).contains("no tap2_changer_type");
        net.set("trafo", "tap2_changer_type", "Ratio");
        assertThat(savedBy.apply("3.1.2").powerFlow().minVoltagePu()).isGreaterThan(nominal + 0.025);
    }

    @Test
    void aSwitchLimitsItsLineOrItsSideOfATransformer() {
        double amperes = 1.17835 * 142;
        PowerCase onLine = PandapowerNet.minimal()
                .add("switch", "bus", 1, "element", 0, "et", "l", "in_ka", 0.1)
                .read();
        PowerCase onTransformer = PandapowerNet.minimal()
                .add("switch", "bus", 1, "element", 0, "et", "t", "in_ka", 0.05)
                .read();
        PowerCase onTwo = withCable()
                .add("switch", "bus", 0, "element", 1, "et", "l", "in_ka", 0.15)
                .read();

        assertThat(onLine.powerFlow().maxLoading()).isCloseTo(amperes / 100, within(1e-4));
        assertThat(onLine.study().study().lines().get(0).maxA()).isEqualTo(100);
        assertThat(onTransformer.powerFlow().maxLoading()).isCloseTo(amperes / 50, within(1e-3));
        assertThat(PeakFlow.of(onTransformer.study().study()).maxLoading()).isCloseTo(amperes / 50, within(1e-3));
        assertThat(onTwo.study().study().lines().subList(1, 3))
                .extracting(Line::maxA)
                .containsExactly(75.0, 75.0);
    }

    @Test
    void aMaxLoadingOfZeroLeavesTheRating() {
        assertThat(PandapowerNet.minimal()
                        .set("line", "max_loading_percent", 0)
                        .read()
                        .powerFlow()
                        .maxLoading())
                .isCloseTo(1.17835, within(1e-5));
    }

    @Test
    void loadsThatStateASizeButDrawNothingAreNamed() {
        PandapowerNet none = PandapowerNet.minimal().set("load", "p_mw", 0, "max_p_mw", 0.05);
        assertThat(Cases.said(Cases.refusal(none::read))).contains("max_p_mw", "Nor does any other");
        assertThat(Cases.said(Cases.refusal(PandapowerNet.minimal().set("load", "scaling", 0)::read)))
                .contains("scaling is 0");

        Study some = none.add("load", "bus", 1, "p_mw", 0.01, "q_mvar", 0)
                .read()
                .study()
                .study();
        assertThat(some.notes()).anyMatch(note -> note.contains("max_p_mw") && note.contains("draws nothing"));
    }

    @Test
    void aTapOnTheLowSideScalesVoltageAndImpedance() {
        PeakFlow flow = PandapowerNet.minimal()
                .set("trafo", "tap_side", "lv", "tap_pos", -2, "pfe_kw", 0, "i0_percent", 0)
                .set("load", "bus", 1)
                .set("line", "c_nf_per_km", 0)
                .read()
                .powerFlow();
        double r = 0.01425 / 0.4;
        double x = Math.sqrt(0.06 * 0.06 - 0.01425 * 0.01425) / 0.4;
        assertThat(flow.minVoltagePu())
                .isCloseTo(0.95 * Math.sqrt(Cases.squaredVoltageBehind(1.02 * 1.02, r, x, 0.1, 0.05)), within(1e-9));
    }

    @Test
    void readsLinesPerKilometreAndCircuit() {
        List<Line> lines = withCable().read().study().study().lines();
        assertThat(lines.subList(1, 3))
                .extracting(Line::line, Line::rOhm, Line::xOhm, Line::maxA, Line::parallel)
                .containsExactly(tuple("0-3", 4.0, 2.0, 100.0, false), tuple("0-3#2", 4.0, 2.0, 100.0, true));
        assertThat(lines.get(1).chargingKvar()).isCloseTo(100 * Math.PI * 3e-6 * 20e3 * 20e3 / 1000, within(1e-6));

        Line many = withCable()
                .set("line", "parallel", 8)
                .read()
                .study()
                .study()
                .lines()
                .get(1);
        assertThat(List.of(many.rOhm(), many.maxA())).containsExactly(0.5, 800.0);
    }

    @Test
    void keepsNamesAndTypes(@TempDir Path folder) throws IOException {
        LoadedStudy imported = PandapowerNet.minimal()
                .set("bus", "name", " Mühle,\n\"Süd\"")
                .set("line", "name", "=K 12", "std_type", "NAYY 4x50 SE")
                .read()
                .study();
        CaseFolder.write(imported, "net.json", folder, false);
        Study study = StudyReader.read(folder).study();

        assertThat(study.buses().get(2)).extracting(Bus::bus, Bus::name).containsExactly("2", "Mühle, \"Süd\"");
        assertThat(study.lines().get(0))
                .extracting(Line::line, Line::name, Line::type)
                .containsExactly("1-2", "=K 12", "NAYY 4x50 SE");
        assertThat(study.lineTypes())
                .extracting(LineType::rOhmPerKm, LineType::maxA, LineType::costPerKm)
                .containsExactly(tuple(0.642, 142.0, null));
    }

    @Test
    void honoursThePowerFlowOptionsOfTheFile() {
        PandapowerNet net = withCable()
                .add("switch", "et", "l", "element", 1, "bus", 3, "closed", false)
                .set("load", "const_z_percent", 50, "const_i_percent", 50)
                .option("trafo_model", "pi")
                .option("trafo_loading", "power")
                .option("voltage_depend_loads", false)
                .option("neglect_open_switch_branches", true)
                .option("algorithm", "bfsw")
                .option("tdpf", false);
        Study study = net.read().study().study();
        PeakFlow flow = net.read().powerFlow();

        assertThat(net.read().warnings()).isEmpty();
        assertThat(flow.loadKw()).isEqualTo(100);
        assertThat(study.lines().get(1).status()).isEqualTo(Line.Status.OPEN);
        assertThat(study.lines().get(3).rOhm()).isEqualTo(14.25);
        assertThat(flow.lines().get(1).loading())
                .isCloseTo(Math.hypot(flow.supplyKw(), flow.supplyKvar()) / 400, within(1e-9));
    }

    @Test
    void warmsLinesAndWarnsOfOptionsThatItCannotHonour() {
        PandapowerNet net = PandapowerNet.minimal()
                .option("consider_line_temperature", true)
                .option("tdpf", true)
                .option("novelty", 3);
        assertThat(Cases.said(Cases.refusal(net::read))).contains("line[0].temperature_degree_celsius");

        PowerCase read = net.set("line", "temperature_degree_celsius", 70).read();
        assertThat(read.study().study().lines().get(0).rOhm()).isCloseTo(0.0642 * 1.2, within(1e-12));
        assertThat(read.warnings())
                .extracting(Problem::column)
                .containsExactly("user_pf_options.tdpf", "user_pf_options.novelty");
    }

    @Test
    void aCableOpenAtOneEndStillCharges() {
        PandapowerNet net = withCable().add("switch", "et", "l", "element", 1, "bus", 3, "closed", false);
        PeakFlow flow = net.read().powerFlow();

        assertThat(flow.lossKw()).isCloseTo(withCable().read().powerFlow().lossKw(), within(1e-9));
        assertThat(flow.unfedBuses()).containsExactly("3");
        assertThat(flow.maxVoltageBus()).isEqualTo("0");

        net.add("switch", "et", "l", "element", 1, "bus", 0, "closed", false);
        assertThat(net.read().powerFlow().lossKw()).isCloseTo(7.265, within(1e-3));
    }

    @Test
    void aClosedBusSwitchJoinsItsBuses() {
        PeakFlow flow = PandapowerNet.minimal()
                .add("bus", "vn_kv", 0.4)
                .add("switch", "et", "b", "bus", 2, "element", 3, "closed", true)
                .set("load", "bus", 3)
                .read()
                .powerFlow();
        assertThat(flow.lossKw()).isCloseTo(7.265, within(1e-3));
    }

    @Test
    void addsUpWhatDrawsAtABus() {
        Bus bus = bus(
                PandapowerNet.minimal()
                        .set("load", "scaling", 0.5, "const_z_percent", 20)
                        .add("load", "bus", 2, "p_mw", 9, "q_mvar", 9, "in_service", false)
                        .add("sgen", "bus", 2, "p_mw", 0.03, "q_mvar", 0.01, "scaling", 0.1)
                        .add("storage", "bus", 2, "p_mw", 0.002, "q_mvar", 0)
                        .add("motor", "bus", 2, "pn_mech_mw", 0.0036, "cos_phi", 0.8, "efficiency_percent", 90)
                        .add("shunt", "bus", 2, "p_mw", 0, "q_mvar", -0.001, "step", 3, "vn_kv", 0.2)
                        .add("ward", "bus", 2, "ps_mw", 0.001, "qs_mvar", 0, "pz_mw", 0.002, "qz_mvar", 0.001),
                2);
        assertThat(bus.pKw()).isEqualTo(40 + 2 + 4 + 1);
        assertThat(bus.qKvar()).isEqualTo(20 + 3);
        assertThat(bus.shuntKw()).isEqualTo(10 + 2);
        assertThat(bus.shuntKvar()).isEqualTo(-5 + 12 - 1);
    }

    @Test
    void takesSwitchesAsDevicesOfTheirKinds(@TempDir Path folder) throws IOException {
        PowerCase read = withCable()
                .set("line", "parallel", 1)
                .add("bus", "vn_kv", 0.4)
                .add("switch", "et", "t", "element", 0, "bus", 0, "type", "CB")
                .add("switch", "et", "t", "element", 0, "bus", 0, "type", "DS")
                .add("switch", "et", "l", "element", 0, "bus", 2, "type", "LBS")
                .add("switch", "et", "l", "element", 1, "bus", 3, "type", "Fuse", "closed", false)
                .add("switch", "et", "b", "element", 4, "bus", 2, "type", "link")
                .add("switch", "et", "l", "element", 0, "bus", 1, "type", "LS")
                .add("protection", "object", Map.of("_class", "Fuse", "_object", "{\"switch_index\": 5}"))
                .read();
        CaseFolder.write(read.study(), "net.json", folder, false);

        assertThat(StudyReader.read(folder).study().lines())
                .noneMatch(Line::hasSwitch)
                .extracting(Line::line, Line::deviceFrom, Line::deviceTo)
                .containsExactlyInAnyOrder(
                        tuple("0-1", Device.BREAKER, null),
                        tuple("1-2", Device.FUSE, Device.SWITCH),
                        tuple("0-3", null, null),
                        tuple("0-3.switch", null, Device.FUSE),
                        tuple("2-4", Device.SWITCH, null));
        assertThat(read.warnings()).extracting(Problem::value).containsExactly("link");
        assertThat(withCable().read().study().study().lines()).allMatch(Line::hasSwitch);
    }

    @Test
    void takesPositionsInBothForms() {
        assertThat(bus(PandapowerNet.minimal(), 0).y()).isEqualTo(48.4);
        PandapowerNet older = PandapowerNet.minimal().add("bus_geodata", "x", 3, "y", 4);
        assertThat(bus(older, 0).x()).isEqualTo(3);
    }

    @Test
    void refusesByNameWhatTheModelCannotHold() {
        PandapowerNet net = withCable()
                .add("gen", "bus", 1, "name", "Diesel", "p_mw", 0.1, "vm_pu", 1)
                .add("gen", "bus", 1, "in_service", false)
                .add("trafo3w", "name", "T3")
                .add("flywheel", "bus", 1)
                .add("impedance", "from_bus", 1, "to_bus", 3, "sn_mva", 1, "rft_pu", 1, "xft_pu", 1, "rtf_pu", 2)
                .set("trafo", "vn_lv_kv", 20)
                .set("load", "const_i_percent", 10, "q_mvar", "much");
        List<Problem> problems = Cases.refusal(net::read);

        assertThat(problems)
                .extracting(Problem::column)
                .containsExactlyInAnyOrder(
                        "gen[0]",
                        "trafo3w[0]",
                        "flywheel[0]",
                        "impedance[0].rtf_pu",
                        "trafo[0].vn_lv_kv",
                        "load[0].const_i_percent",
                        "load[0].q_mvar");
        assertThat(Cases.said(problems)).contains("'Diesel': The generator at bus 1 is voltage-controlled");
    }

    @Test
    void refusesOtherJson() {
        assertThat(Cases.said(Cases.refusal(() -> PowerCase.parse("a.json", "{\"bus\": {\"vn_kv\": {}}}"))))
                .contains("pandapower 2 or later");
        assertThat(Cases.said(Cases.refusal(() -> PowerCase.parse("a.json", "{\n\"bus\": ["))))
                .contains("a.json:2", "damaged");
    }
}
