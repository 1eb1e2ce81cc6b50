package org.gridplan.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.api.Refusal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The listening guard, and tokens from a mock issuer on loopback. Nothing here binds any other address. */
@QuarkusTest
class AccessTest {
    private static final RSAKey KEY = key("first");
    private static final RSAKey OTHER_KEY = key("second");

    private HttpServer provider;
    private String issuer;
    private Access access;
    private volatile String keys;
    private final List<JWK> published = new CopyOnWriteArrayList<>(List.of(KEY));
    private final AtomicBoolean down = new AtomicBoolean();

    @BeforeEach
    void start() throws IOException {
        provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer = "http://127.0.0.1:" + provider.getAddress().getPort() + "/realm";
        keys = issuer + "/keys";
        access = access(Map.of("gridplan.access.oidc.issuer", issuer));
        provider.createContext("/realm", exchange -> {
            byte[] body = Json.mapper()
                    .writeValueAsBytes(
                            exchange.getRequestURI().getPath().endsWith("/.well-known/openid-configuration")
                                    ? Map.of("issuer", issuer, "jwks_uri", keys)
                                    : new JWKSet(published).toJSONObject());
            exchange.sendResponseHeaders(down.get() ? 500 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        provider.start();
    }

    @AfterEach
    void stop() {
        provider.stop(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", "gateway.example", "127.0.0.1.example", "localhost.example"})
    void listeningBeyondLoopbackNeedsAKeyOrAnIssuer(String host) {
        assertThatThrownBy(() -> access(Map.of()).checkListener(host))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("GRIDPLAN_ACCESS_WRITE_KEYS");
        assertThatThrownBy(
                        () -> access(Map.of("gridplan.access.write-keys", "")).checkListener(host))
                .isInstanceOf(ConfigurationException.class);
        assertThatCode(() -> access(Map.of("gridplan.access.read-keys", "k".repeat(16)))
                        .checkListener(host))
                .doesNotThrowAnyException();
        assertThatCode(() -> access.checkListener(host)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.0.0.2", "localhost", "::1"})
    void loopbackNeedsNeither(String host) {
        assertThatCode(() -> access(Map.of()).checkListener(host)).doesNotThrowAnyException();
    }

    @Test
    void weakSettingsAreRefusedWithoutShowingAKey() {
        assertThatThrownBy(() -> access(Map.of("gridplan.access.write-keys", "secret")))
                .hasMessageContaining("16 characters")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> access(Map.of("gridplan.access.oidc.issuer", "http://login.example")))
                .hasMessageContaining("https");
    }

    @Test
    void rolesAreFoundWhereTheUsualProvidersPutThem() throws JOSEException {
        assertThat(status(Role.WRITE, sign(KEY, claims()))).isEqualTo(200);
        assertThat(status(Role.READ, sign(KEY, claims()))).isEqualTo(200);
        assertThat(status(
                        Role.WRITE,
                        sign(
                                KEY,
                                claims().claim("roles", null)
                                        .claim("realm_access", Map.of("roles", List.of("gridplan-write"))))))
                .isEqualTo(200);
        String reader = sign(KEY, claims().claim("roles", null).claim("scope", "openid gridplan-read"));
        assertThat(status(Role.READ, reader)).isEqualTo(200);
        assertThat(status(Role.WRITE, reader)).isEqualTo(403);
        assertThat(status(Role.READ, sign(KEY, claims().claim("roles", List.of("admin")))))
                .isEqualTo(403);
    }

    @Test
    void aTokenThatIsNotTheIssuersOwnForThisAudienceAndTimeIsRefused() throws JOSEException {
        SignedJWT sharedSecret = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims().build());
        sharedSecret.sign(new MACSigner(KEY.toRSAPublicKey().getEncoded()));

        assertThat(List.of(
                        sign(KEY, claims().claim("exp", Instant.now().getEpochSecond() - 600)),
                        sign(KEY, claims().claim("exp", null)),
                        sign(KEY, claims().claim("nbf", Instant.now().getEpochSecond() + 600)),
                        sign(KEY, claims().audience("another")),
                        sign(KEY, claims().issuer(issuer + "2")),
                        sign(new RSAKey.Builder(OTHER_KEY).keyID(KEY.getKeyID()).build(), claims()),
                        sign(OTHER_KEY, claims()),
                        sign(OTHER_KEY, claims()),
                        new PlainJWT(claims().build()).serialize(),
                        sharedSecret.serialize(),
                        "nonsense"))
                .map(token -> status(Role.READ, token))
                .containsOnly(401);
        assertThat(status(Role.READ, sign(KEY, claims()))).isEqualTo(200);
    }

    @Test
    void anIssuerThatIsDownIsAskedAgainAndItsNewKeyIsFound() throws JOSEException {
        down.set(true);
        assertThat(status(Role.READ, sign(KEY, claims()))).isEqualTo(503);
        down.set(false);
        assertThat(status(Role.READ, sign(KEY, claims()))).isEqualTo(200);
        published.add(OTHER_KEY);
        assertThat(status(Role.READ, sign(OTHER_KEY, claims()))).isEqualTo(200);
    }

    @Test
    void keysAreNotFetchedInTheClearFromAHostThatIsNotSpeltAsLoopback() throws JOSEException {
        // This is still the mock issuer.
        keys = keys.replace("127.0.0.1", "[::ffff:127.0.0.1]");

        assertThatThrownBy(() -> identify(sign(KEY, claims())))
                .isInstanceOf(Refusal.class)
                .hasStackTraceContaining("not behind https");
    }

    @ParameterizedTest
    @CsvSource({
        "at+jwt,200",
        "application/at+jwt,200",
        "Application/AT+JWT,200",
        "JWT,200",
        "logout+jwt,401",
        "text/at+jwt,401"
    })
    void anAccessTokensTypeMayBeWrittenInFull(String type, int status) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(new JOSEObjectType(type))
                        .build(),
                claims().build());
        token.sign(new RSASSASigner(KEY));

        assertThat(status(Role.READ, token.serialize())).isEqualTo(status);
    }

    @Test
    void aTokenHasEachRoleThatItNamesAndItsBearersName() throws JOSEException {
        String narrow = sign(KEY, claims().subject("scada").claim("roles", List.of("gridplan-forecast")));
        String wide = sign(KEY, claims().claim("scope", "gridplan-delete"));

        assertThat(Stream.of(Role.values()).filter(role -> status(role, narrow) == 200))
                .containsExactly(Role.FORECAST);
        assertThat(Stream.of(Role.values()).map(role -> status(role, wide))).containsOnly(200);
        assertThat(status(Role.DELETE, sign(KEY, claims()))).isEqualTo(403);
        assertThat(identify(narrow).name()).isEqualTo("token:scada");
    }

    @Test
    void aKeyInTwoListsHasBothRolesButANamedKeyIsStatedOnceAndInFull() {
        String key = "k".repeat(16);
        Map<String, String> settings =
                new HashMap<>(Map.of("gridplan.access.write-keys", key, "gridplan.access.delete-keys", key));
        Caller caller = access(settings).identify(null, key);
        assertThat(caller.roles()).containsExactlyInAnyOrder(Role.WRITE, Role.DELETE);
        assertThat(caller.name()).isEqualTo("key:ee6321d7");

        settings.putAll(Map.of("gridplan.access.keys.a.secret", key, "gridplan.access.keys.a.roles", "read"));
        assertThatThrownBy(() -> access(settings))
                .hasMessageContaining("keys.a.studies")
                .hasMessageNotContaining(key);
        settings.put("gridplan.access.keys.a.studies", "*");
        assertThatThrownBy(() -> access(settings))
                .hasMessageContaining("another setting")
                .hasMessageNotContaining(key);
    }

    private int status(Role needed, String token) {
        try {
            identify(token).checkRole(needed);
            return 200;
        } catch (Refusal refusal) {
            return refusal.reason().status();
        }
    }

    /** quarkus-oidc keeps its state on the current request, so each token gets a new one from a server of the test's own. */
    private Caller identify(String token) {
        Vertx vertx = Arc.container().select(Vertx.class).get();
        CompletableFuture<RoutingContext> request = new CompletableFuture<>();
        Router router = Router.router(vertx);
        router.route().handler(context -> context.end().onComplete(sent -> request.complete(context)));
        var server = vertx.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        try {
            URI.create("http://127.0.0.1:" + server.actualPort())
                    .toURL()
                    .openStream()
                    .close();
            Arc.container().select(CurrentVertxRequest.class).get().setCurrent(request.join());
            return access.identify("Bearer " + token, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            server.close();
        }
    }

    private JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(issuer)
                .audience(List.of("account", "gridplan"))
                .claim("exp", Instant.now().getEpochSecond() + 600)
                .claim("roles", List.of("gridplan-write"));
    }

    private static String sign(RSAKey key, JWTClaimsSet.Builder claims) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    private static RSAKey key(String id) {
        try {
            return new RSAKeyGenerator(2048).keyID(id).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Access access(Map<String, String> settings) {
        return new Access(
                Samples.settings(AccessConfig.class, settings),
                Arc.container().select(OidcVerifier.class).get());
    }
}
