package org.gridplan.master.messaging;

import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.messaging.Progress;
import org.gridplan.messaging.Received;
import org.jspecify.annotations.Nullable;

/** What a master knows of one unfinished plan, roadmap or evaluation. Its events stay unparsed while it waits. */
final class Job {
    final String planId;
    final int partition;

    volatile @Nullable Received request;

    /** The last checkpoint in Kafka. */
    volatile @Nullable Received savedCheckpoint;

    /** The last checkpoint that this master made, which may be newer. */
    volatile @Nullable Checkpoint ownCheckpoint;
    /** The same, where the job is a roadmap. */
    volatile @Nullable RoadmapCheckpoint ownRoadmapCheckpoint;

    /** How often a master has died with this job in hand. */
    volatile int crashes;

    volatile boolean cancelled;

    /** Set once the job has ended elsewhere or has gone to another master, so nothing more is to be said of it. */
    volatile boolean dropped;

    /** Set once this master has counted the job's end in its metrics. */
    volatile boolean endCounted;

    /** Set once the scheduler has it. */
    boolean submitted;

    private @Nullable Bounds bounds;

    Job(String planId, int partition) {
        this.planId = planId;
        this.partition = partition;
    }

    /** Takes in what the run reports, and returns the best that is known of it. */
    synchronized Bounds advance(Bounds reported) {
        bounds = Progress.after(bounds, reported);
        return bounds;
    }
}
