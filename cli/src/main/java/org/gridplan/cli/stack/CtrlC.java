package org.gridplan.cli.stack;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Ctrl-C working beside CLP. That solver takes SIGINT for itself during each solve, and OR-Tools has no way to forbid it.
 * Afterwards it puts back the handler that it found, which is its own where two solves overlap, and then for good.
 *
 * <p>So the handler is installed again several times a second. A keystroke that falls into a solve all the same is told by a
 * witness: an idle child process, which the terminal's signal ends too.
 */
final class CtrlC {
    private static final long PAUSE_MILLIS = 100;
    private static final int ENDED_BY_SIGINT = 128 + 2;
    private static final AtomicReference<@Nullable Runnable> ACTION = new AtomicReference<>();

    private CtrlC() {}

    /** Runs an action, in place of any earlier one, at each Ctrl-C. One keystroke can run it twice. */
    static void handle(Runnable action) {
        if (ACTION.getAndSet(action) == null) {
            Runnable install = Signals.installer("INT", CtrlC::pressed);
            install.run();
            Thread keeper = new Thread(() -> keep(install), "ctrl-c");
            keeper.setDaemon(true);
            keeper.start();
        }
    }

    private static void pressed() {
        Runnable action = ACTION.get();
        if (action != null) {
            action.run();
        }
    }

    private static void keep(Runnable install) {
        Process witness = witness();
        try {
            while (true) {
                Thread.sleep(PAUSE_MILLIS);
                install.run();
                if (witness != null && !witness.isAlive() && witness.exitValue() == ENDED_BY_SIGINT) {
                    pressed();
                    witness = witness();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** It reads a pipe from this process, and so ends with it. Null where the system has no {@code cat}. */
    private static @Nullable Process witness() {
        try {
            return new ProcessBuilder("cat")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return null;
        }
    }
}
