package org.gridplan.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.roadmap.RoadmapResult.Reason;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.master.port.StopSignal;
import org.gridplan.master.roadmap.RoadmapRun;
import org.gridplan.studies.StageStudies;
import org.junit.jupiter.api.Test;

/** Roadmaps against brute force, closed forms and a separate implementation. */
class RoadmapTest {
    /** Seeds from here on give small grids, most of which have a conflict. */
    private static final int FIRST_SEED = 9;

    private static final int SEEDS = Integer.getInteger("roadmap.seeds", 6);
    private static final String[] GROWTH = {"grid.load_scale=1", "grid.load_scale=2", "grid.load_scale=3"};

    /** A load of 58 A on a line of 40 A. A thin cable carries 130 A, and a thick one, at twice the price, 300 A. */
    private static Study twoCables(String... types) {
        return Studies.edited(
                Studies.twoBuses(1000, Studies.line("old", Line.Status.FIXED, 0.2, 0.1, 40.0), 0, 0, 0), tree -> {
                    tree.putArray("line_types")
                            .addPOJO(new LineType("thin", 0.2, 0.1, 130.0, 1e5, 0, 0, null))
                            .addPOJO(new LineType("thick", 0.2, 0.1, 300.0, 2e5, 0, 0, null));
                    Stream.of(types).forEach(tree.withArray("/lines/0/upgrades")::add);
                });
    }

    /** A random study on one ample tree, so that its stations, wind and piles can be enumerated quickly. */
    private static Study onOneTree(long seed) {
        Study study = RandomStudies.of(seed, UncertaintySettings.Method.DETERMINISTIC);
        List<Bus> buses =
                study.buses().stream().filter(bus -> !bus.bus().equals("s1")).toList();
        return Studies.edited(study, tree -> {
            tree.putPOJO("buses", buses);
            tree.putPOJO(
                    "substations",
                    List.of(new SubstationOption("s0", SubstationOption.EXISTING, 1e5, 1e5, 0, 1e5, null)));
            tree.putPOJO(
                    "lines",
                    study.lines().stream()
                            .limit(buses.size() - 1L)
                            .map(line -> new Line(
                                    line.line(),
                                    line.from(),
                                    line.to(),
                                    Line.Status.FIXED,
                                    1,
                                    0.3,
                                    0.2,
                                    null,
                                    0,
                                    line.failuresPerYear(),
                                    line.hasSwitch(),
                                    null,
                                    null,
                                    0))
                            .toList());
            ((ObjectNode) tree.get("grid")).put("min_pu", 0.9).put("max_pu", 1.1);
        });
    }

    @Test
    void theCableThatSuitsTheLastYearIsLaidInTheFirst() {
        RoadmapRequest request = Roadmaps.of(twoCables("thin", "thick"), GROWTH);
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
        Study study = twoCables("thick");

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
                Roadmaps.of(twoCables("thin"), "grid.load_scale=1", "grid.load_scale=3", "grid.load_scale=4"));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
        assertThat(result.blocked().year()).isEqualTo(2033);
        assertThat(result.blocked().causes().get(0).limit().kind()).isEqualTo(Limit.Kind.LINE_A);
        assertThat(result.presentValue()).isNull();
    }

    @Test
    void stationsCannotBecomeFewer() {
        RoadmapResult result = Roadmaps.run(Roadmaps.of(onOneTree(0), "charging.stations=2", "charging.stations=1"));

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
                                onOneTree(seed),
                                "grid.load_scale=0.7 economics.energy_per_kwh=0.2",
                                "grid.load_scale=0.9 economics.energy_per_kwh=0.04 charging.sessions_per_day=120 charging.stations="
                                        + (1 + seed % 2)))))
                .isPositive();
    }

    /** Holds each roadmap against brute force, and counts those whose stages' own optima conflict. */
    private static int conflicts(Stream<RoadmapRequest> requests) {
        List<RoadmapRequest> all = requests.toList();
        int conflicts = 0;
        for (int k = 0; k < all.size(); k++) {
            RoadmapBruteForce truth = new RoadmapBruteForce(all.get(k));
            if (truth.slack) {
                continue;
            }
            Roadmaps.Log log = new Roadmaps.Log();
            RoadmapResult result = new RoadmapRun(new DirectWorkers(), log, new StopSignal()).run(all.get(k), null);
            if (Double.isInfinite(truth.presentValue)) {
                assertThat(result.status()).as("study %d", k).isEqualTo(PlanStatus.INFEASIBLE);
                continue;
            }
            assertThat(result.status()).as("study %d", k).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(result.presentValue()).as("study %d", k).isCloseTo(truth.presentValue, withinPercentage(3e-4));
            assertThat(log.bounds)
                    .as("study %d", k)
                    .allMatch(
                            told -> told.lowerBound() == null || told.lowerBound() <= truth.presentValue * (1 + 1e-7));
            assertThat(result.items()).noneMatch(item -> item.reason().kind() == Reason.Kind.UNKNOWN);
            Roadmaps.assertSound(result);
            conflicts += truth.presentValue > truth.apart * (1 + 1e-5) ? 1 : 0;
        }
        return conflicts;
    }

    @Test
    void cineldiCostsWhatTheReferenceSays() throws IOException {
        JsonNode reference = Json.mapper()
                .readTree(Studies.shared("reference-2.json").toFile())
                .at("/roadmap/0");

        RoadmapResult result = Roadmaps.run(RoadmapRequest.of(StageStudies.of(Studies.sharedStudy("cineldi"))));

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
