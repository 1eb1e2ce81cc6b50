package org.gridplan.gateway.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.Json;
import org.gridplan.gateway.api.ProblemDetails;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.studies.problems.Problem;

/**
 * A whole response.
 *
 * @param answer whether the body is a JSON object of the API's own, which may gain warnings; a study or a result may not
 */
record Reply(int status, String contentType, byte[] body, Map<String, String> headers, boolean answer) {
    static final Reply NO_CONTENT = new Reply(204, "", new byte[0], Map.of(), false);

    static Reply of(String contentType, byte[] body) {
        return new Reply(200, contentType, body, Map.of(), false);
    }

    static Reply json(int status, Record value) {
        return new Reply(status, "application/json", bytes(value), Map.of(), true);
    }

    /** JSON that is served as it is. */
    static Reply document(Object value) {
        return of("application/json", bytes(value));
    }

    static Reply problem(Refusal refusal, String path) {
        ProblemDetails problem = ProblemDetails.of(refusal, path);
        Reply reply = new Reply(problem.status(), "application/problem+json", bytes(problem), Map.of(), false);
        return switch (refusal.reason()) {
            case UNAUTHENTICATED -> reply.with("WWW-Authenticate", "Bearer realm=\"gridplan\"");
            case BUSY, UNAVAILABLE -> reply.with("Retry-After", "10");
            default -> reply;
        };
    }

    static byte[] bytes(Object value) {
        try {
            return Json.mapper().writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    Reply with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new Reply(status, contentType, body, more, answer);
    }

    /** This reply as a download. The name may be in any script (RFC 8187). */
    Reply savedAs(String name) {
        return with(
                "Content-Disposition",
                name.matches("[\\w.-]+")
                        ? "attachment; filename=\"" + name + "\""
                        : "attachment; filename*=UTF-8''" + URLEncoder.encode(name, StandardCharsets.UTF_8));
    }

    /** This reply with more in its {@code warnings}, if it can hold any. */
    Reply warning(List<Problem> warnings) {
        if (!answer || warnings.isEmpty()) {
            return this;
        }
        try {
            JsonNode warned = Json.mapper().readTree(body);
            warnings.forEach(warned.withArrayProperty("warnings")::addPOJO);
            return new Reply(status, contentType, bytes(warned), headers, true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void send(HttpServerResponse response) {
        if (!response.closed() && !response.headWritten()) {
            headers.forEach(response::putHeader);
            if (!contentType.isEmpty()) {
                response.putHeader("Content-Type", contentType);
            }
            response.setStatusCode(status).end(Buffer.buffer(body));
        }
    }
}
