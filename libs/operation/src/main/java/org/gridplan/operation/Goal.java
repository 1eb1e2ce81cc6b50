package org.gridplan.operation;

import org.gridplan.grid.resources.Tariff;

/** What a program or a bound counts as cost. */
enum Goal {
    COST,

    /** Nothing, for asking only whether firm load can be served. */
    FEASIBILITY;

    Tariff tariff(Conditions conditions) {
        return this == COST ? conditions.tariff : Tariff.FREE;
    }
}
