package org.gridplan.studies.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;

/** A TNTP network or node file as rows of cells, with its metadata and the place of each column. */
final class TntpRows {
    /** A column that is looked for by any of its names, and otherwise at its usual place. */
    record Column(String name, int usualPlace, boolean required, Set<String> otherNames) {
        boolean isCalled(String heading) {
            String key = Names.key(heading);
            return key.equals(Names.key(name)) || otherNames.contains(key);
        }
    }

    /** A line of data. */
    record Row(int line, List<String> cells) {}

    private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]\\t]{0,40}[)\\]]");
    private static final Pattern SPACE_IN_NAME = Pattern.compile(
            "(?<=[a-z]) (?=(node|flow|limit|id)\\b)|(?<=flow|link) (?=time|type)", Pattern.CASE_INSENSITIVE);

    private final String file;
    private final List<Column> columns;
    private final Problems problems;
    private final TntpMetadata metadata;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Column, Integer> places = new HashMap<>();
    private Row header = new Row(0, List.of());
    private boolean headerIsTabbed;
    private int width;

    /** Whether the text is small enough to split. If not, that is an error. */
    static boolean fits(RoadText source, Problems problems) {
        String text = source.text();
        long cells = 0;
        boolean inCell = false;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            boolean between = letter == ';' || Decimals.isBlank(letter);
            if (letter == ',' || (!between && !inCell)) {
                cells++;
            }
            inCell = !between;
        }
        if (cells > source.maxCells()) {
            problems.error(Problem.inFile(
                    source.name(),
                    "The file has more than the limit of " + source.maxCells() + " values.",
                    "Cut the network down to the study's area."));
        }
        return cells <= source.maxCells();
    }

    /** Splits the text. The first of the columns is the one by which a header is known. */
    TntpRows(RoadText source, List<Column> columns, Problems problems) {
        this.file = source.name();
        this.columns = columns;
        this.problems = problems;
        metadata = new TntpMetadata(file, problems);
        int number = 0;
        for (Iterator<String> lines = source.text().lines().iterator(); lines.hasNext(); ) {
            take(++number, lines.next());
        }
        Map<Integer, Integer> rowsOfWidth = new HashMap<>();
        for (Row row : rows) {
            if (rowsOfWidth.merge(row.cells().size(), 1, Integer::sum) > rowsOfWidth.getOrDefault(width, 0)) {
                width = row.cells().size();
            }
        }
    }

    private void take(int number, String line) {
        int start = 0;
        while (start < line.length() && Decimals.isBlank(line.charAt(start))) {
            start++;
        }
        String text = line.substring(start);
        if (text.startsWith("<")) {
            metadata.add(number, text);
            return;
        }
        List<String> cells = cells(text);
        // Above the data, a line with no number in front is a header or a title, with or without its comment mark.
        if (rows.isEmpty() && (cells.isEmpty() || isWords(cells))) {
            List<String> headings = headings(text);
            if (headings.stream().anyMatch(columns.get(0)::isCalled)) {
                header = new Row(number, headings);
                headerIsTabbed = isTabbed(text);
            }
        } else if (!cells.isEmpty()) {
            rows.add(new Row(number, cells));
        }
    }

    private static boolean isWords(List<String> cells) {
        return cells.stream().limit(2).allMatch(cell -> Double.isNaN(Decimals.parse(cell)));
    }

    private static boolean isTabbed(String line) {
        return line.chars().filter(letter -> letter == '\t').count() > 1;
    }

    private static List<String> headings(String line) {
        String plain = UNIT.matcher(line).replaceAll("");
        if (!isTabbed(plain) && plain.contains(",")) {
            return List.of(plain.split(",", 0));
        }
        String[] parts = isTabbed(plain)
                ? plain.split("\t", -1)
                : SPACE_IN_NAME.matcher(plain).replaceAll("_").split("[\\s;]+", -1);
        return Arrays.stream(parts).filter(part -> !Names.key(part).isEmpty()).toList();
    }

    /** The values on a line, up to a comment. Commas part them only where no blank does, lest 0,15 become two. */
    static List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            char letter = at < line.length() ? line.charAt(at) : ' ';
            boolean comment = letter == '~' || letter == '#';
            boolean lastComma = letter == ',' && (at + 1 == line.length() || Decimals.isBlank(line.charAt(at + 1)));
            if (comment || lastComma || letter == ';' || Decimals.isBlank(letter)) {
                if (at > start) {
                    cells.add(line.substring(start, at));
                }
                start = at + 1;
            }
            if (comment) {
                break;
            }
        }
        return cells.size() == 1 && cells.get(0).chars().filter(c -> c == ',').count() > 1
                ? List.of(cells.get(0).split(",", 0))
                : cells;
    }

    TntpMetadata metadata() {
        return metadata;
    }

    List<Row> rows() {
        return rows;
    }

    /** Finds the columns, and says whether all the required ones are there. */
    boolean locateColumns() {
        List<String> headings = header.cells();
        // Without tabs, more names than values means that a name has a space in it, and that their places are unknown.
        boolean named = !headings.isEmpty() && (headerIsTabbed || headings.size() <= width);
        boolean complete = true;
        for (Column column : columns) {
            int place = named ? namedPlace(column, headings) : column.usualPlace();
            if (place >= 0 && place < width) {
                places.put(column, place);
            } else if (column.required()) {
                complete = false;
                problems.error(new Problem(
                        file,
                        named ? header.line() : rows.get(0).line(),
                        column.name(),
                        "",
                        "This column is missing.",
                        "Each row needs " + requiredNames() + "."));
            }
        }
        return complete;
    }

    private int namedPlace(Column column, List<String> headings) {
        for (int place = 0; place < headings.size(); place++) {
            if (column.isCalled(headings.get(place))) {
                return place;
            }
        }
        int usual = column.usualPlace();
        boolean taken = usual < headings.size() && columns.stream().anyMatch(c -> c.isCalled(headings.get(usual)));
        return column.required() && !taken ? usual : -1;
    }

    private String requiredNames() {
        return columns.stream().filter(Column::required).map(Column::name).collect(Collectors.joining(", "));
    }

    /** Whether a row has as many values as the others. With one more or less, the rest would be in the wrong columns. */
    boolean isWhole(Row row) {
        if (row.cells().size() != width) {
            problems.error(new Problem(
                    file,
                    row.line(),
                    "",
                    String.join(" ", row.cells()),
                    "The row has " + row.cells().size() + " values, where the others have " + width + ".",
                    "Give it a value in every column, or start it with ~ to make it a comment."));
        }
        return row.cells().size() == width;
    }

    /** A row's number in a column: 0 where the file lacks the column, and NaN after an error. */
    double number(Row row, Column column) {
        Integer place = places.get(column);
        double value = place == null ? 0 : Decimals.parse(row.cells().get(place));
        if (Double.isNaN(value)) {
            error(row, column, "This is not a number.", Decimals.HOW_TO_WRITE);
        }
        return value;
    }

    /** A node's number, or -1 after an error. */
    long node(Row row, Column column) {
        double value = number(row, column);
        if (!Double.isNaN(value) && Decimals.whole(value) < 0) {
            error(row, column, "This is not a node.", "Nodes are whole numbers from 1.");
        }
        return Decimals.whole(value);
    }

    void error(Row row, Column column, String message, String remedy) {
        Integer place = places.get(column);
        problems.error(new Problem(
                file,
                row.line(),
                column.name(),
                place == null ? "" : row.cells().get(place),
                message,
                remedy));
    }
}
