package org.gridplan.studies.check;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;

/** Where a study's records came from, so that a rule can name the user's own file, row and text. */
public final class Origins {
    /** The member of a record that stands for the record as a whole. */
    private static final int WHOLE = -1;

    private static final int ROWS_NAMED = 10;

    /** Finds the row behind a member of a record: a period of a day, or a station of a scheme. Null if it is missing. */
    @FunctionalInterface
    public interface Rows {
        Table.@Nullable Row of(int record, int member);

        /** The same where the columns of a record come from different rows or files. */
        default Table.@Nullable Row of(int record, int member, String column) {
            return of(record, member);
        }
    }

    private record Origin(Table table, Rows rows) {}

    private final Problems problems;
    private final Map<TableName, Origin> origins = new EnumMap<>(TableName.class);
    private final Set<TableName> incomplete = EnumSet.noneOf(TableName.class);

    public Origins(Problems problems) {
        this.problems = problems;
    }

    /** Notes a table that gave one record for each row. */
    public void add(TableName name, Table table) {
        add(name, table, (record, member) -> table.rows().get(record));
    }

    public void add(TableName name, Table table, Rows rows) {
        origins.put(name, new Origin(table, rows));
    }

    /** Notes a table that could not be read in full, which has been reported, so that nothing is missed in it. */
    public void incomplete(TableName name) {
        incomplete.add(name);
    }

    public boolean isComplete(TableName name) {
        return !incomplete.contains(name);
    }

    /** Whether the records were read from a table, and did not come as JSON. */
    boolean hasFile(TableName name) {
        return origins.containsKey(name);
    }

    boolean hasColumn(TableName name, String column) {
        Origin origin = origins.get(name);
        return origin != null && origin.table().has(column);
    }

    Spot at(TableName name, int record) {
        return new Spot(name, record, WHOLE);
    }

    Spot at(TableName name, int record, int member) {
        return new Spot(name, record, member);
    }

    /** Warns of the first of some records that have the same fault, and counts the others. */
    void warnOfFirst(
            TableName name,
            List<Integer> records,
            String column,
            IntFunction<Object> value,
            IntFunction<String> message,
            String remedy) {
        if (!records.isEmpty()) {
            int first = records.get(0);
            List<String> rows = records.stream()
                    .skip(1)
                    .map(record -> Integer.toString(at(name, record).row()))
                    .toList();
            String others = rows.isEmpty()
                    ? ""
                    : " The same holds on row" + (rows.size() > 1 ? "s " : " ") + Words.some(rows, ROWS_NAMED) + ".";
            at(name, first).warn(column, value.apply(first), message.apply(first) + others, remedy);
        }
    }

    /** A problem with a table, or one of its columns, as a whole. */
    public Problem in(TableName name, String column, String message, String remedy) {
        Origin origin = origins.get(name);
        return origin == null
                ? new Problem(name.title(), 0, column, "", message, remedy)
                : origin.table().atHeader(column, "", message, remedy);
    }

    /** A record, or a member of one. Without a file, its row is its place in its list, from 1. */
    final class Spot {
        private final TableName name;
        private final int record;
        private final int member;

        private Spot(TableName name, int record, int member) {
            this.name = name;
            this.record = record;
            this.member = member;
        }

        int row() {
            Origin origin = origins.get(name);
            Table.Row row = origin == null ? null : origin.rows().of(record, member);
            return row == null ? record + 1 : row.line();
        }

        void require(String column, @Nullable Number value, Range range) {
            if (value != null && !range.holds(value.doubleValue())) {
                error(column, value, range.fault(value.doubleValue()), range.remedy());
            }
        }

        void requireUnits(String column, int units) {
            require(column, units, Range.NOT_NEGATIVE);
            if (units > SizeRules.MAX_UNITS) {
                error(
                        column,
                        units,
                        "This is above the limit of " + SizeRules.MAX_UNITS + " units.",
                        "Give fewer and larger ones.");
            }
        }

        void error(String column, Object value, String message, String remedy) {
            report(true, column, value, message, remedy);
        }

        void warn(String column, Object value, String message, String remedy) {
            report(false, column, value, message, remedy);
        }

        private void report(boolean error, String column, Object value, String message, String remedy) {
            Origin origin = origins.get(name);
            if (origin == null) {
                String field = member == WHOLE ? column : column + "[" + member + "]";
                Problem problem =
                        new Problem(name.title(), record + 1, field, StudySettings.text(value), message, remedy);
                if (error) {
                    problems.error(problem);
                } else {
                    problems.warn(problem);
                }
                return;
            }
            Table.Row row = origin.rows().of(record, member, column);
            if (row != null && error) {
                row.error(row.table().optional(column), message, remedy);
            } else if (row != null) {
                row.warn(row.table().optional(column), message, remedy);
            }
        }
    }
}
