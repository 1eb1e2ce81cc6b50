package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.roadmap.RoadmapRun;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Stopping, resuming and repeating a roadmap whose stages disagree. */
class RoadmapControlTest {
    private static RoadmapRequest request;
    private static RoadmapResult undisturbed;

    /** Takes the first random study that needs several branches, and on which the first roadmap is not the best. */
    @BeforeAll
    static void findAHardOne() {
        LongStream.range(9, 50)
                .filter(seed -> {
                    request = Roadmaps.of(
                            Roadmaps.withLengths(Reinforcements.ofLoads(seed)),
                            "grid.load_scale=0.5 economics.loss_per_kwh=3",
                            "grid.load_scale=0.8 reliability.cost_per_kwh=900",
                            "grid.load_scale=1.1");
                    undisturbed = Roadmaps.run(request);
                    return undisturbed.status() == PlanStatus.OPTIMAL
                            && undisturbed.plansMade() > 12
                            && undisturbed.convergence().stream()
                                            .map(Bounds::upperBound)
                                            .filter(Objects::nonNull)
                                            .distinct()
                                            .count()
                                    > 1;
                })
                .findFirst()
                .orElseThrow();
    }

    private static Roadmaps.Log stopping(StopSignal signal, StopSignal.Reason reason, Predicate<Bounds> when) {
        return new Roadmaps.Log() {
            @Override
            public void bounds(Bounds latest) {
                super.bounds(latest);
                if (when.test(latest)) {
                    signal.raise(reason);
                }
            }
        };
    }

    /** The checkpoint of a run that is suspended, as it comes back from Kafka. */
    private static RoadmapCheckpoint suspended(Predicate<Bounds> when) throws IOException {
        StopSignal signal = new StopSignal();
        Roadmaps.Log log = stopping(signal, StopSignal.Reason.SUSPEND, when);
        assertThat(new RoadmapRun(new DirectWorkers(), log, signal).run(request, null))
                .isNull();
        return Json.mapper()
                .readValue(
                        Json.mapper().writeValueAsBytes(log.checkpoints.get(log.checkpoints.size() - 1)),
                        RoadmapCheckpoint.class);
    }

    private static List<Plan> plans(RoadmapResult result) {
        return result.stages().stream().map(stage -> stage.plan().plan()).toList();
    }

    @Test
    void aCancelledRunHandsOverItsFirstRoadmap() {
        StopSignal signal = new StopSignal();

        RoadmapResult result = new RoadmapRun(
                        new DirectWorkers(),
                        stopping(signal, StopSignal.Reason.CANCEL, bounds -> bounds.upperBound() != null),
                        signal)
                .run(request, null);

        assertThat(result.status()).isEqualTo(PlanStatus.CANCELLED);
        assertThat(result.presentValue()).isGreaterThan(undisturbed.presentValue());
        Roadmaps.assertSound(result);
    }

    @Test
    void aRunThatIsCancelledAtOnceHasNoRoadmap() {
        StopSignal signal = new StopSignal();
        signal.raise(StopSignal.Reason.CANCEL);

        RoadmapResult result = new RoadmapRun(new DirectWorkers(), new Roadmaps.Log(), signal).run(request, null);

        assertThat(result.status()).isEqualTo(PlanStatus.CANCELLED);
        assertThat(result.stages()).isEmpty();
    }

    @Test
    void aSuspendedRunGoesOnWithoutPlanningAnythingTwice() throws IOException {
        for (Predicate<Bounds> when : List.<Predicate<Bounds>>of(
                bounds -> bounds.gap() != null, bounds -> bounds.stage() == Bounds.Stage.EVALUATION)) {
            RoadmapCheckpoint checkpoint = suspended(when);

            RoadmapResult result =
                    new RoadmapRun(new DirectWorkers(), new Roadmaps.Log(), new StopSignal()).run(request, checkpoint);

            assertThat(checkpoint.planned()).isNotEmpty();
            assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(result.presentValue()).isCloseTo(undisturbed.presentValue(), withinPercentage(3e-4));
            assertThat(result.plansMade())
                    .isLessThanOrEqualTo(
                            undisturbed.plansMade() + result.stages().size());
            assertThat(result.stages()).allMatch(stage -> stage.plan().details() != null);
        }
    }

    @Test
    void aRunResumedPastItsTimeLimitHandsOverItsRoadmapWithATrueBound() throws IOException {
        RoadmapCheckpoint saved = suspended(bounds -> bounds.gap() != null);
        RoadmapRequest limited = new RoadmapRequest(
                request.stages().stream()
                        .map(stage -> new RoadmapRequest.StageStudy(
                                stage.year(), StudyFiles.with(stage.study(), "solver.time_limit_seconds=50")))
                        .toList(),
                request.lastYear());

        RoadmapResult result = new RoadmapRun(new DirectWorkers(task -> {}), new Roadmaps.Log(), new StopSignal())
                .run(
                        limited,
                        new RoadmapCheckpoint(
                                saved.format(), saved.planned(), saved.underWay(), saved.convergence(), 100));

        assertThat(result.status()).isEqualTo(PlanStatus.TIME_LIMIT);
        assertThat(result.lowerBound()).isLessThan(undisturbed.presentValue());
        Roadmaps.assertSound(result);
    }

    @Test
    void aCheckpointWithoutAFormatOpensAndItsBoundsAreNotTrusted() throws IOException {
        ObjectNode saved = Json.mapper().valueToTree(suspended(bounds -> bounds.gap() != null));
        saved.remove("format");
        saved.get("convergence").forEach(bounds -> ((ObjectNode) bounds).put("lower_bound", 1e12));

        RoadmapResult result = new RoadmapRun(new DirectWorkers(), new Roadmaps.Log(), new StopSignal())
                .run(request, Json.mapper().treeToValue(saved, RoadmapCheckpoint.class));

        assertThat(plans(result)).isEqualTo(plans(undisturbed));
        assertThat(result.lowerBound()).isEqualTo(undisturbed.lowerBound());
        assertThat(result.convergence()).allMatch(told -> told.lowerBound() == null || told.lowerBound() < 1e12);
    }

    @Test
    void theRoadmapDoesNotDependOnWhichWorkerAnswersFirst() {
        ExecutorService threads = Executors.newFixedThreadPool(5);
        try {
            RoadmapResult result =
                    new RoadmapRun(new DirectWorkers(threads), new Roadmaps.Log(), new StopSignal()).run(request, null);

            assertThat(plans(result)).isEqualTo(plans(undisturbed));
            assertThat(result.lowerBound()).isEqualTo(undisturbed.lowerBound());
            assertThat(result.items()).isEqualTo(undisturbed.items());
        } finally {
            threads.shutdown();
        }
    }
}
