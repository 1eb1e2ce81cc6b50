package org.gridplan.studies.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.DecimalMark;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Unit;
import org.gridplan.studies.text.Units;
import org.jspecify.annotations.Nullable;

/**
 * A table with named columns. Ask for every column first, and then read the rows. A cell that cannot be read gives a
 * located error, once, and a stand-in value, so that reading goes on and every problem is found.
 */
public final class Table {
    /** The most cells in a table, unless the caller gives a limit. */
    public static final long MAX_CELLS = 30_000_000;

    /** In place of a separator, for the sheet of a workbook. */
    static final char SHEET = 0;

    /** What a cell holds that shows a percent sign. */
    private static final Unit FRACTION = new Unit(Unit.Kind.PERCENT, BigDecimal.valueOf(100), false);

    /** The unit of a fraction whose header says percent. */
    static final Unit HUNDREDTH = new Unit(Unit.Kind.PER_UNIT, new BigDecimal("0.01"), false);

    private static final BitSet THIRD = BitSet.valueOf(new long[] {0b100});

    private final String file;
    private final char separator;
    private final Problems problems;
    private final Columns columns;
    private final UnmatchedColumns unmatched;
    private final long cellCount;
    private final List<String> above;
    private final int headerLine;
    private final List<Row> rows = new ArrayList<>();
    private final Set<Long> faultyCells = new HashSet<>();
    private final DecimalMarks marks = new DecimalMarks();

    private Table(String file, List<RawRow> raw, char separator, Collection<String> known, Problems problems) {
        this.file = file;
        this.separator = separator;
        this.problems = problems;
        cellCount = raw.stream().mapToLong(row -> weight(row.cells().size())).sum();
        int at = Header.find(raw, known);
        above = raw.subList(0, at).stream()
                .map(row -> String.join(" ", row.cells()))
                .toList();
        RawRow header = raw.get(at++);
        headerLine = header.line();
        Body body = new Body(file, header, problems);
        RawRow units = at < raw.size() && body.isUnits(raw.get(at)) ? raw.get(at++) : null;
        List<RawRow> data = body.data(raw.subList(at, raw.size()), separator != SHEET, DatedRows.areExpected(known));
        columns = new Columns(file, header, units, data, known, problems);
        unmatched = new UnmatchedColumns(columns, problems);
        data.forEach(row -> rows.add(new Row(row)));
    }

    public static @Nullable Table parse(
            String text, String file, Collection<String> known, long maxCells, Problems problems) {
        return new DelimitedText(file, maxCells, problems).parse(text, known);
    }

    static @Nullable Table of(
            String file, List<RawRow> raw, char separator, Collection<String> known, Problems problems) {
        if (Header.find(raw, known) < 0) {
            problems.error(new Problem(
                    file,
                    raw.isEmpty() ? 0 : raw.get(0).line(),
                    "",
                    raw.isEmpty() ? "" : String.join(",", raw.get(0).cells()),
                    raw.isEmpty() ? "The table is empty." : "No row names the columns.",
                    "It needs a header with names such as "
                            + known.stream().limit(4).collect(Collectors.joining(", "))
                            + ", separated by commas, semicolons or tabs."));
            return null;
        }
        return new Table(file, raw, separator, known, problems);
    }

    /** What a row counts against a limit on cells. A short one takes as much memory as one of four. */
    static int weight(int cells) {
        return Math.max(4, cells);
    }

    static Problem tooLarge(String file, long maxCells) {
        return Problem.inFile(
                file,
                "The table has more than the " + maxCells + " cells that the limit leaves for it.",
                "Remove what the study does not use.");
    }

    public String file() {
        return file;
    }

