package org.gridplan.gateway.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Who may use the gateway. With no key and no issuer it is open to this machine and to no other. */
@ConfigMapping(prefix = "gridplan.access")
public interface AccessConfig {

    /** In a key's studies, all of them. */
    String EVERY_STUDY = "*";

    /** API keys that may read. */
    Optional<List<String>> readKeys();

    /** API keys that may read and write. */
    Optional<List<String>> writeKeys();

    /** API keys that may only post forecasts. */
    Optional<List<String>> forecastKeys();

    /** API keys that may read and delete. */
    Optional<List<String>> deleteKeys();

    /** Keys by the name that is recorded for them. */
    Map<String, NamedKey> keys();

    Oidc oidc();

    /** No part has a default, so that a misspelt setting cannot widen what a key may do. */
    interface NamedKey {
        String secret();

        List<Role> roles();

        List<String> studies();
    }

    /** The OpenID Connect provider whose signed access tokens are accepted. */
    interface Oidc {
        /** Its URL, exactly as its tokens have it in {@code iss}. */
        Optional<String> issuer();

        /** What a token's {@code aud} must hold. */
        @WithDefault("gridplan")
        String audience();

        /** The claims that may list roles. A dot steps into an object. */
        @WithDefault("roles,groups,realm_access.roles,scope,scp")
        List<String> roleClaims();

        @WithDefault("gridplan-read")
        String readRole();

        @WithDefault("gridplan-write")
        String writeRole();

        @WithDefault("gridplan-forecast")
        String forecastRole();

        @WithDefault("gridplan-delete")
        String deleteRole();
    }
}
