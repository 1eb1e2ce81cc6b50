package org.gridplan.master.messaging;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.events.CheckpointSaved;
import org.gridplan.contracts.events.EvaluationCompleted;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCheckpointSaved;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.roadmap.RoadmapRun;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.planning.run.PlanRun;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives a job one turn, and publishes how it went. */
final class JobRunner implements Scheduler.Runner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    /** How long a turn waits for Kafka to take the record of its start or end. */
    private static final Duration RECORD_WAIT = Duration.ofSeconds(5);

    private final EventLog events;
    private final Consumer<PlanEvent> progress;
    private final Requests requests;
    private final SearchMeters meters;
    private final int maxCrashes;
    private final StageCache stages = new StageCache();

    JobRunner(EventLog events, Consumer<PlanEvent> progress, Requests requests, SearchMeters meters, int maxCrashes) {
        this.events = events;
        this.progress = progress;
        this.requests = requests;
        this.meters = meters;
        this.maxCrashes = maxCrashes;
    }

    @Override
    public boolean run(Job job, StopSignal stop, int slot) {
        Received request = Objects.requireNonNull(job.request);
        return events.handling(request, () -> {
            if (job.crashes >= maxCrashes) {
                return deadLetter(
                        job, request, "gridplan-master died " + job.crashes + " times with this plan in hand.");
            }
            try {
                return takeTurn(job, request, stop, slot);
            } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError thrown) {
                Throwable failure = Threads.unwrap(thrown);
                if (failure instanceof BadStudyException) {
                    return end(job, new PlanFailed(job.planId, PlanFailed.Kind.BAD_STUDY, Threads.reason(failure)));
                }
                LOG.error("The run failed", failure);
                return deadLetter(job, request, "gridplan-master failed: " + Threads.reason(failure));
            }
        });
    }

    private boolean takeTurn(Job job, Received request, StopSignal stop, int slot) {
        // Kafka must have this before the work begins, or a crash could go uncounted.
        Threads.await(events.publish(new PlanActivity(job.planId, true, job.crashes)), RECORD_WAIT);
        PlanEvent outcome;
        try (KafkaWorkers workers = new KafkaWorkers(job.planId, requests, stages)) {
            KafkaJournal journal = new KafkaJournal(job, events, progress, meters.observer(slot));
            if (request.is(PlanRequested.class)) {
                outcome = plan(job, request.as(PlanRequested.class), new PlanRun(workers, journal, stop));
            } else if (request.is(RoadmapRequested.class)) {
                outcome = roadmap(job, request.as(RoadmapRequested.class), new RoadmapRun(workers, journal, stop));
            } else {
                outcome = evaluate(
                        request.as(EvaluationRequested.class), new EvaluationRun(workers, journal, stop), stop);
            }
        }
        if (outcome != null) {
            return end(job, outcome);
        }
        if (!job.dropped) {
            LOG.info("Suspended");
            meters.suspended();
            Threads.await(events.publish(new PlanActivity(job.planId, false, job.crashes)), RECORD_WAIT);
        }
        return false;
    }

    private static @Nullable PlanEvent plan(Job job, PlanRequested request, PlanRun run) {
        Checkpoint resume = job.ownCheckpoint;
        Received saved = job.savedCheckpoint;
        if (resume == null && saved != null) {
            resume = saved.as(CheckpointSaved.class).checkpoint();
        }
        if (resume != null) {
            resume.convergence().forEach(job::advance);
        }
        LOG.info(resume == null ? "Planning" : "Resuming from a checkpoint");
        PlanResult result = run.run(request.study(), request.start(), resume);
        return result == null ? null : new PlanCompleted(job.planId, result);
    }

    private static @Nullable PlanEvent roadmap(Job job, RoadmapRequested request, RoadmapRun run) {
        RoadmapCheckpoint resume = job.ownRoadmapCheckpoint;
        Received saved = job.savedCheckpoint;
        if (resume == null && saved != null) {
            resume = saved.as(RoadmapCheckpointSaved.class).checkpoint();
        }
        LOG.info(resume == null ? "Planning a roadmap" : "Resuming a roadmap from a checkpoint");
        RoadmapResult result = run.run(request.request(), resume);
        return result == null ? null : new RoadmapCompleted(job.planId, result);
    }

    private static @Nullable PlanEvent evaluate(EvaluationRequested request, EvaluationRun run, StopSignal stop) {
        LOG.info("Evaluating");
        Evaluation evaluation = run.run(request.study(), request.request());
        if (evaluation != null) {
            return new EvaluationCompleted(request.planId(), evaluation);
        }
        return stop.reason() == StopSignal.Reason.CANCEL
                ? new PlanFailed(request.planId(), PlanFailed.Kind.CANCELLED, "The evaluation was cancelled.")
                : null;
    }

    private boolean end(Job job, PlanEvent outcome) {
        if (!job.dropped) {
            job.endCounted = true;
            LOG.infof("Ended: %s", meters.ended(outcome));
            Threads.await(events.publishUntilKept(outcome), RECORD_WAIT);
        }
        return true;
    }

    private boolean deadLetter(Job job, Received request, String reason) {
        if (!job.dropped) {
            events.deadLetter(request, reason);
        }
        return true;
    }
}
