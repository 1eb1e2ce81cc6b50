package org.gridplan.planning.roadmap;

import java.util.Objects;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.jspecify.annotations.Nullable;

/** A plan that has been found for a stage, at its {@linkplain StagePrices charges}. */
record Candidate(PlanResult result, double cost, Holdings holdings) {
    static @Nullable Candidate of(PlanResult result) {
        Double cost = result.totalCost();
        return cost == null ? null : new Candidate(result, cost, Holdings.of(result));
    }

    /** All of its cost but the investment. */
    double runningCost() {
        return cost - Objects.requireNonNull(result.costs()).investment().total();
    }

    Plan plan() {
        return Objects.requireNonNull(result.plan());
    }
}
