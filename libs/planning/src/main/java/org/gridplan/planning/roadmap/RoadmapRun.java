package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** One roadmap's run, from its stages' studies to the explained result. */
public final class RoadmapRun {
    private final Workers workers;
    private final RoadmapJournal journal;
    private final StopSignal signal;

    public RoadmapRun(Workers workers, RoadmapJournal journal, StopSignal signal) {
        this.workers = workers;
        this.journal = journal;
        this.signal = signal;
    }

    /**
     * Finds a roadmap, blocking until it is done. Cancelled or out of time, it returns the best roadmap so far.
     *
     * @param saved what an earlier run of this very request had found out
     * @return null only if the run was suspended, in which case it has written a checkpoint
     * @throws BadStudyException if the stages are out of order, or a stage's study cannot be planned
     * @throws IllegalStateException if a bound is found to be false, or the search ends with neither a roadmap nor a proof
     */
    public @Nullable RoadmapResult run(RoadmapRequest request, @Nullable RoadmapCheckpoint saved) {
        request.check();
        RoadmapCheckpoint resume = saved != null && saved.format() == RoadmapCheckpoint.FORMAT ? saved : null;
        Clock clock = new Clock(
                signal, request.first().solver().timeLimitSeconds(), resume == null ? 0 : resume.elapsedSeconds());
        RoadmapBounds progress =
                new RoadmapBounds(request, journal, clock, resume == null ? List.of() : resume.convergence());
        StageRunCache cache = new StageRunCache(journal, progress, clock, resume);
        List<AssetCatalogue> catalogues = request.stages().stream()
                .map(stage -> new AssetCatalogue(stage.study()))
                .toList();
        Payments payments = new Payments(request, catalogues);
        try (StagePool pool = new StagePool(signal, cache::saveIfDue)) {
            StageRuns runs = new StageRuns(workers, pool, cache, progress, clock);
            StageSolutions solutions = new StageSolutions(request, payments, runs, progress);
            RoadmapSearch search = new RoadmapSearch(request, catalogues, payments, solutions, runs, progress);
            double bound = search.run();
            progress.bounded(bound);
            PlanStatus ending = search.ended()
                    ? PlanStatus.FEASIBLE
                    : clock.cancelled() ? PlanStatus.CANCELLED : PlanStatus.TIME_LIMIT;
            RoadmapResults results = new RoadmapResults(request, payments, solutions, progress, cache, clock, ending);
            PlanPool.Chain best = solutions.best();
            if (best == null) {
                return results.withoutRoadmap(bound == Double.POSITIVE_INFINITY);
            }
            PlanPool.Chain roadmap = inDetail(best, request, catalogues, payments, runs);
            progress.found(roadmap.presentValue());
            progress.enter(Bounds.Stage.EVALUATION);
            Explanation explanation = new Explanation(request, catalogues, payments, roadmap);
            List<RoadmapResult.Item> items = explanation.items(solutions, workers, pool, clock::mustStop);
            List<String> notes = new ArrayList<>(UnitSizes.notes(request, roadmap));
            RoadmapResult.AllAtOnce allAtOnce = explanation.allAtOnce(runs, notes::add);
            return results.with(roadmap, items, explanation.spending(items), allAtOnce, notes);
        } catch (StagePool.Suspended e) {
            cache.save();
            return null;
        }
    }

    /** Plans again those stages whose details a checkpoint has left out, with their build as it is. */
    private static PlanPool.Chain inDetail(
            PlanPool.Chain roadmap,
            RoadmapRequest request,
            List<AssetCatalogue> catalogues,
            Payments payments,
            StageRuns runs) {
        List<Candidate> plans = new ArrayList<>(roadmap.plans());
        List<StageRuns.Order> orders = IntStream.range(0, plans.size())
                .filter(stage -> plans.get(stage).result().details() == null)
                .mapToObj(stage -> new StageRuns.Order(
                        stage,
                        request.stages().get(stage).year(),
                        payments.charged(stage),
                        Restrictions.NONE.exactly(
                                plans.get(stage).holdings(),
                                catalogues.get(stage).assets()),
                        RoadmapSearch.DRAFT_GAP,
                        plans.get(stage).plan()))
                .toList();
        List<Optional<PlanResult>> results = runs.plan(orders, 1);
        for (int k = 0; k < orders.size(); k++) {
            int stage = orders.get(k).stage();
            results.get(k)
                    .map(orders.get(k)::candidate)
                    .filter(again -> again.holdings().equals(plans.get(stage).holdings()))
                    .ifPresent(again -> plans.set(stage, again));
        }
        return new PlanPool(request, payments).through(plans);
    }
}
