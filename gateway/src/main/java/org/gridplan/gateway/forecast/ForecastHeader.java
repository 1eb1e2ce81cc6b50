package org.gridplan.gateway.forecast;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.Json;
import org.jspecify.annotations.Nullable;

/** The study, id and time of a refused forecast, as far as they can be read, by which its sender finds the receipt. */
record ForecastHeader(
        @Nullable String study,
        @Nullable String id,
        @Nullable String issuedAt,
        boolean dryRun) {
    private static final int LONGEST_TEXT = 200;
    private static final Set<String> FIELDS = Set.of("study", "id", "issued_at", "dry_run");

    static ForecastHeader of(byte[] json) {
        Map<String, String> found = new HashMap<>();
        try (JsonParser parser = Json.mapper().createParser(json)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                parser.nextToken();
                String text = FIELDS.contains(field) ? parser.getValueAsString() : null;
                if (text != null) {
                    found.put(field, shortened(text));
                }
                parser.skipChildren();
            }
        } catch (IOException unreadable) {
            // The refusal says where the fault is. What came before it still counts.
        }
        return new ForecastHeader(
                found.get("study"), found.get("id"), found.get("issued_at"), "true".equals(found.get("dry_run")));
    }

    static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }
}
