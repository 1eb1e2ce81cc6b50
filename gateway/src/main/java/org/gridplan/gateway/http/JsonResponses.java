package org.gridplan.gateway.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;
import java.io.UncheckedIOException;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.gateway.api.Page;
import org.gridplan.studies.problems.Problem;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Writes JSON answers with the contracts' own mapper, and adds the query's warnings to those that can hold them. */
@Provider
public class JsonResponses implements ContextResolver<ObjectMapper> {

    @Override
    public ObjectMapper getContext(Class<?> type) {
        return Json.mapper();
    }

    @ServerResponseFilter
    public void filter(ContainerResponseContext response, RoutingContext context) {
        Object entity = response.getEntity();
        if (entity == null || entity instanceof byte[]) {
            return;
        }
        // Quarkus would add a charset, which JSON does not have.
        response.getHeaders().putSingle("Content-Type", MediaType.APPLICATION_JSON);
        List<Problem> warnings = context.get(QueryFilter.WARNINGS, List.of());
        // Only the API's own records may gain a field. A study or a result is a stored format.
        if (!warnings.isEmpty() && entity.getClass().getPackage().equals(Page.class.getPackage())) {
            JsonNode warned = Json.mapper().valueToTree(entity);
            warnings.forEach(warned.withArrayProperty("warnings")::addPOJO);
            response.setEntity(warned);
        }
    }

    static String text(Object value) {
        try {
            return Json.mapper().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
