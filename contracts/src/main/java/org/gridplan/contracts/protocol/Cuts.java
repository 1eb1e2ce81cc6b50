package org.gridplan.contracts.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a trial plan: for each area asked for, one outcome for each period asked for, in the same orders. */
public record Cuts(List<List<Outcome>> areas) {
    /**
     * One area in one period. Costs are for one hour.
     *
     * @param cost the optimality cut: a lower bound on the cost of any sizing, which meets the conic program's cost at the trial
     * @param feasibility the feasibility cut, where firm load cannot be served: it is positive at the trial and at most 0 for
     *     every sizing that can serve it
     * @param acCost the cost of a dispatch that passes the AC power flow; null where none was found, or none sought
     */
    public record Outcome(
            Cut cost, @Nullable Cut feasibility, @Nullable Double acCost) {}
}
