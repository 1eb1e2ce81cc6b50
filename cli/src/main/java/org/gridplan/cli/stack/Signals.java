package org.gridplan.cli.stack;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.gridplan.cli.console.ExitStatus;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C, and a polite kill, into a request to finish. A shutdown hook would not do: it runs while the libraries'
 * own hooks take the services apart.
 */
public final class Signals {
    /** One keystroke can arrive twice, from the terminal and from a parent that passes it on. */
    private static final Duration ECHO = Duration.ofSeconds(1);

    private Signals() {}

    /** The future completes at the first signal. A later one ends the process at once. */
    public static CompletableFuture<Void> stopRequested() {
        CompletableFuture<Void> requested = new CompletableFuture<>();
        AtomicReference<@Nullable Instant> first = new AtomicReference<>();
        Runnable onSignal = () -> {
            Instant before = first.compareAndExchange(null, Instant.now());
            if (before == null) {
                requested.complete(null);
            } else if (Instant.now().isAfter(before.plus(ECHO))) {
                System.exit(ExitStatus.FAILED);
            }
        };
        List.of("INT", "TERM", "HUP").forEach(name -> handle(name, onSignal));
        return requested;
    }

    /** By reflection, because javac warns of any mention of {@code sun.misc.Signal}, for which there is no successor. */
    private static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException e) {
            // The platform lacks this signal, or keeps it for itself, and its usual effect stands.
        }
    }
}
