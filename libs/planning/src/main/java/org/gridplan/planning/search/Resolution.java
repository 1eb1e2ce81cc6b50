package org.gridplan.planning.search;

import org.gridplan.planning.model.Problem;
import org.gridplan.planning.topology.Fidelity;

/**
 * How finely the topology master aggregates the periods. A finer master is slower to solve, but leaves fewer <em>rivals</em>:
 * layouts that look as cheap as the incumbent and have to be sized.
 */
enum Resolution {
    COARSE(1, 8),
    MEDIUM(3, 90),
    FINE(6, 200),
    FINER(12, 300),
    FINEST(24, 400);

    /** The most blocks times buses, with each further branch option counted as a bus. The master's size grows with that product. */
    private static final int MAX_COLUMN_BUSES = 1500;

    /** The share of a good plan's losses that the cones' tangents may miss, at every resolution. */
    private static final double LOSS_ERROR = 5e-5;

    /** The number of blocks, apart from those of hard and scarce periods. */
    final int blocks;

    /** More rivals than this take longer to size than the next resolution takes to solve. */
    final int maxRivals;

    Resolution(int blocks, int maxRivals) {
        this.blocks = blocks;

        this.maxRivals = maxRivals;
    }

    Fidelity fidelity() {
        return new Fidelity(LOSS_ERROR, true);
    }

    /** The next finer resolution, or this one if it has a block for each period or the grid's size allows no other. */
    Resolution finer(Problem problem) {
        Resolution next = switch (this) {
            case COARSE -> MEDIUM;
            case MEDIUM -> FINE;
            case FINE -> FINER;
            case FINER, FINEST -> FINEST;
        };
        int periods = problem.periods().size();
        int buses = problem.network().busCount() + problem.routes().furtherBranchOptions();
        return blocks < periods && Math.min(next.blocks, periods) * buses <= MAX_COLUMN_BUSES ? next : this;
    }
}
