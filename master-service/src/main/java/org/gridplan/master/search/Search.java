package org.gridplan.master.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.gridplan.grid.Network;
import org.gridplan.grid.Topology;
import org.gridplan.master.control.Clock;
import org.gridplan.master.exchange.BranchExchange;
import org.gridplan.master.exchange.FirstBuild;
import org.gridplan.master.model.Design;
import org.gridplan.master.model.Problem;
import org.gridplan.master.model.Scale;
import org.gridplan.master.port.Journal;
import org.gridplan.master.sizing.Operator;
import org.gridplan.master.sizing.Priced;
import org.jspecify.annotations.Nullable;

/** Runs the search until the bounds meet. What it finds is in the ledger, also when it is stopped. */
public final class Search {
    /** The neighbours that are sized for a better plan are those estimated to be within this share of the best one. */
    private static final double NEIGHBOUR_WINDOW = 0.0005;

    private final Problem problem;
    private final Operator operator;
    private final Journal journal;
    private final Clock clock;
    private final Ledger ledger;
    private @Nullable Design nearest;

    public Search(Problem problem, Operator operator, Journal journal, Clock clock, Ledger ledger) {
        this.problem = problem;
        this.operator = operator;
        this.journal = journal;
        this.clock = clock;
        this.ledger = ledger;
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
    public void run(@Nullable Design start, @Nullable Predicate<Priced> worthProving) {
        BooleanSupplier goOn = () -> {
            Priced best = ledger.best();
            return worthProving == null || best == null || worthProving.test(best);
        };
        if (problem.surrogate() == null) {
            ledger.boundRest(FloorCost.of(problem), "the closed form");
        }
        Viewpoint guess = Viewpoint.of(problem, clock, start == null ? FirstBuild.of(problem) : start.build());
        BranchExchange exchange = guess.exchange();
        Design first = start != null
                ? start
                : timed(() -> exchange.first().map(exchange::descend).map(exchange::design))
                        .orElse(null);
        double otherCost = FirstBuild.throughputCost(problem);
        Scale scale =
                first == null ? new Scale(otherCost, Network.BASE_KVA, 0) : exchange.scale(first.topology(), otherCost);
        try (SizingDesk desk = new SizingDesk(problem, operator, clock, ledger, scale.moneyUnit())) {
            DistrictSearch districts = new DistrictSearch(problem, clock, ledger, guess);
            CompletableFuture<Void> begun = desk.meanwhile(() -> districts.begin(first));
            if (first != null) {
                desk.price(first);
            }
            clock.holdOn(false);
            if (first != null && problem.routes().only(layout(first))) {
                nearest = first;
                clock.await(begun);
                if (worthProving != null) {
                    desk.sample(List.of(first));
                }
                if (goOn.getAsBoolean() && !ledger.isSettled(first.topology())) {
                    desk.size(List.of(Optional.ofNullable(ledger.best())
                            .filter(best -> worthProving != null)
                            .map(Priced::design)
                            .orElse(first)));
                }
            } else if (first != null && !problem.routes().fitTopologyMaster()) {
                clock.await(begun);
                withoutTopologyMaster(desk, districts, exchange, first, start == null);
                if (goOn.getAsBoolean()) {
                    districts.finish();
                }
            } else {
                Proof proof = new Proof(problem, journal, clock, ledger, desk, scale);
                CompletableFuture<Void> bounded = desk.after(begun, () -> proof.boundRoughly(guess));
                if (first != null) {
                    Set<Topology> sampled = findPlan(desk, exchange, first, start == null);
                    bounded = worthProving == null ? desk.after(bounded, proof.headStart()) : bounded;
                    improve(desk, sampled, start == null);
                }
                desk.polish();
                clock.await(bounded);
                if (goOn.getAsBoolean()) {
                    proof.run();
                }
            }
            desk.polish();
        }
    }

    /** Seeks a good plan, from the districts' own best layout where they have found it, while their bound rises. */
    private void withoutTopologyMaster(
            SizingDesk desk, DistrictSearch districts, BranchExchange exchange, Design first, boolean afresh) {
        Optional<Design> lowest = districts
                .lowest(first.topology())
                .filter(guide -> afresh)
                .flatMap(exchange::following)
                .map(exchange::design);
        CompletableFuture<Void> bounded = desk.meanwhile(districts::goOn);
        improve(desk, findPlan(desk, exchange, lowest.orElse(first), afresh && lowest.isEmpty()), afresh);
        clock.await(bounded);
    }

    /** Sizes a good layout, and returns those that have been sized. A design that was given is taken to be near one already. */
    private Set<Topology> findPlan(SizingDesk desk, BranchExchange guide, Design first, boolean afresh) {
        Design good = afresh ? guide.design(timed(() -> guide.explore(first.topology()))) : first;
        nearest = good;
        Set<Topology> sampled = new HashSet<>(ledger.settled());
        if (sampled.add(layout(good))) {
            desk.sample(List.of(good));
        }
        if (ledger.best() == null) {
            Topology explored = timed(() -> guide.explore(good.topology()));
            nearest = guide.design(explored);
            sampleAround(desk, guide, explored, explored, 0, sampled);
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
    private void improve(SizingDesk desk, Set<Topology> sampled, boolean closely) {
        Priced best = ledger.best();
        for (Priced before = null; best != null && !best.equals(before); best = ledger.best()) {
            before = best;
            BranchExchange exchange = Viewpoint.ofBest(problem, clock, best).exchange();
            Topology held = best.design().topology();
            sampleAround(
                    desk,
                    exchange,
                    held,
                    timed(() -> exchange.explore(held)),
                    NEIGHBOUR_WINDOW * Math.abs(best.cost()),
                    sampled);
        }
        desk.settleBest(closely);
    }

    /** Sizes the most promising new topologies that are estimated to cost at most an amount more than a given one. */
    private void sampleAround(
            SizingDesk desk,
            BranchExchange exchange,
            Topology held,
            Topology explored,
            double window,
            Set<Topology> sampled) {
        List<Topology> next =
                timed(() -> exchange.rivals(held, List.of(explored), window, sampled::contains, SizingDesk.BATCH));
        sampled.addAll(next);
        desk.sample(next.stream().map(exchange::design).toList());
    }
}
