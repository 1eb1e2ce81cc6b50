package org.gridplan.gateway.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.access.Role;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/** Takes each request through the site check, the credentials and the limit on its body to its operation. */
@Singleton
final class Routes {
    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    /** Ahead of Quarkus's own routes, so that the site check covers the metrics and health checks too. */
    private static final int FIRST = -1000;

    private static final String OPERATION = "gridplan.operation";
    private static final String CALLER = "gridplan.caller";

    private final List<Operation> operations;
    private final Access access;
    private final Bodies bodies;
    private final MeterRegistry meters;

    Routes(
            StudyRoutes studies,
            PlanRoutes plans,
            DeadLetterRoutes letters,
            Access access,
            Admission admission,
            MeterRegistry meters) {
        this.operations = Stream.of(
                        studies.operations(), plans.operations(), letters.operations(), Documents.operations())
                .flatMap(List::stream)
                .toList();
        this.access = access;
        this.bodies = new Bodies(admission);
        this.meters = meters;
    }

    List<Operation> operations() {
        return operations;
    }

    void install(Router router) {
        router.route().order(FIRST).handler(this::guard);
        Map<String, Set<String>> methods = new LinkedHashMap<>();
        for (Operation operation : operations) {
            router.route(operation.method(), operation.path()).handler(request -> serve(request, operation));
            methods.computeIfAbsent(operation.path(), path -> new TreeSet<>())
                    .add(operation.method().name());
        }
        methods.forEach((path, allowed) -> router.route(path).handler(request -> {
            request.response().putHeader("Allow", String.join(", ", allowed));
            refuse(
                    request,
                    new Refusal(Refusal.Reason.METHOD_NOT_ALLOWED, "Use " + String.join(" or ", allowed) + "."));
        }));
        router.route("/api/*")
                .handler(request -> refuse(
                        request,
                        new Refusal(
                                Refusal.Reason.NOT_FOUND, "There is no such route. /api/v1/openapi.yaml lists them.")))
                .failureHandler(request -> refuse(
                        request,
                        request.statusCode() == 400 || request.failure() == null
                                ? new Refusal(Refusal.Reason.MALFORMED, "The address or a header is not well formed.")
                                : request.failure()));
    }

    private void guard(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean api = request.path() != null && request.path().startsWith("/api/");
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-store");
        if (api) {
            time(context);
        }
        try {
            HostAndPort host = request.authority();
            boolean followedLink = request.method().equals(HttpMethod.GET)
                    && "navigate".equals(request.getHeader("Sec-Fetch-Mode"))
                    && "document".equals(request.getHeader("Sec-Fetch-Dest"));
            access.checkSite(
                    host == null ? null : host.host() + (host.port() < 0 ? "" : ":" + host.port()),
                    request.getHeader("Origin"),
                    followedLink ? null : request.getHeader("Sec-Fetch-Site"));
        } catch (Refusal refusal) {
            refuse(context, refusal);
            return;
        }
        context.next();
    }

    private void time(RoutingContext context) {
        Timer.Sample started = Timer.start(meters);
        context.addEndHandler(over -> started.stop(meters.timer(
                "gridplan.gateway.requests",
                "operation",
                context.get(OPERATION, "none"),
                "status",
                Integer.toString(context.response().getStatusCode()))));
    }

    private void serve(RoutingContext context, Operation operation) {
        HttpServerRequest request = context.request();
        context.put(OPERATION, operation.id());
        if (!request.isEnded()) {
            request.pause();
        }
        authorize(context, operation.role())
                .compose(caller -> bodies.read(context).map(body -> new Call(context, caller, body)))
                .compose(call -> {
                    List<Problem> warnings = warnOfQuery(context, operation);
                    return context.vertx()
                            .executeBlocking(
                                    () -> Optional.ofNullable(
                                                    operation.handler().handle(call))
                                            .map(reply -> reply.warning(warnings)),
                                    false);
                })
                .onSuccess(reply -> reply.ifPresent(whole -> whole.send(context.response())))
                .onFailure(failure -> refuse(context, failure));
    }

    /** The header serves the responses that cannot hold a warning themselves. */
    private static List<Problem> warnOfQuery(RoutingContext context, Operation operation) {
        List<Problem> warnings = operation.path().startsWith(Operation.API)
                ? Queries.unread(operation, context.queryParams())
                : List.of();
        warnings.forEach(warning ->
                context.response().headers().add("Gridplan-Warning", RefusalLog.printable(warning.describe())));
        return warnings;
    }

    /** A study that the path names is checked here, before any body is read. The routes check other ways to one. */
    private Future<Caller> authorize(RoutingContext context, @Nullable Role role) {
        if (role == null) {
            return Future.succeededFuture(new Caller("anyone", Set.of(), Set.of()));
        }
        String authorization = context.request().getHeader("Authorization");
        String apiKey = context.request().getHeader("X-API-Key");
        return context.vertx()
                .executeBlocking(() -> access.identify(authorization, apiKey), false)
                .map(caller -> {
                    context.put(CALLER, caller);
                    caller.checkRole(role);
                    Optional.ofNullable(context.pathParam("study")).ifPresent(caller::checkStudy);
                    return caller;
                });
    }

    private static void refuse(RoutingContext context, Throwable failure) {
        Refusal refusal;
        if (failure instanceof Refusal known) {
            refusal = known;
        } else if (failure instanceof HttpException unreadable && unreadable.getStatusCode() == 400) {
            refusal = new Refusal(Refusal.Reason.MALFORMED, "The query is not well formed.");
        } else {
            LOG.log(System.Logger.Level.ERROR, "A request failed: " + context.get(OPERATION, "no route"), failure);
            refusal = new Refusal(Refusal.Reason.INTERNAL_ERROR, "The gateway's log says why.");
        }
        if (refusal.reason() == Refusal.Reason.UNAVAILABLE) {
            LOG.log(System.Logger.Level.WARNING, "{0} Cause: {1}", refusal.getMessage(), refusal.getCause());
        }
        RefusalLog.note(context.request(), context.get(CALLER), refusal);
        Bodies.discard(context.request());
        Reply.problem(refusal, Objects.requireNonNullElse(context.request().path(), "/"))
                .send(context.response());
    }
}
