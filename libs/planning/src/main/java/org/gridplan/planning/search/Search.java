package org.gridplan.planning.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.bounds.ClosedFormBound;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.heuristics.FirstBuild;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.workers.SubproblemClient;
import org.jspecify.annotations.Nullable;

/**
 * Column-and-constraint generation in two levels, run until the bounds meet:
 *
 * <pre>
 * upper = the incumbent's cost, checked by AC power flow
 * lower = min(the sizing master's bound on each settled layout, a bound on all other layouts)
 * </pre>
 *
 * Primal heuristics find an incumbent while a list of {@link LowerBound}s rises beside them, and the last of those then closes
 * the gap. The outcome is in the {@link SearchState}, also when the run is stopped.
 */
public final class Search {
    private final Problem problem;
    private final SubproblemClient client;
    private final Journal journal;
    private final Clock clock;
    private final SearchState state;
    private @Nullable Design nearest;

    public Search(Problem problem, SubproblemClient client, Journal journal, Clock clock, SearchState state) {
        this.problem = problem;
        this.client = client;
        this.journal = journal;
        this.clock = clock;
        this.state = state;
    }

    /** The design that seemed closest to feasible, for saying why there is no plan. */
    public @Nullable Design nearest() {
        return nearest;
    }

    /**
     * Searches to the end. The clock's hold, if any, is released once the start has been priced.
     *
     * @param start a design to begin with, which need not be feasible
     * @param worthProving a test of the first good plan. If that fails, the problem lacks something, and the search ends without a proof.
     *     Null to go on in any case.
     * @throws Stopped if the clock says so
     */
    public void run(@Nullable Design start, @Nullable Predicate<Incumbent> worthProving) {
        if (problem.surrogate() == null) {
            // So that even a run that is stopped at once has a gap.
            state.boundRest(ClosedFormBound.of(problem), "the closed form");
        }
        LinearisationPoint guess =
                LinearisationPoint.atGuess(problem, clock, start == null ? FirstBuild.of(problem) : start.build());
        BranchExchange exchange = guess.exchange();
        Design first = start != null
                ? start
                : clock.time(
                                Clock.Task.EXCHANGE,
                                () -> exchange.first().map(exchange::descend).map(exchange::design))
                        .orElse(null);
        double otherCost = FirstBuild.throughputCost(problem);
        Scale scale =
                first == null ? new Scale(otherCost, Network.BASE_KVA, 0) : exchange.scale(first.topology(), otherCost);
        try (SizingExecutor executor = new SizingExecutor(problem, client, clock, state, scale.moneyUnit())) {
            List<LowerBound> bounds = lowerBounds(first, guess, scale, executor, worthProving == null);
            executor.inBackground(() -> bounds.forEach(bound -> bound.besidePricing(first)));
            if (first != null) {
                executor.price(first);
            }
            clock.holdOn(false);
            if (first != null && isOnlyLayout(first)) {
                sizeOnlyLayout(first, executor, worthProving);
            } else {
                searchLayouts(first, start == null, exchange, bounds, executor);
                if (passes(worthProving)) {
                    bounds.forEach(LowerBound::finish);
                }
            }
            executor.polish();
        }
    }

    /**
     * The bounds that suit the problem, the quickest first.
     *
     * @param headStart whether the topology master's tree may start beside the heuristics
     */
    private List<LowerBound> lowerBounds(
            @Nullable Design first, LinearisationPoint guess, Scale scale, SizingExecutor executor, boolean headStart) {
        if (first != null && (isOnlyLayout(first) || !problem.routes().fitTopologyMaster())) {
            return List.of(new DistrictBounds(problem, clock, state, guess, true));
        }
        RelaxedMaster relaxed = new RelaxedMaster(problem, clock, state, guess, scale);
        return List.of(
                new DistrictBounds(problem, clock, state, guess, false),
                relaxed,
                new TopologySearch(problem, journal, clock, state, executor, relaxed::graph, scale, headStart));
    }

    private boolean isOnlyLayout(Design design) {
        return problem.routes().only(problem.routes().layout(design.topology()));
    }

    /** Where the grid can be switched in only one way, its sizing is the whole search. */
    private void sizeOnlyLayout(Design first, SizingExecutor executor, @Nullable Predicate<Incumbent> worthProving) {
        nearest = first;
        executor.awaitBackground();
        Design from = first;
        if (worthProving != null) {
            executor.sample(List.of(first));
            from = Optional.ofNullable(state.incumbent()).map(Incumbent::design).orElse(first);
        }
        if (passes(worthProving) && !state.isSettled(first.topology())) {
            executor.size(List.of(from));
        }
    }

    /**
     * Runs the primal heuristics, while the bounds rise in the background.
     *
     * @param afresh false where the first design comes from an earlier run, and is taken to be good
     */
    private void searchLayouts(
            @Nullable Design first,
            boolean afresh,
            BranchExchange exchange,
            List<LowerBound> bounds,
            SizingExecutor executor) {
        Optional<Design> suggested = Optional.ofNullable(first)
                .filter(design -> afresh)
                .flatMap(design -> bounds.stream()
                        .flatMap(bound -> bound.suggestion(design.topology(), executor::awaitBackground).stream())
                        .findFirst())
                .flatMap(exchange::following)
                .map(exchange::design);
        executor.inBackground(() -> bounds.forEach(LowerBound::besideFirstPlan));
        if (first != null) {
            LayoutHeuristics heuristics =
                    new LayoutHeuristics(problem, clock, state, executor, design -> nearest = design);
            heuristics.findPlan(exchange, suggested.orElse(first), afresh && suggested.isEmpty());
            bounds.stream().map(LowerBound::besideImprovement).forEach(executor::inBackground);
            heuristics.improve(afresh);
        }
        executor.polish();
        executor.awaitBackground();
    }

    private boolean passes(@Nullable Predicate<Incumbent> test) {
        Incumbent incumbent = state.incumbent();
        return test == null || incumbent == null || test.test(incumbent);
    }
}
