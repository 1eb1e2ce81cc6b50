package org.gridplan.planning.roadmap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.planning.control.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The stages' runs as a checkpoint holds them. A resumed search asks the same questions in the same order, and is
 * answered from here until it reaches new ground. It is safe to use from several threads.
 */
final class StageRunCache {
    /**
     * The time between checkpoints, each of which writes every result so far. Longer would lose more work in a crash.
     */
    private static final double CHECKPOINT_SECONDS = 3;

    private final RoadmapJournal journal;
    private final RoadmapBounds progress;
    private final Clock clock;
    private final List<RoadmapCheckpoint.Planned> planned = new ArrayList<>();
    private final Map<String, Deque<PlanResult>> toReplay = new HashMap<>();
    private final Map<String, Checkpoint> underWay = new TreeMap<>();
    /** Results that are saved with their details. The others need only their plans and bounds. */
    private final List<PlanResult> inFull = new ArrayList<>();

    private double lastSaved;

    StageRunCache(RoadmapJournal journal, RoadmapBounds progress, Clock clock, @Nullable RoadmapCheckpoint earlier) {
        this.journal = journal;
        this.progress = progress;
        this.clock = clock;
        lastSaved = clock.seconds();
        if (earlier != null) {
            planned.addAll(earlier.planned());
            planned.forEach(run -> toReplay.computeIfAbsent(run.question(), question -> new ArrayDeque<>())
                    .add(run.result()));
            earlier.underWay().forEach(run -> underWay.put(run.question(), run.checkpoint()));
        }
    }

    /** The next result that an earlier turn had for a question. */
    synchronized @Nullable PlanResult replay(String question) {
        return toReplay.getOrDefault(question, new ArrayDeque<>()).poll();
    }

    /** Where a run that was suspended, or had only a slice of the time, left off. */
    synchronized @Nullable Checkpoint progressOf(String question) {
        return underWay.get(question);
    }

    synchronized void progressed(String question, Checkpoint checkpoint) {
        underWay.put(question, checkpoint);
    }

    synchronized void ended(String question, PlanResult result) {
        planned.add(new RoadmapCheckpoint.Planned(question, result));
        inFull.add(result);
        if (result.status() != PlanStatus.TIME_LIMIT) {
            underWay.remove(question);
        }
    }

    /** Says which of the results so far make the best roadmap. */
    synchronized void needInFull(List<PlanResult> results) {
        inFull.clear();
        inFull.addAll(results);
        toReplay.values().forEach(inFull::addAll);
    }

    synchronized int runs() {
        return planned.size();
    }

    synchronized void saveIfDue() {
        if (clock.seconds() - lastSaved >= CHECKPOINT_SECONDS) {
            save();
        }
    }

    synchronized void save() {
        lastSaved = clock.seconds();
        journal.checkpoint(new RoadmapCheckpoint(
                RoadmapCheckpoint.FORMAT,
                planned.stream()
                        .map(run -> inFull.contains(run.result())
                                ? run
                                : new RoadmapCheckpoint.Planned(run.question(), brief(run.result())))
                        .toList(),
                underWay.entrySet().stream()
                        .map(run -> new RoadmapCheckpoint.UnderWay(run.getKey(), run.getValue()))
                        .toList(),
                progress.convergence(),
                lastSaved));
    }

    /** A result without its details and its convergence, which are most of its size. */
    private static PlanResult brief(PlanResult result) {
        return result.withDetails(null).withConvergence(List.of());
    }
}
