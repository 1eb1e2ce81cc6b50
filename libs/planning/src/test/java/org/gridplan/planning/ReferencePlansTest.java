package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.SharedData;
import org.gridplan.importers.PowerCase;
import org.gridplan.importers.model.ImportOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole searches against values from a separate implementation. */
class ReferencePlansTest {
    private static final int HOURS_A_YEAR = 8760;

    private static Stream<JsonNode> rows(String table) throws IOException {
        return rows("reference.json", table);
    }

    private static Stream<JsonNode> rows(String file, String table) throws IOException {
        return Json.mapper().readTree(SharedData.file(file).toFile()).get(table).valueStream();
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper54", "town54", "open54"})
    void plansAreProvenAndCostWhatTheReferenceSays(String name) throws IOException {
        List<JsonNode> rows = rows("plans")
                .filter(row -> row.get("study").asText().equals(name))
                .toList();
        assertThat(rows).isNotEmpty();
        for (JsonNode row : rows) {
            String[] overrides =
                    row.get("set").valueStream().map(JsonNode::asText).toArray(String[]::new);
            double total = row.get("total_cost").asDouble();

            PlanResult result = DirectWorkers.plan(StudyFiles.shared(name, overrides));

            String which = name + " " + List.of(overrides);
            assertThat(result.status()).as(which).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(result.totalCost())
                    .as(which)
                    .isCloseTo(total, withinPercentage(0.011))
                    .isGreaterThanOrEqualTo(row.get("lower_bound").asDouble() * (1 - 3e-5));
            assertThat(result.lowerBound()).as(which).isLessThanOrEqualTo(total);
            assertThat(result.costs().total()).isEqualTo(result.totalCost());
            assertThat(result.acCheck().passed()).isTrue();
            if (name.equals("paper54") && overrides.length == 0) {
                assertThat(result.scenarios().stream()
                                .mapToDouble(PlanResult.WeightedScenario::worstProbability)
                                .toArray())
                        .containsExactly(new double[] {0.272057, 0.246257, 0.257043, 0.224643}, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"cineldi, 23", "cineldi-rows, 23", "feeder12, 3"})
    void reinforcementsAreProvenAndCostWhatTheReferenceSays(String name, int replacements) throws IOException {
        JsonNode row = rows("reference-2.json", "plans")
                .filter(each -> each.get("study").asText().equals(name))
                .findFirst()
                .orElseThrow();
        double total = row.get("total_cost").asDouble();

        PlanResult result = DirectWorkers.plan(StudyFiles.shared(name));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.totalCost())
                .isCloseTo(total, withinPercentage(0.011))
                .isGreaterThanOrEqualTo(row.get("lower_bound").asDouble());

        assertThat(result.lowerBound()).isLessThanOrEqualTo(total);
        assertThat(result.acCheck().passed()).isTrue();
        assertThat(result.replacedLines()).hasSize(replacements);
        assertThat(result.builtLines())
                .containsExactlyInAnyOrderElementsOf(result.replacedLines().values());
        assertThat(result.closedLines())
                .containsAll(result.builtLines())
                .doesNotContainAnyElementsOf(result.replacedLines().keySet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"valley12", "rbts2-devices"})
    void resourcesAndDevicesAreProvenAndCostWhatTheReferenceSays(String name) throws IOException {
        List<JsonNode> rows = rows("reference-2.json", "plans")
                .filter(row -> row.get("study").asText().equals(name))
                .toList();
        assertThat(rows).isNotEmpty();
        for (JsonNode row : rows) {
            PlanResult result = DirectWorkers.plan(StudyFiles.shared(
                    name, row.get("set").valueStream().map(JsonNode::asText).toArray(String[]::new)));
            if (row.has("least_saidi_hours")) {
                assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
                assertThat(result.leastSaidiHours())
                        .isCloseTo(row.get("least_saidi_hours").asDouble(), within(1e-6));
            } else {
                double total = row.get("total_cost").asDouble();
                assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
                assertThat(result.totalCost()).isCloseTo(total, withinPercentage(0.011));
                assertThat(result.lowerBound()).isLessThanOrEqualTo(total);
                assertThat(result.acCheck().passed()).isTrue();
            }
        }
    }

    @Test
    void theSurrogatesPlanIsNearTheOptimumButNotCalledOptimal() throws IOException {
        double optimum =
                rows("plans").findFirst().orElseThrow().get("total_cost").asDouble();

        PlanResult result = DirectWorkers.plan(StudyFiles.shared("paper54", "reliability.method=surrogate"));

        assertThat(result.totalCost()).isCloseTo(optimum, withinPercentage(0.5));
        assertThat(result.status()).isEqualTo(PlanStatus.FEASIBLE);
        assertThat(result.lowerBound()).isNull();
        assertThat(result.gap()).isNull();
        assertThat(result.reliability().surrogate().heldOutR2()).isBetween(0.8, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"case33bw", "case16ci", "case70da"})
    void reconfigurationReachesTheLeastKnownLosses(String name) throws IOException {
        JsonNode row = rows("reconfiguration")
                .filter(candidate -> candidate.get("case").asText().equals(name))
                .findFirst()
                .orElseThrow();
        Study study = PowerCase.read(SharedData.file("grids/" + name + ".m"))
                .study(new ImportOptions(true, ImportOptions.Taps.ON_LOAD, List.of(), null))
                .study();

        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.energyKwh().losses() / HOURS_A_YEAR)
                .isCloseTo(row.get("loss_kw").asDouble(), within(0.01));
        assertThat(result.closedLines())
                .doesNotContainAnyElementsOf(
                        row.get("open").valueStream().map(JsonNode::asText).toList());
    }
}
