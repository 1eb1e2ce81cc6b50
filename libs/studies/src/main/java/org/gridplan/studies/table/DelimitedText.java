package org.gridplan.studies.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** Splits text into rows, at whichever separator makes a header of known names. */
final class DelimitedText {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LONGEST_HEADER = 50_000;
    private static final int LONGEST_HEAD = 1 << 20;

    /** Added as a last line. If it does not come back as a row, an open quote has swallowed it. */
    private static final String END = "\0";

    private final String file;
    private final long maxCells;
    private final Problems problems;
    private char separator = ',';
    private int headerLine;

    DelimitedText(String file, long maxCells, Problems problems) {
        this.file = file;
        this.maxCells = maxCells;
        this.problems = problems;
    }

    @Nullable
    Table parse(String text, Collection<String> known) {
        List<String> head = text.substring(0, Math.min(text.length(), LONGEST_HEAD))
                .lines()
                .limit(Header.MAX_ROWS_ABOVE)
                .toList();
        // Some programs write the header as a comment.
        if (!findHeader(head, known, false) && !findHeader(head, known, true)) {
            headerLine = 0;
        }
        // A title is prose, whose quotes need not pair up. A header with odd quotes runs over several lines.
        boolean wrapped = headerLine < head.size() && head.get(headerLine).split("\"", -1).length % 2 == 0;
        int skipped = wrapped ? 0 : headerLine;
        int start = 0;
        for (int line = 0; line < skipped; line++) {
            start = text.indexOf('\n', start) + 1;
        }
        List<RawRow> rows = rows(String.join("\n", text.substring(start), END), skipped);
        if (rows == null) {
            return null;
        }
        for (int line = 0; line < skipped; line++) {
            rows.add(line, new RawRow(line + 1, List.of(head.get(line)), null, null));
        }
        return Table.of(file, rows, separator, known, problems);
    }

    private boolean findHeader(List<String> head, Collection<String> known, boolean comments) {
        int best = 0;
        for (int line = 0; line < head.size(); line++) {
            String text = head.get(line);
            if (text.length() > LONGEST_HEADER || text.startsWith("# ") != comments) {
                continue;
            }
            for (char candidate : SEPARATORS) {
                if (text.indexOf(candidate) >= 0 && !text.isBlank()) {
                    int score = 1 + Header.score(0, split(head.subList(line, head.size()), candidate), known, best - 1);
                    if (score > best) {
                        best = score;
                        separator = candidate;
                        headerLine = line;
                    }
                }
            }
        }
        return best > 1;
    }

    /** Roughly the cells of the first few lines that are not blank. */
    private static List<List<String>> split(List<String> lines, char separator) {
        return lines.stream()
                .filter(line -> !line.isBlank() && line.length() <= LONGEST_HEADER)
                .limit(4)
                .map(line -> Arrays.stream(line.replace("\"", "").split("\\" + separator, -1))
                        .map(Names::trim)
                        .toList())
                .toList();
    }

    private @Nullable List<RawRow> rows(String text, int skipped) {
        List<RawRow> rows = new ArrayList<>();
        int line = skipped;
        int nextLine = skipped + 1;
        long cells = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(separator != '\t' && text.indexOf('"') >= 0)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                line = skipped + (int) record.getStartingLineNumber();
                if (record.getField(0).equals(END)) {
                    return rows;
                }
                cells += Table.weight(record.getFieldCount());
                if (cells > maxCells) {
                    problems.overLimit(Table.tooLarge(file, maxCells));
                    return null;
                }
                RawRow row = row(record, line);
                if (!row.first().isEmpty() && (line == headerLine + 1 || !isComment(row) || isUnits(row, rows))) {
                    rows.add(row);
                }
                nextLine = line + 1;
            }
        } catch (CsvParseException | IOException e) {
            line = nextLine;
        }
        problems.error(new Problem(
                file,
                line,
                "",
                "",
                "The row cannot be split into cells: a quote is not closed, or the row is far too long.",
                "Put quotes around the whole cell, and double those within it."));
        return null;
    }

    private RawRow row(CsvRecord record, int line) {
        String[] cells = new String[record.getFieldCount()];
        for (int at = 0; at < cells.length; at++) {
            String cell = Names.trim(record.getField(at));
            cells[at] = cell;
            if (cell.indexOf('\n') >= 0
                    && cells.length > 2
                    && !record.getField(at).endsWith(END)
                    && cell.chars().filter(c -> c == separator).count() >= cells.length - 1) {
                problems.error(new Problem(
                        file,
                        line,
                        "",
                        cell,
                        "This quoted cell runs over several lines and seems to hold whole rows.",
                        "Look for a stray quote, or take the line break out of the cell."));
            }
        }
        return new RawRow(line, Arrays.asList(cells), null, null);
    }

    /** Some programs write the row of units as a comment, with a cell for each column. */
    private boolean isUnits(RawRow comment, List<RawRow> above) {
        return above.size() == 1
                && comment.cells().size() == above.get(0).cells().size()
                && !comment.cell(0).startsWith("```")
                && new Body(file, above.get(0), problems).isUnits(comment);
    }

    private static boolean isComment(RawRow row) {
        return row.cell(0).startsWith("# ") || row.cell(0).startsWith("```");
    }
}
