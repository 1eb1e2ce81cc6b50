package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.flow.PeakFlow.LineFlow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of one load of 1 pu at 10 kV, where 1 pu is 100 ohms and 57.7 A. */
class PeakFlowTest {
    private static final double BASE_A = 100 / Math.sqrt(3);

    @TempDir
    Path folder;

    private void write(String file, String... rows) throws IOException {
        Files.write(folder.resolve(file), List.of(rows));
    }

    private PeakFlow solve(String... overrides) {
        return PeakFlow.of(StudyReader.read(folder, List.of(overrides)).study());
    }

    @BeforeEach
    void writeTheStudy() throws IOException {
        write("study.yaml", "economics:", "  energy_per_kwh: 0.1", "grid:", "  base_kv: 10");
        write("buses.csv", "bus,p_kw,q_kvar", "S,0,0", "A,1000,0");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar", "S,existing,9000,9000");
        write("profiles.csv", "hour,load", "0,1");
        write("lines.csv", "line,from,to,status,r_ohm,x_ohm", "L,S,A,fixed,2,1");
    }

    @Test
    void aCriterionMovesTheLimitButNotTheLoadingAndACoreIsALoss() throws IOException {
        write(
                "lines.csv",
                "line,from,to,status,rating_kva,uk_percent,ukr_percent,no_load_kw",
                "T,S,A,fixed,1250,1,0,2");
        PeakFlow flow = solve("grid.max_loading=0.7");

        assertThat(flow.maxLoading()).isCloseTo(0.8, within(1e-4));
        assertThat(flow.breaches())
                .singleElement()
                .satisfies(breach ->
                        assertThat(breach.limit().limit()).isCloseTo(0.7 * 1250 / Math.sqrt(300), within(1e-9)));
        assertThat(solve("grid.max_loading_new=0.7").breaches()).isEmpty();
        assertThat(List.of(flow.lossKw(), flow.noLoadLossKw(), flow.supplyKw() - 1000))
                .allSatisfy(kw -> assertThat(kw).isCloseTo(2, within(1e-9)));
    }

    @Test
    void takesEveryLoadScaledAtTheProfilesPeak() throws IOException {
        write("profiles.csv", "hour,load", "0,0.5", "12,1.5");
        write("loads.csv", "load,bus,p_kw,q_kvar,year", "depot,A,200,100,2040");
        PeakFlow flow = solve("grid.load_scale=2");

        assertThat(flow.loadKw()).isEqualTo(3600);
        assertThat(flow.minVoltagePu())
                .isCloseTo(Math.sqrt(Cases.squaredVoltageBehind(1, 0.02, 0.01, 3.6, 0.3)), within(1e-9));
        assertThat(String.join(" ", flow.notes())).contains("profile peaks at 1.5", "load_scale, 2", "loads table");
    }

    @Test
    void thePeakIsWhereEachLoadsOwnSeriesLessTheGenerationIsHighest() throws IOException {
        write("loads.csv", "load,bus,p_kw,q_kvar,profile", "depot,A,500,100,buses");
        write(
                "generators.csv",
                "generator,bus,profile,unit_kw,existing_units,max_units,unit_cost",
                "roofs,A,sun,100,4,9,1");
        write("profiles.csv", "hour,load,buses,sun", "0,0.2,1,0", "8,1,0.5,1", "16,0.8,0.6,0.25");

        assertThat(solve().loadKw()).isCloseTo(800 + 300 - 100, within(1e-9));
        assertThat(solve().minVoltagePu())
                .isCloseTo(Math.sqrt(Cases.squaredVoltageBehind(1, 0.02, 0.01, 1, 0.06)), within(1e-9));
        assertThat(String.join(" ", solve().notes())).contains("at 16:00,", "offer 100 kW");

        write(
                "history.csv",
                "day,hour,buses",
                "mild,0,0",
                "mild,8,0",
                "mild,16,0",
                "cold,0,2",
                "cold,8,0",
                "cold,16,0");
        Study study = StudyReader.read(folder).study();
        assertThat(PeakFlow.of(study).loadKw()).isCloseTo(200 + 1000, within(1e-9));
        assertThat(PeakFlow.at(study, "mild", 9.5).loadKw()).isCloseTo(1000 - 400, within(1e-9));
        assertThat(Cases.said(Cases.refusal(() -> PeakFlow.at(study, "hot", null))))
                .contains("'hot'", "mild, cold");
        assertThat(Cases.said(Cases.refusal(() -> PeakFlow.at(study, null, 24.0))))
                .contains("--hour");
    }

    @Test
    void aGridWithoutRatingsIsToldSo() {
        assertThat(solve().maxLoading()).isNull();
        assertThat(solve().notes()).singleElement().asString().contains("No closed line has a rating");
    }

    @Test
    void eachParallelCircuitHasItsOwnCurrentAndLoading() throws IOException {
        write(
                "lines.csv",
                "line,from,to,status,r_ohm,x_ohm,max_a,parallel",
                "a,S,A,fixed,3,3,100,no",
                "b,A,S,switchable,6,6,10,yes");
        double amperes = BASE_A / Math.sqrt(Cases.squaredVoltageBehind(1, 0.02, 0.02, 1, 0));
        PeakFlow flow = solve();

        assertThat(flow.lines()).allMatch(LineFlow::parallel);
        assertThat(flow.lines().get(0).currentA()).isCloseTo(amperes * 2 / 3, within(1e-6));
        assertThat(flow.maxLoadingLine()).isEqualTo("b");
        assertThat(flow.maxLoading()).isCloseTo(amperes / 3 / 10, within(1e-6));
    }

    @Test
    void ofTwoClosedAlternativesOneIsTakenAndTheOtherExplained() throws IOException {
        write("lines.csv", "line,from,to,status,r_ohm,x_ohm", "a,S,A,switchable,3,3", "b,S,A,switchable,6,6");
        assertThat(solve().lines()).extracting(LineFlow::line).containsExactly("a");
        assertThat(String.join(" ", solve().notes())).contains("b (beside a)", "'parallel' to yes");
    }

    @Test
    void aRegulatorStandsStillAndNothingIsBuilt() throws IOException {
        write("buses.csv", "bus,p_kw,q_kvar", "S,0,0", "A,1000,0", "junction,0,0", "estate,50,0");
        write("line_types.csv", "type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km", "big,0.1,0.1,400,9");
        write(
                "lines.csv",
                "line,from,to,status,length_km,r_ohm,x_ohm,cost,upgrades,ratio,min_ratio,max_ratio",
                "L,S,A,fixed,3,2,1,,any,0.98,0.9,1.1",
                "J,A,junction,candidate,1,1,1,5,,,,",
                "E,junction,estate,candidate,1,1,1,5,,,,");
        PeakFlow flow = solve();

        assertThat(flow.lines()).extracting(LineFlow::ratio).containsExactly(0.98);
        assertThat(flow.lossKw())
                .isCloseTo(20 / Cases.squaredVoltageBehind(1 / 0.98 / 0.98, 0.02, 0.01, 1, 0), within(1e-6));
        assertThat(flow.unfedBuses()).containsExactly("estate");
        assertThat(String.join(" ", flow.notes())).contains("may move them: L.", "need no supply: junction.");
    }
}
