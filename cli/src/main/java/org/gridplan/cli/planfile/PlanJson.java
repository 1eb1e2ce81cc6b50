package org.gridplan.cli.planfile;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;

/** The parts of a plan's JSON file, each with the line on which it stands. */
final class PlanJson {
    /**
     * An element of a list, or a member of an object.
     *
     * @param id the element, the member's name, or a device's line
     * @param value the member's value, or a device's end and kind; empty in other lists
     */
    record Entry(String part, int line, String id, String value) {}

    static final String CLOSED_LINES = "closed_lines";
    static final String BUILT_LINES = "built_lines";
    static final String REPLACED_LINES = "replaced_lines";
    static final String SUBSTATIONS = "substations";
    static final String STATIONS = "stations";
    static final String WIND_UNITS = "wind_units";
    static final String PILES = "piles";

    static final String GENERATORS = "generators";
    static final String STORAGE = "storage";
    static final String DEVICES = "devices";
    static final String TIES = "ties";
    static final String OVERRIDES = "overrides";
    static final String HARD_DAYS = "hard_days";

    private static final List<String> PARTS = List.of(
            CLOSED_LINES,
            BUILT_LINES,
            REPLACED_LINES,
            TIES,
            SUBSTATIONS,
            STATIONS,
            WIND_UNITS,
            PILES,
            GENERATORS,
            STORAGE,
            DEVICES);
    private static final Set<String> LISTS = Set.of(CLOSED_LINES, BUILT_LINES, TIES, DEVICES, OVERRIDES, HARD_DAYS);
    private static final Set<String> RESULT_KEYS = Json.mapper()
            .getSerializationConfig()
            .introspect(Json.mapper().constructType(PlanResult.class))
            .findProperties()
            .stream()
            .map(property -> Names.key(property.getName()))
            .collect(Collectors.toSet());
    private static final Set<String> DEVICE_KEYS = Set.of("line", "end", "device");
    private static final String EXAMPLE =
            "Write a plan such as {\"built_lines\": [\"3-4\"], \"stations\": {\"6\": 8}}.";

    private final String file;
    private final Problems problems;
    private final Map<String, List<Entry>> parts = new HashMap<>();
    private final Map<String, Integer> lines = new HashMap<>();
    private boolean noCost;
    private boolean hasStatus;

