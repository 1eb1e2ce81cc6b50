package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Device;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** The words that a column may hold, with their other spellings. */
final class Keywords<T> {
    static final Keywords<Device> DEVICES = new Keywords<Device>("device")
            .word(
                    Device.SWITCH,
                    "switch",
                    "manual",
                    "manual switch",
                    "disconnector",
                    "disconnect",
                    "isolator",
                    "load break switch")
            .word(Device.REMOTE, "remote", "remote switch", "remote controlled", "remote controlled switch")
            .word(Device.FUSE, "fuse")
            .word(Device.BREAKER, "breaker", "recloser", "circuit breaker", "cb");
    static final Keywords<Device.End> ENDS = new Keywords<Device.End>("end")
            .word(Device.End.FROM, "from", "from end", "from bus")
            .word(Device.End.TO, "to", "to end", "to bus");

    private final String what;
    private final List<String> words = new ArrayList<>();
    private final Map<String, T> byKey = new HashMap<>();

    Keywords(String what) {
        this.what = what;
    }

    Keywords<T> word(T meaning, String word, String... others) {
        words.add(word);
        Stream.concat(Stream.of(word), Stream.of(others)).forEach(spelling -> byKey.put(Names.key(spelling), meaning));
        return this;
    }

    @Nullable
    T find(String typed) {
        return byKey.get(Names.key(typed));
    }

    /** The meaning of a cell. Null, with an error, if it has none. */
    @Nullable
    T read(Table.Row row, Table.Column column) {
        T meaning = find(row.text(column));
        if (meaning == null) {
            row.error(
                    column,
                    row.isEmpty(column) ? "The cell is empty." : "There is no such " + what + ".",
                    Names.suggest(row.text(column), words));
        }
        return meaning;
    }

    /** The same for a cell that may be empty, or say none. */
    @Nullable
    T optional(Table.Row row, Table.Column column) {
        return row.isBlank(column) || List.of("none", "no").contains(Names.key(row.text(column)))
                ? null
                : read(row, column);
    }
}
