package org.gridplan.messaging;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The headers of a record. Its value is the event's JSON, or one part of it. */
final class EventHeaders {
    static final String TYPE = "gridplan-type";
    static final String VERSION = "gridplan-version";
    static final String PLAN_ID = "gridplan-plan-id";

    /** On an event sent in parts: what ties them together, the place of this one from 0, and how many there are. */
    static final String PARTS_ID = "gridplan-parts-id";

    static final String PART = "gridplan-part";
    static final String PARTS = "gridplan-parts";

    /** On an answer: how long the request was with the worker. */
    static final String WORK_MICROS = "gridplan-work-micros";

    /** On a dead letter. */
    static final String REASON = "gridplan-reason";

    static final String ORIGINAL_KEY = "gridplan-original-key";

    /** Leaves room for the key and headers within the 1 MB that Kafka takes by default. */
    static final int PART_BYTES = 900_000;

    private EventHeaders() {}

    /**
     * Every part but the last has a key of its own, so that compaction keeps it. The last has the event's key, and so
     * replaces an earlier event only once all of the new one is written.
     */
    static String partKey(String key, String partsId, int part, int parts) {
        return part == parts - 1 ? key : key + "#" + partsId + "#" + part;
    }

    static Map<String, String> read(Headers headers) {
        Map<String, String> values = new HashMap<>();
        for (Header header : headers) {
            if (header.value() != null) {
                values.put(header.key(), new String(header.value(), StandardCharsets.UTF_8));
            }
        }
        return values;
    }

    /** A header's whole number, or {@code otherwise} where it is absent or is no number. */
    static long number(Map<String, String> headers, String name, long otherwise) {
        try {
            String text = headers.get(name);
            return text == null ? otherwise : Long.parseLong(text);
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }
}
