package org.gridplan.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanSummaryTest {
    private static final Study STUDY = StudyReader.read(Launcher.TOWN54).study();

    @Test
    void aPlanThatFailsTheAcCheckIsNeverShownAsSound() {
        PlanSummary summary = summary(
                PlanStatus.OPTIMAL, new PlanResult.AcCheck(false, 0.9, 1.05, 1.2, 0, 24, 0, 0, List.of()), List.of());
        assertThat(summary.exitStatus()).isEqualTo(ExitStatus.FAILED);
        assertThat(text(summary)).contains("FAILED THE AC CHECK").doesNotContain("optimal", "passed");
    }

    @Test
    void anInfeasibleStudyGivesItsCauses() {
        PlanSummary summary = summary(
                PlanStatus.INFEASIBLE, null, List.of(new PlanResult.Cause("Line 7 is too small.", null, null, null)));
        assertThat(summary.exitStatus()).isEqualTo(ExitStatus.INFEASIBLE);
        assertThat(text(summary)).contains("infeasible", "Line 7 is too small.", "A note.");
    }

    @Test
    void aTimeLimitWithNoPlanIsNoSuccess() {
        PlanSummary summary = summary(PlanStatus.TIME_LIMIT, null, List.of());
        assertThat(summary.exitStatus()).isEqualTo(ExitStatus.FAILED);
        assertThat(text(summary)).contains("No plan was found in time");
    }

    @Test
    void aReinforcementGivesItsTypesAndWhatCouldNotBeChecked(@TempDir Path dir) throws IOException {
        Files.writeString(
                dir.resolve("study.yaml"), "economics: {energy_per_kwh: 0.1}\ngrid: {base_kv: 10, load_scale: 2}\n");
        Files.writeString(
                dir.resolve("buses.csv"), "bus,p_kw,q_kvar,x,y\nS,0,0,600000,7000000\nA,900,0,601000,7000000\n");
        Files.writeString(dir.resolve("lines.csv"), """
                line,from,to,status,length_km,r_ohm,x_ohm,cost
                thin,S,A,switchable,1.2,2,1,0
                thick,S,A,candidate,1.2,0.5,1,1000
                """);
        Files.writeString(
                dir.resolve("substations.csv"), "bus,option,capacity_kw,capacity_kvar\nS,existing,9000,5000\n");
        Files.writeString(dir.resolve("profiles.csv"), "hour,load\n0,1\n");
        PlanResult.AcCheck check = new PlanResult.AcCheck(true, 0.97, 1, 0, 0, 1, 0, 0, List.of());
        ObjectNode json = Json.mapper()
                .valueToTree(summary(PlanStatus.OPTIMAL, check, List.of()).result());
        json.putArray("closed_lines").add("thick");

        assertThat(text(new PlanSummary(
                        StudyReader.read(dir).study(), Json.mapper().treeToValue(json, PlanResult.class))))
                .contains(
                        "All base load is 2 times",
                        "Replace 1 line.",
                        "2 + j1 Ω → 0.5 + j1 Ω (1 line, 1.2 km): thin by thick",
                        "no line has a rating",
                        "A note.",
                        "Set grid.epsg")
                .doesNotContain("loaded up to", "open");
    }

    @Test
    void theGapIsGivenInMoneyAndWithoutTheFirmEnergy() throws IOException {
        ObjectNode json = Json.mapper()
                .valueToTree(summary(
                                PlanStatus.OPTIMAL,
                                new PlanResult.AcCheck(true, 0.97, 1, 0, 0, 1, 0, 0, List.of()),
                                List.of())
                        .result());
        json.put("total_cost", 10_000)
                .put("lower_bound", 9_990)
                .put("gap", 0.001)
                .put("firm_energy_cost", 8_000);

        assertThat(text(new PlanSummary(STUDY, Json.mapper().treeToValue(json, PlanResult.class))))
                .contains("0.1000% (lower bound 9,990)", "10 CNY a year, or 0.500% of the 2,000 that plans can change")
                .doesNotContain("History", "Rules", "N-1", "Headroom");
    }

    @Test
    void aLimitOnSaidiThatIsOutOfReachGivesTheBest() throws IOException {
        ObjectNode json = Json.mapper()
                .valueToTree(summary(PlanStatus.INFEASIBLE, null, List.of()).result());
        Study study = StudyReader.read(Launcher.TOWN54, List.of("reliability.max_saidi_hours=0.5"))
                .study();

        assertThat(text(new PlanSummary(
                        study, Json.mapper().treeToValue(json.put("least_saidi_hours", 0.75), PlanResult.class))))
                .contains(
                        "infeasible. No plan keeps SAIDI within 0.5 hours. The best that was reached is 0.7500 hours.");
    }

    private static String text(PlanSummary summary) {
        return String.join("\n", summary.lines(Path.of("out")));
    }

    /** A result that has a plan if it has a check. */
    private static PlanSummary summary(PlanStatus status, PlanResult.AcCheck check, List<PlanResult.Cause> causes) {
        Costs costs = check == null
                ? null
                : new Costs(new Costs.Investment(0, 0, 0, 0, 0, 0, 0, 0), 1, 0, 0, 0, 0, 0, 0, 0, 0);
        return new PlanSummary(
                STUDY,
                new PlanResult(
                        1,
                        "town54",
                        "CNY",
                        status,
                        costs == null ? null : costs.total(),
                        null,
                        null,
                        costs,
                        null,
                        List.of(),
                        List.of(),
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        null,
                        List.of(),
                        check,
                        null,
                        List.of(),
                        causes,
                        List.of("A note."),
                        new PlanResult.Timing(1, 0, 0, 0, 0, 0, List.of()),
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        List.of(),
                        List.of(),
                        null,
                        null,
                        null,
                        List.of()));
    }
}
