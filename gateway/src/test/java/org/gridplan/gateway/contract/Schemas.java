package org.gridplan.gateway.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Builds;
import org.gridplan.gateway.api.DeadLetter;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.ProblemDetails;
import org.gridplan.gateway.api.Release;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StrictJson;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;

/** Derives the JSON Schemas from the records. A record is defined in the first file that needs it. */
final class Schemas {
    static final String EVENTS = "events.schema.json";

    private static final Map<Class<?>, String> SCALARS = Map.of(
            String.class, "string",
            boolean.class, "boolean",
            Boolean.class, "boolean",
            double.class, "number",
            Double.class, "number",
            int.class, "integer",
            Integer.class, "integer",
            long.class, "integer",
            Long.class, "integer");

    private final Map<String, ObjectNode> files = new LinkedHashMap<>();
    private final Map<Class<?>, String> references = new HashMap<>();
    private String file = "";
    private boolean closed;

    /** The schemas by file name. */
    static Map<String, ObjectNode> of(List<Class<? extends Event>> events) {
        Schemas schemas = new Schemas();
        schemas.closed = true;
        schemas.document("study.schema.json", "A study as the gateway takes and gives it.", Study.class);
        schemas.document("forecast.schema.json", "New figures for a stored study.", Forecast.class);
        schemas.closed = false;
        schemas.document("plan.schema.json", "The content of plan.json.", PlanResult.class);
        schemas.document("evaluation.schema.json", "How a plan does over many days.", Evaluation.class);
        schemas.document("roadmap.schema.json", "The content of roadmap.json.", RoadmapResult.class);
        schemas.begin(EVENTS, "The body of each event.");
        events.forEach(schemas::schema);
        schemas.begin("api.schema.json", "The bodies of the REST API.");
        Stream.of(
                        StudyReceipt.class,
                        StudyVersion.class,
                        ForecastReceipt.class,
                        RunView.class,
                        ProblemDetails.class,
                        Builds.class,
                        DeadLetter.class,
                        Release.class)
                .forEach(schemas::schema);
        schemas.closed = true;
        Stream.of(PlanOrder.class, EvaluationOrder.class, RoadmapOrder.class).forEach(schemas::schema);
        return schemas.files;
    }

    /** A record's name among the definitions. */
    static String name(Class<?> type) {
        return type.getCanonicalName().substring(type.getPackageName().length() + 1);
    }

    private ObjectNode begin(String name, String description) {
        file = name;
        ObjectNode root = object().put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("description", description);
        files.put(name, root);
        return root;
    }

    private void document(String name, String description, Class<?> type) {
        ObjectNode root = begin(name, description).put("title", name(type));
        references.put(type, name);
        define(type, root);
    }

    private void define(Class<?> type, ObjectNode definition) {
        Map<String, String> jsonNames = Json.mapper()
                .getSerializationConfig()
                .introspect(Json.mapper().constructType(type))
                .findProperties()
                .stream()
                .collect(Collectors.toMap(BeanPropertyDefinition::getInternalName, BeanPropertyDefinition::getName));
        ArrayNode required = definition.put("type", "object").putArray("required");
        if (closed) {
            definition.put("additionalProperties", false);
        }
        ObjectNode properties = definition.putObject("properties");
        for (RecordComponent field : type.getRecordComponents()) {
            String name = Objects.requireNonNull(jsonNames.get(field.getName()), field.toString());
            ObjectNode schema = schema(field.getGenericType());
            if (StrictJson.isNullable(field)) {
                schema = orNull(schema);
            } else if (!StrictJson.hasDefault(field)) {
                required.add(name);
            }
            properties.set(name, schema);
        }
        // What a record works out for its readers, and never reads itself.
        Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(JsonProperty.class)
                        && method.getAnnotation(JsonProperty.class).access() == JsonProperty.Access.READ_ONLY)
                .sorted(Comparator.comparing(Method::getName))
                .forEach(method -> properties.set(
                        jsonNames.get(method.getName()),
                        schema(method.getGenericReturnType()).put("readOnly", true)));
    }

    private static ObjectNode orNull(ObjectNode schema) {
        if (schema.has("type")) {
            JsonNode type = schema.get("type");
            schema.putArray("type").add(type).add("null");
            return schema;
        }
        ObjectNode either = object();
        either.putArray("anyOf").add(schema).add(object().put("type", "null"));
        return either;
    }

    private ObjectNode schema(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            ObjectNode element = schema(arguments[arguments.length - 1]);
            return generic.getRawType() == Map.class
                    ? object().put("type", "object").set("additionalProperties", element)
                    : object().put("type", "array").set("items", element);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isArray()) {
            return object().put("type", "array").set("items", schema(plain.getComponentType()));
        } else if (plain.isEnum()) {
            return object().set("enum", Json.mapper().valueToTree(plain.getEnumConstants()));
        } else if (!plain.isRecord()) {
            return object().put("type", Objects.requireNonNull(SCALARS.get(plain), plain.getName()));
        }
        if (references.putIfAbsent(plain, file + "#/$defs/" + name(plain)) == null) {
            define(plain, files.get(file).withObjectProperty("$defs").putObject(name(plain)));
        }
        return object().put("$ref", references.get(plain).replace(file + "#", "#"));
    }

    private static ObjectNode object() {
        return Json.mapper().createObjectNode();
    }
}
