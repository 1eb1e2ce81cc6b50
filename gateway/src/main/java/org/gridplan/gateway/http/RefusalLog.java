package org.gridplan.gateway.http;

import io.vertx.core.http.HttpServerRequest;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** Logs who was refused what. No header, query or body goes into it, nor any message that could quote one. */
final class RefusalLog {
    private static final System.Logger LOG = System.getLogger("org.gridplan.gateway.refusals");
    private static final int LONGEST_LINE = 600;

    private RefusalLog() {}

    static void note(HttpServerRequest request, @Nullable Caller caller, Refusal refusal) {
        Refusal.Reason reason = refusal.reason();
        boolean access = reason == Refusal.Reason.UNAUTHENTICATED || reason == Refusal.Reason.FORBIDDEN;
        String line = "Refused " + request.method() + " " + request.path()
                + " for " + (caller == null ? "an unknown caller" : caller.name())
                + " at "
                + (request.remoteAddress() == null
                        ? "no address"
                        : request.remoteAddress().hostAddress())
                + ": " + reason.status() + " " + (access ? refusal.getMessage() : reason.title() + ".");
        LOG.log(access ? System.Logger.Level.WARNING : System.Logger.Level.INFO, printable(line));
    }

    /** One line of ASCII, of bounded length. */
    static String printable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_LINE)).replaceAll("[^ -~]", "?");
    }
}
