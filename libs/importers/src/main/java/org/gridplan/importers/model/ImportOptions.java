package org.gridplan.importers.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a case becomes a study. With either kind of catalogue, the study is priced and reinforces the grid.
 *
 * @param widenLimits whether a limit gives way where no configuration is found to meet it; with a catalogue none does
 * @param transformerTypes a table with the columns of {@code transformer_types}
 */
public record ImportOptions(
        boolean widenLimits,
        Taps taps,
        List<CatalogueFile> lineTypes,
        @Nullable Path transformerTypes) {
    public static final ImportOptions DEFAULT = new ImportOptions(false, Taps.ON_LOAD, List.of(), null);

    public boolean reinforces() {
        return !lineTypes.isEmpty() || transformerTypes != null;
    }

    /** The tap changers that a plan may move in each period. The others are held where they stand. */
    public enum Taps {
        ON_LOAD,
        ALL,
        NONE
    }

    /**
     * A table with the columns of {@code line_types}.
     *
     * @param kv the voltage level that it is for; null if its types state theirs, or the case has one level
     */
    public record CatalogueFile(Path file, @Nullable Double kv) {}
}
