package org.gridplan.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Gives a Quarkus application its {@link EventLog}, set up from {@code kafka.*}, and the health checks on it. */
@Singleton
final class MessagingBeans {
    private @Nullable EventLog open;

    @Produces
    @Singleton
    synchronized EventLog eventLog(
            @Identifier("default-kafka-broker") Map<String, Object> client,
            @ConfigProperty(name = "gridplan.kafka.sole-process", defaultValue = "false") boolean soleProcess,
            @ConfigProperty(name = "gridplan.kafka.instance-id") Optional<String> instanceId,
            @ConfigProperty(name = "gridplan.kafka.replicas") Optional<Short> replicas,
            MeterRegistry meters,
            OpenTelemetry telemetry) {
        open = new EventLog(
                new KafkaSettings(client, soleProcess, instanceId.orElse(null), replicas.orElse(null)),
                meters,
                telemetry);
        return open;
    }

    /** On the event and not on disposal, so that the other beans are still there for the handlers' last work. */
    synchronized void stop(@Observes ShutdownEvent event) {
        if (open != null) {
            open.close();
        }
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck readiness(EventLog events) {
        return () -> response("kafka", events.unready());
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck liveness(EventLog events) {
        return () ->
                response("readers", events.deadReaders().stream().findFirst().map(name -> name + " has died"));
    }

    private static HealthCheckResponse response(String name, Optional<String> failureReason) {
        var response = HealthCheckResponse.named(name).status(failureReason.isEmpty());
        failureReason.ifPresent(reason -> response.withData("reason", reason));
        return response.build();
    }
}
