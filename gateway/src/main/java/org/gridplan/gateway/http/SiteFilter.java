package org.gridplan.gateway.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.api.Refusal;

/** Runs ahead of every route, Quarkus's metrics and health checks among them: the site check, common headers and timing. */
@Singleton
final class SiteFilter {
    /** The key under which a request's context holds its {@link Route#id}. */
    static final String OPERATION = "gridplan.operation";

    private static final int FIRST = -1000;

    private final Instance<Access> access;
    private final MeterRegistry meters;

    SiteFilter(Instance<Access> access, MeterRegistry meters) {
        this.access = access;
        this.meters = meters;
    }

    void install(@Observes Router router) {
        router.route().order(FIRST).handler(this::filter).failureHandler(SiteFilter::failed);
    }

    private void filter(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-store");
        if (request.path() != null && request.path().startsWith("/api/")) {
            time(context);
        }
        HostAndPort host = request.authority();
        boolean followedLink = request.method().name().equals("GET")
                && "navigate".equals(request.getHeader("Sec-Fetch-Mode"))
                && "document".equals(request.getHeader("Sec-Fetch-Dest"));
        access.get()
                .checkSite(
                        host == null ? null : host.host() + (host.port() < 0 ? "" : ":" + host.port()),
                        request.getHeader("Origin"),
                        followedLink ? null : request.getHeader("Sec-Fetch-Site"));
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

    /** Answers for a request that fails before it reaches Quarkus REST and its exception mapper. */
    private static void failed(RoutingContext context) {
        if (context.failure() instanceof Refusal refusal) {
            ProblemMapper.send(context, refusal);
        } else if (context.statusCode() == 400) {
            ProblemMapper.send(
                    context, new Refusal(Refusal.Reason.MALFORMED, "The address or a header is not well formed."));
        } else {
            context.next();
        }
    }
}
