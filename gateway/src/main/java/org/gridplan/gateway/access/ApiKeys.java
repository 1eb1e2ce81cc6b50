package org.gridplan.gateway.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The configured API keys. Digests are compared, so the time that a comparison takes says nothing about a key. */
final class ApiKeys {
    private static final int SHORTEST_KEY = 16;
    private static final int NAMING_DIGITS = 8;

    private final Map<String, Caller> callersByDigest = new HashMap<>();

    ApiKeys(AccessConfig config) {
        config.readKeys().ifPresent(keys -> add(keys, Role.READ));
        config.writeKeys().ifPresent(keys -> add(keys, Role.WRITE));
        config.forecastKeys().ifPresent(keys -> add(keys, Role.FORECAST));
        config.deleteKeys().ifPresent(keys -> add(keys, Role.DELETE));
        config.keys().forEach(this::add);
    }

    /** A key that is in several lists has all their roles. */
    private void add(List<String> keys, Role role) {
        for (String key : keys) {
            String digest = checkedDigest(key, "gridplan.access." + role.name().toLowerCase(Locale.ROOT) + "-keys");
            Set<Role> roles = EnumSet.of(role);
            Optional.ofNullable(callersByDigest.get(digest)).ifPresent(known -> roles.addAll(known.roles()));
            callersByDigest.put(digest, new Caller("key:" + digest.substring(0, NAMING_DIGITS), roles, null));
        }
    }

    private void add(String name, AccessConfig.NamedKey key) {
        String setting = "gridplan.access.keys." + name + ".secret";
        Set<String> studies = key.studies().stream().map(String::strip).collect(Collectors.toUnmodifiableSet());
        Caller caller = new Caller(
                "key:" + name, Set.copyOf(key.roles()), studies.contains(AccessConfig.EVERY_STUDY) ? null : studies);
        if (callersByDigest.putIfAbsent(checkedDigest(key.secret(), setting), caller) != null) {
            throw new ConfigurationException(
                    "The key in " + setting + " is in another setting too. Give each name a key of its own.");
        }
    }

    private static String checkedDigest(String key, String setting) {
        if (key.strip().length() < SHORTEST_KEY) {
            throw new ConfigurationException("A key in " + setting + " has fewer than " + SHORTEST_KEY
                    + " characters. Make one with: openssl rand -hex 24");
        }
        return digest(key.strip());
    }

    boolean isEmpty() {
        return callersByDigest.isEmpty();
    }

    Optional<Caller> caller(String key) {
        return Optional.ofNullable(callersByDigest.get(digest(key)));
    }

    private static String digest(String key) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(key.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
