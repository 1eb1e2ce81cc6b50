package org.gridplan.gateway.api;

import java.util.Set;
import org.gridplan.contracts.plan.Plan;

/** Plans as callers give them. */
final class GivenPlans {
    private GivenPlans() {}

    /** The plan with only its ties among its built lines, so that a whole plan.json makes the same order as the plan in it. */
    static Plan plain(Plan plan) {
        Set<String> closed = Set.copyOf(plan.closedLines());
        return plan.withBuiltLines(plan.builtLines().stream()
                .filter(line -> !closed.contains(line))
                .toList());
    }
}
