package org.gridplan.gateway.http;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Switches off what Jakarta REST would negotiate. Each route has one form of answer, and only its documented methods. */
public class NegotiationFilter {

    @ServerRequestFilter(preMatching = true)
    public void filter(ContainerRequestContext request) {
        if (!List.of("GET", "POST", "DELETE").contains(request.getMethod())) {
            throw new WebApplicationException(Response.Status.METHOD_NOT_ALLOWED);
        }
        request.getHeaders().putSingle("Accept", MediaType.WILDCARD);
        // A body is read as it is, whatever its stated type: curl calls any file a form.
        String type = request.getHeaderString("Content-Type");
        if (type != null) {
            boolean multipart = type.toLowerCase(Locale.ROOT).startsWith("multipart/");
            request.getHeaders()
                    .putSingle(
                            "Content-Type",
                            multipart ? MediaType.MULTIPART_FORM_DATA : MediaType.APPLICATION_OCTET_STREAM);
        }
    }
}