    /** What the table counts against a limit on cells. */
    public long cellCount() {
        return cellCount;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The lines above the header. */
    public List<String> above() {
        return above;
    }

    /**
     * A table of one row for each filled cell of some columns: the row's key, that column's label, and the cell.
     *
     * @param titles of those three
     * @param labels by the places of the columns
     */
    public Table stacked(List<String> titles, int key, SortedMap<Integer, String> labels) {
        List<RawRow> stacked = new ArrayList<>();
        above.forEach(line -> stacked.add(new RawRow(0, List.of(line), null, null)));
        stacked.add(new RawRow(headerLine, titles, null, null));
        for (Row row : rows) {
            labels.forEach((at, label) -> {
                if (!row.cell(at).isEmpty()) {
                    stacked.add(new RawRow(
                            row.line(),
                            List.of(row.cell(key), label, row.cell(at)),
                            row.raw.isNumeric(at) ? THIRD : null,
                            row.raw.showsPercent(at) ? THIRD : null));
                }
            });
        }
        return new Table(file, stacked, separator, titles, problems);
    }

    /** The header's cells as they are written. */
    public List<String> titles() {
        return columns.titles();
    }

    /** The titles that nothing has asked for, apart from those of notes. */
    public List<String> unusedTitles() {
        return columns.unclaimedTitles();
    }

    /**
     * The unit that the header states for a column, or nothing: in the row of units, or in its title, in brackets or as
     * its last words. The numbers of a column in percent are read as fractions already.
     */
    public String unitInTitle(Column column) {
        String below = columns.below(column.index);
        return column.present() && below.isEmpty()
                ? Title.of(titles().get(column.index)).unit()
                : below;
    }

    /** Whether a title is this name, with or without something in brackets. Unlike asking for it, this expects nothing. */
    public boolean has(String name) {
        return columns.has(name);
    }

    /** A column whose absence is an error. */
    public Column required(String name, String... aliases) {
        Column column = optional(name, aliases);
        unmatched.require(column);
        return column;
    }

    /** A column that may be absent, in which case all its cells are empty. */
    public Column optional(String name, String... aliases) {
        return columns.find(name, aliases);
    }

    /** The column at a place in the header, counted from 0, under the given name. */
    public Column column(String name, int index) {
        return columns.claim(name, index);
    }

    /** Reports the columns that nothing has asked for. One that is a slip away from an absent column is an error. */
    public void reportUnusedColumns() {
        reportUnusedColumns(column -> null);
    }

    /** The same, with the error of leaving out a column that the study cannot do without, or null for any other. */
    public void reportUnusedColumns(Function<Column, @Nullable Problem> loss) {
        unmatched.reportUnused(loss);
    }

    /** Gives the grid's frequency in Hz, if the study states it, at which an inductance is read as a reactance. */
    public void atFrequency(@Nullable Double hertz) {
        columns.atFrequency(hertz);
    }

    /** A problem with a whole column, placed at the header. */
    public Problem atHeader(String column, String value, String message, String remedy) {
        return columns.atHeader(column, value, message, remedy);
    }

    /** A problem with the table as a whole. */
    public Problem problem(String message, String remedy) {
        return atHeader("", "", message, remedy);
    }

    /** The rows by their id. An empty id is the one above it, as merged cells leave it. */
    public Map<String, List<Row>> rowsById(Column column) {
        Map<String, List<Row>> groups = new LinkedHashMap<>();
        String id = "";
        for (Row row : rows()) {
            String own = row.id(column);
            id = own.isEmpty() ? id : own;
            groups.computeIfAbsent(id, unused -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    /** A column that was asked for. */
    public static final class Column {
        private final String name;
        private final int index;
        private final String title;
        private final @Nullable Unit unit;
        private boolean holdsText;

        /** Takes the title by which problems call the column, and the unit of its cells if it is a {@link Measure}. */
        Column(String name, int index, String title, @Nullable Unit unit) {
            this.name = name;
            this.index = index;
            this.title = title;
            this.unit = unit;
        }

        public String name() {
            return name;
        }

        public boolean present() {
            return index >= 0;
        }

        /** Says that the cells are text, and so no sign of the table's decimal mark. */
        public void holdText() {
            holdsText = true;
        }

        /** The unit of a cell that states one, or null if that does not fit. A currency's sign leaves the header's as it is. */
        private @Nullable Unit unitOf(String typed) {
            Unit stated = Unit.parse(typed);
            if (unit == null || stated == null) {
                return null;
            }
            if (unit.equals(HUNDREDTH)) {
                return typed.equals("%") ? unit : null;
            }
            boolean sign = unit.kind() == Unit.Kind.MONEY && Units.fits(typed, "cost");
            return sign ? unit : unit.isLike(stated) ? stated : null;
        }

        private String remedy() {
            return unit == null || (title.equals(name) && !unit.perLength())
                    ? Units.remedy(name)
                    : "Give plain numbers in the unit of the header.";
        }

        int index() {
            return index;
        }
    }

    /** What the numbers of each column, and of all together, show of the decimal mark. */
    private final class DecimalMarks {
        private final Map<Column, DecimalMark> byColumn = new HashMap<>();

        DecimalMark near(Column column) {
            DecimalMark mark = in(column);
            if (mark == DecimalMark.UNKNOWN) {
                for (Column other : columns.asked()) {
                    mark = other.holdsText || !other.present() ? mark : mark.and(in(other));
                }
            }
            return mark;
        }

        private DecimalMark in(Column column) {
            return byColumn.computeIfAbsent(
                    column,
                    unused -> rows.stream()
                            .filter(row -> !row.raw.isNumeric(column.index))
                            .map(row -> Numeral.of(row.raw.cell(column.index)).mark())
                            .reduce(DecimalMark.UNKNOWN, DecimalMark::and));
        }
    }

    /** A row of data. */
    public final class Row {
        private final RawRow raw;

        private Row(RawRow raw) {
            this.raw = raw;
        }

        public Table table() {
            return Table.this;
        }

        public int line() {
            return raw.line();
        }

        public boolean isEmpty(Column column) {
            return raw.cell(column.index).isEmpty();
        }

        /** The cell as it is written. */
        public String cell(Column column) {
            return raw.cell(column.index);
        }

        /** The cell at a place in the header, counted from 0. */
        public String cell(int index) {
            return raw.cell(index);
        }

        public String text(Column column) {
            column.holdsText = true;
            return Cells.text(cell(column));
        }

        /** The cell as one line of text, or null if it is empty. */
        public @Nullable String label(Column column) {
            String label = text(column).replaceAll("\\p{Cc}+", " ");
            return label.isEmpty() ? null : label;
        }

        /** The cell as an id, which may be empty. */
        public String id(Column column) {
            column.holdsText = true;
            if (Cells.isError(cell(column))) {
                error(column, "This is the error of a formula, not an id.", "Mend the formula.");
            }
            return Cells.id(Cells.withoutThousands(cell(column), separator == ';'));
        }

        /** The cell's number; NaN, with an error, if it has none. */
        public double number(Column column) {
            String cell = cell(column);
            if (!column.present()) {
                unmatched.require(column);
                return Double.NaN;
            }
            Numeral numeral = Numeral.of(column.name.equals("kv") ? Datasheet.lineToLine(cell) : cell);
            Unit unit = numeral.unit().isEmpty() || column.unit == null ? column.unit : column.unitOf(numeral.unit());
            if (cell.isEmpty()) {
                error(column, "The cell is empty.", "Give a number, or 0 for none.");
            } else if (!numeral.isNumber() || Double.isInfinite(numeral.value())) {
                error(column, "This is not a number.", column.remedy());
            } else if (unit == null && (column.unit != null || !fits(numeral.unit(), column))) {
                error(column, "'" + numeral.unit() + "' is not the column's unit.", column.remedy());
            } else {
                double value = numeral.isAmbiguous() && !raw.isNumeric(column.index)
                        ? settle(numeral, column)
                        : numeral.value();
                boolean fraction = numeral.unit().equals("%") || raw.showsPercent(column.index);
                return unit == null || (fraction && unit.equals(HUNDREDTH))
                        ? value
                        : (unit.kind() == Unit.Kind.PERCENT && fraction ? FRACTION : unit).convert(value);
            }
            return Double.NaN;
        }

        /** A cell may repeat the unit of its header, as that of a metered series does. */
        private boolean fits(String unit, Column column) {
            return Units.fits(unit, column.name) || Unit.key(unit).equals(Unit.key(unitInTitle(column)));
        }

        private double settle(Numeral numeral, Column column) {
            DecimalMark mark = marks.near(column);
            if (mark == DecimalMark.POINT || mark == DecimalMark.COMMA) {
                return mark == DecimalMark.POINT ? numeral.withPoint() : numeral.withComma();
            }
            if (mark == DecimalMark.MIXED || separator != ',') {
                error(column, numeral.doubt(), DecimalMark.REMEDY);
                return Double.NaN;
            }
            if (cell(column).indexOf('.') < 0) {
                warn(column, numeral.doubt(), "It was read as " + Numeral.write(numeral.withPoint()) + ".");
            }
            return numeral.withPoint();
        }

        /** The cell's number, or null if it is empty or a dash. */
        public @Nullable Double optionalNumber(Column column) {
            return isBlank(column) ? null : number(column);
        }

        public double number(Column column, double ifEmpty) {
            return isBlank(column) ? ifEmpty : number(column);
        }

        /** Whether the cell is empty or a dash. */
        public boolean isBlank(Column column) {
            return isEmpty(column) || Cells.isDash(cell(column));
        }

        /** The cell's whole number; 0, with an error, if it has none. */
        public int whole(Column column) {
            double value = number(column);
            if (value != (int) value) {
                error(column, "This is not a whole number of a usable size.", "Give one without decimals.");
                return 0;
            }
            return (int) value;
        }

        public int whole(Column column, int ifEmpty) {
            return isBlank(column) ? ifEmpty : whole(column);
        }

        public boolean flag(Column column, boolean ifEmpty) {
            Boolean flag = isBlank(column) ? Boolean.valueOf(ifEmpty) : Cells.flag(cell(column));
            if (flag == null) {
                error(column, "This is neither yes nor no.", "Write yes or no, true or false, 1 or 0.");
            }
            return flag == null ? ifEmpty : flag;
        }

        /** Reports an error in a cell, unless that cell or its column has one already. */
        public void error(Column column, String message, String remedy) {
            boolean fresh = column.present()
                    ? problems.isFull() || faultyCells.add((long) line() << 32 | column.index)
                    : !unmatched.isMissed(column);
            if (fresh) {
                problems.error(new Problem(file, line(), column.title, cell(column), message, remedy));
            }
        }

        /** A problem on this row that is about a series, or about none, and no single cell. */
        public Problem problem(String series, String message, String remedy) {
            return new Problem(file, line(), series, "", message, remedy);
        }

        public void warn(Column column, String message, String remedy) {
            problems.warn(new Problem(file, line(), column.title, cell(column), message, remedy));
        }
    }
}
