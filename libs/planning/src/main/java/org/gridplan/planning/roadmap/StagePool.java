package org.gridplan.planning.roadmap;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.control.ThreadPools;
import org.jspecify.annotations.Nullable;

/** Does a roadmap's runs side by side, a few at a time so that memory is bounded. */
final class StagePool implements AutoCloseable {
    /** Runs at once. Each holds a whole search in memory. */
    static final int SIZE = 4;
    /** How often a stop is passed on to the runs, and so how late it can be. */
    private static final long POLL_MILLIS = 50;

    /** Unwinds a roadmap's run that has been suspended. */
    static final class Suspended extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Suspended() {
            super(null, null, false, false);
        }
    }

    private final ExecutorService threads = ThreadPools.of(SIZE, "gridplan-stage");
    private final StopSignal signal;
    private final Runnable onPoll;

    /** Takes a task to run at each poll while runs go on. */
    StagePool(StopSignal signal, Runnable onPoll) {
        this.signal = signal;
        this.onPoll = onPoll;
    }

    /**
     * Does some tasks and returns their answers in order. The signal that they are given follows the roadmap's, and
     * also stops the others once one has failed.
     *
     * @param cancelled whether to cancel them, such as for want of time
     * @throws Suspended once all have stopped, if the roadmap was suspended
     */
    <T, R> List<R> all(List<T> tasks, BiFunction<T, StopSignal, R> work, BooleanSupplier cancelled) {
        StopSignal stop = new StopSignal();
        relay(stop, cancelled);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<CompletableFuture<R>> answers = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(() -> work.apply(task, stop), threads)
                        .whenComplete((answer, thrown) -> {
                            if (thrown != null) {
                                failure.compareAndSet(
                                        null, thrown instanceof CompletionException ? thrown.getCause() : thrown);
                                stop.raise(StopSignal.Reason.SUSPEND);
                            }
                        }))
                .toList();
        CompletableFuture<Void> over = CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new));
        while (!over.isDone()) {
            over.exceptionally(thrown -> null)
                    .completeOnTimeout(null, POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
            if (Thread.interrupted()) {
                signal.raise(StopSignal.Reason.SUSPEND);
            }
            relay(stop, cancelled);
            onPoll.run();
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        } else if (stop.reason() == StopSignal.Reason.SUSPEND) {
            throw new Suspended();
        }
        return answers.stream().map(CompletableFuture::join).toList();
    }

    private void relay(StopSignal stop, BooleanSupplier cancelled) {
        StopSignal.Reason reason = signal.reason();
        if (reason != null || cancelled.getAsBoolean()) {
            stop.raise(Objects.requireNonNullElse(reason, StopSignal.Reason.CANCEL));
        }
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
