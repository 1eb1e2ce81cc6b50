package org.gridplan.contracts.study;

import org.jspecify.annotations.Nullable;

/**
 * A transformer of the catalogue.
 *
 * @param highKv with {@code lowKv}, the rated voltages of its windings
 * @param phases 1 or 3
 * @param noLoadKw what its core loses while it is in service
 * @param cost null for a type that is in the grid but no longer on offer
 */
public record TransformerType(
        String type,
        double highKv,
        double lowKv,
        int phases,
        double ratingKva,
        double ukPercent,
        double ukrPercent,
        double noLoadKw,
        @Nullable Double cost) {

    /** The phases of a transformer that states none. */
    public static final int THREE_PHASES = 3;
}
