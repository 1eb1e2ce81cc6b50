package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.inprocess.GivenGrid;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headroom over all of a study's days, and with free taps. At 10 kV, a line of 100 A without reactance sends 1,732 kW and loses 30. */
class HeadroomTest {
    private static final double CARRIED_KW = 1000 * Math.sqrt(3) - 30;

    @TempDir
    private Path folder;

    private void write(String file, String... rows) throws IOException {
        Files.write(folder.resolve(file), List.of(rows));
    }

    private Study study(String... overrides) {
        return StudyReader.read(folder, List.of(overrides)).study();
    }

    @BeforeEach
    void writeTheStudy() throws IOException {
        write(
                "study.yaml",
                "economics: {energy_per_kwh: 0.1}",
                "grid: {base_kv: 10, min_pu: 0.95, max_pu: 1.05}",
                "uncertainty: {method: stochastic, scenarios: 1}");
        write("buses.csv", "bus,p_kw,q_kvar", "S,0,0", "A,1000,0");
        write("lines.csv", "line,from,to,status,r_ohm,x_ohm,max_a", "L,S,A,fixed,1,0,100");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar,export_kw", "S,existing,90000,9000,90000");
        write("profiles.csv", "hour,load", "0,0.5", "12,0.5");
    }

    private void writeHistory(double peak) throws IOException {
        write(
                "history.csv",
                "day,hour,load",
                "mild,0,0.5",
                "mild,12,0.6",
                "cold,0,0.5",
                "cold,12," + peak,
                "warm,0,0.4",
                "warm,12,0.5");
    }

    private static Headroom.Room today(Study study) {
        return GivenGrid.today(study).headroom().buses().get(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deterministic", "stochastic", "dro", "robust"})
    void theColdestDayLimitsTheRoomInTheCommandAndInAResult(String method) throws IOException {
        writeHistory(1.6);
        Study study = study("uncertainty.method=" + method);
        PlanResult result = DirectWorkers.plan(study);

        for (Headroom.Room room :
                List.of(today(study), result.details().headroom().buses().get(1))) {
            assertThat(room.loadKw()).isCloseTo(CARRIED_KW - 1600, within(0.02));
            assertThat(room.loadLimit().scenario()).isEqualTo("day cold");
            assertThat(room.generationLimit().scenario()).isEqualTo("day warm");
        }
        assertThat(result.history().days())
                .extracting(HistoryRun.DayRun::peakDemandKw)
                .containsExactly(600.0, 1600.0, 500.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "0.97,1.04"})
    void thereIsNoRoomBehindALineThatIsOverloadedOnOneDay(String tap) throws IOException {
        writeHistory(2.1);
        write(
                "substations.csv",
                "bus,option,capacity_kw,capacity_kvar,min_source_pu,max_source_pu",
                "S,existing,9000,9000," + tap);

        Headroom headroom =
                GivenGrid.today(study("uncertainty.serve_every_day=no")).headroom();

        assertThat(headroom.buses().get(1).loadKw()).isZero();
        assertThat(headroom.notes().get(0)).contains("breaks a limit with nothing added", "'cold' at 12:00");
    }

    @Test
    void aFinerReadingOnADayWithAGapLimitsTheRoom() throws IOException {
        StringBuilder history = new StringBuilder("time,load");
        for (int day = 1; day <= 3; day++) {
            for (int hour = day == 2 ? 12 : 0; hour < 24; hour += 6) {
                history.append("\n2025-01-0%d %02d:00,%s".formatted(day, hour, day == 2 && hour == 18 ? 1.5 : 0.5));
            }
        }
        write("history.csv", history.toString());

        assertThat(today(study()).loadKw()).isCloseTo(CARRIED_KW - 1500, within(0.02));
        assertThat(DirectWorkers.plan(study())
                        .details()
                        .headroom()
                        .buses()
                        .get(1)
                        .loadKw())
                .isCloseTo(CARRIED_KW - 1500, within(0.02));
    }

    /** The conic dispatch sets the taps in its own way. Two feeders share the source's, and either end of a line may have the regulator. */
    @ParameterizedTest
    @ValueSource(strings = {"A,B", "B,A"})
    void withFreeTapsARoomIsWhatAnEvaluationAccepts(String regulated) throws IOException {
        write("profiles.csv", "hour,load,flat", "0,0.3,1", "12,1,1");
        write("loads.csv", "load,bus,p_kw,q_kvar,profile", "more,A,0,0,flat");
        write("buses.csv", "bus,p_kw,q_kvar", "S,0,0", "A,300,100", "B,200,50", "C,500,100", "D,900,300");
        write(
                "lines.csv",
                "line,from,to,status,r_ohm,x_ohm,max_a,min_ratio,max_ratio",
                "a,S,A,fixed,2,1,400,,",
                "b," + regulated + ",fixed,2,1,150,0.97,1.03",
                "c,B,C,fixed,3,1,400,,",
                "d,S,D,fixed,4,2,400,,");
        write(
                "substations.csv",
                "bus,option,capacity_kw,capacity_kvar,export_kw,min_source_pu,max_source_pu",
                "S,existing,9000,9000,9000,0.97,1.05");
        Study study = study("uncertainty.method=deterministic");
        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.details().headroom().buses()).hasSize(5);
        for (Headroom.Room room : result.details().headroom().buses().subList(1, 5)) {
            assertThat(room.generationKw()).isGreaterThan(1000);
            for (double kw : new double[] {room.loadKw(), -room.generationKw()}) {
                assertThat(shortHours(study, result.plan(), room.bus(), 0.999 * kw))
                        .as("%s", room)
                        .isZero();
                assertThat(shortHours(study, result.plan(), room.bus(), 1.001 * kw))
                        .as("%s", room)
                        .isPositive();
            }
        }
    }

    private static double shortHours(Study study, Plan plan, String bus, double moreKw) {
        return new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(
                        study.withLoads(List.of(new Load("more", bus, moreKw, 0, null, "flat")))
                                .withDecisions(List.of()),
                        new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0))
                .firmShortfallHours();
    }
}
