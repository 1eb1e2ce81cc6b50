package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.pipeline.Processes.Part;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.RunView;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kills the processes of a deployment in mid-plan. The profile {@code faults} runs the whole matrix. */
class KillIT {
    private static final Study STUDY = Plannable.staged(Plannable.lasting());
    private static final List<Part> WORKERS = List.of(Part.SUBPROBLEM, Part.SECOND_SUBPROBLEM);

    @TempDir
    static Path folder;

    private static Processes processes;
    private static Api gateway;
    private static String study;
    private static PlanResult undisturbed;

    @BeforeAll
    static void deploy() {
        processes = Processes.start(folder, part -> Map.of("KAFKA_SESSION_TIMEOUT_MS", "6000"));
        gateway = processes.api(Part.GATEWAY);
        study = gateway.store(STUDY);
        undisturbed = gateway.awaitResult(gateway.start(study));
        for (Part worker : WORKERS) {
            assertThat(processes.api(worker).metric("gridplan_work_seconds_count"))
                    .as("%s", worker)
                    .isGreaterThan(2);
        }
    }

    @AfterAll
    static void stop() {
        if (processes != null) {
            processes.close();
        }
    }

    @Test
    void aKilledMasterResumesAPlanAndARoadmapFromTheirCheckpoints() {
        String id;
        String roadmap;
        try (Tap tap = Tap.listening(processes.bootstrapServers(), Topic.PLANS)) {
            roadmap = gateway.startRoadmap(study, "economics.last_year=2028");
            id = gateway.start(study);
            tap.awaitRecord(id + "/checkpoint-saved");
            // A roadmap saves by the clock, and on a quick machine either run could end before then.
            WORKERS.forEach(processes::pause);
            try {
                tap.awaitRecord(roadmap + "/roadmap-checkpoint-saved");
                // The gateway learns of bounds and of states from two topics, each in its own time.
                gateway.awaitRun(id, run -> run.state() != RunView.State.QUEUED && run.bounds() != null);
                processes.kill(Part.MASTER);
            } finally {
                WORKERS.forEach(processes::resume);
            }
        }
        assertThat(gateway.status(id).state()).isEqualTo(RunView.State.RUNNING);
        List<Bounds> shown = new ArrayList<>(List.of(gateway.status(id).bounds()));
        processes.start(Part.MASTER);
        gateway.awaitRun(id, run -> shown.add(run.bounds()) && run.state().ended());

        assertThat(shown).map(Bounds::rounds).isSorted();
        assertThat(shown)
                .map(bounds -> Objects.requireNonNullElse(bounds.lowerBound(), Double.NEGATIVE_INFINITY))
                .isSorted();
        Plannable.assertSameOptimum(gateway.awaitResult(id), undisturbed, STUDY);
        assertThat(processes.log(Part.MASTER).lines())
                .as("a JSON log line with the plan's id")
                .anyMatch(line ->
                        line.contains("Resuming from a checkpoint") && line.contains("\"plan_id\":\"" + id + "\""));

        RoadmapResult resumed = gateway.awaitRoadmap(roadmap);
        Plannable.assertSameOptimum(resumed.stages().get(0).plan(), undisturbed, STUDY);
        assertThat(resumed.presentValue())
                .isCloseTo(
                        undisturbed.totalCost()
                                * (1 + 1 / (1 + STUDY.economics().discountRate())),
                        withinPercentage(0.02));
        assertThat(processes.log(Part.MASTER)).contains("Resuming a roadmap from a checkpoint");
    }

    @ParameterizedTest
    @EnumSource(names = {"BROKER", "GATEWAY", "SUBPROBLEM", "SECOND_SUBPROBLEM"})
    @EnabledIfSystemProperty(named = "faults", matches = "all")
    void aPlanOutlastsTheDeathInMidSearchOf(Part victim) {
        String id = gateway.start(study);
        gateway.awaitMidPlan(id);
        processes.kill(victim);
        processes.start(victim);
        gateway = processes.api(Part.GATEWAY);
        Plannable.assertSameOptimum(gateway.awaitResult(id), undisturbed, STUDY);
    }

    /** These three work only at a plan's start and end, so the master forgets their answers and the plan needs them. */
    @ParameterizedTest
    @EnumSource(names = {"TRAFFIC", "QUEUING", "RELIABILITY"})
    @EnabledIfSystemProperty(named = "faults", matches = "all")
    void aPlanOutlastsTheDeathOfTheStageThatItWaitsFor(Part victim) {
        processes.kill(Part.MASTER);
        processes.start(Part.MASTER);
        String id = gateway.start(study);
        processes.kill(victim);
        await().atMost(Launcher.PATIENCE)
                .during(Duration.ofSeconds(2))
                .until(() -> gateway.status(id).state().ended()
                        || processes.api(Part.MASTER).metric("gridplan_requests_open") > 0);
        assertThat(gateway.status(id).state()).isEqualTo(RunView.State.RUNNING);
        processes.start(victim);
        Plannable.assertSameOptimum(gateway.awaitResult(id), undisturbed, STUDY);
    }

    @Test
    @EnabledIfSystemProperty(named = "faults", matches = "all")
    void aSecondMasterSharesThePlansAndItsDeathLosesNone() {
        List<String> ids = Stream.generate(() -> gateway.start(study)).limit(8).toList();
        processes.start(Part.SECOND_MASTER);
        await().atMost(Launcher.PATIENCE)
                .until(() -> processes.api(Part.SECOND_MASTER).metric("gridplan_search_rounds_total") > 0
                        || ids.stream()
                                .allMatch(id -> gateway.status(id).state().ended()));
        assertThat(processes.log(Part.SECOND_MASTER)).contains("holds partitions");
        processes.kill(Part.SECOND_MASTER);
        ids.forEach(id -> Plannable.assertSameOptimum(gateway.awaitResult(id), undisturbed, STUDY));
    }
}
