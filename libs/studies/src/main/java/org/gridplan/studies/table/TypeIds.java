package org.gridplan.studies.table;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.studies.text.Names;

/** Tells the ids of a catalogue's types from a column {@code type} that only says what kind of thing each is. */
record TypeIds(RawRow header, List<RawRow> rows) {
    /** What pandapower calls a cable and an overhead line. */
    private static final Set<String> CONSTRUCTIONS = Set.of("cs", "ol", "");

    private static final Set<String> TITLES =
            Set.of("id", "code", "designation", "cable", "cabletype", "conductor", "typename", "typeid", "model");
    private static final Set<String> INDEX_TITLES = Set.of("", "unnamed0", "index");

    /**
     * The first of some columns that can hold the ids; else the first of them, or -1.
     *
     * @param catalogue whether each row is a type, and so has an id of its own
     */
    int choose(List<Integer> named, boolean catalogue) {
        return IntStream.concat(named.stream().mapToInt(at -> at), catalogue ? others() : IntStream.empty())
                .filter(at -> !isConstruction(at) && (!catalogue || isDistinct(at)))
                .findFirst()
                .orElse(named.isEmpty() ? -1 : named.get(0));
    }

    /** The columns with a datasheet's title for the id, and the untitled index that pandas writes unless it only counts. */
    private IntStream others() {
        boolean index = INDEX_TITLES.contains(Names.key(header.cell(0)))
                && !header.cell(0).startsWith("#")
                && rows.stream().anyMatch(row -> !row.cell(0).matches("\\d*"));
        return IntStream.range(0, header.cells().size())
                .filter(at -> (at == 0 && index)
                        || (TITLES.contains(Names.key(header.cell(at)))
                                && !header.cell(at).startsWith("#")));
    }

    private boolean isConstruction(int column) {
        return !rows.isEmpty() && rows.stream().allMatch(row -> CONSTRUCTIONS.contains(row.cell(column)));
    }

    /** One id that is there twice, in a long column, is a mistake for the rules to report. */
    private boolean isDistinct(int column) {
        return 4 * rows.stream().map(row -> row.cell(column)).distinct().count() >= 3L * rows.size();
    }
}
