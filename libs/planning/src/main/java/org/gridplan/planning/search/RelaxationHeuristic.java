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

/** Looks for better plans by branch exchange from a tree's relaxations, which know more than the exchange can. It proves nothing. */
final class RelaxationHeuristic {
    /** For each bus that it estimates, the tree must have done this much, which keeps it to about a tenth of the time. */
    private static final long EFFORT_A_BUS = 1200;

    /** And this much before the first look, which a small tree never needs, and for each layout that is sized. */
    private static final long EFFORT_A_SIZING = 2_000_000_000;

    private final Problem problem;
    private final Clock clock;
    private final SearchState state;
    private final SizingExecutor executor;
    private final Set<Topology> sampled = new HashSet<>();
    private @Nullable BranchExchange exchange;
    private @Nullable Incumbent seenFrom;
    private @Nullable Incumbent combinedFrom;
    private long spent = EFFORT_A_SIZING;

    RelaxationHeuristic(Problem problem, Clock clock, SearchState state, SizingExecutor executor) {
        this.problem = problem;
        this.clock = clock;
        this.state = state;
        this.executor = executor;
    }

    /** Takes a look, if the tree has worked enough since the last. */
    void follow(LayoutTree tree) {
        for (LayoutTree.Guide guide : tree.effort() > spent ? tree.guides() : List.<LayoutTree.Guide>of()) {
            Incumbent incumbent = state.incumbent();
            if (incumbent != null && tree.effort() > spent) {
                if (exchange == null || !incumbent.equals(seenFrom)) {
                    exchange =
                            LinearisationPoint.ofBest(problem, clock, incumbent).exchange();
                    seenFrom = incumbent;
                }
                look(exchange, guide, incumbent);
            }
        }
    }

    private void look(BranchExchange from, LayoutTree.Guide guide, Incumbent incumbent) {
        long before = from.work();
        Optional<Topology> found = clock.time(
                Clock.Task.EXCHANGE,
                () -> from.guidedBy(guide, incumbent.design().topology()));
        spent += EFFORT_A_BUS * (from.work() - before);
        if (found.isEmpty() && !incumbent.equals(combinedFrom)) {
            // This is dearer than a look, but is done only once for a plan that has withstood one.
            combinedFrom = incumbent;
            found = clock.time(
                    Clock.Task.EXCHANGE, () -> from.combining(incumbent.design().topology()));
        }
        found.filter(layout -> !state.isSettled(layout) && sampled.add(layout)).ifPresent(layout -> {
            spent += EFFORT_A_SIZING;
            executor.sample(List.of(from.design(layout)));
        });
    }
}
