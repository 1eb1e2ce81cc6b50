package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;

/** The checked-in OpenAPI document. */
final class OpenApi {
    private static final String RESOURCE = "org/gridplan/gateway/contracts/openapi.yaml";
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    static final JsonNode DOCUMENT = load();

    private OpenApi() {}

    private static JsonNode load() {
        try (var content = OpenApi.class.getResourceAsStream("/" + RESOURCE)) {
            return new YAMLMapper().readTree(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fails unless an error is a problem document, and any other answer one that its operation lists. */
    static void check(Gateway.Answer answer) {
        if (answer.status() >= 400) {
            assertThat(answer.header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(answer.json().path("status").asInt()).isEqualTo(answer.status());
            validate(answer, DOCUMENT.at("/components/responses/Problem"));
            return;
        }
        String method = answer.response().request().method().toLowerCase(Locale.ROOT);
        for (Map.Entry<String, JsonNode> path : DOCUMENT.path("paths").properties()) {
            if (answer.response()
                    .uri()
                    .getPath()
                    .matches(Route.API + path.getKey().replaceAll("\\{\\w+}", "[^/]+"))) {
                JsonNode response = path.getValue().at("/" + method + "/responses/" + answer.status());
                assertThat(response.isObject())
                        .as("%s %s lists %d", method, path.getKey(), answer.status())
                        .isTrue();
                validate(
                        answer,
                        response.has("$ref")
                                ? DOCUMENT.at(response.path("$ref").asText().substring(1))
                                : response);
            }
        }
    }

    private static void validate(Gateway.Answer answer, JsonNode response) {
        JsonNode content = response.path("content");
        if (!content.isEmpty() && !content.has("*/*")) {
            String type = answer.header("Content-Type");
            assertThat(content.fieldNames())
                    .toIterable()
                    .contains(type.startsWith("text/") ? type.split(";", 2)[0] : type);
        }
        if (answer.header("Content-Type").endsWith("json")
                && response.path("content").path(answer.header("Content-Type")).path("schema")
                        instanceof ObjectNode listed) {
            ObjectNode schema = listed.deepCopy()
                    .set("$defs", DOCUMENT.at("/components/schemas").deepCopy());
            schema.findParents("$ref")
                    .forEach(part -> ((ObjectNode) part)
                            .put("$ref", part.path("$ref").asText().replace("/components/schemas", "/$defs")));
            assertThat(SCHEMAS.getSchema(SchemaLocation.of("classpath:" + RESOURCE), schema)
                            .validate(answer.json()))
                    .as(answer.response().uri().toString())
                    .isEmpty();
        }
    }
}
