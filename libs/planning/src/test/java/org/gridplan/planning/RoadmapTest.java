package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.roadmap.RoadmapResult.Reason;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.SharedData;
import org.gridplan.fixtures.Studies;
import org.gridplan.studies.StageStudies;
import org.junit.jupiter.api.Test;

/** Roadmaps against brute force, closed forms and a separate implementation. */
class RoadmapTest {
    /** Seeds from here on give small grids, most of which have a conflict. */
    private static final int FIRST_SEED = 9;

    private static final int SEEDS = Integer.getInteger("roadmap.seeds", 6);
    private static final String[] GROWTH = {"grid.load_scale=1", "grid.load_scale=2", "grid.load_scale=3"};

    @Test
    void theCableThatSuitsTheLastYearIsLaidInTheFirst() {
        RoadmapRequest request = Roadmaps.of(Roadmaps.twoCables("thin", "thick"), GROWTH);
        assertThat(DirectWorkers.plan(request.first()).builtLines()).containsExactly("old/thin");

        RoadmapResult result = Roadmaps.run(request);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.stages())
                .allSatisfy(stage -> assertThat(stage.plan().replacedLines()).isEqualTo(Map.of("old", "old/thick")));
        assertThat(result.items()).singleElement().satisfies(item -> {
            assertThat(item.year()).isEqualTo(2030);
            assertThat(item.price()).isEqualTo(2e5);
            assertThat(item.reason().message()).contains("line 'old' must carry", "alone 'old/thin'");
            assertThat(item.reason().limit().kind()).isEqualTo(Limit.Kind.LINE_A);
            assertThat(item.reason().limit().value()).isCloseTo(1000 / Math.sqrt(300), withinPercentage(0.5));
        });
        assertThat(result.allAtOnce().saving()).isZero();
        Roadmaps.assertSound(result);
    }

    @Test
    void waitingSavesTheYearlyCostOfTheYearsBefore() {
        Study study = Roadmaps.twoCables("thick");

        RoadmapResult result = Roadmaps.run(Roadmaps.of(study, "grid.load_scale=0.5", "grid.load_scale=1"));

        double yearly = 2e5 * 0.05 / (1 - Math.pow(1.05, -30));
        assertThat(result.items()).extracting(RoadmapResult.Item::year).containsExactly(2033);
        assertThat(result.allAtOnce().saving()).isCloseTo(yearly * (1 + 1 / 1.05 + 1 / 1.05 / 1.05), within(0.01));
        assertThat(result.spending())
                .extracting(RoadmapResult.Spending::investment)
                .containsExactly(0.0, 0.0, 0.0, 2e5, 0.0, 0.0);
    }

    @Test
    void anItemThatKeepsNoLimitIsGivenItsSaving() {
        Study study = Studies.twoBuses(3000, Studies.line("old", Line.Status.FIXED, 0.01, 0.01, null), 0, 0, 2);

        RoadmapResult result = Roadmaps.run(Roadmaps.of(study, "wind.unit_cost=2e7", "wind.unit_cost=1e6"));

        double yearly = 2 * 1e6 * 0.05 / (1 - Math.pow(1.05, -30));
        assertThat(result.items()).singleElement().satisfies(item -> {
            assertThat(item.year()).isEqualTo(2033);
            assertThat(item.reason().kind()).isEqualTo(Reason.Kind.SAVING);
            assertThat(item.reason().yearlySaving()).isCloseTo(2000 * 8760 * 0.1 - yearly, withinPercentage(0.2));
        });
    }

    @Test
    void theFirstStageWithNoPlanIsNamedWithItsCause() {
        RoadmapResult result = Roadmaps.run(
                Roadmaps.of(Roadmaps.twoCables("thin"), "grid.load_scale=1", "grid.load_scale=3", "grid.load_scale=4"));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.blocked().year()).isEqualTo(2033);
        assertThat(result.blocked().causes().get(0).limit().kind()).isEqualTo(Limit.Kind.LINE_A);
        assertThat(result.presentValue()).isNull();
    }

    @Test
    void windThatOnlyALaterLoadAllowsIsBuiltThen() {
        Study study = StudyFiles.with(
                Studies.twoBuses(3000, Studies.line("old", Line.Status.FIXED, 0.01, 0.01, null), 0, 0, 2),
                "wind.max_penetration=0.7");

        RoadmapResult result = Roadmaps.run(Roadmaps.of(study, "grid.load_scale=0.5", "grid.load_scale=1"));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.items()).extracting(RoadmapResult.Item::year).containsExactly(2030, 2033);
        assertThat(result.allAtOnce()).isNull();
    }

    @Test
    void stationsCannotBecomeFewer() {
        RoadmapResult result =
                Roadmaps.run(Roadmaps.of(Roadmaps.onOneTree(0), "charging.stations=2", "charging.stations=1"));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.blocked().year()).isEqualTo(2033);
        assertThat(result.blocked().causes().get(0).message()).contains("has plans of its own");
    }

    @Test
    void linesAndSubstationsAreTimedAsByBruteForce() {
        assertThat(conflicts(LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                        .mapToObj(seed -> Roadmaps.of(
                                Roadmaps.withLengths(Reinforcements.ofLoads(seed)),
                                "grid.load_scale=0.5 economics.loss_per_kwh=" + (seed % 2 == 0 ? 3 : 0.1),
                                "grid.load_scale=0.8 reliability.cost_per_kwh=" + (seed % 3 == 0 ? 900 : 5),
                                "grid.load_scale=1.1"))))
                .isGreaterThanOrEqualTo(3);
    }

    @Test
    void stationsWindAndPilesAreTimedAsByBruteForce() {
        assertThat(conflicts(LongStream.range(0, SEEDS / 2)
                        .mapToObj(seed -> Roadmaps.of(
                                Roadmaps.onOneTree(seed),
                                "grid.load_scale=0.7 economics.energy_per_kwh=0.2",
                                "grid.load_scale=0.9 economics.energy_per_kwh=0.04 charging.sessions_per_day=120 charging.stations="
                                        + (1 + seed % 2)))))
                .isPositive();
    }

    /** Holds each roadmap against brute force, and counts those whose stages' own optima conflict. */
    private static long conflicts(Stream<RoadmapRequest> requests) {
        return requests.filter(request -> {
                    RoadmapBruteForce truth = new RoadmapBruteForce(request);
                    return Roadmaps.heldAgainst(truth, request).isPresent()
                            && truth.presentValue > truth.apart * (1 + 1e-5);
                })
                .count();
    }

    @Test
    void cineldiCostsWhatTheReferenceSays() throws IOException {
        JsonNode reference = Json.mapper()
                .readTree(SharedData.file("reference-2.json").toFile())
                .at("/roadmap/0");

        RoadmapResult result = Roadmaps.run(RoadmapRequest.of(StageStudies.of(StudyFiles.shared("cineldi"))));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.presentValue())
                .isCloseTo(reference.get("present_value").asDouble(), withinPercentage(0.02));
        assertThat(result.lowerBound())
                .isLessThanOrEqualTo(reference.get("present_value").asDouble());
        assertThat(result.stages())
                .hasSize(reference.get("stages").size())
                .allSatisfy(stage -> assertThat(stage.plan().totalCost())
                        .isCloseTo(
                                reference
                                        .at("/stages/" + stage.year() + "/total_cost")
                                        .asDouble(),
                                withinPercentage(0.05)));
        Roadmaps.assertSound(result);
    }
}
