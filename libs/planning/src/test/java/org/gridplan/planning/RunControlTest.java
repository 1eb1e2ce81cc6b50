package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.planning.workers.Workers;
import org.junit.jupiter.api.Test;

/** Stopping, resuming and repeating runs, on the example town. */
class RunControlTest {
    private static final Study TOWN = StudyFiles.town54("uncertainty.method=deterministic");
    private static final PlanResult UNDISTURBED = DirectWorkers.plan(TOWN);

    /** Raises a signal as soon as there is a plan and a bound. */
    private static Diary stopping(StopSignal signal, StopSignal.Reason reason) {
        return new Diary() {
            @Override
            public void bounds(Bounds latest) {
                super.bounds(latest);
                if (latest.gap() != null) {
                    signal.raise(reason);
                }
            }
        };
    }

    @Test
    void aCancelledRunHandsOverItsBestPlanWithATrueGap() {
        StopSignal signal = new StopSignal();

        PlanResult result = new PlanRun(new DirectWorkers(), stopping(signal, StopSignal.Reason.CANCEL), signal)
                .run(TOWN, null, null);

        assertThat(result.status()).isEqualTo(PlanStatus.CANCELLED);
        assertThat(result.acCheck().passed()).isTrue();
        assertThat(result.lowerBound()).isLessThanOrEqualTo(UNDISTURBED.totalCost());
        assertThat(result.totalCost()).isGreaterThanOrEqualTo(UNDISTURBED.lowerBound());
        assertThat(result.gap()).isCloseTo(1 - result.lowerBound() / result.totalCost(), within(1e-12));
    }

