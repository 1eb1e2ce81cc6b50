package org.gridplan.master.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.master.control.Clock;
import org.gridplan.master.internal.Pools;
import org.gridplan.master.model.Design;
import org.gridplan.master.model.Problem;
import org.gridplan.master.sizing.CutPool;
import org.gridplan.master.sizing.Operator;
import org.gridplan.master.sizing.Priced;
import org.gridplan.master.sizing.Sized;
import org.gridplan.master.sizing.Sizer;
import org.jspecify.annotations.Nullable;

/** Sizes topologies side by side. A batch starts from one snapshot of the search, so timing cannot change its outcome. */
final class SizingDesk implements AutoCloseable {
    /** The topologies that start from one snapshot. It does not depend on the machine, so that the plan does not. */
    static final int BATCH = 6;

    private static final double CLOSE_SHARE = 0.15;
    private static final int THREADS = 3;
    private static final int KEPT_DISTRIBUTIONS = 4;

    private final Problem problem;
    private final Operator operator;
    private final Clock clock;
    private final Ledger ledger;
    private final double moneyUnit;
    private final ExecutorService threads = Pools.of(THREADS, "sizing");
    private final Deque<WorstCase> distributions = new ArrayDeque<>();
    private @Nullable Priced polished;
    private CutPool pool = CutPool.EMPTY;

    SizingDesk(Problem problem, Operator operator, Clock clock, Ledger ledger, double moneyUnit) {
        this.problem = problem;
        this.operator = operator;
        this.clock = clock;
        this.ledger = ledger;
        this.moneyUnit = moneyUnit;
    }

    private Sizer.Context snapshot(double gap) {
        return new Sizer.Context(
                problem, operator, clock, ledger, gap, ledger.target(gap), moneyUnit, pool, List.copyOf(distributions));
    }

    /** Runs other work beside the sizing. */
    CompletableFuture<Void> meanwhile(Runnable work) {
        return CompletableFuture.runAsync(work, threads);
    }

    /** The same, once some earlier work is done. */
    CompletableFuture<Void> after(CompletableFuture<Void> earlier, Runnable work) {
        return earlier.thenRunAsync(work, threads);
    }

    /** Makes a design the best plan if it is, without sizing its topology. */
    void price(Design design) {
        Sizer.price(snapshot(ledger.sizingGap()), design);
    }

    /** Improves the best plan by its true cost, if slack cones have misled its sizing and that has not been done. */
    void polish() {
        Priced best = ledger.best();
        if (best != null && !best.equals(polished) && ledger.slackMattered()) {
            Sizer.polish(snapshot(ledger.sizingGap()), best.design());
            polished = ledger.best();
        }
    }

    /** Settles the topologies of some designs, each starting from its design's build. */
    List<Sized> size(List<Design> designs) {
        return size(designs, ledger.sizingGap(), false);
    }

    /** Looks for good plans on the topologies of some designs, and settles those for which that is little work. */
    void sample(List<Design> designs) {
        size(designs, ledger.sizingGap(), true);
    }

    /** Settles the best plan's topology, first looking well inside the gap for a cheaper plan on it if asked. */
    void settleBest(boolean closely) {
        Priced best = ledger.best();
        if (best != null && closely) {
            size(List.of(best.design()), CLOSE_SHARE * ledger.sizingGap(), true);
        }
        if (best != null && !ledger.isSettled(best.design().topology())) {
            size(List.of(best.design()));
        }
    }

    private List<Sized> size(List<Design> designs, double gap, boolean quick) {
        ledger.enter(Bounds.Stage.SIZING);
        Sizer.Context context = snapshot(gap);
        List<CompletableFuture<Sized>> running = designs.stream()
                .map(design -> CompletableFuture.supplyAsync(() -> Sizer.size(context, design, quick), threads))
                .toList();
        List<Sized> results = new ArrayList<>();
        for (CompletableFuture<Sized> future : running) {
            Sized sized = clock.await(future);
            results.add(sized);
            pool = pool.with(sized);
            ledger.settle(sized);
            sized.cuts()
                    .distributions()
                    .filter(distribution -> !distributions.contains(distribution))
                    .forEach(distributions::add);
        }
        while (distributions.size() > KEPT_DISTRIBUTIONS) {
            distributions.remove();
        }
        return results;
    }

    /** Waits for the sizings that were stopped to end, so that none changes the ledger after the search. */
    @Override
    public void close() {
        threads.shutdown();
        try {
            boolean unused = threads.awaitTermination(clock.mustStop() ? 2 : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
