package org.gridplan.planning.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.radiality.LayoutTree;
import org.jspecify.annotations.Nullable;

/**
 * A relaxation-guided primal heuristic: branch exchange starts from the fractional solutions of the topology master's tree. It
 * proves nothing. Its work is budgeted against the tree's counted effort, so timing cannot change the outcome.
 */
final class RelaxationHeuristic {
    /** The tree's effort that pays for each bus estimated, which keeps the heuristic to about a tenth of the time. */
    private static final long EFFORT_PER_BUS = 1200;

    /** The tree's effort that pays for each layout sized. As much is due before the first attempt, which a small tree never needs. */
    private static final long EFFORT_PER_SIZING = 2_000_000_000;

    private final Problem problem;
    private final Clock clock;
    private final SearchState state;
    private final SizingExecutor executor;
    private final Set<Topology> sampled = new HashSet<>();
    private @Nullable BranchExchange exchange;
    private @Nullable Incumbent linearisedAt;
    private @Nullable Incumbent combinedFrom;
    private long spent = EFFORT_PER_SIZING;

    RelaxationHeuristic(Problem problem, Clock clock, SearchState state, SizingExecutor executor) {
        this.problem = problem;
        this.clock = clock;
        this.state = state;
        this.executor = executor;
    }

    /** Tries the tree's relaxations, as far as its effort since the last attempt pays for. */
    void follow(LayoutTree tree) {
        for (LayoutTree.Guide guide : tree.effort() > spent ? tree.guides() : List.<LayoutTree.Guide>of()) {
            Incumbent incumbent = state.incumbent();
            if (incumbent != null && tree.effort() > spent) {
                if (exchange == null || !incumbent.equals(linearisedAt)) {
                    exchange = LinearisationPoint.atIncumbent(problem, clock, incumbent)
                            .exchange();
                    linearisedAt = incumbent;
                }
                attempt(exchange, guide, incumbent);
            }
        }
    }

    private void attempt(BranchExchange from, LayoutTree.Guide guide, Incumbent incumbent) {
        long before = from.work();
        Optional<Topology> found = clock.time(
                Clock.Task.EXCHANGE,
                () -> from.guidedBy(guide, incumbent.design().topology()));
        spent += EFFORT_PER_BUS * (from.work() - before);
        if (found.isEmpty() && !incumbent.equals(combinedFrom)) {
            // Compound exchanges cost more, so they are tried only once for each incumbent.
            combinedFrom = incumbent;
            found = clock.time(
                    Clock.Task.EXCHANGE, () -> from.combining(incumbent.design().topology()));
        }
        found.filter(layout -> !state.isSettled(layout) && sampled.add(layout)).ifPresent(layout -> {
            spent += EFFORT_PER_SIZING;
            executor.sample(List.of(from.design(layout)));
        });
    }
}
