package org.gridplan.gateway.messaging;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.gridplan.messaging.Channels;
import org.gridplan.messaging.Received;

/** What the gateway takes from channels: forecasts, and the runs' progress. */
@Singleton
final class GatewayChannels {
    private final Function<Message<Received>, CompletionStage<Void>> forecasts;
    private final KafkaStore store;

    GatewayChannels(Channels channels, ForecastReader reader, KafkaStore store) {
        this.forecasts = channels.inOrder(ForecastReader.GROUP, reader::take);
        this.store = store;
    }

    @Incoming("forecasts")
    CompletionStage<Void> forecast(Message<Received> forecast) {
        return forecasts.apply(forecast);
    }

    @Incoming("progress")
    @Blocking
    void progress(Received event) {
        store.observe(event);
    }
}
