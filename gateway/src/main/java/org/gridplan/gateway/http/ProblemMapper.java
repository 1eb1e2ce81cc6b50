package org.gridplan.gateway.http;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.gridplan.gateway.api.ProblemDetails;
import org.gridplan.gateway.api.Refusal;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure into an RFC 9457 problem, and logs it. */
public class ProblemMapper {
    private static final System.Logger LOG = System.getLogger(ProblemMapper.class.getName());
    private static final String PROBLEM_JSON = "application/problem+json";

    @ServerExceptionMapper
    public Response map(Throwable failure, RoutingContext context) {
        Refusal refusal = refusal(failure, context);
        return Response.status(refusal.reason().status())
                .header("Content-Type", PROBLEM_JSON)
                .entity(refuse(context, refusal).getBytes(StandardCharsets.UTF_8))
                .build();
    }

    /** The same answer, for a request that does not reach Quarkus REST. */
    static void send(RoutingContext context, Refusal refusal) {
        context.response()
                .setStatusCode(refusal.reason().status())
                .putHeader("Content-Type", PROBLEM_JSON)
                .end(refuse(context, refusal));
    }

    private static Refusal refusal(Throwable failure, RoutingContext context) {
        if (failure instanceof Refusal known) {
            return known;
        }
        int status = failure instanceof WebApplicationException rest
                ? rest.getResponse().getStatus()
                : failure instanceof HttpException http ? http.getStatusCode() : 500;
        if (status == 400) {
            return new Refusal(Refusal.Reason.MALFORMED, "The address or a header is not well formed.");
        } else if (status == 404 || status == 405) {
            List<String> allowed = Route.methodsAt(context.normalizedPath());
            if (allowed.isEmpty()) {
                return new Refusal(
                        Refusal.Reason.NOT_FOUND, "There is no such route. /api/v1/openapi.yaml lists them.");
            }
            context.response().putHeader("Allow", String.join(", ", allowed));
            return new Refusal(Refusal.Reason.METHOD_NOT_ALLOWED, "Use " + String.join(" or ", allowed) + ".");
        }
        LOG.log(
                System.Logger.Level.ERROR,
                "A request failed: " + context.get(SiteFilter.OPERATION, "no route"),
                failure);
        return new Refusal(Refusal.Reason.INTERNAL_ERROR, "The gateway's log says why.");
    }

    /** Logs a refusal, sets the headers that go with it, and gives the response's body. */
    private static String refuse(RoutingContext context, Refusal refusal) {
        HttpServerRequest request = context.request();
        switch (refusal.reason()) {
            case UNAUTHENTICATED -> context.response().putHeader("WWW-Authenticate", "Bearer realm=\"gridplan\"");
            case BUSY, UNAVAILABLE -> context.response().putHeader("Retry-After", "10");
            default -> {}
        }
        if (refusal.reason() == Refusal.Reason.UNAVAILABLE) {
            LOG.log(System.Logger.Level.WARNING, "{0} Cause: {1}", refusal.getMessage(), refusal.getCause());
        }
        RefusalLog.note(request, context.get(AccessFilter.CALLER), refusal);
        // Most clients read no response until they have sent the whole body, so its rest is let pass.
        synchronized (request.connection()) {
            if (!request.isEnded()) {
                request.handler(chunk -> {}).endHandler(end -> {}).resume();
            }
        }
        return JsonResponses.text(ProblemDetails.of(refusal, Objects.requireNonNullElse(request.path(), "/")));
    }
}
