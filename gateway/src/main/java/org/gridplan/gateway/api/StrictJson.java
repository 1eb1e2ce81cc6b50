package org.gridplan.gateway.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that callers write. Unlike events it may hold no unknown field, since that is a misspelling whose
 * figure would be lost, and it may leave out only what is nullable or has a default.
 */
public final class StrictJson {
    /** The deepest that objects and arrays may nest. A study needs 5. */
    public static final int MAX_NESTING = 32;

    /** The fields that are empty or 0 when they are left out, besides those that are then not written either. */
    private static final Map<Class<?>, Set<String>> DEFAULTED = Map.ofEntries(
            defaulted(Study.class, "stationSites", "windSites", "schemes", "scenarios", "history"),
            defaulted(Bus.class, "area", "shuntKw", "shuntKvar"),
            defaulted(Line.class, "chargingKvar"),
            defaulted(LineType.class, "failuresPerKmYear", "chargingKvarPerKm"),
            defaulted(TransformerType.class, "noLoadKw"),
            defaulted(SubstationOption.class, "exportKw"),
            defaulted(Roads.class, "distanceWeight", "tollWeight", "positions"),
            defaulted(
                    Generator.class,
                    "unitMinKvar",
                    "unitMaxKvar",
                    "existingUnits",
                    "maxUnits",
                    "costPerKwh",
                    "curtailmentPerKwh"),
            defaulted(Scenario.class, "wind", "charging"),
            defaulted(Day.class, "wind", "charging"),
            defaulted(Storage.class, "existingUnits", "maxUnits", "costPerKwh"),
            defaulted(Decision.class, "choice", "least"),
            defaulted(PlanResult.class, "replacedLines", "generators", "storage", "devices", "hardDays"),
            defaulted(PlanResult.Energy.class, "generated", "curtailed", "discharged"),
            defaulted(PlanResult.WeightedScenario.class, "series"),
            defaulted(Costs.class, "generation", "curtailment", "storage"),
            defaulted(Costs.Investment.class, "generators", "storage", "devices"),
            defaulted(PlanOrder.class, "overrides"),
            defaulted(RoadmapOrder.class, "overrides"),
            defaulted(EvaluationOrder.class, "overrides", "days", "seed"),
            defaulted(Plan.class, "substations", "stations", "windUnits", "piles"));

    private static final ObjectMapper MAPPER = strictMapper();

    private StrictJson() {}

