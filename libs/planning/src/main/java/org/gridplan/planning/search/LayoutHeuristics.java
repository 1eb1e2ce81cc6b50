package org.gridplan.planning.search;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;

/** The primal heuristics over layouts: branch exchange proposes them, and the sizing prices them. They prove nothing. */
final class LayoutHeuristics {
    /**
     * Neighbours whose estimate is within this share of the incumbent's are sized, since the estimates can rank them wrongly. A
     * wider window costs more sizings.
     */
    private static final double NEIGHBOUR_WINDOW = 0.0005;

    private final Problem problem;
    private final Clock clock;
    private final SearchState state;
    private final SizingExecutor executor;
    private final Consumer<Design> nearest;

    /** The layouts that have been sized. */
    private final Set<Topology> sampled = new HashSet<>();

    /** Takes a listener for the design that seems closest to feasible. */
    LayoutHeuristics(
            Problem problem, Clock clock, SearchState state, SizingExecutor executor, Consumer<Design> nearest) {
        this.problem = problem;
        this.clock = clock;
        this.state = state;
        this.executor = executor;
        this.nearest = nearest;
    }

    /**
     * Sizes a good layout, and some around it if that has no plan.
     *
     * @param explore false where the first design is taken to be near a good one already
     */
    void findPlan(BranchExchange exchange, Design first, boolean explore) {
        Design good = explore ? exchange.design(explore(exchange, first.topology())) : first;
        nearest.accept(good);
        sampled.addAll(state.settled());
        if (sampled.add(problem.routes().layout(good.topology()))) {
            executor.sample(List.of(good));
        }
        if (state.incumbent() == null) {
            Topology explored = explore(exchange, good.topology());
            nearest.accept(exchange.design(explored));
            sampleAround(exchange, explored, explored, 0);
        }
    }

    /** Sizes the layouts that suit the incumbent's sizing, for as long as they give better plans, and settles the best. */
    void improve(boolean closely) {
        Incumbent incumbent = state.incumbent();
        for (Incumbent before = null; incumbent != null && !incumbent.equals(before); incumbent = state.incumbent()) {
            before = incumbent;
            BranchExchange exchange =
                    LinearisationPoint.atIncumbent(problem, clock, incumbent).exchange();
            Topology held = incumbent.design().topology();
            sampleAround(exchange, held, explore(exchange, held), NEIGHBOUR_WINDOW * Math.abs(incumbent.cost()));
        }
        executor.settleBest(closely);
    }

    private Topology explore(BranchExchange exchange, Topology from) {
        return clock.time(Clock.Task.EXCHANGE, () -> exchange.explore(from));
    }

    /** Sizes the most promising new layouts whose estimate is at most {@code window} above that of {@code held}. */
    private void sampleAround(BranchExchange exchange, Topology held, Topology explored, double window) {
        List<Topology> next = clock.time(
                Clock.Task.EXCHANGE,
                () -> exchange.rivals(held, List.of(explored), window, sampled::contains, SizingExecutor.BATCH));
        sampled.addAll(next);
        executor.sample(next.stream().map(exchange::design).toList());
    }
}
