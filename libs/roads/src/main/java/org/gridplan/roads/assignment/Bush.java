package org.gridplan.roads.assignment;

import org.gridplan.contracts.study.Roads;

/**
 * The links that one origin's trips may use, called its arcs, and its flow on each. The arcs into one node stand
 * together, after all arcs into the nodes before it. The first {@link #core} arcs lead to the nodes where routes merge.
 * The rest form trees that offer no choice, so balancing never looks at them.
 */
final class Bush {
    final int origin;
    final Roads.Trips trips;
    int[] links;
    double[] flows;
    int core;

    /** A bush that is a tree, with no flow yet. */
    Bush(Roads.Trips trips, int[] tree) {
        this.origin = trips.origin() - 1;
        this.trips = trips;
        links = tree;
        flows = new double[tree.length];
    }
}
