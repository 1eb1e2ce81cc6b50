package org.gridplan.messaging;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.MultiEmitter;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.gridplan.contracts.events.Event;

/**
 * What a method with {@code @Incoming} or {@code @Outgoing} hands its messages to. An incoming channel carries whole
 * events, as {@link Received}, and an outgoing one Kafka's records. A handler may take any time. An event that it
 * throws on three times goes to the channel's failure strategy.
 */
@Singleton
public final class Channels {
    /** Back-pressure starts at this many requests in flight, or at one for each thread if that is more. */
    private static final int MAX_IN_FLIGHT = 64;

    private final KafkaContext context;

    Channels(EventLog events) {
        context = events.context();
    }

    /**
     * Answers requests, several at once. Each is acknowledged once Kafka has its answer.
     *
     * @param service the name that failure messages give
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Taking a message never fails.
    public Multi<Message<ProducerRecord<String, byte[]>>> serve(
            Multi<Message<Received>> requests, String service, int threads, Worker worker) {
        HandlerPool pool = new HandlerPool(context.tracing(), service, threads);
        RequestHandler answering = new RequestHandler(context, worker);
        return requests.onItem()
                .transformToMulti(request -> Multi.createFrom()
                        .<Message<ProducerRecord<String, byte[]>>>emitter(answers -> pool.take(
                                        request, answering.through(answer -> send(answer, answers)))
                                .thenRun(answers::complete)))
                .merge(Math.max(MAX_IN_FLIGHT, threads));
    }

    /** Handles events that have no answer, one at a time. */
    public Function<Message<Received>, CompletionStage<Void>> inOrder(String service, Consumer<Received> handler) {
        HandlerPool pool = new HandlerPool(context.tracing(), service, 1);
        return message -> pool.take(message, HandlerPool.Handler.of(handler));
    }

    /** An event's record, or its parts if it is large. */
    public List<ProducerRecord<String, byte[]>> records(Event event) {
        return context.publisher().records(context.publisher().encode(event));
    }

    private CompletionStage<Void> send(
            Publisher.Outgoing answer, MultiEmitter<? super Message<ProducerRecord<String, byte[]>>> channel) {
        List<CompletableFuture<Void>> parts = new ArrayList<>();
        for (ProducerRecord<String, byte[]> record : context.publisher().records(answer)) {
            CompletableFuture<Void> kept = new CompletableFuture<>();
            parts.add(kept);
            channel.emit(Message.of(
                    record,
                    () -> {
                        kept.complete(null);
                        return CompletableFuture.completedFuture(null);
                    },
                    failure -> {
                        kept.completeExceptionally(failure);
                        return CompletableFuture.completedFuture(null);
                    }));
        }
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new));
    }
}
