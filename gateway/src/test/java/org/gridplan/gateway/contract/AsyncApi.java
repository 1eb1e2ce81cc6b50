package org.gridplan.gateway.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.WorkEvent;

/** Derives the AsyncAPI document from the topics and the events. */
final class AsyncApi {
    private static final String HEAD = """
            asyncapi: 3.0.0
            info:
              title: gridplan events
              version: '1'
              description: >-
                The Kafka topics of gridplan, taken as one application. Upstream systems write to gridplan.forecasts,
                and to no other, and may read gridplan.forecast-receipts. Every event is safe to receive twice, and may gain fields. A large one is sent in
                parts, whose bodies join into the payload described here.
            defaultContentType: application/json
            channels: {}
            operations: {}
            components:
              messages:
                forecast:
                  name: forecast
                  summary: New figures for a stored study. It needs no header, and its key should be the study's id.
                  payload: {$ref: schemas/forecast.schema.json}
                dead-letter:
                  name: dead-letter
                  summary: The body of a record as it came, under the key topic/partition/offset.
                  contentType: application/octet-stream
                  headers:
                    type: object
                    required: [gridplan-reason]
                    properties:
                      gridplan-reason: {type: string}
                      gridplan-original-key: {type: string}
            """;

    private AsyncApi() {}

    static JsonNode of(List<Class<? extends Event>> events) throws IOException {
        ObjectNode document = (ObjectNode) new YAMLMapper().readTree(HEAD);
        Map<Topic, List<String>> carried = new HashMap<>(Map.of(
                Topic.FORECASTS, List.of("forecast"),
                Topic.DEAD_LETTERS, List.of("dead-letter")));
        for (Class<? extends Event> event : events) {
            EventType type = Event.typeOf(event);
            carried.computeIfAbsent(type.topic(), topic -> new ArrayList<>()).add(type.name());
            message(event, document.withObject("/components/messages").putObject(type.name()));
        }
        for (Topic topic : Topic.values()) {
            String id = topic.name().toLowerCase(Locale.ROOT).replace('_', '-');
            ObjectNode channel =
                    document.withObjectProperty("channels").putObject(id).put("address", topic.topicName());
            carried.get(topic)
                    .forEach(name -> channel.withObjectProperty("messages")
                            .putObject(name)
                            .put("$ref", "#/components/messages/" + name));
            binding(topic, channel.withObject("/bindings/kafka"));
            String action = topic == Topic.FORECASTS ? "receive" : "send";
            document.withObjectProperty("operations")
                    .putObject(action + "-" + id)
                    .put("action", action)
                    .putObject("channel")
                    .put("$ref", "#/channels/" + id);
        }
        return document;
    }

    private static void message(Class<? extends Event> event, ObjectNode message) {
        EventType type = Event.typeOf(event);
        ObjectNode headers =
                message.put("name", type.name()).putObject("headers").put("type", "object");
        ArrayNode required = headers.putArray("required").add("gridplan-type").add("gridplan-version");
        headers.withObject("/properties/gridplan-type").put("const", type.name());
        ObjectNode version = headers.withObject("/properties/gridplan-version");
        if (type.version() == 1 || WorkEvent.class.isAssignableFrom(event)) {
            version.put("const", Integer.toString(type.version()));
        } else {
            IntStream.rangeClosed(1, type.version()).mapToObj(Integer::toString).forEach(version.putArray("enum")::add);
        }
        if (PlanEvent.class.isAssignableFrom(event)) {
            required.add("gridplan-plan-id");
            headers.withObject("/properties/gridplan-plan-id").put("type", "string");
        }
        message.putObject("payload").put("$ref", "schemas/" + Schemas.EVENTS + "#/$defs/" + Schemas.name(event));
    }

    private static void binding(Topic topic, ObjectNode kafka) {
        Map<String, String> settings = topic.settings();
        ObjectNode configuration = kafka.put("partitions", topic.partitions()).putObject("topicConfiguration");
        configuration.set(
                "cleanup.policy",
                Json.mapper().valueToTree(settings.get("cleanup.policy").split(",")));
        configuration.put("retention.ms", Long.parseLong(settings.get("retention.ms")));
    }
}
