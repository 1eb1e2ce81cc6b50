package org.gridplan.master.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.gridplan.messaging.Threads;
import org.gridplan.planning.control.StopSignal;

/**
 * Shares a master among its jobs, a few at a time so that memory is bounded.
 *
 * <p>Jobs take turns in order. While one waits, a job whose slice is spent is suspended and goes to the back, and its
 * next slice is twice as long, so that the work lost at suspensions stays a small part of the whole. One place is kept
 * for a job that has not run yet, so a short plan never waits out a long slice. Cancelled jobs, which have only their
 * result to make, have places of their own.
 */
final class Scheduler {
    /** Slots beyond the limit on running jobs, so that a cancellation need not wait for a slice to end. */
    private static final int PLACES_FOR_CANCELLED = 2;

    /** Jobs that have been in this many crashes are kept apart, so that only the one at fault goes on counting. */
    private static final int SUSPECT_CRASHES = 2;

    /** Does a job's work. */
    interface Runner {
        /** Returns whether the job has ended, as against having been suspended. No other run has this slot. */
        boolean run(Job job, StopSignal stop, int slot);
    }

    private record Waiting(Job job, int slicesHad) {}

    private record Turn(Job job, int slicesHad, long startNanos, StopSignal stop, CompletableFuture<Void> over) {}

    private final int maxRunning;
    private final Duration firstSlice;
    private final Runner runner;
    private final LongSupplier nanoClock;
    private final List<Waiting> queue = new ArrayList<>();
    private final Map<Integer, Turn> turns = new TreeMap<>();
    private final Set<Job> withdrawn = new HashSet<>();

    Scheduler(int maxRunning, Duration firstSlice, Runner runner, LongSupplier nanoClock) {
        this.maxRunning = maxRunning;
        this.firstSlice = firstSlice;
        this.runner = runner;
        this.nanoClock = nanoClock;
    }

    /** The most runs that can go on at once. */
    static int slots(int maxRunning) {
        return maxRunning + 1 + PLACES_FOR_CANCELLED;
    }

    synchronized void submit(Job job) {
        queue.add(new Waiting(job, 0));
        review();
    }

    /** Takes jobs away for good. The future completes once none of them runs. */
    synchronized CompletableFuture<Void> withdraw(Collection<Job> jobs) {
        queue.removeIf(waiting -> jobs.contains(waiting.job()));
        List<Turn> stopping = turns.values().stream()
                .filter(turn -> jobs.contains(turn.job()))
                .toList();
        for (Turn turn : stopping) {
            withdrawn.add(turn.job());
            turn.stop().raise(StopSignal.Reason.SUSPEND);
        }
        return CompletableFuture.allOf(stopping.stream().map(Turn::over).toArray(CompletableFuture<?>[]::new));
    }

    /** Starts what may start and stops what must. It is to be called often, since slices run out. */
    synchronized void review() {
        for (Waiting waiting : List.copyOf(queue)) {
            if (mayStart(waiting)) {
                queue.remove(waiting);
                start(waiting);
            }
        }
        turns.values().stream()
                .filter(turn -> turn.job().cancelled)
                .forEach(turn -> turn.stop().raise(StopSignal.Reason.CANCEL));
        long stopping = turns.values().stream()
                .filter(turn -> turn.stop().reason() != null)
                .count();
        turns.values().stream()
                .filter(turn -> turn.stop().reason() == null && spent(turn))
                .sorted(Comparator.comparingLong(Turn::startNanos))
                .limit(Math.max(0, queue.size() - stopping))
                .forEach(turn -> turn.stop().raise(StopSignal.Reason.SUSPEND));
    }

    synchronized int running() {
        return turns.size();
    }

    synchronized int queued() {
        return queue.size();
    }

    private boolean mayStart(Waiting waiting) {
        if (suspect(waiting.job()) && turns.values().stream().anyMatch(turn -> suspect(turn.job()))) {
            return false;
        }
        if (waiting.job().cancelled) {
            return turns.size() < slots(maxRunning);
        }
        boolean newcomersPlaceFree = turns.size() == maxRunning
                && turns.values().stream().noneMatch(turn -> turn.slicesHad() == 0 && !spent(turn));
        return turns.size() < maxRunning || (waiting.slicesHad() == 0 && newcomersPlaceFree);
    }

    private static boolean suspect(Job job) {
        return job.crashes >= SUSPECT_CRASHES;
    }

    private boolean spent(Turn turn) {
        return nanoClock.getAsLong() - turn.startNanos() >= firstSlice.toNanos() * Math.pow(2, turn.slicesHad());
    }

    private void start(Waiting waiting) {
        int slot = IntStream.iterate(0, i -> i + 1)
                .filter(i -> !turns.containsKey(i))
                .findFirst()
                .orElseThrow();
        Turn turn = new Turn(
                waiting.job(), waiting.slicesHad(), nanoClock.getAsLong(), new StopSignal(), new CompletableFuture<>());
        if (turn.job().cancelled) {
            turn.stop().raise(StopSignal.Reason.CANCEL);
        }
        turns.put(slot, turn);
        Threads.daemon("gridplan-run-" + slot, () -> {
                    boolean ended = true;
                    try {
                        ended = runner.run(turn.job(), turn.stop(), slot);
                    } finally {
                        finish(slot, turn, ended);
                    }
                })
                .start();
    }

    private synchronized void finish(int slot, Turn turn, boolean ended) {
        turns.remove(slot);
        if (!withdrawn.remove(turn.job()) && !ended) {
            queue.add(new Waiting(turn.job(), turn.slicesHad() + 1));
        }
        review();
        turn.over().complete(null);
    }
}
