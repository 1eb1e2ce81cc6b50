package org.gridplan.gateway.catalog;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** The times and ids that go into the catalog log. */
public final class CatalogStamps {
    private CatalogStamps() {}

    public static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }

    /** A run's id. An idempotency key gives the same one at every gateway, and the catalog log accepts an id only once. */
    public static String planId(@Nullable String idempotencyKey) {
        if (idempotencyKey == null) {
            return UUID.randomUUID().toString();
        }
        return UUID.nameUUIDFromBytes(Json.fingerprint(idempotencyKey).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** The catalog log's row for a version that is stored now. */
    public static StoredVersion version(
            String id,
            int version,
            Study study,
            Place content,
            @Nullable ForecastMark forecast,
            @Nullable String planId) {
        String name = study.name()
                .codePoints()
                .limit(200)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return new StoredVersion(
                id,
                version,
                now(),
                name,
                study.buses().size(),
                study.lines().size(),
                content,
                forecast,
                planId,
                null,
                List.of());
    }
}
