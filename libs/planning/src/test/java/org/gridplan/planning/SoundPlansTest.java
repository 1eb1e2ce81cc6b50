package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is called sound, on studies of one line whose currents are known in closed form. */
class SoundPlansTest {
    private static final double KW_AN_AMPERE = 20 * Math.sqrt(3);
    private static final Plan UNCHANGED = Rows.plan(List.of("feeder"), Map.of(), Map.of(), Map.of(), Map.of());

    @TempDir
    private Path dir;

    /** A load of 2,000 kW behind 50 A, which is 1,732 kW. */
    @BeforeEach
    void writeStudy() throws IOException {
        write(
                "study.yaml",
                "economics: {energy_per_kwh: 0.1}\ngrid: {base_kv: 20}\nuncertainty: {method: stochastic, scenarios: 1}\n");
        write("buses.csv", "bus,p_kw,q_kvar,customers\nsource,0,0,0\nmill,2000,0,10\n");
        write(
                "lines.csv",
                "line,from,to,status,length_km,r_ohm,x_ohm,max_a,upgrades\nfeeder,source,mill,fixed,1,0.01,0.01,50,stout\n");
        write("line_types.csv", "type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km\nstout,0.01,0.01,300,50000\n");
        write("substations.csv", "bus,option,capacity_kw,capacity_kvar\nsource,existing,9000,9000\n");
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(dir.resolve(name), text);
    }

    /** Ten days of readings, some minutes apart. A time that has no figure is left out. */
    private void history(String column, int minutes, Function<LocalDateTime, Double> figure) throws IOException {
        LocalDateTime start = LocalDateTime.of(2024, 3, 4, 0, 0);
        write(
                "history.csv",
                Stream.iterate(start, time -> time.isBefore(start.plusDays(10)), time -> time.plusMinutes(minutes))
                        .filter(time -> figure.apply(time) != null)
                        .map(time -> time + "," + figure.apply(time))
                        .collect(Collectors.joining("\n", "time," + column + "\n", "\n")));
    }

    private Study study() {
        return StudyReader.read(dir, List.of()).study();
    }

