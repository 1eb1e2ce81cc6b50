package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.gridplan.contracts.Json;

/** Holds what is really in Kafka to the AsyncAPI document and the schemas, as the gateway serves them. */
final class EventContract {
    private static final String FOLDER = "org/gridplan/gateway/contracts/";

    private final SchemaRegistry schemas = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private final JsonNode document;

    EventContract() throws IOException {
        try (var content = EventContract.class.getResourceAsStream("/" + FOLDER + "asyncapi.yaml")) {
            document = new YAMLMapper().readTree(content);
        }
    }

    Set<String> messageNames() {
        return document.at("/components/messages")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    void check(String schemaReference, JsonNode value) {
        assertThat(schemas.getSchema(SchemaLocation.of("classpath:" + FOLDER + schemaReference))
                        .validate(value))
                .as(schemaReference)
                .isEmpty();
    }

    /** Checks that the topics are the documented ones. */
    void checkTopics(String bootstrapServers) {
        Map<String, Object> client = Map.of("bootstrap.servers", bootstrapServers);
        try (var reader = new KafkaConsumer<>(client, new StringDeserializer(), new ByteArrayDeserializer())) {
            Map<String, Integer> partitions = new HashMap<>();
            reader.listTopics().forEach((topic, found) -> partitions.put(topic, found.size()));
            partitions.keySet().removeIf(topic -> topic.startsWith("__"));
            assertThat(partitions)
                    .isEqualTo(document.get("channels")
                            .valueStream()
                            .collect(Collectors.toMap(
                                    channel -> channel.get("address").asText(),
                                    channel -> channel.at("/bindings/kafka/partitions")
                                            .asInt())));
        }
    }

    /** Takes records from a queue until it is empty, checks each, and gives the names of the messages that it met. */
    Set<String> checkRecords(Queue<ConsumerRecord<String, byte[]>> records) throws IOException {
        Map<String, JsonNode> channels = new HashMap<>();
        document.get("channels")
                .forEach(channel -> channels.put(channel.get("address").asText(), channel));
        Set<String> met = new TreeSet<>();
        while (!records.isEmpty()) {
            ConsumerRecord<String, byte[]> record = records.remove();
            // Deletions have no payload.
            if (record.value() != null) {
                met.add(checkRecord(channels.get(record.topic()), record));
            }
        }
        return met;
    }

    private String checkRecord(JsonNode channel, ConsumerRecord<String, byte[]> record) throws IOException {
        ObjectNode headers = Json.mapper().createObjectNode();
        record.headers()
                .forEach(header -> headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8)));
        JsonNode carried = channel.get("messages");
        String name = carried.size() == 1
                ? carried.fieldNames().next()
                : headers.path("gridplan-type").asText();
        assertThat(carried.has(name)).as("%s on %s", name, record.topic()).isTrue();

        JsonNode message = document.at("/components/messages/" + name);
        if (message.has("headers")) {
            assertThat(schemas.getSchema(message.get("headers")).validate(headers))
                    .as(name)
                    .isEmpty();
        }
        if (message.has("payload")) {
            check(message.at("/payload/$ref").asText(), Json.mapper().readTree(record.value()));
        }
        return name;
    }
}
