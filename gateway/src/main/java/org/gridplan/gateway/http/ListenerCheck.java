package org.gridplan.gateway.http;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.gridplan.gateway.access.Access;

/** Stops a gateway from starting where it would listen beyond loopback with no access control. */
@Singleton
final class ListenerCheck {
    private final boolean listening;
    private final String host;

    ListenerCheck(
            @ConfigProperty(name = "quarkus.http.host-enabled", defaultValue = "true") boolean listening,
            @ConfigProperty(name = "quarkus.http.host") String host) {
        this.listening = listening;
        this.host = host;
    }

    /** Runs before the broker starts and before any port is opened. */
    void check(@Observes @Priority(0) StartupEvent startup, Instance<Access> access) {
        if (listening) {
            access.get().checkListener(host);
        }
    }
}