    private static Evaluation evaluate(Study study, Plan plan) {
        return new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.HISTORY, 0, 0));
    }

    private void dryDay() throws IOException {
        write("generators.csv", "generator,bus,kind,profile,unit_kw,existing_units\nweir,mill,hydro,flow,800,1\n");
        write(
                "profiles.csv",
                "hour,load\n"
                        + IntStream.range(0, 24).mapToObj(hour -> hour + ",1\n").collect(Collectors.joining()));
        history("flow", 60, time -> time.getDayOfMonth() == 9 ? 0.0 : 0.9);
    }

    @Test
    void aDayWithoutGenerationIsServedThoughNoLoadVaries() throws IOException {
        dryDay();

        PlanResult result = DirectWorkers.plan(study());

        assertThat(result.builtLines()).containsExactly("feeder/stout");
        assertThat(result.hardDays()).containsExactly("2024-03-09");
        assertThat(result.sound()).isTrue();
    }

    @Test
    void aPlanThatMayLeaveADayUnservedIsNotSound() throws IOException {
        dryDay();

        PlanResult result = DirectWorkers.plan(Studies.merged(study(), "{'uncertainty': {'serve_every_day': false}}"));

        assertThat(result.builtLines()).isEmpty();
        assertThat(result.sound()).isFalse();
        assertThat(result.verdict()).startsWith("NOT SOUND").contains("2024-03-09");
        assertThat(result.notes()).anyMatch(note -> note.contains("serve_every_day"));
    }

    @Test
    void thePeakOfADayWithAGapIsALimit() throws IOException {
        history(
                "load",
                60,
                time -> time.getDayOfMonth() != 7
                        ? Double.valueOf(0.5)
                        : time.getHour() < 9 ? null : Double.valueOf(time.getHour() == 17 ? 1 : 0.5));

        PlanResult result = DirectWorkers.plan(study());

        assertThat(result.builtLines()).containsExactly("feeder/stout");
        assertThat(result.sound()).isTrue();
        assertThat(evaluate(study(), result.plan()).shortfalls()).isEmpty();
        assertThat(evaluate(study(), UNCHANGED).shortfalls())
                .singleElement()
                .satisfies(cause -> assertThat(cause.limit().value()).isCloseTo(2000 / KW_AN_AMPERE, within(0.01)));
    }

    @Test
    void aScenarioThatTheMethodLeavesOutStillDecidesTheVerdict() throws IOException {
        write("profiles.csv", "hour,load\n0,0.5\n");
        write("scenarios.csv", "scenario,probability,hour,load\nmild,0.9,0,0.5\ncold,0.1,0,1\n");
        Study study = Studies.merged(study(), "{'uncertainty': {'method': 'deterministic'}}");

        PlanResult plain = DirectWorkers.plan(study);
        PlanResult hardened = DirectWorkers.plan(Studies.merged(study, "{'uncertainty': {'serve_every_day': true}}"));

        assertThat(plain.verdict()).startsWith("NOT SOUND").contains("cold");
        assertThat(hardened.builtLines()).containsExactly("feeder/stout");
        assertThat(hardened.sound()).isTrue();
    }

    @Test
    void todaysGridIsJudgedUnderAllTheChargingThatThePlanLeavesUnserved() throws IOException {
        write("study.yaml", """
                economics: {energy_per_kwh: 0.1, unserved_charging_per_kwh: 1}
                grid: {base_kv: 20}
                charging: {sessions_per_day: 100, fast_share: 0, stations: 0, charger_kw: 50, service_minutes: 30,
                  pile_kw: 10, pile_cost: 1, pile_sessions_per_day: 1}
                """);
        write("lines.csv", "line,from,to,status,r_ohm,x_ohm,max_a\nfeeder,source,mill,fixed,0.01,0.01,50\n");
        write("profiles.csv", "hour,load,parking\n0,0.5,1\n");

        PlanResult result = DirectWorkers.plan(study());

        double askedKw = 1000
                + result.details().dispatch().get(0).slowChargingKw()
                + result.details().dispatch().get(0).unservedChargingKw();
        assertThat(result.details().today().violations())
                .singleElement()
                .satisfies(limit -> assertThat(limit.value()).isCloseTo(askedKw / KW_AN_AMPERE, within(0.01)));
        assertThat(result.energyKwh().unservedCharging())
                .isCloseTo((askedKw - 50 * KW_AN_AMPERE) * 8760, withinPercentage(0.5));
        assertThat(result.verdict())
                .contains(String.format(
                        Locale.ROOT,
                        "%,.0f kWh a year of charging unserved",
                        result.energyKwh().unservedCharging()));
    }

    @Test
    void aTieMustCarryItsIslandOnAHardDayInThePlanAndInItsEvaluation() throws IOException {
        write("study.yaml", """
        economics: {energy_per_kwh: 0.1}
        grid: {base_kv: 20}
        uncertainty: {method: stochastic, scenarios: 1}
        reliability: {method: exact, cost_per_kwh: 5, repair_hours: 8, switching_hours: 1, restoration: ties}
        """);
        write("lines.csv", """
        line,from,to,status,length_km,r_ohm,x_ohm,max_a,failures_per_year,device_to,upgrades
        feeder,source,mill,fixed,1,0.01,0.01,50,0.5,switch,stout
        spur,source,farm,fixed,1,0.01,0.01,100,0,,
        tie,mill,farm,open,1,0.01,0.01,40,0,,
        """);
        write("buses.csv", "bus,p_kw,q_kvar,customers\nsource,0,0,0\nmill,2000,0,10\nfarm,0,0,0\n");
        write(
                "line_types.csv",
                "type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km,failures_per_km_year\nstout,0.01,0.01,300,50000,0.5\n");
        history("load", 60, time -> time.getDayOfMonth() == 9 ? 1 : 0.5);

        PlanResult result = DirectWorkers.plan(study());

        assertThat(result.hardDays()).containsExactly("2024-03-09");
        assertThat(result.reliability().saidiHours()).isCloseTo(0.5 * 8, within(1e-9));
        assertThat(evaluate(study(), result.plan()).reliability()).isEqualTo(result.reliability());
    }

    @Test
    void aTieIsBuiltAsThickAsItsIslandNeeds() throws IOException {
        write("study.yaml", """
                economics: {energy_per_kwh: 0.1}
                grid: {base_kv: 20}
                reliability: {method: exact, cost_per_kwh: 5, repair_hours: 8, switching_hours: 1, restoration: ties}
                """);
        write("buses.csv", "bus,p_kw,q_kvar,customers\nsource,0,0,0\nmill,2000,0,10\nfarm,100,0,10\n");
        write("lines.csv", """
                line,from,to,status,length_km,r_ohm,x_ohm,max_a,cost,failures_per_year,device_to,upgrades
                east,source,mill,fixed,1,0.01,0.01,100,,0.5,switch,
                west,source,farm,fixed,1,0.01,0.01,20,,0,,stout
                slim,mill,farm,candidate,1,0.01,0.01,30,100,0,,
                broad,mill,farm,candidate,1,0.01,0.01,90,900,0,,
                """);
        write("profiles.csv", "hour,load\n0,1\n");

        PlanResult result = DirectWorkers.plan(study());

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.builtLines()).containsExactlyInAnyOrder("broad", "west/stout");
        assertThat(result.reliability().ensKwh()).isCloseTo(0.5 * 1 * 2000, within(1e-6));
    }
}
