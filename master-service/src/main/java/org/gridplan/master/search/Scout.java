package org.gridplan.master.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gridplan.grid.Topology;
import org.gridplan.master.control.Clock;
import org.gridplan.master.exchange.BranchExchange;
import org.gridplan.master.internal.LayoutTree;
import org.gridplan.master.model.Problem;
import org.gridplan.master.sizing.Priced;
import org.jspecify.annotations.Nullable;

/** Looks for better plans by branch exchange from a tree's relaxations, which know more than the exchange can. It proves nothing. */
final class Scout {
    /** For each bus that it estimates, the tree must have done this much, which keeps it to about a tenth of the time. */
    private static final long EFFORT_A_BUS = 1200;

    /** And this much before the first look, which a small tree never needs, and for each layout that is sized. */
    private static final long EFFORT_A_SIZING = 2_000_000_000;

    private final Problem problem;
    private final Clock clock;
    private final Ledger ledger;
    private final SizingDesk desk;
    private final Set<Topology> sampled = new HashSet<>();
    private @Nullable BranchExchange exchange;
    private @Nullable Priced seenFrom;
    private @Nullable Priced combinedFrom;
    private long spent = EFFORT_A_SIZING;

    Scout(Problem problem, Clock clock, Ledger ledger, SizingDesk desk) {
        this.problem = problem;
        this.clock = clock;
        this.ledger = ledger;
        this.desk = desk;
    }

    /** Takes a look, if the tree has worked enough since the last. */
    void follow(LayoutTree tree) {
        for (LayoutTree.Guide guide : tree.effort() > spent ? tree.guides() : List.<LayoutTree.Guide>of()) {
            Priced best = ledger.best();
            if (best != null && tree.effort() > spent) {
                if (exchange == null || !best.equals(seenFrom)) {
                    exchange = Viewpoint.ofBest(problem, clock, best).exchange();
                    seenFrom = best;
                }
                look(exchange, guide, best);
            }
        }
    }

    private void look(BranchExchange from, LayoutTree.Guide guide, Priced best) {
        long before = from.work();
        Optional<Topology> found = clock.time(
                Clock.Task.EXCHANGE, () -> from.guidedBy(guide, best.design().topology()));
        spent += EFFORT_A_BUS * (from.work() - before);
        if (found.isEmpty() && !best.equals(combinedFrom)) {
            // This is dearer than a look, but is done only once for a plan that has withstood one.
            combinedFrom = best;
            found = clock.time(
                    Clock.Task.EXCHANGE, () -> from.combining(best.design().topology()));
        }
        found.filter(layout -> !ledger.isSettled(layout) && sampled.add(layout)).ifPresent(layout -> {
            spent += EFFORT_A_SIZING;
            desk.sample(List.of(from.design(layout)));
        });
    }
}
