package org.gridplan.planning.control;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.solver.linear.Deadline;
import org.jspecify.annotations.Nullable;

/** One run's time limit, stop signal and timings by task. It is safe to use from several threads. */
public final class Clock implements Deadline {
    /** How often a thread that waits for an answer checks whether the run must stop. */
    private static final long POLL_MILLIS = 50;

    /** The share of the time limit that each reservation may take, so that some is left for the search. */
    private static final double MAX_RESERVED = 0.25;

    /** What time is spent on. */
    public enum Task {
        PREPARATION,
        EXCHANGE,
        TOPOLOGY_MASTER,
        SIZING_MASTER,
        SUBPROBLEMS
    }

    private final StopSignal signal;
    private final double limitSeconds;
    private final double earlierSeconds;
    private final long startNanos = System.nanoTime();
    private final Map<Task, Double> spent = new EnumMap<>(Task.class);
    private final Map<Task, Integer> active = new EnumMap<>(Task.class);
    private double lastChange;
    private volatile boolean holding;
    private volatile double reservedSeconds;
    private volatile double historySeconds;

    /** Starts the clock, at the seconds that the run had used before it was resumed. */
    public Clock(StopSignal signal, @Nullable Double limitSeconds, double earlierSeconds) {
        this.signal = signal;
        this.limitSeconds = limitSeconds == null ? Double.POSITIVE_INFINITY : limitSeconds;
        this.earlierSeconds = earlierSeconds;
    }

    public double seconds() {
        return earlierSeconds + (System.nanoTime() - startNanos) / 1e9;
    }

    @Override
    public double secondsLeft() {
        return holding ? Double.POSITIVE_INFINITY : limitSeconds - reservedSeconds - historySeconds - seconds();
    }

    public boolean suspended() {
        return signal.reason() == StopSignal.Reason.SUSPEND;
    }

    public boolean cancelled() {
        return signal.reason() == StopSignal.Reason.CANCEL;
    }

    @Override
    public boolean mustStop() {
        return suspended() || (!holding && (cancelled() || secondsLeft() <= 0));
    }

    /** While this is set only a suspension stops the run, since it has a plan that must still be checked. */
    public void holdOn(boolean hold) {
        holding = hold;
    }

    /** Sets aside, out of the time limit, what the final check of a plan is expected to take. */
    public void reserve(double seconds) {
        reservedSeconds = mustStop() ? reservedSeconds : Math.min(seconds, MAX_RESERVED * limitSeconds);
    }

    /** Sets aside what it takes to check a plan on every day of the history, too. */
    public void reserveForHistory(double seconds) {
        historySeconds = mustStop() ? historySeconds : Math.min(seconds, MAX_RESERVED * limitSeconds);
    }

    /** Throws {@link Stopped} if the run must stop. */
    public void check() {
        if (mustStop()) {
            throw new Stopped();
        }
    }

    /** Waits for an answer, or throws {@link Stopped}. A service's own failure is thrown as it is. */
    public <T> T await(CompletableFuture<T> answer) {
        while (true) {
            try {
                return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                check();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                signal.raise(StopSignal.Reason.SUSPEND);
                throw new Stopped();
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
            }
        }
    }

    /** Does some work and books its wall time, which is split evenly among whatever runs at the same time. */
    public <T> T time(Task task, Supplier<T> work) {
        change(task, 1);
        try {
            return work.get();
        } finally {
            change(task, -1);
        }
    }

    private synchronized void change(Task task, int by) {
        double now = seconds();
        int running = active.values().stream().mapToInt(count -> count).sum();
        if (running > 0) {
            active.forEach((other, count) -> spent.merge(other, (now - lastChange) * count / running, Double::sum));
        }
        lastChange = now;
        active.merge(task, by, Integer::sum);
    }

    public synchronized PlanResult.Timing timing(List<String> reusedStages) {
        ToDoubleFunction<Task> of = task -> spent.getOrDefault(task, 0.0);
        return new PlanResult.Timing(
                seconds(),
                of.applyAsDouble(Task.PREPARATION),
                of.applyAsDouble(Task.EXCHANGE),
                of.applyAsDouble(Task.TOPOLOGY_MASTER),
                of.applyAsDouble(Task.SIZING_MASTER),
                of.applyAsDouble(Task.SUBPROBLEMS),
                reusedStages);
    }
}
