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

/** Sizes topologies side by side. A batch starts from one snapshot of the search, so timing cannot change its outcome. */
final class SizingExecutor implements AutoCloseable {
    /** The topologies that start from one snapshot. It does not depend on the machine, so that the plan does not. */
    static final int BATCH = 6;

    private static final double CLOSE_SHARE = 0.15;
    private static final int THREADS = 3;
    private static final int KEPT_DISTRIBUTIONS = 4;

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

    /** Makes a design the best plan if it is, without sizing its topology. */
    void price(Design design) {
        Sizer.price(snapshot(state.sizingGap()), design);
    }

    /** Improves the best plan by its true cost, if slack cones have misled its sizing and that has not been done. */
    void polish() {
        Incumbent incumbent = state.incumbent();
        if (incumbent != null && !incumbent.equals(polished) && state.relaxationInexact()) {
            Sizer.polish(snapshot(state.sizingGap()), incumbent.design());
            polished = state.incumbent();
        }
    }

    /** Settles the topologies of some designs, each starting from its design's build. */
    List<SizingResult> size(List<Design> designs) {
        return size(designs, state.sizingGap(), false);
    }

    /** Looks for good plans on the topologies of some designs, and settles those for which that is little work. */
    void sample(List<Design> designs) {
        size(designs, state.sizingGap(), true);
    }

    /** Settles the best plan's topology, first looking well inside the gap for a cheaper plan on it if asked. */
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
            boolean unused = threads.awaitTermination(clock.mustStop() ? 2 : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
