package org.gridplan.gateway.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the checked-in schemas and API documents to the records and resources that they describe. */
final class ContractFilesTest {
    private static final Path CONTRACTS = Path.of(System.getProperty("gridplan.root"), "contracts");
    private static final String REMEDY = "%s is not what the records give. If they were meant to change, run:"
            + " mvn test -pl gateway -am -Dtest=ContractFilesTest -Dcontracts.write";

    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES, YAMLGenerator.Feature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
            .enable(YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .build();

    @Test
    void schemasAreThoseOfTheRecords() throws Exception {
        for (Map.Entry<String, ObjectNode> schema : Schemas.of(events()).entrySet()) {
            compare("schemas/" + schema.getKey(), layOut(schema.getValue(), "", false) + "\n");
        }
    }

    @Test
    void asyncApiListsEveryTopicAndEvent() throws Exception {
        compare("asyncapi.yaml", YAML.writeValueAsString(AsyncApi.of(events())));
    }

    @Test
    void openApiIsThatOfTheResources() throws IOException {
        compare("openapi.yaml", OpenApiDocument.yaml());
    }

    @ParameterizedTest
    @ValueSource(strings = {"openapi.yaml", "asyncapi.yaml"})
    void everyReferenceLeadsSomewhere(String name) throws IOException {
        JsonNode document = YAML.readTree(CONTRACTS.resolve(name).toFile());
        assertThat(document.findValuesAsText("$ref")).isNotEmpty().allSatisfy(reference -> {
            String[] parts = reference.split("#", 2);
            JsonNode target = parts[0].isEmpty()
                    ? document
                    : Json.mapper().readTree(CONTRACTS.resolve(parts[0]).toFile());
            assertThat(target.at(parts.length == 1 ? "" : parts[1]).isObject())
                    .as(reference)
                    .isTrue();
        });
    }

    private static void compare(String name, String derived) throws IOException {
        Path file = CONTRACTS.resolve(name);
        if (System.getProperty("contracts.write") != null) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, derived);
        }
        assertThat(file).as(REMEDY, name).hasContent(derived);
    }

    /** Indents a schema with each property on one line, so that a change to a record is a change to a line. */
    private static String layOut(JsonNode node, String indent, boolean properties) {
        if (!node.isObject()) {
            return oneLine(node);
        }
        String inner = indent + "  ";
        return node.propertyStream()
                .map(field -> inner + "\"" + field.getKey() + "\": "
                        + (properties
                                ? oneLine(field.getValue())
                                : layOut(field.getValue(), inner, field.getKey().equals("properties"))))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private static String oneLine(JsonNode node) {
        return node.toString().replace("\":", "\": ").replaceAll(",(?=[\"{])", ", ");
    }

    private static List<Class<? extends Event>> events() throws IOException, ClassNotFoundException {
        Path sources = CONTRACTS.resolve("src/main/java");
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file : files.filter(path -> path.getFileName().toString().matches("\\w+\\.java"))
                    .toList()) {
                Class<?> type = Class.forName(
                        sources.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.'));
                types.add(type);
                types.addAll(List.of(type.getDeclaredClasses()));
            }
        }
        return types.stream()
                .filter(type -> type.isAnnotationPresent(EventType.class))
                .sorted(Comparator.comparing(Class::getName))
                .<Class<? extends Event>>map(type -> type.asSubclass(Event.class))
                .toList();
    }
}
