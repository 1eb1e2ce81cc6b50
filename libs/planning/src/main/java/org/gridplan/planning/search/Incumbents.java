package org.gridplan.planning.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.benders.Target;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Incumbent;
import org.jspecify.annotations.Nullable;

/** The incumbent, the least cost found in the conic relaxation, and the {@link Target} that follows from the two. */
final class Incumbents {
    private @Nullable Incumbent incumbent;

    /** The least cost of any plan in the conic relaxation. Where that is inexact, it lies below the incumbent's. */
    private double relaxedCost;

    /** The plan of a resumed run, until it has been priced again. */
    private final @Nullable Plan resumed;

    Incumbents(@Nullable Checkpoint earlier) {
        resumed = earlier == null ? null : earlier.best();
        relaxedCost =
                Objects.requireNonNullElse(earlier == null ? null : earlier.relaxedCost(), Double.POSITIVE_INFINITY);
    }

    @Nullable
    Incumbent best() {
        return incumbent;
    }

    @Nullable
    Plan plan(Network network) {
        return incumbent == null ? resumed : Plans.plan(network, incumbent.design());
    }

    double relaxedCost() {
        return relaxedCost;
    }

    /**
     * Keeps a plan and returns true if it beats the incumbent. Equal costs go by the topology, so the order of arrival does not
     * matter.
     */
    boolean offer(Incumbent plan) {
        Comparator<Incumbent> order = Comparator.comparingDouble(Incumbent::cost)
                .thenComparing(each -> each.design().topology().closedLines(), Arrays::compare);
        boolean better = incumbent == null || order.compare(plan, incumbent) < 0;
        incumbent = better ? plan : incumbent;
        return better;
    }

    void offerRelaxed(double cost) {
        relaxedCost = Math.min(relaxedCost, cost);
    }

    /** What a search to a gap must beat. Only an AC-feasible plan sets a target. */
    Target target(double gap) {
        return incumbent == null
                ? new Target(Double.POSITIVE_INFINITY, gap)
                : Target.of(incumbent.cost(), relaxedCost, gap);
    }

    /** Whether an inexact relaxation made some plan look cheaper than the incumbent by more than a gap can hold. */
    boolean inexact(double gap) {
        return incumbent != null && Target.inexact(incumbent.cost(), relaxedCost, gap);
    }
}
