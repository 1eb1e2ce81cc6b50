package org.gridplan.planning.topology;

/** The two kinds of power, which balance alike. */
enum Power {
    ACTIVE,
    REACTIVE
}
