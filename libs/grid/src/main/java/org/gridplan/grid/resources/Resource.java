package org.gridplan.grid.resources;

import java.util.List;

/**
 * Equal units at a bus that the dispatch controls: wind turbines, generators, capacitors, batteries or piles.
 *
 * @param row in its table; for piles, the bus
 * @param min the fewest units that a plan may build beside the existing ones, and {@code max} the most
 * @param yearlyCost of a built unit
 * @param unitKwh what a unit can store
 * @param stores whether a balance of energy couples its periods: that of a battery, or of the charging that waits
 */
public record Resource(
        Table table,
        int row,
        String id,
        int bus,
        int existing,
        int min,
        int max,
        double yearlyCost,
        double unitKwh,
        boolean stores,
        List<Control> controls) {

    /** Where a study describes a resource, and a result lists it. */
    public enum Table {
        WIND,
        GENERATORS,
        STORAGE,
        PILES
    }
}
