package org.gridplan.planning.radiality;

/** The two kinds of power, which balance alike. */
public enum Power {
    ACTIVE,
    REACTIVE
}
