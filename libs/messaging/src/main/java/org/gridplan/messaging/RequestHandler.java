package org.gridplan.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.events.StudyRefused;
import org.gridplan.contracts.protocol.events.WorkEvent;

/**
 * Calls a {@link Worker} for each request, and times it. A duplicate of one in progress is skipped. So is a request that an earlier
 * release left behind, since the master that takes its plan over asks afresh.
 */
final class RequestHandler {
    private final Worker worker;
    private final Publisher publisher;
    private final MeterRegistry meters;
    private final Set<String> inFlight = ConcurrentHashMap.newKeySet();

    RequestHandler(KafkaContext context, Worker worker) {
        this.worker = worker;
        publisher = context.publisher();
        meters = context.meters();
    }

    /** A handler that gives each answer to {@code sender}, whose stage completes once Kafka has stored it. */
    HandlerPool.Handler through(Function<Publisher.Outgoing, CompletionStage<?>> sender) {
        return request -> {
            try {
                return inFlight.add(request.key())
                        ? sender.apply(answer(request))
                        : CompletableFuture.completedFuture(null);
            } catch (OutdatedEventException e) {
                return CompletableFuture.completedFuture(null);
            }
        };
    }

    private Publisher.Outgoing answer(Received request) {
        long started = System.nanoTime();
        WorkEvent answer;
        try {
            answer = worker.answer(request);
        } catch (BadStudyException e) {
            String planId = Objects.toString(request.planId(), "");
            answer = new StudyRefused(planId, request.key().substring(planId.length() + 1), Threads.reason(e));
        } finally {
            inFlight.remove(request.key());
        }
        long ended = System.nanoTime();
        meters.timer("gridplan.work", "request", request.type()).record(ended - started, TimeUnit.NANOSECONDS);
        Publisher.Outgoing message = publisher.encode(answer);
        message.headers().put(EventHeaders.WORK_MICROS, Long.toString((ended - request.arrivalNanos()) / 1000));
        return message;
    }
}
