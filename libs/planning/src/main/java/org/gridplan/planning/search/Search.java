package org.gridplan.planning.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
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

/** Runs the search until the bounds meet. What it finds is in the search state, also when it is stopped. */
public final class Search {
    /** The neighbours that are sized for a better plan are those estimated to be within this share of the best one. */
    private static final double NEIGHBOUR_WINDOW = 0.0005;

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
     * @throws Stopped if the clock says so
     */
    public void run(@Nullable Design start) {
        run(start, null);
    }

    /**
     * The same, unless the first good plan fails a test. The problem then lacks something, and a proof would be wasted.
     *
     * @param worthProving null to go on in any case
     */
    public void run(@Nullable Design start, @Nullable Predicate<Incumbent> worthProving) {
        BooleanSupplier goOn = () -> {
            Incumbent incumbent = state.incumbent();
            return worthProving == null || incumbent == null || worthProving.test(incumbent);
        };
        if (problem.surrogate() == null) {
            state.boundRest(ClosedFormBound.of(problem), "the closed form");
        }
        LinearisationPoint guess =
                LinearisationPoint.of(problem, clock, start == null ? FirstBuild.of(problem) : start.build());
        BranchExchange exchange = guess.exchange();
        Design first = start != null
                ? start
                : timed(() -> exchange.first().map(exchange::descend).map(exchange::design))
                        .orElse(null);
        double otherCost = FirstBuild.throughputCost(problem);
        Scale scale =
                first == null ? new Scale(otherCost, Network.BASE_KVA, 0) : exchange.scale(first.topology(), otherCost);
        try (SizingExecutor executor = new SizingExecutor(problem, client, clock, state, scale.moneyUnit())) {
            DistrictSearch districts = new DistrictSearch(problem, clock, state, guess);
            CompletableFuture<Void> begun = executor.meanwhile(() -> districts.begin(first));
            if (first != null) {
                executor.price(first);
            }
            clock.holdOn(false);
            if (first != null && problem.routes().only(layout(first))) {
                nearest = first;
                clock.await(begun);
                if (worthProving != null) {
                    executor.sample(List.of(first));
                }
                if (goOn.getAsBoolean() && !state.isSettled(first.topology())) {
                    executor.size(List.of(Optional.ofNullable(state.incumbent())
                            .filter(incumbent -> worthProving != null)
                            .map(Incumbent::design)
                            .orElse(first)));
                }
            } else if (first != null && !problem.routes().fitTopologyMaster()) {
                clock.await(begun);
                withoutTopologyMaster(executor, districts, exchange, first, start == null);
                if (goOn.getAsBoolean()) {
                    districts.finish();
                }
            } else {
                TopologySearch topologySearch = new TopologySearch(problem, journal, clock, state, executor, scale);
                CompletableFuture<Void> bounded = executor.after(begun, () -> topologySearch.boundRoughly(guess));
                if (first != null) {
                    Set<Topology> sampled = findPlan(executor, exchange, first, start == null);
                    bounded = worthProving == null ? executor.after(bounded, topologySearch.headStart()) : bounded;
                    improve(executor, sampled, start == null);
                }
                executor.polish();
                clock.await(bounded);
                if (goOn.getAsBoolean()) {
                    topologySearch.run();
                }
            }
            executor.polish();
        }
    }

    /** Seeks a good plan, from the districts' own best layout where they have found it, while their bound rises. */
    private void withoutTopologyMaster(
            SizingExecutor executor, DistrictSearch districts, BranchExchange exchange, Design first, boolean afresh) {
        Optional<Design> lowest = districts
                .lowest(first.topology())
                .filter(guide -> afresh)
                .flatMap(exchange::following)
                .map(exchange::design);
        CompletableFuture<Void> bounded = executor.meanwhile(districts::goOn);
        improve(executor, findPlan(executor, exchange, lowest.orElse(first), afresh && lowest.isEmpty()), afresh);
        clock.await(bounded);
    }

    /** Sizes a good layout, and returns those that have been sized. A design that was given is taken to be near one already. */
    private Set<Topology> findPlan(SizingExecutor executor, BranchExchange guide, Design first, boolean afresh) {
        Design good = afresh ? guide.design(timed(() -> guide.explore(first.topology()))) : first;
        nearest = good;
        Set<Topology> sampled = new HashSet<>(state.settled());
        if (sampled.add(layout(good))) {
            executor.sample(List.of(good));
        }
        if (state.incumbent() == null) {
            Topology explored = timed(() -> guide.explore(good.topology()));
            nearest = guide.design(explored);
            sampleAround(executor, guide, explored, explored, 0, sampled);
        }
        return sampled;
    }

    private Topology layout(Design design) {
        return problem.routes().layout(design.topology());
    }

    private <T> T timed(Supplier<T> work) {
        return clock.time(Clock.Task.EXCHANGE, work);
    }

    /** Sizes the topologies that suit the best sizing, for as long as they give better plans, and settles the best. */
    private void improve(SizingExecutor executor, Set<Topology> sampled, boolean closely) {
        Incumbent incumbent = state.incumbent();
        for (Incumbent before = null; incumbent != null && !incumbent.equals(before); incumbent = state.incumbent()) {
            before = incumbent;
            BranchExchange exchange =
                    LinearisationPoint.ofBest(problem, clock, incumbent).exchange();
            Topology held = incumbent.design().topology();
            sampleAround(
                    executor,
                    exchange,
                    held,
                    timed(() -> exchange.explore(held)),
                    NEIGHBOUR_WINDOW * Math.abs(incumbent.cost()),
                    sampled);
        }
        executor.settleBest(closely);
    }

    /** Sizes the most promising new topologies that are estimated to cost at most an amount more than a given one. */
    private void sampleAround(
            SizingExecutor executor,
            BranchExchange exchange,
            Topology held,
            Topology explored,
            double window,
            Set<Topology> sampled) {
        List<Topology> next =
                timed(() -> exchange.rivals(held, List.of(explored), window, sampled::contains, SizingExecutor.BATCH));
        sampled.addAll(next);
        executor.sample(next.stream().map(exchange::design).toList());
    }
}
