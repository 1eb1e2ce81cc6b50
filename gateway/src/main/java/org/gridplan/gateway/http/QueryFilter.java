package org.gridplan.gateway.http;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Names;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Checks the query against a resource method's parameters before they are bound. Jakarta REST alone would pass over a misspelt
 * name, answer 404 for a bad number, and read {@code ?dry_run} or {@code ?dry_run=yes} as false.
 */
public class QueryFilter {
    /** The key under which a request's context holds the warnings about its query. */
    static final String WARNINGS = "gridplan.warnings";

    private static final int MAX_WARNINGS = 10;
    private static final int LONGEST_NAME = 60;

    @ServerRequestFilter
    public void filter(ResourceInfo resource, RoutingContext context) {
        Route route = Route.of(resource.getResourceMethod());
        if (!route.path().startsWith(Route.API)) {
            return;
        }
        MultiMap query = context.queryParams();
        List<Problem> warnings = unread(route, query);
        context.put(WARNINGS, warnings);
        // The header serves the responses that cannot hold a warning themselves.
        warnings.forEach(warning ->
                context.response().headers().add("Gridplan-Warning", RefusalLog.printable(warning.describe())));
        route.query().forEach((name, parameter) -> {
            if (query.contains(name)) {
                query.set(name, bindable(name, query.get(name), parameter));
            }
        });
    }

    /**
     * The parameters that a route would pass over. Their values are never repeated, since one may be a key. Throws where going on
     * could do what the caller meant to prevent: in a deletion, or in what was to change nothing.
     */
    private static List<Problem> unread(Route route, MultiMap query) {
        List<String> known = List.copyOf(route.query().keySet());
        List<Problem> unread = new ArrayList<>();
        for (String name : query.names()) {
            if (known.stream().noneMatch(name::equalsIgnoreCase)) {
                Problem unknown = problem(
                        name,
                        "This route has no such parameter.",
                        known.isEmpty() ? "Leave it out." : Names.suggest(name, known));
                boolean guard = name.replaceAll("[-_]", "").matches("(?i)dryrun|keeplatest");
                if (route.method().equals("DELETE") || (guard && route.method().equals("POST"))) {
                    throw new Refusal(Refusal.Reason.MALFORMED, List.of(unknown));
                }
                unread.add(unknown);
            } else if (query.getAll(name).size() > 1) {
                unread.add(problem(name, "It is given more than once, and the first counts.", "Give it once."));
            }
        }
        return unread.stream().limit(MAX_WARNINGS).toList();
    }

    private static Problem problem(String name, String message, String remedy) {
        return new Problem("query", 0, name.substring(0, Math.min(name.length(), LONGEST_NAME)), "", message, remedy);
    }

    /** A value as Java spells it for the parameter's type. */
    private static String bindable(String name, String text, Parameter parameter) {
        Class<?> type = parameter.getType();
        if (type == boolean.class) {
            if (!text.matches("(?i)true|false|")) {
                throw malformed(name, text, "true or false");
            }
            return Boolean.toString(!text.equalsIgnoreCase("false"));
        } else if (type == int.class) {
            String max = parameter.getAnnotation(Schema.class).maximum();
            return Integer.toString(whole(name, text, max.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(max)));
        } else if (type.isEnum()) {
            List<String> choices = Stream.of(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
                    .toList();
            if (!choices.contains(text.toLowerCase(Locale.ROOT))) {
                throw malformed(name, text, "one of " + String.join(", ", choices));
            }
            return text.toUpperCase(Locale.ROOT);
        } else if (text.isEmpty()) {
            // It would be bound as absent, and an unset shell variable would then store a study under another id.
            throw malformed(name, text, "a value, or leave it out");
        }
        return text;
    }

    static int whole(String name, String text, int max) {
        long value = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : 0;
        if (value < 1 || value > max) {
            throw malformed(name, text, "a whole number from 1 to " + max);
        }
        return (int) value;
    }

    private static Refusal malformed(String name, String text, String wanted) {
        return new Refusal(Refusal.Reason.MALFORMED, name + " is '" + text + "'. Give " + wanted + ".");
    }
}
