package org.gridplan.operation;

import org.gridplan.grid.demand.Tariff;

/** What a program minimises. */
enum Objective {
    COST,

    /** Only the slack of an {@link Elastic} program, for asking whether firm load can be served. */
    FEASIBILITY;

    Tariff tariff(Conditions conditions) {
        return this == COST ? conditions.tariff : Tariff.FREE;
    }
}
