package org.gridplan.importers.pandapower;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridplan.contracts.Json;
import org.gridplan.importers.model.CaseRow;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;

/** What pandapower's {@code to_json} writes: settings, and pandas tables that are each JSON inside a string. */
public final class PandapowerFile {
    private static final String SAVE_AGAIN = "Load the network in pandapower 2 or later, and save it with to_json.";
    private static final ObjectReader READER = Json.mapper()
            .reader()
            .with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final String file;
    private final Problems problems;
    private final JsonNode net;

    public PandapowerFile(String file, String text, Problems problems) {
        this.file = file;
        this.problems = problems;
        JsonNode root = parse(text, "");
        net = root.has("_object") ? content(root, "") : root;
        if (!isTable(net.path("bus"))) {
            throw new StudyException(Problem.inFile(
                    file, "This is not a pandapower network, or it is in the format of pandapower 1.", SAVE_AGAIN));
        }
    }

    private JsonNode parse(String text, String table) {
        try {
            return READER.readTree(text);
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            int line = place == null || !table.isEmpty() ? 0 : place.getLineNr();
            String near = place == null ? "" : " near character " + place.getColumnNr();
            throw new StudyException(
                    new Problem(file, line, table, "", "The JSON is damaged or cut short" + near + ".", SAVE_AGAIN));
        }
    }

    private JsonNode content(JsonNode wrapper, String table) {
        JsonNode content = wrapper.path("_object");
        return content.isTextual() ? parse(content.textValue(), table) : content;
    }

    private static boolean isTable(JsonNode node) {
        return node.path("_class").asText().endsWith("DataFrame");
    }

    /** A number that belongs to the whole network, such as its frequency. */
    double setting(String name, double absent) {
        JsonNode node = net.path(name);
        double value = node.isMissingNode() ? absent : (node.isObject() ? node.path("_object") : node).asDouble();
        if (!(value > 0 && value < CaseRow.LARGEST)) {
            problems.error(new Problem(file, 0, name, node.asText(), "This must be a number above 0.", "Correct it."));
        }
        return value;
    }

    /** That of the pandapower that wrote the file, or 0 if it does not say. */
    int majorVersion() {
        String version = net.path(net.has("format_version") ? "format_version" : "version")
                .asText();
        return version.matches("\\d{1,4}\\..*") ? Integer.parseInt(version.substring(0, version.indexOf('.'))) : 0;
    }

    /** The value inside what pandapower writes for an object or a number of numpy's. Missing if it is damaged. */
    static JsonNode unwrapped(JsonNode node) {
        return node.has("_object") ? decoded(node.path("_object")) : node;
    }

