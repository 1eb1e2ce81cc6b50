package org.gridplan.gateway.http;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.access.Role;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Checks a request's credentials against its route's role, and against the study or run in its path, before any body is read. */
@Singleton
public class AccessFilter {
    /** The key under which a request's context holds its {@link Caller}. */
    static final String CALLER = "gridplan.caller";

    private final Instance<Access> access;
    private final Instance<Plans> plans;

    AccessFilter(Instance<Access> access, Instance<Plans> plans) {
        this.access = access;
        this.plans = plans;
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public void authorize(ResourceInfo resource, UriInfo uri, RoutingContext context) {
        Route route = Route.of(resource.getResourceMethod());
        context.put(SiteFilter.OPERATION, route.id());
        Role role = route.role();
        if (role == null) {
            return;
        }
        HttpServerRequest request = context.request();
        Caller caller = access.get().identify(request.getHeader("Authorization"), request.getHeader("X-API-Key"));
        context.put(CALLER, caller);
        caller.checkRole(role);
        uri.getPathParameters().getOrDefault("study", List.of()).forEach(caller::checkStudy);
        uri.getPathParameters()
                .getOrDefault("id", List.of())
                .forEach(run -> caller.checkStudy(plans.get().studyId(run)));
    }

    /** For the resources, which are made for each request once it has been let in. */
    @Produces
    static Caller caller(RoutingContext context) {
        return context.get(CALLER);
    }
}
