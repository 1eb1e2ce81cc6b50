package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.roadmap.RoadmapJournal;
import org.gridplan.planning.roadmap.RoadmapRun;

/** Roadmaps for tests, and what must hold of each. */
final class Roadmaps {
    private Roadmaps() {}

    /** A journal that keeps the bounds and checkpoints for a test to look at. */
    static class Log implements RoadmapJournal {
        final List<Bounds> bounds = new CopyOnWriteArrayList<>();
        final List<RoadmapCheckpoint> checkpoints = new CopyOnWriteArrayList<>();

        @Override
        public void bounds(Bounds latest) {
            bounds.add(latest);
        }

        @Override
        public void checkpoint(RoadmapCheckpoint checkpoint) {
            checkpoints.add(checkpoint);
        }
    }

    /** A load of 58 A on a line of 40 A. A thin cable carries 130 A, and a thick one, at twice the price, 300 A. */
    static Study twoCables(String... types) {
        return Studies.edited(
                Studies.twoBuses(1000, Studies.line("old", Line.Status.FIXED, 0.2, 0.1, 40.0), 0, 0, 0), tree -> {
                    tree.putArray("line_types")
                            .addPOJO(new LineType("thin", 0.2, 0.1, 130.0, 1e5, 0, 0, null))
                            .addPOJO(new LineType("thick", 0.2, 0.1, 300.0, 2e5, 0, 0, null));
                    Stream.of(types).forEach(tree.withArray("/lines/0/upgrades")::add);
                });
    }

    /** A random study on one ample tree, so that its stations, wind and piles can be enumerated quickly. */
    static Study onOneTree(long seed) {
        return onOneTree(RandomStudies.of(seed, UncertaintySettings.Method.DETERMINISTIC));
    }

    static Study onOneTree(Study study) {
        List<Bus> buses =
                study.buses().stream().filter(bus -> !bus.bus().equals("s1")).toList();
        return Studies.edited(study, tree -> {
            tree.putPOJO("buses", buses);
            tree.putPOJO(
                    "substations",
                    List.of(Rows.substationOption("s0", SubstationOption.EXISTING, 1e5, 1e5, 0, 1e5, null)));
            tree.putPOJO(
                    "lines",
                    study.lines().stream()
                            .limit(buses.size() - 1L)
                            .map(line -> Rows.line(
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
            tree.putArray("decisions");
            tree.putPOJO(
                    "device_options",
                    study.deviceOptions().stream()
                            .filter(option -> study.lines().stream()
                                    .limit(buses.size() - 1L)
                                    .anyMatch(line -> line.line().equals(option.line())))
                            .toList());
            ((ObjectNode) tree.get("grid")).put("min_pu", 0.9).put("max_pu", 1.1);
        });
    }

    /** Stages that last 3 years each from 2030. Each has some overrides, separated by spaces. */
    static RoadmapRequest of(Study study, String... stages) {
        return new RoadmapRequest(
                IntStream.range(0, stages.length)
                        .mapToObj(k -> new RoadmapRequest.StageStudy(
                                2030 + 3 * k, StudyFiles.with(study, stages[k].split(" "))))
                        .toList(),
                2029 + 3 * stages.length);
    }

    /** A random study may have a line of no length with upgrades, which the checks of an override refuse. */
    static Study withLengths(Study study) {
        return Studies.edited(
                study,
                tree -> tree.get("lines")
                        .forEach(line -> ((ObjectNode) line)
                                .put(
                                        "length_km",
                                        Math.max(0.1, line.get("length_km").asDouble()))));
    }

    static RoadmapResult run(RoadmapRequest request) {
        return new RoadmapRun(new DirectWorkers(), new Log(), new StopSignal()).run(request, null);
    }

    /** The roadmap, once it and all its bounds are seen to agree with brute force; empty if there is none, or a relaxation was inexact. */
    static Optional<RoadmapResult> heldAgainst(RoadmapBruteForce truth, RoadmapRequest request) {
        if (truth.inexact) {
            return Optional.empty();
        }
        Log log = new Log();
        RoadmapResult result = new RoadmapRun(new DirectWorkers(), log, new StopSignal()).run(request, null);
        if (Double.isInfinite(truth.presentValue)) {
            assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
            return Optional.empty();
        }
        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.presentValue()).isCloseTo(truth.presentValue, withinPercentage(3e-4));
        assertThat(log.bounds)
                .allMatch(told -> told.lowerBound() == null || told.lowerBound() <= truth.presentValue * (1 + 1e-7));
        assertThat(result.items()).noneMatch(item -> item.reason().kind() == RoadmapResult.Reason.Kind.UNKNOWN);
        assertSound(result);
        return Optional.of(result);
    }

    /** Nothing built disappears, and the money adds up. */
    static void assertSound(RoadmapResult result) {
        double value = 0;
        for (int k = 0; k < result.stages().size(); k++) {
            RoadmapResult.StagePlan stage = result.stages().get(k);
            assertThat(stage.sound()).isTrue();
            for (int year = stage.year(); year <= stage.lastYear(); year++) {
                value += stage.plan().totalCost() / Math.pow(1 + result.discountRate(), year - result.firstYear());
            }
            assertThat(result.items().stream()
                            .filter(item -> item.year() <= stage.year())
                            .mapToDouble(RoadmapResult.Item::yearlyCost)
                            .sum())
                    .isCloseTo(stage.plan().costs().investment().total(), withinPercentage(1e-7));
            if (k > 0) {
                assertKept(result.stages().get(k - 1).plan(), stage.plan());
            }
        }
        assertThat(result.presentValue()).isCloseTo(value, withinPercentage(1e-9));
        assertThat(result.spending().stream()
                        .mapToDouble(RoadmapResult.Spending::presentValue)
                        .sum())
                .isCloseTo(value, withinPercentage(1e-9));
    }

    private static void assertKept(PlanResult before, PlanResult after) {
        assertThat(after.builtLines()).containsAll(before.builtLines());
        assertThat(after.devices()).containsAll(before.devices());
        assertThat(after.substations().entrySet())
                .containsAll(before.substations().entrySet());
        assertThat(after.closedLines()).noneMatch(before.replacedLines()::containsKey);
        for (Function<PlanResult, Map<String, Integer>> units : List.<Function<PlanResult, Map<String, Integer>>>of(
                PlanResult::stations,
                PlanResult::windUnits,
                PlanResult::piles,
                PlanResult::generators,
                PlanResult::storage)) {
            units.apply(before)
                    .forEach((place, count) -> assertThat(units.apply(after).getOrDefault(place, 0))
                            .isGreaterThanOrEqualTo(count));
        }
    }
}
