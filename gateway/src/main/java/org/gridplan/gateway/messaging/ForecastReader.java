package org.gridplan.gateway.messaging;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.forecast.Forecasts;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;
import org.gridplan.messaging.UnreadableEventException;
import org.jboss.logging.Logger;

/** Takes forecasts from their topic, which the gateways share. One that is refused becomes a dead letter. */
@Singleton
public final class ForecastReader {
    private static final Logger LOG = Logger.getLogger(ForecastReader.class);
    static final String GROUP = "gridplan-gateway";

    private final Forecasts forecasts;

    public ForecastReader(Forecasts forecasts) {

        this.forecasts = forecasts;
    }

    /** Takes one record of the topic. */
    public void take(Received received) {
        while (true) {
            try {
                ForecastReceipt receipt = forecasts.published(
                        received.key(), received.body(), received.position().toString());
                LOG.infof("Forecast %s for %s: %s", received.position(), receipt.study(), receipt.outcome());
                return;
            } catch (Refusal refusal) {
                if (refusal.badInput()) {
                    throw new UnreadableEventException(refusal.getMessage());
                }
                // An outage is not the forecast's fault, and taking it again is safe.
                LOG.warnf("Forecast %s waits: %s", received.position(), refusal.getMessage());
                Threads.pause(Duration.ofSeconds(1));
            }
        }
    }
}
