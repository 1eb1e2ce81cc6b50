package org.gridplan.gateway.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.gridplan.gateway.admission.Limits;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.RunIndex;
import org.gridplan.gateway.catalog.StudyIndex;
import org.gridplan.messaging.Threads;
import org.jboss.logging.Logger;

/** Makes the catalog, and sweeps for accepted runs that no gateway has sent to the master. */
@Singleton
final class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);

    /** How long an accepted run is left to the gateway that accepted it. */
    private static final Duration SWEEP = Duration.ofSeconds(5);

    private final ScheduledExecutorService sweeper =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("gateway-sweeper"));

    @Produces
    @Singleton
    static Catalog catalog(Limits limits, MeterRegistry meters) {
        Catalog catalog = new Catalog(limits.keptPlans());
        RunIndex runs = catalog.runs();
        meters.gauge("gridplan.gateway.plans", Tags.of("state", "queued"), runs, RunIndex::queued);
        meters.gauge("gridplan.gateway.plans", Tags.of("state", "running"), runs, RunIndex::running);
        meters.gauge("gridplan.gateway.studies", catalog.studies(), StudyIndex::size);
        return catalog;
    }

    /** Injecting the dispatcher makes the store, which starts to read the topics. */
    @SuppressWarnings("FutureReturnValueIgnored") // The sweep throws nothing and ends with the executor.
    void start(@Observes StartupEvent startup, Dispatcher dispatcher) {
        sweeper.scheduleWithFixedDelay(() -> sweep(dispatcher), 1, SWEEP.toSeconds(), TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        sweeper.shutdownNow();
    }

    private static void sweep(Dispatcher dispatcher) {
        try {
            dispatcher.sweep(Instant.now().minus(SWEEP));
        } catch (RuntimeException e) {
            LOG.warnf("Accepted plans cannot be sent yet: %s", e.getMessage());
        }
    }
}
