package org.gridplan.master.messaging;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.CheckpointSaved;
import org.gridplan.contracts.events.EvaluationCompleted;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCheckpointSaved;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.PartitionOwner;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;
import org.gridplan.messaging.UnreadableEventException;

/**
 * The unfinished plans on this master's partitions of {@link Topic#PLANS}. The group's offset rests at the oldest of
 * their requests, so whoever next has a partition reads all that is known of them, and little else.
 */
final class OpenPlans implements PartitionOwner {
    /** The ended plans that are remembered, so that a late or repeated event does not open one again. */
    private static final int ENDS_REMEMBERED = 10_000;

    /** How long the runs of a lost partition get to suspend and write their checkpoints. */
    private static final Duration HANDOVER_WAIT = Duration.ofSeconds(8);

    private final EventLog events;
    private final Scheduler scheduler;
    private final SearchMeters meters;
    private final Map<String, Job> jobs = new LinkedHashMap<>();

    /** The partitions that have been read to their end. Only their jobs may start, since a later event could end one. */
    private final Set<Integer> replayed = new HashSet<>();

    /** The plans that ended last, oldest first. A cache will not do: it may drop the newest, which a late event would then restart. */
    private final Set<String> ended = new LinkedHashSet<>();

    OpenPlans(EventLog events, Scheduler scheduler, SearchMeters meters) {
        this.meters = meters;
        this.events = events;
        this.scheduler = scheduler;
    }

    @Override
    public void accept(Received received) {
        String planId = received.planId();
        if (planId == null) {
            throw new UnreadableEventException("A " + received.type() + " event names no plan.");
        }
        if (received.is(PlanCompleted.class)
                || received.is(RoadmapCompleted.class)
                || received.is(EvaluationCompleted.class)
                || received.is(PlanFailed.class)) {
            end(planId, received.is(PlanFailed.class));
        } else if (!ended.contains(planId)) {
            note(
                    jobs.computeIfAbsent(
                            planId, id -> new Job(id, received.position().partition())),
                    received);
        } else if (isCheckpoint(received)) {
            events.delete(received, planId);
        }
    }

    @Override
    public void caughtUp(int partition) {
        replayed.add(partition);
        jobs.values().forEach(this::submitIfDue);
    }

    @Override
    public void release(Set<Integer> partitions) {
        replayed.removeAll(partitions);
        List<Job> leaving = jobs.values().stream()
                .filter(job -> partitions.contains(job.partition))
                .toList();
        Threads.await(scheduler.withdraw(leaving), HANDOVER_WAIT);
        for (Job job : leaving) {
            job.dropped = true;
            jobs.remove(job.planId);
        }
    }

    @Override
    public OptionalLong oldestNeeded(int partition) {
        return jobs.values().stream()
                .filter(job -> job.partition == partition)
                .map(job -> job.request)
                .filter(Objects::nonNull)
                .mapToLong(request -> request.position().offset())
                .min();
    }

    private void note(Job job, Received received) {
        if (received.is(PlanRequested.class)
                || received.is(RoadmapRequested.class)
                || received.is(EvaluationRequested.class)) {
            if (job.request == null) {
                job.request = received;
                submitIfDue(job);
            }
        } else if (received.is(CancelRequested.class)) {
            job.cancelled = true;
            scheduler.review();
        } else if (isCheckpoint(received)) {
            Received replaced = job.savedCheckpoint;
            job.savedCheckpoint = received;
            if (replaced != null && !Arrays.equals(replaced.body(), received.body())) {
                events.deleteParts(replaced, job.planId);
            }
        } else if (received.is(PlanActivity.class) && !job.submitted) {
            // A run that was never put back was in the hands of a master that died.
            PlanActivity last = received.as(PlanActivity.class);
            job.crashes = last.crashes() + (last.running() ? 1 : 0);
        }
    }

    private static boolean isCheckpoint(Received received) {
        return received.is(CheckpointSaved.class) || received.is(RoadmapCheckpointSaved.class);
    }

    private void submitIfDue(Job job) {
        if (job.request != null && !job.submitted && replayed.contains(job.partition)) {
            job.submitted = true;
            scheduler.submit(job);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A run that has ended elsewhere stops in its own time.
    private void end(String planId, boolean failed) {
        ended.add(planId);
        if (ended.size() > ENDS_REMEMBERED) {
            ended.remove(ended.iterator().next());
        }
        Job job = jobs.remove(planId);
        if (job == null) {
            return;
        }
        job.dropped = true;
        if (failed && job.submitted && !job.endCounted) {
            meters.failed();
        }
        scheduler.withdraw(List.of(job));
        Received checkpoint = job.savedCheckpoint;
        if (checkpoint != null) {
            events.delete(checkpoint, planId);
        }
    }
}
