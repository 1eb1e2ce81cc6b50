package org.gridplan.gateway.http;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Names;

/** Finds the query parameters that a route would pass over. Their values are never repeated: one may be a key. */
final class Queries {
    static final String DRY_RUN = "dry_run";
    static final String KEEP_LATEST = "keep_latest";

    private static final int MAX_WARNINGS = 10;
    private static final int LONGEST_NAME = 60;

    private Queries() {}

    /** Throws where going on could do what the caller meant to prevent: in a deletion, or in what was to change nothing. */
    static List<Problem> unread(Operation operation, MultiMap query) {
        List<Problem> unread = new ArrayList<>();
        for (String name : query.names()) {
            if (operation.query().stream().noneMatch(name::equalsIgnoreCase)) {
                Problem unknown = problem(
                        name,
                        "This route has no such parameter.",
                        operation.query().isEmpty() ? "Leave it out." : Names.suggest(name, operation.query()));
                boolean guard = name.replaceAll("[-_]", "").matches("(?i)dryrun|keeplatest");
                if (operation.method().equals(HttpMethod.DELETE)
                        || (guard && operation.method().equals(HttpMethod.POST))) {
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
}
