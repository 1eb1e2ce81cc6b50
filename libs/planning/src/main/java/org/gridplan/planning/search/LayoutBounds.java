package org.gridplan.planning.search;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.BoundCheck;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The global lower bound: the least of the settled layouts' own bounds and of one on all other layouts. Each feasible plan is
 * checked against the bound that covers it, so that a false bound ends the run and never passes for a proof.
 */
final class LayoutBounds {
    private final Problem problem;
    private final Map<Topology, Double> settled = new LinkedHashMap<>();
    private double rest = Double.NEGATIVE_INFINITY;
    private String restSource = "the checkpoint";
    private double overall = Double.NEGATIVE_INFINITY;

    LayoutBounds(Problem problem, @Nullable Checkpoint earlier) {
        this.problem = problem;
        if (earlier != null) {
            rest = Objects.requireNonNullElse(earlier.lowerBound(), rest);
            overall = rest;
            earlier.settled()
                    .forEach(done -> settled.put(
                            Topology.of(done.closedLines(), done.substations()),
                            Objects.requireNonNullElse(done.lowerBound(), Double.POSITIVE_INFINITY)));
        }
    }

    /** Minus infinity while nothing is known, and infinity once no plan can be feasible. */
    double overall() {
        return overall;
    }

    /**
     * The same, checked against the incumbent and capped at its cost.
     *
     * @throws IllegalStateException if it has turned out to be false
     */
    double below(@Nullable Incumbent incumbent) {
        return incumbent == null ? overall : problem.boundCheck().below(incumbent.cost(), overall, restSource);
    }

    /** The bound on every layout that is not settled. */
    double rest() {
        return rest;
    }

    double minSettled() {
        return settled.values().stream().mapToDouble(value -> value).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** In the order in which they were settled. */
    Map<Topology, Double> settled() {
        return Collections.unmodifiableMap(settled);
    }

    void settle(Topology layout, double bound) {
        settled.put(layout, bound);
        rest = problem.routes().only(layout) ? Double.POSITIVE_INFINITY : rest;
    }

    void raiseRest(double bound, String source) {
        if (bound > rest) {
            rest = bound;
            restSource = source;
        }
    }

    /** Brings the overall bound up to date, and says whether it rose. */
    boolean update() {
        double before = overall;
        overall = Math.max(before, Math.min(rest, minSettled()));
        return overall > before;
    }

    /** Throws if a plan costs less than the bound that covers its layout. */
    void check(Incumbent plan) {
        Double own = settled.get(problem.routes().layout(plan.design().topology()));
        problem.boundCheck()
                .below(plan.cost(), own == null ? rest : own, own == null ? restSource : BoundCheck.SIZING_MASTER);
    }
}
