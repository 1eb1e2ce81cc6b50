package org.gridplan.cli.stack;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import org.gridplan.cli.FastStart;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process. As it exits, HotSpot waits 0.3 s for threads that are in native code, as each of Kafka's selectors is. Where
 * the stack has nothing to keep, the C library's {@code _exit} spares that wait, which is 15% of a small plan's time.
 */
public final class QuickExit {
    /** Set by the launcher, unless the JVM has options of the user's: an agent or a recording needs the shutdown hooks. */
    private static final String ALLOWED = "gridplan.quick-exit";

    private record Way(Runnable tidyUp, Function exit) {}

    private static volatile @Nullable Way way;

    private QuickExit() {}

    /**
     * Finds the function, if {@link FastStart} has unpacked the library that calls it.
     *
     * @param tidyUp all that must happen before the end
     */
    static void prepare(Runnable tidyUp) {
        System.setProperty("jna.nosys", "false");
        System.setProperty("jna.nounpack", "true");
        System.setProperty("jna.platform.library.path", "");
        try {
            way = new Way(tidyUp, NativeLibrary.getProcess().getFunction("_exit"));
        } catch (LinkageError e) {
            // The JVM's own way out remains.
        }
    }

    public static void exit(int status) {
        Way quick = way;
        if (quick != null && Boolean.getBoolean(ALLOWED)) {
            quick.tidyUp().run();
            System.out.flush();
            System.err.flush();
            quick.exit().invokeVoid(new Object[] {status});
        }
        System.exit(status);
    }
}
