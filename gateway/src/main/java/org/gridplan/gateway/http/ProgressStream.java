package org.gridplan.gateway.http;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.api.RunView;

/**
 * A run's progress as server-sent events. They are written to the Vert.x response, on the request's own context, because Quarkus's
 * SSE writer frames them differently (no space after "event:") and does not show when a reader lags.
 */
final class ProgressStream {
    /** Proxies close a connection that is silent for longer, and a solver can be. */
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);

    private final Context context;
    private final HttpServerResponse response;
    private final CompletableFuture<Void> over = new CompletableFuture<>();

    private ProgressStream(Context context, HttpServerResponse response) {
        this.context = context;
        this.response = response;
    }

    /** Begins the response, unless the run is unknown, and completes when that is over. Call it on the request's worker thread. */
    static CompletionStage<Void> open(RoutingContext request, Plans plans, String id) {
        ProgressStream stream = new ProgressStream(request.vertx().getOrCreateContext(), request.response());
        CompletableFuture<RunView> end = plans.follow(id, stream::progress);
        stream.context.runOnContext(now -> stream.until(end, request, () -> plans.status(id)));
        return stream.over;
    }

    private void progress(Bounds bounds) {
        context.runOnContext(now -> {
            // A reader that lags loses bounds, which the next ones replace, and does not fill the gateway's memory.
            if (!response.closed() && !response.ended() && !response.writeQueueFull()) {
                write(event("progress", bounds));
            }
        });
    }

    private void until(CompletableFuture<RunView> end, RoutingContext request, Supplier<RunView> status) {
        if (response.closed()) {
            end.cancel(false);
            over.complete(null);
            return;
        }
        write(": following\n\n");
        long timer = context.owner().setPeriodic(KEEP_ALIVE.toMillis(), tick -> write(": waiting\n\n"));
        request.addEndHandler(closed -> {
            context.owner().cancelTimer(timer);
            end.cancel(false);
            over.complete(null);
        });
        Future.fromCompletionStage(end, context)
                .compose(ended -> context.executeBlocking(status::get, false).otherwise(ended))
                .onComplete(ended -> {
                    if (ended.succeeded()) {
                        write(event("end", ended.result()));
                    }
                    if (!response.closed()) {
                        response.end();
                    }
                });
    }

    private static String event(String name, Object data) {
        return "event: " + name + "\ndata: " + JsonResponses.text(data) + "\n\n";
    }

    private void write(String text) {
        if (response.closed() || response.ended()) {
            return;
        }
        if (!response.headWritten()) {
            response.setChunked(true)
                    .putHeader("Content-Type", "text/event-stream")
                    .putHeader("X-Accel-Buffering", "no");
        }
        response.write(text);
    }
}
