package org.gridplan.gateway.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.ResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.text.ParseException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** Verifies access tokens against an issuer's published keys. The issuer is first asked when the first token comes. */
final class OidcTokens {
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int MAX_DOCUMENT_BYTES = 1 << 20;
    private static final int LONGEST_NAME = 200;

    /** A typ is a media type, in any letter case, whose "application/" may be left out (RFC 7515, 4.1.9). */
    private static final Pattern TYPES = Pattern.compile("(application/)?(at\\+)?jwt", Pattern.CASE_INSENSITIVE);

    private final String issuer;
    private final AccessConfig.Oidc config;
    private final Map<Role, String> roleNames = new EnumMap<>(Role.class);
    private final ResourceRetriever retriever =
            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_DOCUMENT_BYTES);
    private final AtomicReference<@Nullable DefaultJWTProcessor<SecurityContext>> processor = new AtomicReference<>();

    OidcTokens(String issuer, AccessConfig.Oidc config) {
        if (!isPrivateChannel(issuer)) {
            throw new ConfigurationException(
                    "gridplan.access.oidc.issuer is '" + issuer + "'. Give an https URL; http is for loopback only.");
        }
        this.issuer = issuer;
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
        JsonNode claims = Json.mapper().valueToTree(verify(token).toJSONObject());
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

    private JWTClaimsSet verify(String token) {
        try {
            SignedJWT signed = SignedJWT.parse(token);
            return processor().process(signed, null);
        } catch (ParseException e) {
            throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "This is neither a known key nor a signed token.", e);
        } catch (RateLimitReachedException e) {
            throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "The token's signing key is not known.", e);
        } catch (KeySourceException | IOException e) {
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The token issuer's keys cannot be fetched. Try again.", e);
        } catch (BadJOSEException | JOSEException e) {
            throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "The token is not accepted: " + e.getMessage(), e);
        }
    }

    private DefaultJWTProcessor<SecurityContext> processor() throws IOException {
        DefaultJWTProcessor<SecurityContext> known = processor.get();
        if (known == null) {
            known = new DefaultJWTProcessor<>();
            known.setJWSTypeVerifier((type, context) -> {
                if (type != null && !TYPES.matcher(type.getType()).matches()) {
                    throw new BadJOSEException("Its typ is neither JWT nor at+jwt.");
                }
            });
            Set<JWSAlgorithm> asymmetric = new HashSet<>(JWSAlgorithm.Family.RSA);
            asymmetric.addAll(JWSAlgorithm.Family.EC);
            known.setJWSKeySelector(new JWSVerificationKeySelector<>(asymmetric, discoverKeys()));
            known.setJWTClaimsSetVerifier(new DefaultJWTClaimsVerifier<>(
                    config.audience(), new JWTClaimsSet.Builder().issuer(issuer).build(), Set.of("exp")));
            processor.set(known);
        }
        return known;
    }

    private JWKSource<SecurityContext> discoverKeys() throws IOException {
        URI document = URI.create(issuer.replaceAll("/$", "") + "/.well-known/openid-configuration");
        JsonNode provider = Json.mapper()
                .readTree(retriever.retrieveResource(document.toURL()).getContent());
        String keys = provider.path("jwks_uri").asText();
        if (!issuer.equals(provider.path("issuer").asText()) || !isPrivateChannel(keys)) {
            throw new IOException(document + " names another issuer, or keys that are not behind https");
        }
        return JWKSourceBuilder.<SecurityContext>create(URI.create(keys).toURL(), retriever)
                .refreshAheadCache(false)
                .outageTolerant(true)
                .build();
    }
}