    @Test
    void aSuspendedRunResumesFromItsCheckpoint() {
        StopSignal signal = new StopSignal();
        Diary diary = stopping(signal, StopSignal.Reason.SUSPEND);
        assertThat(new PlanRun(new DirectWorkers(), diary, signal).run(TOWN, null, null))
                .isNull();
        Checkpoint checkpoint = diary.checkpoints.get(diary.checkpoints.size() - 1);

        PlanResult result = new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(TOWN, null, checkpoint);

        assertThat(checkpoint.best()).isNotNull();
        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.totalCost()).isCloseTo(UNDISTURBED.totalCost(), withinPercentage(0.01));
    }

    @Test
    void aRunResumedPastItsTimeLimitStillHandsOverItsPlan() {
        Checkpoint late = new Checkpoint(
                UNDISTURBED.plan(),
                0.99 * UNDISTURBED.totalCost(),
                List.of(),
                new int[0],
                List.of(),
                100,
                null,
                false,
                List.of());

        PlanResult result = new PlanRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(StudyFiles.with(TOWN, "solver.time_limit_seconds=50"), null, late);

        assertThat(result.status()).isEqualTo(PlanStatus.TIME_LIMIT);
        assertThat(result.plan()).isEqualTo(UNDISTURBED.plan());
        assertThat(result.gap()).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void aRunThatIsCancelledAsItResumesKeepsItsBoundAndItsRounds() {
        StopSignal signal = new StopSignal();
        signal.raise(StopSignal.Reason.CANCEL);
        Workers silent = new DirectWorkers(task -> {});
        Checkpoint earlier =
                new Checkpoint(null, 7e7, List.of(), new int[0], UNDISTURBED.convergence(), 1, null, true, List.of());

        PlanResult result = new PlanRun(silent, new Diary(), signal).run(TOWN, null, earlier);

        assertThat(result.status()).isEqualTo(PlanStatus.CANCELLED);
        assertThat(result.lowerBound()).isEqualTo(7e7);
        assertThat(result.convergence()).isEqualTo(UNDISTURBED.convergence());
    }

    @Test
    void theResultCountsEveryRoundThatWasShown() {
        Diary diary = new Diary();

        List<Bounds> kept = new PlanRun(new DirectWorkers(), diary, new StopSignal())
                .run(TOWN, null, null)
                .convergence();

        assertThat(kept.get(kept.size() - 1).rounds())
                .isEqualTo(diary.bounds.get(diary.bounds.size() - 1).rounds());
    }

    @Test
    void thePlanDoesNotDependOnHowManyWorkersAnswer() {
        ExecutorService threads = Executors.newFixedThreadPool(5);
        try {
            PlanResult result =
                    new PlanRun(new DirectWorkers(threads), new Diary(), new StopSignal()).run(TOWN, null, null);

            assertThat(result.plan()).isEqualTo(UNDISTURBED.plan());
            assertThat(result.totalCost()).isEqualTo(UNDISTURBED.totalCost());
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aStartThatSuitsAnotherStudyOrNoneChangesNothing() {
        Study robust = StudyFiles.town54(
                "uncertainty.method=robust", "wind.max_penetration=0.3", "charging.sessions_per_day=2400");
        double cost = DirectWorkers.plan(robust).totalCost();

        for (Plan start : List.of(
                UNDISTURBED.plan(), Rows.plan(List.of("no such line"), Map.of(), Map.of(), Map.of(), Map.of()))) {
            PlanResult result =
                    new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(robust, start, null);

            assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(result.totalCost()).isCloseTo(cost, withinPercentage(0.01));
        }
    }

    @Test
    void schemesThatAreNotListedAreSearchedJustTheSame() {
        Study study = StudyFiles.with(TOWN, "charging.stations=3", "charging.min_spacing_km=0");
        Workers unlisting = new DirectWorkers() {
            @Override
            public CompletableFuture<ChargingDemand> sizeCharging(ChargingRequest request) {
                return super.sizeCharging(request)
                        .thenApply(all -> new ChargingDemand(
                                all.fastKw(),
                                all.arrivalsPerHour(),
                                all.siteFlows(),
                                all.schemes().subList(0, 1),
                                rulesOf(all),
                                all.pilesNeeded()));
            }
        };

        PlanResult result = new PlanRun(unlisting, new Diary(), new StopSignal()).run(study, null, null);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.totalCost()).isCloseTo(DirectWorkers.plan(study).totalCost(), withinPercentage(0.01));
    }

    @Test
    void ofTwoSchemesOnTheSameSitesTheCheaperIsChosenEvenWithMoreChargers() {
        Study study = Studies.edited(RandomStudies.of(1, UncertaintySettings.Method.DETERMINISTIC), tree -> {
            ((ObjectNode) tree.get("charging")).put("stations", 2);
            ((ObjectNode) tree.get("station_sites").get(0)).put("cost_per_charger", 1e3);
            ((ObjectNode) tree.get("grid")).put("min_pu", 0.8);
            String cheap = tree.at("/station_sites/0/bus").asText();
            String dear = tree.at("/station_sites/1/bus").asText();
            tree.putArray("schemes")
                    .addPOJO(new Scheme("few", List.of(new Scheme.Member(cheap, 5), new Scheme.Member(dear, 6))))
                    .addPOJO(new Scheme("many", List.of(new Scheme.Member(cheap, 9), new Scheme.Member(dear, 5))));
        });

        assertThat(BruteForceTest.check(study, "two schemes").stations().values())
                .containsExactly(9, 5);
    }

    /** The rules that give exactly the listed schemes. */
    private static SchemeRules rulesOf(ChargingDemand listed) {
        List<SizedScheme.Station> stations = listed.schemes().stream()
                .flatMap(scheme -> scheme.stations().stream())
                .toList();
        int max =
                stations.stream().mapToInt(SizedScheme.Station::chargers).max().orElseThrow();
        double[] served = IntStream.rangeClosed(0, max + 1)
                .mapToDouble(chargers -> chargers > max
                        ? 1
                        : stations.stream()
                                .filter(station -> station.chargers() <= chargers)
                                .mapToDouble(station -> station.share() + 1e-9)
                                .max()
                                .orElse(0))
                .toArray();
        return new SchemeRules(3, List.of(), served);
    }
}
