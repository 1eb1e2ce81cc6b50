package org.gridplan.gateway.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** Decides who is served. With credentials configured it asks for them; without, it serves only this machine's own. */
@Singleton
public final class Access {
    private static final String BEARER = "Bearer ";
    private static final Caller LOCAL = Caller.unlimited("local");

    private final ApiKeys keys;
    private final @Nullable OidcTokens tokens;

    public Access(AccessConfig config, OidcVerifier verifier) {
        keys = new ApiKeys(config);
        Optional<String> issuer = config.oidc().issuer();
        tokens = issuer.isPresent() ? new OidcTokens(issuer.get(), config.oidc(), verifier) : null;
    }

    private boolean isOpen() {
        return keys.isEmpty() && tokens == null;
    }

    /** Throws where listening on this host would let other machines in with no credentials. */
    public void checkListener(String host) {
        if (isOpen() && !Loopback.isHost(host)) {
            throw new ConfigurationException("The gateway will not listen on " + host + " with no access control. Set"
                    + " GRIDPLAN_ACCESS_WRITE_KEYS or GRIDPLAN_ACCESS_OIDC_ISSUER, or listen on 127.0.0.1.");
        }
    }

    /**
     * Keeps other sites' pages away from an open gateway. A foreign Host is a name rebound to this machine, and a
     * foreign Origin is a page calling across sites. With credentials neither matters, as a browser adds no bearer
     * token of itself.
     *
     * @param fetchSite the Sec-Fetch-Site header, which also marks the images and scripts that carry no Origin; null
     *     for a page that any site may link to
     */
    public void checkSite(@Nullable String host, @Nullable String origin, @Nullable String fetchSite) {
        if (!isOpen()) {
            return;
        }
        if (host == null || !Loopback.isAuthority(host)) {
            throw new Refusal(
                    Refusal.Reason.FORBIDDEN,
                    "With no API key or OIDC issuer set, the gateway answers only to localhost and 127.0.0.1.");
        }
        boolean ownOrigin = origin == null
                || origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host);
        if (!ownOrigin || "cross-site".equals(fetchSite) || "same-site".equals(fetchSite)) {
            throw new Refusal(Refusal.Reason.FORBIDDEN, "The gateway takes no requests from other sites' pages.");
        }
    }

    /** Who sends the Authorization header, or else the X-API-Key header. Throws for strangers, and may block. */
    public Caller identify(@Nullable String authorization, @Nullable String apiKey) {
        if (isOpen()) {
            return LOCAL;
        }
        boolean bearer = authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length());
        String secret = authorization != null && bearer ? authorization.substring(BEARER.length()) : apiKey;
        if (secret == null) {
            throw new Refusal(
                    Refusal.Reason.UNAUTHENTICATED, "Send an API key or a token as 'Authorization: Bearer ...'.");
        }
        Optional<Caller> ofKey = keys.caller(secret.strip());
        if (ofKey.isPresent()) {
            return ofKey.get();
        } else if (tokens != null) {
            return tokens.caller(secret.strip());
        }
        throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "The API key is not known.");
    }
}
