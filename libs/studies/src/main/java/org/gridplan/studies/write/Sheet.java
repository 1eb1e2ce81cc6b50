package org.gridplan.studies.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.read.series.SeriesHeaders;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Cells;
import org.jspecify.annotations.Nullable;

/** A table to be written, as columns over a list of records. */
public final class Sheet<T> {
    private static final Set<TableName> OF_SERIES =
            Set.of(TableName.PROFILES, TableName.SCENARIOS, TableName.HISTORY, TableName.LIMIT_DAYS);

    private final TableName name;
    private final List<T> records;
    private final Map<String, Function<T, @Nullable Object>> columns = new LinkedHashMap<>();

    Sheet(TableName name, List<T> records) {
        this.name = name;
        this.records = records;
    }

    Sheet<T> column(String title, Function<T, @Nullable Object> value) {
        columns.put(OF_SERIES.contains(name) ? SeriesHeaders.title(title) : title, value);
        return this;
    }

    /** Adds a column unless every record has the value that its absence stands for. */
    Sheet<T> unlessAll(@Nullable Object absent, String title, Function<T, @Nullable Object> value) {
        return records.stream().allMatch(record -> Objects.equals(value.apply(record), absent))
                ? this
                : column(title, value);
    }

    boolean isEmpty() {
        return records.isEmpty();
    }

    public String fileName() {
        return name.title() + ".csv";
    }

    public void writeCsv(Path folder) throws IOException {
        try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(folder.resolve(fileName()))) {
            out.writeRecord(List.copyOf(columns.keySet()));
            for (T record : records) {
                out.writeRecord(columns.values().stream()
                        .map(column -> cell(column.apply(record)))
                        .toList());
            }
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return Cells.guard(text);
        }
        return value == null ? "" : StudySettings.text(value);
    }
}