    private static JsonNode decoded(JsonNode node) {
        try {
            return node.isTextual() ? READER.readTree(node.textValue()) : node;
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** A dictionary of the network, or one nested in it, as a row. It is empty if there is none. */
    Row dictionary(String... path) {
        JsonNode node = net;
        for (String key : path) {
            node = unwrapped(node.path(key));
        }
        ObjectNode cells = JsonNodeFactory.instance.objectNode();
        node.properties().forEach(entry -> cells.set(entry.getKey(), unwrapped(entry.getValue())));
        return new Row(String.join(".", path), cells);
    }

    /** The names of the tables that are not results. */
    List<String> tableNames() {
        return net.properties().stream()
                .filter(entry -> isTable(entry.getValue()))
                .map(Map.Entry::getKey)
                .filter(name -> !name.startsWith("res_") && !name.startsWith("_"))
                .toList();
    }

    /** A table's rows in the order of their index; none if the network lacks the table. */
    public List<Row> table(String name) {
        JsonNode wrapper = net.path(name);
        if (wrapper.isMissingNode()) {
            return List.of();
        }
        JsonNode table = content(wrapper, name);
        if (!isTable(wrapper) || !table.isObject()) {
            throw damaged(name);
        }
        Map<String, ObjectNode> rows = table.has("columns") ? byRows(table, name) : byColumns(table, name);
        return rows.entrySet().stream()
                .map(row ->
                        new Row(name + "[" + row.getKey() + "]", row.getValue().put("index", row.getKey())))
                .sorted(Comparator.comparingDouble(row -> row.raw("index")))
                .toList();
    }

    private Map<String, ObjectNode> byRows(JsonNode table, String name) {
        JsonNode columns = table.path("columns");
        JsonNode index = table.path("index");
        JsonNode data = table.path("data");
        if (!columns.isArray() || !index.isArray() || !data.isArray() || index.size() != data.size()) {
            throw damaged(name);
        }
        Map<String, ObjectNode> rows = new LinkedHashMap<>();
        for (int row = 0; row < data.size(); row++) {
            ObjectNode cells = JsonNodeFactory.instance.objectNode();
            JsonNode label = index.get(row);
            if (rows.put(label.isValueNode() ? label.asText() : label.toString(), cells) != null
                    || !data.get(row).isArray()
                    || data.get(row).size() != columns.size()) {
                throw damaged(name + "[" + label + "]");
            }
            for (int column = 0; column < columns.size(); column++) {
                cells.set(columns.get(column).asText(), data.get(row).get(column));
            }
        }
        return rows;
    }

    private Map<String, ObjectNode> byColumns(JsonNode table, String name) {
        Map<String, ObjectNode> rows = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> column : table.properties()) {
            if (!column.getValue().isObject()) {
                throw damaged(name);
            }
            for (Map.Entry<String, JsonNode> cell : column.getValue().properties()) {
                rows.computeIfAbsent(cell.getKey(), index -> JsonNodeFactory.instance.objectNode())
                        .set(column.getKey(), cell.getValue());
            }
        }
        return rows;
    }

    private StudyException damaged(String table) {
        return new StudyException(new Problem(
                file, 0, table, "", "The table's columns, index and data do not fit together.", SAVE_AGAIN));
    }

    /** An element, which problems call {@code table[index].column}. Its index is read as the column "index". */
    public final class Row implements CaseRow {
        private final String element;
        private final ObjectNode cells;

        private Row(String element, ObjectNode cells) {
            this.element = element;
            this.cells = cells;
        }

        List<String> columns() {
            return cells.propertyStream().map(Map.Entry::getKey).toList();
        }

        boolean hasColumn(String column) {
            return cells.has(column);
        }

        String text(String column) {
            return cells.hasNonNull(column) ? cells.get(column).asText() : "";
        }

        @Override
        public double raw(String column) {
            JsonNode cell = cells.path(column);
            return cell.isNumber() || cell.isTextual() ? cell.asDouble(Double.NaN) : Double.NaN;
        }

        /** Text that is not a number is an error, where an empty cell is not. */
        @Override
        public double number(String column, double absent) {
            return text(column).isEmpty() || text(column).equalsIgnoreCase("nan") ? absent : number(column);
        }

        boolean flag(String column, boolean absent) {
            return switch (text(column).toLowerCase(Locale.ROOT)) {
                case "true", "1", "1.0" -> true;
                case "false", "0", "0.0" -> false;
                case "", "nan" -> absent;
                default -> {
                    error(column, "This must be true or false.", "Correct it in the case.");
                    yield absent;
                }
            };
        }

        boolean inService() {
            return flag("in_service", true);
        }

        /** The coordinates of a GeoJSON point. A position is only for the map, so one that is not a point is none. */
        JsonNode point(String column) {
            return decoded(cells.path(column)).path("coordinates");
        }

        /** The attributes of a Python object, such as a controller. */
        JsonNode object(String column) {
            return unwrapped(decoded(cells.path(column)));
        }

        String className(String column) {
            return decoded(cells.path(column)).path("_class").asText();
        }

        @Override
        public Problems problems() {
            return problems;
        }

        @Override
        public Problem problem(String column, String message, String remedy) {
            return column.isEmpty() || column.equals("index")
                    ? new Problem(file, 0, element, text("name"), message, remedy)
                    : new Problem(file, 0, element + "." + column, text(column), message, remedy);
        }
    }
}
