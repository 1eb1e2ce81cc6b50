package org.gridplan.planning.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;

/**
 * A corridor as the choice of topology sees it: open or closed, with its conductors left to the sizing.
 *
 * @param lead the line that stands for it in a layout
 * @param branchOptions the ways to close it
 * @param fixed whether it is closed in every plan that has both its buses
 */
public record Route(int lead, Corridor corridor, List<BranchOption> branchOptions, boolean fixed) {

    /** Whether it stands for more than its lead: for other conductors, or for circuits beside it. */
    public boolean beyondLead() {
        return branchOptions.size() > 1 || branchOptions.get(0).lines().length > 1;
    }

    /** The least of a figure among its branch options. */
    public double min(ToDoubleFunction<BranchOption> figure) {
        double min = Double.POSITIVE_INFINITY;
        for (BranchOption branchOption : branchOptions) {
            min = Math.min(min, figure.applyAsDouble(branchOption));
        }
        return min;
    }

    public double max(ToDoubleFunction<BranchOption> figure) {
        return -min(branchOption -> -figure.applyAsDouble(branchOption));
    }
}