    /**
     * Reads one value.
     *
     * @param what names the content in messages
     * @throws Refusal with the place of the first fault
     */
    public static <T> T read(byte[] json, Class<T> type, String what) {
        try {
            T value = MAPPER.readValue(json, type);
            if (value == null) {
                throw new Refusal(Refusal.Reason.MALFORMED, "The " + what + " is null. Send a JSON object.");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw refusal(e, what);
        } catch (IOException e) {
            throw new Refusal(Refusal.Reason.MALFORMED, "The " + what + " is not text. Send JSON in UTF-8.", e);
        }
    }

    /** Whether a field may be null. */
    public static boolean isNullable(RecordComponent field) {
        return field.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    /** Whether a field that may not be null may yet be left out. */
    public static boolean hasDefault(RecordComponent field) {
        return field.getAccessor().isAnnotationPresent(JsonInclude.class)
                || DEFAULTED.getOrDefault(field.getDeclaringRecord(), Set.of()).contains(field.getName());
    }

    private static Map.Entry<Class<?>, Set<String>> defaulted(Class<?> type, String... fields) {
        return Map.entry(type, Set.of(fields));
    }

    private static ObjectMapper strictMapper() {
        ObjectMapper mapper = Json.mapper()
                .copy()
                .setAnnotationIntrospector(new DeclaredNullness())
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
        // Text is never a number: an empty string would become 0.
        for (LogicalType scalar : List.of(LogicalType.Float, LogicalType.Integer, LogicalType.Boolean)) {
            mapper.coercionConfigFor(scalar)
                    .setCoercion(CoercionInputShape.String, CoercionAction.Fail)
                    .setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail);
        }
        // A whole plan.json may stand for the plan in it.
        Set<String> besides = jsonNames(PlanResult.class);
        besides.removeAll(jsonNames(Plan.class));
        mapper.configOverride(Plan.class).setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties(besides));
        mapper.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .build());
        return mapper;
    }

    private static Set<String> jsonNames(Class<?> type) {
        ObjectMapper mapper = Json.mapper();
        return mapper.getSerializationConfig().introspect(mapper.constructType(type)).findProperties().stream()
                .map(BeanPropertyDefinition::getName)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Refusal refusal(JsonProcessingException fault, String what) {
        Throwable root = fault.getCause() instanceof JsonProcessingException cause ? cause : fault;
        JsonLocation location = fault.getLocation();
        int row = location == null ? 0 : Math.max(0, location.getLineNr());
        String path = fault instanceof JsonMappingException mapping ? path(mapping) : "";
        String value = fault instanceof InvalidFormatException format ? String.valueOf(format.getValue()) : "";
        Refusal.Reason reason = Refusal.Reason.INVALID_INPUT;
        String message;
        String remedy;
        if (root instanceof StreamConstraintsException) {
            reason = Refusal.Reason.OVER_LIMIT;
            message = "It nests deeper than " + MAX_NESTING + " levels, or holds an overlong name or value.";
            remedy = "Send only the documented fields.";
        } else if (root instanceof InputCoercionException) {
            message = "The number is too large.";
            remedy = "Give a smaller one.";
        } else if (root instanceof StreamReadException syntax) {
            reason = Refusal.Reason.MALFORMED;
            message = "This is not JSON: " + syntax.getOriginalMessage().split(" ?[(\n]|: enable|: was expecting", 2)[0]
                    + ".";
            remedy = "Correct the syntax.";
        } else if (fault instanceof UnrecognizedPropertyException unknown) {
            message = "There is no such field.";
            remedy = Names.suggest(
                    unknown.getPropertyName(),
                    unknown.getKnownPropertyIds().stream()
                            .map(Object::toString)
                            .sorted()
                            .toList());
        } else if (fault instanceof InvalidNullException) {
            message = "It is missing or null.";
            remedy = "Give it a value, and check the spelling of the fields beside it.";
        } else if (path.isEmpty()) {
            reason = Refusal.Reason.MALFORMED;
            message = "This is not a single JSON object.";
            remedy = "Send one object and nothing after it.";
        } else {
            message = "The value is of the wrong kind.";
            remedy = "Give " + expected(fault instanceof MismatchedInputException wrong ? wrong.getTargetType() : null)
                    + ".";
        }
        return new Refusal(reason, List.of(new Problem(what, row, path, value, message, remedy)));
    }

    private static String path(JsonMappingException fault) {
        String path = fault.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining());
        return path.startsWith(".") ? path.substring(1) : path;
    }

    private static String expected(@Nullable Class<?> type) {
        if (type == null) {
            return "what the schema asks for";
        } else if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> Json.mapper().convertValue(constant, String.class))
                    .collect(Collectors.joining(", ", "one of ", ""));
        } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "an array of the kind that the schema asks for";
        } else if (type.isRecord() || Map.class.isAssignableFrom(type)) {
            return "an object";
        }
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "string" -> "text";
            case "boolean" -> "true or false";
            case "double" -> "a number, without quotes";
            default -> "a whole number, without quotes or a decimal point";
        };
    }

    /** Makes Jackson honour the records' JSpecify annotations. */
    private static final class DeclaredNullness extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonSetter.Value findSetterInfo(Annotated annotated) {
            if (annotated instanceof AnnotatedMember member
                    && member.getDeclaringClass().isRecord()) {
                RecordComponent[] fields = member.getDeclaringClass().getRecordComponents();
                for (int i = 0; i < fields.length; i++) {
                    if (member instanceof AnnotatedParameter parameter
                            ? parameter.getIndex() == i
                            : fields[i].getName().equals(member.getName())) {
                        Nulls absent = hasDefault(fields[i]) ? Nulls.AS_EMPTY : Nulls.FAIL;
                        return JsonSetter.Value.construct(isNullable(fields[i]) ? Nulls.SET : absent, Nulls.FAIL);
                    }
                }
            }
            return super.findSetterInfo(annotated);
        }
    }
}
