package org.gridplan.gateway.access;

import io.quarkus.arc.Unremovable;
import io.quarkus.oidc.OIDCException;
import io.quarkus.oidc.common.OidcEndpoint;
import io.quarkus.oidc.common.OidcRequestFilter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Keeps quarkus-oidc from fetching signing keys in the clear, wherever an issuer's discovery document says that they are. */
@Singleton
@Unremovable
@OidcEndpoint(OidcEndpoint.Type.JWKS)
final class DiscoveryCheck implements OidcRequestFilter {
    @Override
    public Uni<Void> filter(OidcRequestFilterContext keys) {
        if (!Boolean.TRUE.equals(keys.request().ssl())
                && !Loopback.isHost(keys.request().host())) {
            throw new OIDCException("The issuer's keys are not behind https.");
        }
        return Uni.createFrom().voidItem();
    }
}
