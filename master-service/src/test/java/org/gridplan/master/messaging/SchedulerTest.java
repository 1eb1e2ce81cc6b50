package org.gridplan.master.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.gridplan.messaging.Threads;
import org.gridplan.planning.control.StopSignal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The scheduler on a clock that the test moves, with runs that end when the test says. */
@Timeout(120)
class SchedulerTest {
    private static final Duration SLICE = Duration.ofSeconds(10);

    private final AtomicLong nanos = new AtomicLong();
    private final Set<String> running = ConcurrentHashMap.newKeySet();
    private final Set<String> mayEnd = ConcurrentHashMap.newKeySet();
    private final List<String> starts = new CopyOnWriteArrayList<>();
    private final List<Job> jobs = new ArrayList<>();
    private final Scheduler scheduler = new Scheduler(1, SLICE, this::run, nanos::get);

    @AfterEach
    void stopAll() {
        scheduler.withdraw(jobs).join();
    }

    @Test
    void aJobAloneIsNeverSuspended() {
        submit("long", 0);
        pass(SLICE.multipliedBy(100));
        mayEnd.add("long");
        expectRunning();
        assertThat(starts).containsExactly("long");
    }

    @Test
    void longJobsTakeTurnsThatDouble() {
        submit("a", 0);
        submit("b", 0);
        submit("c", 0);
        expectRunning("a");
        pass(SLICE);
        expectRunning("b");
        pass(SLICE);
        expectRunning("c");
        pass(SLICE);
        expectRunning("a");
        pass(SLICE);
        expectRunning("a");
        pass(SLICE);
        expectRunning("b");
        assertThat(starts).containsExactly("a", "b", "c", "a", "b");
    }

    @Test
    void aNewJobDoesNotWaitForAnOldOne() {
        submit("long", 0);
        pass(SLICE);
        submit("short", 0);
        expectRunning("long", "short");
    }

    @Test
    void aCancelledJobJumpsTheQueue() {
        submit("long", 0);
        submit("waiting", 0);
        submit("unwanted", 0).cancelled = true;
        scheduler.review();
        await().until(() -> starts.contains("unwanted"));
        expectRunning("long");
        assertThat(starts).doesNotContain("waiting");
    }

    @Test
    void jobsThatWereInCrashesDoNotRunTogether() {
        submit("a", 2);
        pass(SLICE);
        submit("b", 2);
        expectRunning("b");
        assertThat(scheduler.queued()).isEqualTo(1);
    }

    private boolean run(Job job, StopSignal stop, int slot) {
        starts.add(job.planId);
        running.add(job.planId);
        while (stop.reason() == null && !mayEnd.contains(job.planId)) {
            Threads.pause(Duration.ofMillis(2));
        }
        running.remove(job.planId);
        return stop.reason() != StopSignal.Reason.SUSPEND;
    }

    private Job submit(String id, int crashes) {
        Job job = new Job(id, 0);
        job.crashes = crashes;
        jobs.add(job);
        scheduler.submit(job);
        return job;
    }

    private void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
        scheduler.review();
    }

    private void expectRunning(String... ids) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> running.equals(Set.of(ids)) && scheduler.running() == ids.length);
    }
}
