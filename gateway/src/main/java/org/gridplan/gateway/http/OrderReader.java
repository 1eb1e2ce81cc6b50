package org.gridplan.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.Order;
import org.gridplan.gateway.api.StrictJson;

/** Reads the request for a run as {@link StrictJson}. */
@Provider
public class OrderReader implements MessageBodyReader<Order> {
    private final BodyReader bodies;

    OrderReader(BodyReader bodies) {
        this.bodies = bodies;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return Order.class.isAssignableFrom(type);
    }

    @Override
    public Order readFrom(
            Class<Order> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body) {
        byte[] json = bodies.read(media, headers, body);
        Order order = StrictJson.read(json, type, "request");
        return order instanceof EvaluationOrder evaluation ? evaluation.over(overridesOfPlan(json)) : order;
    }

    /** The overrides of a whole plan.json, where a request has one as its plan. */
    private static List<String> overridesOfPlan(byte[] request) {
        return StrictJson.read(request, JsonNode.class, "request")
                .at("/plan/overrides")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }
}
