package org.gridplan.gateway.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.gateway.api.Refusal;

/** Turns an issuer's access tokens into callers, by the roles that their claims name. */
final class OidcTokens {
    private static final int LONGEST_NAME = 200;

    private final OidcVerifier verifier;
    private final OidcTenantConfig tenant;
    private final AccessConfig.Oidc config;
    private final Map<Role, String> roleNames = new EnumMap<>(Role.class);

    OidcTokens(String issuer, AccessConfig.Oidc config, OidcVerifier verifier) {
        if (!isPrivateChannel(issuer)) {
            throw new ConfigurationException(
                    "gridplan.access.oidc.issuer is '" + issuer + "'. Give an https URL; http is for loopback only.");
        }
        this.verifier = verifier;
        this.tenant = OidcVerifier.tenant(issuer, config.audience());
        this.config = config;
        roleNames.put(Role.READ, config.readRole());
        roleNames.put(Role.WRITE, config.writeRole());
        roleNames.put(Role.FORECAST, config.forecastRole());
        roleNames.put(Role.DELETE, config.deleteRole());
    }

    private static boolean isPrivateChannel(String url) {
        try {
            URI uri = new URI(url);
            return uri.getHost() != null
                    && ("https".equals(uri.getScheme())
                            || ("http".equals(uri.getScheme()) && Loopback.isHost(uri.getHost())));
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** The bearer of a valid token. It may block while the issuer's keys are fetched. */
    Caller caller(String token) {
        JsonNode claims = verifier.claims(tenant, token);
        Set<String> roles = new HashSet<>();
        for (String claim : config.roleClaims()) {
            // A claim's own name may hold dots, as those named by URL do.
            JsonNode listed = claims.has(claim) ? claims.path(claim) : claims.at("/" + claim.replace('.', '/'));
            if (listed.isArray()) {
                listed.forEach(role -> roles.add(role.asText()));
            } else {
                roles.addAll(List.of(listed.asText().split(" ")));
            }
        }
        Set<Role> granted = EnumSet.allOf(Role.class);
        granted.removeIf(role -> !roles.contains(roleNames.get(role)));
        if (granted.isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.FORBIDDEN,
                    "The token of " + name(claims) + " has none of the roles " + String.join(", ", roleNames.values())
                            + ".");
        }
        return new Caller("token:" + name(claims), granted, null);
    }

    private static String name(JsonNode claims) {
        String name = Stream.of("preferred_username", "sub", "client_id")
                .map(claim -> claims.path(claim).asText(""))
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("unnamed")
                .replaceAll("\\p{Cc}", " ");
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }
}
