package org.gridplan.planning.control;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells a run to stop. The run notices within a second, interrupting its solver. It may be raised from any thread,
 * and the first reason stands.
 */
public final class StopSignal {
    /** Why the run must stop. */
    public enum Reason {
        /** The run checks its best plan so far and returns it, with the status cancelled. */
        CANCEL,
        /** The run writes a checkpoint and returns no result. */
        SUSPEND
    }

    private final AtomicReference<@Nullable Reason> reason = new AtomicReference<>();

    public void raise(Reason why) {
        reason.compareAndSet(null, why);
    }

    /** Why the run must stop, or null while it may go on. */
    public @Nullable Reason reason() {
        return reason.get();
    }
}
