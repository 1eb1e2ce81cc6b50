package org.gridplan.gateway.contract;

import com.fasterxml.classmate.ResolvedType;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.MemberScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerationContext;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** Derives the JSON Schemas from the records, with victools' generator. A record is defined in the first file that needs it. */
final class Schemas {
    static final String EVENTS = "events.schema.json";
    private static final String API = "api.schema.json";

    /** Whether an object may hold fields that its schema does not name. What callers write may not. */
    private enum Fields {
        OPEN,
        CLOSED
    }

    private final Map<String, ObjectNode> files = new LinkedHashMap<>();

    /** Where each record is defined, by its name. */
    private final Map<String, String> references = new HashMap<>();

    /** The schemas by file name. */
    static Map<String, ObjectNode> of(List<Class<? extends Event>> events) {
        Schemas schemas = new Schemas();
        schemas.document("study.schema.json", "A study as the gateway takes and gives it.", Study.class, Fields.CLOSED);
        schemas.document("forecast.schema.json", "New figures for a stored study.", Forecast.class, Fields.CLOSED);
        schemas.document("plan.schema.json", "The content of plan.json.", PlanResult.class, Fields.OPEN);
        schemas.document("evaluation.schema.json", "How a plan does over many days.", Evaluation.class, Fields.OPEN);
        schemas.document("roadmap.schema.json", "The content of roadmap.json.", RoadmapResult.class, Fields.OPEN);
        schemas.begin(EVENTS, "The body of each event.").set("$defs", schemas.define(EVENTS, events, Fields.OPEN));
        List<Class<?>> answers = List.of(
                StudyReceipt.class,
                StudyVersion.class,
                ForecastReceipt.class,
                RunView.class,
                ProblemDetails.class,
                Builds.class,
                DeadLetter.class,
                Release.class);
        ObjectNode bodies = schemas.define(API, answers, Fields.OPEN);
        bodies.setAll(schemas.define(
                API, List.of(PlanOrder.class, EvaluationOrder.class, RoadmapOrder.class), Fields.CLOSED));
        schemas.begin(API, "The bodies of the REST API.").set("$defs", bodies);
        return schemas.files;
    }

    /** A record's name among the definitions. */
    static String name(Class<?> type) {
        return type.getCanonicalName().substring(type.getPackageName().length() + 1);
    }

    private ObjectNode begin(String file, String description) {
        ObjectNode root = object().put("$schema", SchemaVersion.DRAFT_2020_12.getIdentifier())
                .put("description", description);
        files.put(file, root);
        return root;
    }

    private void document(String file, String description, Class<?> type, Fields fields) {
        ObjectNode definitions = define(file, List.of(type), fields);
        ObjectNode root = begin(file, description).put("title", name(type));
        root.setAll((ObjectNode) definitions.remove(name(type)));
        if (!definitions.isEmpty()) {
            root.set("$defs", definitions);
        }
        references.put(name(type), file);
    }

    /** The definitions of some records, and of those in them that no earlier file defines. */
    private ObjectNode define(String file, List<? extends Class<?>> types, Fields fields) {
        var config = new SchemaGeneratorConfigBuilder(SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(Option.DEFINITIONS_FOR_ALL_OBJECTS, Option.INLINE_NULLABLE_SCHEMAS)
                .without(Option.FLATTENED_ENUMS, Option.ADDITIONAL_FIXED_TYPES);
        config.forTypesInGeneral()
                .withDefinitionNamingStrategy(
                        (key, context) -> name(key.getType().getErasedType()))
                .withPropertySorter(Comparator.comparing(MemberScope::isStatic)) // All equal, so as they are declared.
                .withCustomDefinitionProvider((type, context) -> inline(file, type, context))
                .withTypeAttributeOverride((definition, scope, context) -> {
                    if (scope.getType().getErasedType().isRecord() && definition.has("properties")) {
                        addReadOnly(definition, scope.getType().getErasedType(), context);
                        if (fields == Fields.CLOSED) {
                            definition.put("additionalProperties", false);
                        }
                    }
                });
        config.forFields()
                .withPropertyNameOverrideResolver(
                        field -> jsonName(field.getRawMember().getDeclaringClass(), field.getDeclaredName()))
                .withNullableCheck(
                        field -> !field.isFakeContainerItemScope() && StrictJson.isNullable(component(field)))
                .withRequiredCheck(
                        field -> !StrictJson.isNullable(component(field)) && !StrictJson.hasDefault(component(field)));
        SchemaBuilder builder = new SchemaGenerator(config.build()).buildMultipleSchemaDefinitions();
        types.forEach(builder::createSchemaReference);
        ObjectNode definitions = builder.collectDefinitions("$defs");
        definitions.fieldNames().forEachRemaining(name -> references.put(name, file + "#/$defs/" + name));
        return definitions;
    }

    /** What gets no definition of its own here: an enum, a map, or a record that has one already. Null for any other type. */
    private CustomDefinition inline(String file, ResolvedType type, SchemaGenerationContext context) {
        Class<?> plain = type.getErasedType();
        ObjectNode schema = object();
        if (plain.isEnum()) {
            schema.set("enum", Json.mapper().valueToTree(plain.getEnumConstants()));
        } else if (plain == Map.class) {
            schema.put("type", "object")
                    .set(
                            "additionalProperties",
                            context.createDefinitionReference(
                                    type.getTypeParameters().get(1)));
        } else if (plain.isRecord() && references.containsKey(name(plain))) {
            schema.put("$ref", references.get(name(plain)).replace(file + "#", "#"));
        } else {
            return null;
        }
        return new CustomDefinition(schema, CustomDefinition.INLINE_DEFINITION, CustomDefinition.EXCLUDING_ATTRIBUTES);
    }

    /** What a record works out for its readers, and never reads itself. */
    private static void addReadOnly(ObjectNode definition, Class<?> type, SchemaGenerationContext context) {
        Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(JsonProperty.class)
                        && method.getAnnotation(JsonProperty.class).access() == JsonProperty.Access.READ_ONLY)
                .sorted(Comparator.comparing(Method::getName))
                .forEach(method -> definition
                        .withObjectProperty("properties")
                        .set(
                                jsonName(type, method.getName()),
                                context.createDefinitionReference(
                                                context.getTypeContext().resolve(method.getGenericReturnType()))
                                        .put("readOnly", true)));
    }

    private static RecordComponent component(FieldScope field) {
        return Arrays.stream(field.getRawMember().getDeclaringClass().getRecordComponents())
                .filter(component -> component.getName().equals(field.getDeclaredName()))
                .findFirst()
                .orElseThrow();
    }

    private static String jsonName(Class<?> type, String member) {
        return Json.mapper()
                .getSerializationConfig()
                .introspect(Json.mapper().constructType(type))
                .findProperties()
                .stream()
                .filter(property -> property.getInternalName().equals(member))
                .findFirst()
                .orElseThrow()
                .getName();
    }

    private static ObjectNode object() {
        return Json.mapper().createObjectNode();
    }
}
