package org.gridplan.planning.search;

import java.util.Optional;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.radiality.LayoutTree;
import org.jspecify.annotations.Nullable;

/**
 * One way to bound the cost of every plan. It tells the {@link SearchState} of each rise. A search takes each of its bounds through these
 * phases in order, and no two phases of one bound overlap.
 */
interface LowerBound {

    /** While the first design, if there is one, is priced. */
    default void besidePricing(@Nullable Design first) {}

    /** A layout that {@link #besidePricing} has found to be promising, if this bound finds any. It may wait for that phase. */
    default Optional<LayoutTree.Guide> suggestion(Topology first, Runnable awaitPhase) {
        return Optional.empty();
    }

    /** While the heuristics look for a first good plan. */
    default void besideFirstPlan() {}

    /** The work to do while they improve on that plan. It is fixed from what is known now, so that timing cannot change its outcome. */
    default Runnable besideImprovement() {
        return () -> {};
    }

    /** With the heuristics done: until the gap is closed, or this bound can rise no further. */
    default void finish() {}
}