    private PlanJson(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Reads the text, noting every fault of form among the problems. */
    static PlanJson parse(String text, String file, Problems problems) {
        PlanJson json = new PlanJson(file, problems);
        try (JsonParser parser = Json.mapper().createParser(text)) {
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
            json.readObject(parser);
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String reason = e.getOriginalMessage().replaceFirst("(?s) ?\\((?:start marker|for \\w+ starting) at.*", "");
            problems.error(new Problem(
                    file,
                    place == null ? 0 : place.getLineNr(),
                    "",
                    "",
                    "This is not valid JSON: " + reason + ".",
                    "Check the commas, quotes and brackets here."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return json;
    }

    private void readObject(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            problems.error(Problem.inFile(file, "This is not a JSON object.", EXAMPLE));
            return;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            lines.put(key, line(parser));
            JsonToken value = parser.nextToken();
            noCost |= key.equals("total_cost") && value == JsonToken.VALUE_NULL;
            hasStatus |= key.equals("status");
            if (!PARTS.contains(key) && !LISTS.contains(key)) {
                passOver(key);
                parser.skipChildren();
            } else if (value != JsonToken.VALUE_NULL) {
                readPart(key, parser);
            }
        }
        if (parser.nextToken() != null) {
            problems.error(new Problem(
                    file, line(parser), "", "", "There is more after the plan's closing brace.", "Check the braces."));
        } else if (hasStatus && noCost) {
            error("status", "This is the result of a run that found no plan.", "Give one that has a plan.");
        } else if (Collections.disjoint(lines.keySet(), PARTS) && !lines.isEmpty() && !problems.hasErrors()) {
            problems.error(Problem.inFile(file, "This has none of " + String.join(", ", PARTS) + ".", EXAMPLE));
        }
    }

    /** A result has many keys that are no decisions. Only one that looks like a slip for a decision is refused. */
    private void passOver(String key) {
        if (PARTS.stream().noneMatch(part -> Names.key(part).equals(Names.key(key)))
                && RESULT_KEYS.contains(Names.key(key))) {
            return;
        }
        String meant = Names.nearest(key, PARTS);
        if (meant != null) {
            error(key, "A plan has no such key.", "Did you mean '" + meant + "'?");
        } else {
            warn(key, "This is not read.", "A plan has " + String.join(", ", PARTS) + ".");
        }
    }

    private void readPart(String part, JsonParser parser) throws IOException {
        boolean list = LISTS.contains(part);
        String remedy = switch (part) {
            case GENERATORS, STORAGE -> "Write each id with the units to build, such as {\"roofs\": 2}.";
            case DEVICES -> "Write a list such as [{\"line\": \"3-4\", \"end\": \"from\", \"device\": \"remote\"}].";
            case CLOSED_LINES, BUILT_LINES, TIES -> "Write a list of line ids, such as [\"3-4\"].";
            case OVERRIDES -> "Write a list such as [\"grid.load_scale=1.2\"].";
            case HARD_DAYS -> "Write a list of days, such as [\"2025-01-15\"].";
            case REPLACED_LINES -> "Write each line with what replaces it, such as {\"5-7\": \"5-7/Al240\"}.";
            case SUBSTATIONS -> "Write each bus with its option, such as {\"53\": \"a\"}.";
            default -> "Write each bus with its count, such as {\"6\": 8}.";
        };
        if (parser.currentToken() != (list ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)) {
            error(part, "This is not " + (list ? "a list." : "an object."), remedy);
            parser.skipChildren();
            return;
        }
        List<Entry> entries = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            if (part.equals(DEVICES)) {
                readDevice(parser, remedy).ifPresent(entries::add);
                continue;
            }
            String id = parser.getText();
            JsonToken value = list ? parser.currentToken() : parser.nextToken();
            Entry entry = new Entry(part, line(parser), id, list ? "" : parser.getText());
            if (value == JsonToken.VALUE_STRING || value.isNumeric()) {
                entries.add(entry);
            } else {
                error(entry, "This is neither text nor a number.", remedy);
                parser.skipChildren();
            }
        }
        parts.put(part, entries);
    }

    private Optional<Entry> readDevice(JsonParser parser, String remedy) throws IOException {
        int line = line(parser);
        JsonNode device = Json.mapper()
                .reader()
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(parser);
        Entry entry = new Entry(
                DEVICES,
                line,
                device.path("line").asText(),
                (device.path("end").asText() + " " + device.path("device").asText()).toLowerCase(Locale.ROOT));
        if (device.size() == DEVICE_KEYS.size()
                && DEVICE_KEYS.stream().map(device::path).allMatch(value -> value.isTextual() || value.isNumber())) {
            return Optional.of(entry);
        }
        error(entry, "A device has a line, an end and a device, and nothing else.", remedy);
        return Optional.empty();
    }

    private static int line(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }

    boolean has(String part) {
        return parts.containsKey(part);
    }

    List<Entry> entries(String part) {
        return parts.getOrDefault(part, List.of());
    }

    void error(Entry entry, String message, String remedy) {
        problems.error(new Problem(file, entry.line(), entry.part(), entry.id(), message, remedy));
    }

    void error(String part, String message, String remedy) {
        problems.error(new Problem(file, lines.getOrDefault(part, 0), part, "", message, remedy));
    }

    void warn(Entry entry, String message, String remedy) {
        problems.warn(new Problem(file, entry.line(), entry.part(), entry.id(), message, remedy));
    }

    void warn(String part, String message, String remedy) {
        problems.warn(new Problem(file, lines.getOrDefault(part, 0), part, "", message, remedy));
    }
}
