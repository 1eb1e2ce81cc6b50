package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.roadmap.RoadmapResult.StagePlan;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Studies;
import org.gridplan.studies.StageStudies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A roadmap is sound only if each stage holds on all that was measured, at that stage's load. */
class RoadmapVerdictTest {
    private static final String USUAL = "{'day': 'usual', 'wind': [1], 'charging': [1], 'series': {'load': [1]}}";
    private static final String COLD = "{'day': 'cold', 'wind': [1], 'charging': [1], 'series': {'load': [1.5]}}";
    private static final String IN_HISTORY = "{'history': [" + USUAL + ", " + COLD + "]}";
    private static final String AS_LIMIT = "{'history': [" + USUAL + "], 'limit_days': [{'values': " + COLD + "}]}";

    /** On a line of 40 A, the usual day draws 23 A and then 35 A, and the cold day 35 A and then 52 A. */
    private static RoadmapRequest growing(String days, String... overrides) {
        Study study = Studies.merged(Studies.merged(Roadmaps.twoCables("thick"), days), """
                {'notes': ['The meter was estimated.'],
                 'stages': [{'year': 2030, 'settings': {'grid.load_scale': '0.4'}},
                            {'year': 2035, 'settings': {'grid.load_scale': '0.6', 'economics.life_years.line': '40'}}]}
                """);
        return RoadmapRequest.of(StageStudies.of(StudyFiles.with(study, overrides)));
    }

    @ParameterizedTest
    @ValueSource(strings = {IN_HISTORY, AS_LIMIT})
    void theLineIsReplacedWhenTheHardestDayOutgrowsIt(String days) {
        RoadmapResult result = Roadmaps.run(growing(days));

        assertThat(result.sound()).isTrue();
        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.items()).singleElement().satisfies(item -> {
            assertThat(item.year()).isEqualTo(2035);
            assertThat(item.reason().limit().kind()).isEqualTo(Limit.Kind.LINE_A);
            assertThat(item.reason().limit().value()).isCloseTo(900 / Math.sqrt(300), withinPercentage(0.5));
        });
        assertThat(result.notes()).contains("The meter was estimated.");
        assertThat(result.stages()).allSatisfy(stage -> {
            assertThat(stage.notes()).contains("The meter was estimated.");
            assertThat(stage.plan().firmEnergyCost()).isPositive();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {IN_HISTORY, AS_LIMIT})
    void oneStageThatFailsADayMakesTheRoadmapUnsound(String days) {
        RoadmapResult result = Roadmaps.run(growing(days, "uncertainty.serve_every_day=no"));

        assertThat(result.stages()).extracting(StagePlan::sound).containsExactly(true, false);
        assertThat(result.status()).isEqualTo(PlanStatus.FEASIBLE);
        assertThat(result.verdict()).startsWith("NOT SOUND").contains("It fails in 2035", "'old'", "cold");
        JsonNode json =
                Json.mapper().valueToTree(result.madeWith(List.of("a=2030", "b=1"), year -> List.of("a=" + year)));
        assertThat(json.get("sound").asBoolean(true)).isFalse();
        assertThat(json.at("/notes/0").asText()).startsWith("The override b=1 has no effect");
        assertThat(json.at("/stages/0/sound").asBoolean()).isTrue();
        assertThat(json.at("/stages/1/overrides/0").asText()).isEqualTo("a=2035");
        assertThat(json.at("/stages/1/plan/overrides/0").asText()).isEqualTo("a=2035");
    }

    @Test
    void whereThereIsNoRoadmapTheInputsNotesAreStillGiven() {
        RoadmapResult result = Roadmaps.run(growing(AS_LIMIT, "grid.max_loading=0.05"));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.sound()).isFalse();
        assertThat(result.notes()).contains("The meter was estimated.");
    }

    @Test
    void theVerdictStatesTheStageThatCurtailsMost() {
        Study study = Studies.twoBuses(1000, Studies.line("old", Line.Status.FIXED, 0, 0, null), 0, 0, 1);

        RoadmapResult result =
                Roadmaps.run(Roadmaps.of(study, "grid.load_scale=0.8", "grid.load_scale=0.5", "grid.load_scale=1"));

        assertThat(result.verdict())
                .startsWith("Sound")
                .endsWith("In 2033: It curtails 4,380,000 kWh a year of generation. So it does, by no more, in 2030.");
    }

    /** Whatever a result comes to hold, a stage has it too. */
    @Test
    void aStageAtOtherPricesHasEveryFieldOfItsOwnPlan() {
        RoadmapRequest request = growing(IN_HISTORY, "grid.max_loading=0.5");
        PlanResult alone = DirectWorkers.plan(request.first());

        PlanResult staged = Roadmaps.run(request).stages().get(0).plan();

        assertThat(staged.builtLines()).isNotEmpty();
        assertThat(staged)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) <= 1e-6 * (1 + Math.abs(one)), Double.class)
                .ignoringFields("status", "lowerBound", "gap", "convergence", "timing", "details.headroom")
                .isEqualTo(alone);
    }
}
