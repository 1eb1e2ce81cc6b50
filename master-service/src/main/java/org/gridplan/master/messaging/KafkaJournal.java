package org.gridplan.master.messaging;

import java.util.function.Consumer;
import org.gridplan.contracts.events.BoundsMoved;
import org.gridplan.contracts.events.CheckpointSaved;
import org.gridplan.contracts.events.ColumnAdded;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.RoadmapCheckpointSaved;
import org.gridplan.contracts.events.WorstCaseFound;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.messaging.EventLog;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.roadmap.RoadmapJournal;

/** Publishes a run's progress and checkpoints. Its bounds go on from where the run's last turn left them. */
record KafkaJournal(Job job, EventLog events, Consumer<PlanEvent> progress, Consumer<Bounds> observer)
        implements Journal, RoadmapJournal {
    @Override
    public void bounds(Bounds reported) {
        Bounds bounds = job.advance(reported);
        observer.accept(bounds);
        tell(new BoundsMoved(job.planId, bounds));
    }

    @Override
    public void column(ScenarioColumn column) {
        tell(new ColumnAdded(job.planId, column));
    }

    @Override
    public void worstCase(WorstCase distribution) {
        tell(new WorstCaseFound(job.planId, distribution));
    }

    @Override
    public void checkpoint(Checkpoint checkpoint) {
        job.ownCheckpoint = checkpoint;
        save(new CheckpointSaved(job.planId, checkpoint));
    }

    @Override
    public void checkpoint(RoadmapCheckpoint checkpoint) {
        job.ownRoadmapCheckpoint = checkpoint;
        save(new RoadmapCheckpointSaved(job.planId, checkpoint));
    }

    private void save(PlanEvent checkpoint) {
        if (!job.dropped) {
            events.announce(checkpoint);
        }
    }

    private void tell(PlanEvent event) {
        if (!job.dropped) {
            progress.accept(event);
        }
    }
}
