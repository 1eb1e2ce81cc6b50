package org.gridplan.messaging;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.Topic;
import org.jboss.logging.Logger;

/** Moves records that cannot be handled to the dead-letter topic and fails their plans, so that they block no later records. */
final class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    private static final int LONGEST_REASON = 2000;

    private final Publisher publisher;
    private final Map<Topic, Counter> counts = new EnumMap<>(Topic.class);

    DeadLetters(Publisher publisher, MeterRegistry meters) {
        this.publisher = publisher;
        for (Topic topic : Topic.values()) {
            counts.put(topic, meters.counter("gridplan.dead.letters", "topic", topic.topicName()));
        }
    }

    CompletableFuture<Position> send(Received received, String reason) {
        return send(received, reason, publisher::sendUntilKept);
    }

    /**
     * The key is the record's position, so that compaction leaves one letter however many readers meet it.
     *
     * @param post sends the letter
     */
    <T> CompletableFuture<T> send(
            Received received, String fullReason, Function<Publisher.Outgoing, CompletableFuture<T>> post) {
        String reason = fullReason.substring(0, Math.min(fullReason.length(), LONGEST_REASON));
        Map<String, String> headers = new HashMap<>();
        for (String kept : List.of(EventHeaders.TYPE, EventHeaders.VERSION)) {
            String value = received.headers().get(kept);
            if (value != null) {
                headers.put(kept, value);
            }
        }
        String planId = received.planId();
        if (planId != null) {
            headers.put(EventHeaders.PLAN_ID, planId);
        }
        headers.put(EventHeaders.REASON, reason);
        headers.put(EventHeaders.ORIGINAL_KEY, received.key());
        Objects.requireNonNull(counts.get(received.position().topic())).increment();
        String key = received.position().toString();
        return Tracing.logging(received, () -> {
            LOG.errorf("Dead letter %s: %s", key, reason);
            CompletableFuture<T> letter =
                    post.apply(new Publisher.Outgoing(Topic.DEAD_LETTERS, key, key, headers, received.body()));
            if (planId == null) {
                return letter;
            }
            PlanFailed failed = new PlanFailed(planId, PlanFailed.Kind.SERVICE, reason);
            return letter.thenCombine(publisher.sendUntilKept(publisher.encode(failed)), (sent, told) -> sent);
        });
    }

    /** Runs a handler that keeps state, and so cannot be tried again; dead-letters the record if it throws. */
    @SuppressWarnings("FutureReturnValueIgnored") // The send is retried until Kafka stores it.
    void guard(Received received, Consumer<Received> handler) {
        try {
            if (received.type().isEmpty() && received.position().topic() != Topic.FORECASTS) {
                throw new UnreadableEventException("A record has no " + EventHeaders.TYPE + " header.");
            }
            handler.accept(received);
        } catch (RuntimeException e) {
            LOG.debug("The handler failed", e);
            // Dead-lettering a dead letter would bring it back to its reader for ever.
            if (received.position().topic() != Topic.DEAD_LETTERS) {
                send(received, Threads.reason(e));
            }
        }
    }
}
