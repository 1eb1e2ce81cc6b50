package org.gridplan.planning.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.planning.benders.CutPool;
import org.gridplan.planning.benders.Sizer;
import org.gridplan.planning.benders.SizingResult;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.ThreadPools;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.jspecify.annotations.Nullable;

/**
 * Sizes layouts in parallel, and pools their cuts. A batch starts from one snapshot of the search, so timing cannot change its
 * outcome.
 */
final class SizingExecutor implements AutoCloseable {
    /**
     * The most layouts in a batch, which do not see each other's cuts and plans. It must not depend on the machine, or the plan
     * would.
     */
    static final int BATCH = 6;

    /** The incumbent's layout is first searched to this share of the sizing gap, for a cheaper plan that the gap would hide. */
    private static final double CLOSE_SHARE = 0.15;

    /** Shared by the sizings and the background work. Their number changes no result. */
    private static final int THREADS = 3;

    /** The latest worst-case distributions that a sizing may reuse, along with their pooled cuts. */
    private static final int KEPT_DISTRIBUTIONS = 4;

    /** How long a stopped run waits for its sizings to notice. */
    private static final int STOP_WAIT_SECONDS = 2;

    private final Problem problem;
    private final SubproblemClient client;
    private final Clock clock;
    private final SearchState state;
    private final double moneyUnit;
    private final ExecutorService threads = ThreadPools.of(THREADS, "sizing");
    private final Deque<WorstCase> distributions = new ArrayDeque<>();
    private @Nullable Incumbent polished;
    private CompletableFuture<Void> background = CompletableFuture.completedFuture(null);
    private CutPool pool = CutPool.EMPTY;

    SizingExecutor(Problem problem, SubproblemClient client, Clock clock, SearchState state, double moneyUnit) {
        this.problem = problem;
        this.client = client;
        this.clock = clock;
        this.state = state;
        this.moneyUnit = moneyUnit;
    }

    private Sizer.Context snapshot(double gap) {
        return new Sizer.Context(
                problem, client, clock, state, gap, state.target(gap), moneyUnit, pool, List.copyOf(distributions));
    }

    /** Runs other work beside the sizing, once the work that was given before it is done. */
    void inBackground(Runnable work) {
        background = background.thenRunAsync(work, threads);
    }

    void awaitBackground() {
        clock.await(background);
    }

    /** Operates a design as it is, and makes it the incumbent if it is better. */
    void price(Design design) {
        Sizer.price(snapshot(state.sizingGap()), design);
    }

    /** Runs a local search on the incumbent's AC cost, once for each incumbent, if an inexact relaxation has misled its sizing. */
    void polish() {
        Incumbent incumbent = state.incumbent();
        if (incumbent != null && !incumbent.equals(polished) && state.relaxationInexact()) {
            Sizer.polish(snapshot(state.sizingGap()), incumbent.design());
            polished = state.incumbent();
        }
    }

    /** Settles the layouts of some designs, each starting from its design's build. */
    List<SizingResult> size(List<Design> designs) {
        return size(designs, state.sizingGap(), false);
    }

    /** Looks for good plans on the layouts of some designs, and settles those for which that takes few nodes. */
    void sample(List<Design> designs) {
        size(designs, state.sizingGap(), true);
    }

    /** Settles the incumbent's layout. If {@code closely}, it first looks well inside the gap for a cheaper plan there. */
    void settleBest(boolean closely) {
        Incumbent incumbent = state.incumbent();
        if (incumbent != null && closely) {
            size(List.of(incumbent.design()), CLOSE_SHARE * state.sizingGap(), true);
        }
        if (incumbent != null && !state.isSettled(incumbent.design().topology())) {
            size(List.of(incumbent.design()));
        }
    }

    private List<SizingResult> size(List<Design> designs, double gap, boolean quick) {
        state.enter(Bounds.Stage.SIZING);
        Sizer.Context context = snapshot(gap);
        List<CompletableFuture<SizingResult>> running = designs.stream()
                .map(design -> CompletableFuture.supplyAsync(() -> Sizer.size(context, design, quick), threads))
                .toList();
        List<SizingResult> results = new ArrayList<>();
        for (CompletableFuture<SizingResult> future : running) {
            SizingResult sized = clock.await(future);
            results.add(sized);
            pool = pool.with(sized);
            state.settle(sized);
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

    /** Waits for the sizings that were stopped to end, so that none changes the search state after the search. */
    @Override
    public void close() {
        threads.shutdown();
        try {
            boolean unused = threads.awaitTermination(clock.mustStop() ? STOP_WAIT_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
