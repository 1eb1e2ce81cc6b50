package org.gridplan.gateway.http;

import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** A request that has been let in, with its whole body. */
record Call(RoutingContext context, Caller caller, byte[] body) {
    private static final int DEFAULT_PAGE_SIZE = 50;
    private static final int LARGEST_PAGE_SIZE = 500;
    private static final int LONGEST_KEY = 255;

    String path(String name) {
        return context.pathParam(name);
    }

    @Nullable
    String query(String name) {
        return context.queryParams().get(name);
    }

    /** The constant that a parameter names in lower case, or null where it is not given. */
    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String text = query(name);
        if (text == null) {
            return null;
        }
        List<E> known = List.of(type.getEnumConstants());
        return known.stream()
                .filter(constant -> constant.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.MALFORMED,
                        name + " is '" + text + "'. Give one of "
                                + known.stream()
                                        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    boolean dryRun() {
        return flag(Queries.DRY_RUN);
    }

    boolean flag(String name) {
        String text = query(name);
        if (text != null && !text.matches("(?i)true|false|")) {
            throw new Refusal(Refusal.Reason.MALFORMED, name + " is '" + text + "'. Give true or false.");
        }
        return text != null && !text.equalsIgnoreCase("false");
    }

    int page() {
        return whole("page", query("page"), 1, Integer.MAX_VALUE);
    }

    int size() {
        return whole("size", query("size"), DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE);
    }

    /** The version in the path, or null for {@code latest}. */
    @Nullable
    Integer version() {
        return path("version").equals("latest") ? null : whole("version", path("version"), 1, Integer.MAX_VALUE);
    }

    @Nullable
    String idempotencyKey() {
        String key = context.request().getHeader("Idempotency-Key");
        if (key != null && (key.isBlank() || key.length() > LONGEST_KEY)) {
            throw new Refusal(Refusal.Reason.MALFORMED, "An Idempotency-Key has 1 to " + LONGEST_KEY + " characters.");
        }
        return key;
    }

    private static int whole(String name, @Nullable String text, int absent, int max) {
        if (text == null) {
            return absent;
        }
        long value = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : 0;
        if (value < 1 || value > max) {
            throw new Refusal(
                    Refusal.Reason.MALFORMED, name + " is '" + text + "'. Give a whole number from 1 to " + max + ".");
        }
        return (int) value;
    }
}
