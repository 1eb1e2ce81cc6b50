package org.gridplan.gateway.messaging;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.RecordReferences;
import org.gridplan.messaging.Threads;
import org.jboss.logging.Logger;

/** Runs the eraser after each deletion, and then ever more seldom until Kafka has freed the space. */
@Singleton
final class ErasingSchedule {
    private static final Logger LOG = Logger.getLogger(ErasingSchedule.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
    private static final Duration FIRST_PAUSE = Duration.ofMinutes(1);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(2);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("gateway-eraser"));
    private long revision;
    private Duration pause = FIRST_PAUSE;
    private Instant due = Instant.MAX;

    /** A gateway that does not listen serves a single command, and leaves this to the others. */
    @SuppressWarnings("FutureReturnValueIgnored") // A look throws nothing and ends with the executor.
    void start(
            @Observes StartupEvent startup,
            @ConfigProperty(name = "quarkus.http.host-enabled", defaultValue = "true") boolean listening,
            Instance<TopicEraser> erasers,
            Catalog catalog) {
        if (listening) {
            TopicEraser eraser = erasers.get();
            long millis = LOOK_EVERY.toMillis();
            timer.scheduleWithFixedDelay(
                    () -> look(eraser, catalog.references()), millis, millis, TimeUnit.MILLISECONDS);
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        timer.shutdownNow();
    }

    private void look(TopicEraser eraser, RecordReferences references) {
        long now = references.revision();
        if (now != revision) {
            revision = now;
            pause = FIRST_PAUSE;
        } else if (Instant.now().isBefore(due)) {
            return;
        }
        due = Instant.now().plus(pause);
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        try {
            if (!eraser.erase()) {
                due = Instant.MAX;
            }
        } catch (RuntimeException e) {
            if (!timer.isShutdown()) {
                LOG.warnf("What was deleted cannot be erased from Kafka yet: %s", Threads.reason(e));
            }
        }
    }
}
