package org.gridplan.gateway.http;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;

/** The planner's web page. It is no part of the API's document. */
@Path("/")
@PermitAll
public class PageResource {
    private static final String PAGE_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** The viewer turns into a report, whose scripts and styles are inline. */
    private static final String VIEWER_POLICY = PAGE_POLICY
            .replace("script-src 'self'", "script-src 'self' 'unsafe-inline'")
            .replace("style-src 'self'", "style-src 'self' 'unsafe-inline'");

    @GET
    @Path("/")
    public Response page() {
        return file("index.html", PAGE_POLICY);
    }

    @GET
    @Path("/report")
    public Response viewer() {
        return file("report.html", VIEWER_POLICY);
    }

    @GET
    @Path("/page/{name}")
    public Response asset(@PathParam("name") String name) {
        return file(name, PAGE_POLICY);
    }

    private static Response file(String name, String policy) {
        return FileResponses.inline(name, BundledFiles.document("page", name))
                .header("Content-Security-Policy", policy)
                .build();
    }
}
