package org.gridplan.gateway.access;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.OIDCException;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.gridplan.contracts.Json;
import org.gridplan.gateway.api.Refusal;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** Has quarkus-oidc verify access tokens. The issuer is a dynamic tenant, so it is first asked when the first token comes. */
@Singleton
public final class OidcVerifier {
    private static final String TENANT = "gridplan.oidc.tenant";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(15);
    private static final int CLOCK_SKEW_SECONDS = 60;

    /** A token with an unknown key has the issuer's keys fetched again, but no more often than this. */
    private static final Duration KEY_REFRESH = Duration.ofSeconds(30);

    /** A typ is a media type, in any letter case, whose "application/" may be left out (RFC 7515, 4.1.9). */
    private static final Pattern TYPES = Pattern.compile("(application/)?(at\\+)?jwt", Pattern.CASE_INSENSITIVE);

    private final IdentityProviderManager identities;
    private final CurrentVertxRequest current;

    OidcVerifier(IdentityProviderManager identities, CurrentVertxRequest current) {
        this.identities = identities;
        this.current = current;
    }

    /** Gives quarkus-oidc the tenant that {@link #claims} has put on the request. */
    @Singleton
    static final class Tenants implements TenantConfigResolver {
        @Override
        public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> blocking) {
            return Uni.createFrom().item(request.<OidcTenantConfig>get(TENANT));
        }
    }

    static OidcTenantConfig tenant(String issuer, String audience) {
        return OidcTenantConfig.authServerUrl(issuer)
                .tenantId(issuer)
                .connectionTimeout(CONNECT_TIMEOUT)
                .jwks()
                .tryAll(true)
                .end()
                .token()
                .issuer(issuer)
                .audience(audience)
                .issuedAtRequired(false)
                .lifespanGrace(CLOCK_SKEW_SECONDS)
                .forcedJwkRefreshInterval(KEY_REFRESH)
                .allowJwtIntrospection(false)
                .allowOpaqueTokenIntrospection(false)
                .end()
                .build();
    }

    /** The claims of a valid token. It may block while the issuer's keys are fetched. */
    JsonNode claims(OidcTenantConfig tenant, String token) {
        checkType(token);
        RoutingContext request = current.getCurrent().put(TENANT, tenant);
        try {
            JsonWebToken bearer = identities
                    .authenticate(HttpSecurityUtils.setRoutingContextAttribute(
                            new TokenAuthenticationRequest(new AccessTokenCredential(token)), request))
                    .ifNoItem()
                    .after(ANSWER_WAIT)
                    .failWith(() -> new OIDCException("No answer within " + ANSWER_WAIT))
                    .await()
                    .indefinitely()
                    .getPrincipal(JsonWebToken.class);
            // The token is verified by now. Its payload is read as it stands, since the library retypes claims.
            return Json.mapper().readTree(parse(bearer.getRawToken()).getUnverifiedPayload());
        } catch (AuthenticationFailedException | ForbiddenException e) {
            // The library's own message can quote the token.
            throw new Refusal(
                    Refusal.Reason.UNAUTHENTICATED,
                    "The token is not accepted: its signature, issuer, audience or time of validity is wrong.");
        } catch (OIDCException e) {
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The token issuer's keys cannot be fetched. Try again.", e);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** quarkus-oidc does not look at the header's typ, and so would take a logout token for an access token. */
    private static void checkType(String token) {
        Object type = parse(token).getObjectHeader("typ");
        if (type != null && !TYPES.matcher(type.toString()).matches()) {
            throw new Refusal(
                    Refusal.Reason.UNAUTHENTICATED, "The token is not accepted: Its typ is neither JWT nor at+jwt.");
        }
    }

    private static JsonWebSignature parse(String token) {
        JsonWebSignature signed = new JsonWebSignature();
        try {
            signed.setCompactSerialization(token);
        } catch (JoseException e) {
            throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "This is neither a known key nor a signed token.");
        }
        return signed;
    }
}
