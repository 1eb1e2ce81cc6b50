package org.gridplan.messaging;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Runs a service's handler on threads of its own, where it may take any time, and acknowledges or refuses each message.
 *
 * <p>A poison message may crash the process, and then no failure strategy runs. So the backlog that a partition has when it
 * is assigned is handled one event at a time. Before each, {@code offset:attempt} is committed as the offset's metadata. An
 * event that has crashed three processes in a row is dead-lettered.
 */
final class HandlerPool {
    private static final Logger LOG = Logger.getLogger(HandlerPool.class);
    private static final int ATTEMPTS = 3;
    private static final Duration COMMIT_WAIT = Duration.ofSeconds(10);

    private final Tracing tracing;
    private final String service;
    private final Executor pool;
    private final Executor backlog;

    /** Handles an event, which is acknowledged once the stage completes. */
    interface Handler extends Function<Received, CompletionStage<?>> {
        static Handler of(Consumer<Received> handler) {
            return received -> {
                handler.accept(received);
                return CompletableFuture.completedFuture(null);
            };
        }
    }

    HandlerPool(Tracing tracing, String service, int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException(service.replace('-', '.') + ".threads must be at least 1.");
        }
        this.tracing = tracing;
        this.service = service;
        pool = Executors.newFixedThreadPool(threads, Threads.daemons(service));
        backlog = threads == 1 ? pool : Executors.newSingleThreadExecutor(Threads.daemons(service + "-backlog"));
    }

    /** The future completes once the message is acknowledged or refused, or is left to another process. It never fails. */
    CompletableFuture<Void> take(Message<Received> message, Handler handler) {
        PartitionLease lease = message.getMetadata(PartitionLease.class).orElseThrow();
        boolean inBacklog = lease.inBacklog(message.getPayload().position().offset());
        return CompletableFuture.completedFuture(message)
                .thenComposeAsync(
                        due -> {
                            if (!lease.held()) {
                                return CompletableFuture.<Void>completedFuture(null);
                            }
                            return inBacklog ? runCountingCrashes(lease, due, handler) : run(due, handler);
                        },
                        inBacklog ? backlog : pool)
                .exceptionally(failure -> {
                    LOG.warnf(
                            "%s stays open for the next %s: %s",
                            message.getPayload().position(), service, Threads.reason(failure));
                    return null;
                });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Clearing the metadata need not be waited for.
    private CompletableFuture<Void> runCountingCrashes(
            PartitionLease lease, Message<Received> message, Handler handler) {
        long offset = message.getPayload().position().offset();
        int crashes = IntStream.rangeClosed(1, ATTEMPTS)
                .filter(count -> lease.metadata().equals(offset + ":" + count))
                .findFirst()
                .orElse(0);
        CompletableFuture<Void> settled;
        if (crashes == ATTEMPTS) {
            String type = message.getPayload().type();
            settled = refuse(message, "died " + crashes + " times over a " + type + " event.");
        } else {
            Threads.await(lease.commitMetadata(offset + ":" + (crashes + 1)), COMMIT_WAIT);
            settled = run(message, handler);
        }
        if (Threads.await(settled, Duration.ofDays(1))) {
            lease.commitMetadata("");
        }
        return settled;
    }

    private CompletableFuture<Void> run(Message<Received> message, Handler handler) {
        Received received = message.getPayload();
        for (int attempt = 1; ; attempt++) {
            try {
                return tracing.handling(received, () -> handler.apply(received))
                        .handle((done, failure) -> failure == null
                                ? message.ack()
                                : refuse(message, "cannot send its answer: " + Threads.reason(failure)))
                        .thenCompose(settled -> settled)
                        .toCompletableFuture();
            } catch (UnreadableEventException e) {
                return refuse(message, "cannot read a record: " + Threads.reason(e));
            } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
                if (attempt == ATTEMPTS) {
                    LOG.error(service + " failed on " + received.key(), e);
                    return refuse(message, "failed: " + Threads.reason(e));
                }
                Threads.pause(Duration.ofMillis(100L * attempt));
            }
        }
    }

    private CompletableFuture<Void> refuse(Message<Received> message, String what) {
        return message.nack(new IllegalStateException(service + " " + what)).toCompletableFuture();
    }
}
