package org.gridplan.planning.workers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Sends a plan's Benders subproblems and dispatches to the workers. A <em>round</em> operates one plan in every period, and is
 * split into requests that several workers can share. How it is split never changes its outcome.
 */
public final class SubproblemClient {
    /** A round is split into requests of this many buses times periods, which is some milliseconds of work. */
    private static final int REQUEST_SIZE = 6000;

    /**
     * Each request costs the broker about as much again, so beyond this many a round they grow instead, to a limit. Where the workers
     * can take fewer at once, the requests are as much fewer and larger.
     */
    private static final int ENOUGH_REQUESTS = 4;

    /** That limit, in buses times periods. */
    private static final int LARGEST_REQUEST = 15_000;

    /** A period of a coupled day needs the conic solver, and is about this many times the work of a power flow. */
    private static final int COUPLED_WORK = 20;

    /** Where limits bind, even a small round needs the conic solver throughout, and is worth sharing. */
    private static final double SLOW_REQUEST_SECONDS = 0.035;

    /** A round with more requests waits for the oldest before it sends the next. */
    private static final int MAX_OPEN_REQUESTS = 64;

    /** The rounds whose times are kept: more than a cold process takes to warm up. */
    private static final int RECENT_ROUNDS = 12;

    private final Problem problem;
    private final Workers workers;
    private final Clock clock;
    private final boolean coupled;

    /** The seconds of the last rounds, as a ring. */
    private final double[] recentRounds = new double[RECENT_ROUNDS];

    private int rounds;

    /** Each sizing of the incumbent's layout begins with the incumbent, which need not be operated again. */
    private @Nullable Operated cheapest;

    private record Operated(Topology topology, Sizing sizing, double cost, List<List<Cuts.Outcome>> outcomes) {
        boolean isOf(Topology lines, Sizing other) {
            return topology.equals(lines) && Arrays.deepEquals(quantities(sizing), quantities(other));
        }

        private static double[][] quantities(Sizing of) {
            return new double[][] {
                of.capacityKw(), of.capacityKvar(), of.exportKw(), of.shares(), of.units(), of.piles()
            };
        }
    }

    public SubproblemClient(Problem problem, Workers workers, Clock clock) {
        this.problem = problem;
        this.workers = workers;
        this.clock = clock;
        coupled = problem.resources().coupled();
    }

    /**
     * Solves the subproblems, and returns their outcomes by area and period.
     *
     * @param exact whether to find an AC-feasible dispatch and its cost as well
     * @param linePrices whether the cuts are to carry the duals that lift them to other conductors
     */
    public List<List<Cuts.Outcome>> cut(
            Topology topology, List<Area> areas, Sizing sizing, boolean exact, boolean linePrices) {
        Operated known = cheapest();
        if (exact && known != null && known.isOf(topology, sizing)) {
            return known.outcomes;
        }
        int[] closed = topology.closedLines();
        int[] substations = areas.stream().mapToInt(Area::substation).toArray();
        double before = clock.seconds();
        Dealt<Cuts> answers = inParts(
                areas.stream().mapToInt(Area::size).sum(),
                periods -> workers.cut(
                        problem.operatingModel(),
                        new TrialPlan(closed, substations, sizing, periods, exact, linePrices, byDay())));
        record(clock.seconds() - before);
        if (exact) {
            // The final AC check is the same work again, and today's grid about as much.
            clock.reserve(2 * (clock.seconds() - before));
        }
        return IntStream.range(0, areas.size())
                .mapToObj(area -> answers.byPeriod(cuts -> cuts.areas().get(area)))
                .toList();
    }

    /** Keeps the exact outcomes of a plan while it is the cheapest. */
    public synchronized void keep(Incumbent plan, List<List<Cuts.Outcome>> outcomes) {
        if (cheapest == null || plan.cost() < cheapest.cost) {
            Design design = plan.design();
            cheapest = new Operated(design.topology(), design.build().sizing(problem.network()), plan.cost(), outcomes);
        }
    }

    private synchronized @Nullable Operated cheapest() {
        return cheapest;
    }

    private synchronized void record(double seconds) {
        recentRounds[rounds++ % recentRounds.length] = seconds;
    }

    private synchronized double quickestRecentRound() {
        return Arrays.stream(recentRounds).min().orElse(0);
    }

    /** The AC-checked dispatch of each period. */
    public List<Dispatch.Operation> dispatch(Design design, boolean detailed) {
        return dispatch(design.topology(), design.build().sizing(problem.network()), detailed, false, false);
    }

    /** A dispatch of each period that serves the firm load if any does, whatever it costs. */
    public List<Dispatch.Operation> firmOnly(Design design) {
        return dispatch(design.topology(), design.build().sizing(problem.network()), false, false, true);
    }

    /** Each period's power flow with all charging served, whatever limits that breaks. */
    public List<Dispatch.Operation> regardless(Topology topology, Sizing sizing, boolean detailed) {
        return dispatch(topology, sizing, detailed, true, false);
    }

    private List<Dispatch.Operation> dispatch(
            Topology topology, Sizing sizing, boolean detailed, boolean regardless, boolean firmOnly) {
        return inParts(
                        problem.network().busCount(),
                        periods -> workers.dispatch(
                                problem.operatingModel(),
                                new DispatchRequest(
                                        topology.closedLines(),
                                        topology.substations(),
                                        sizing,
                                        periods,
                                        detailed,
                                        regardless,
                                        firmOnly)))
                .byPeriod(Dispatch::periods);
    }

    /** Whether each day's periods always weigh the same, and the days are enough to share out whole. */
    private boolean byDay() {
        return !problem.scenarios().hourly()
                && problem.periods().size()
                        >= ENOUGH_REQUESTS * problem.scenarios().hours()
                && (long) problem.network().busCount() * problem.scenarios().hours() <= LARGEST_REQUEST;
    }

    /** The answers to a round. Spans of periods are dealt round robin, since neighbours tend to be equally hard. */
    private record Dealt<T>(List<T> answers, int span, int periods) {
        <R> List<R> byPeriod(Function<T, List<R>> outcomes) {
            List<List<R>> parts = answers.stream().map(outcomes).toList();
            return IntStream.range(0, periods)
                    .mapToObj(period -> parts.get(period / span % parts.size())
                            .get(period / span / parts.size() * span + period % span))
                    .toList();
        }
    }

    /** The requests for a round of some size. A large one goes in whole waves, so that no worker idles through the last. */
    private int parts(double size) {
        // Even one worker gains by two, since it solves the second while the first is carried back.
        int wave = Math.max(2, Math.min(ENOUGH_REQUESTS, workers.capacity()));
        double wanted = Math.max(size / REQUEST_SIZE, quickestRecentRound() / SLOW_REQUEST_SECONDS);
        return (int) (wanted < wave ? Math.ceil(wanted) : wave * Math.ceil(size / (ENOUGH_REQUESTS * LARGEST_REQUEST)));
    }

    private <T> Dealt<T> inParts(int buses, Function<List<Period>, CompletableFuture<T>> ask) {
        List<Period> periods = problem.periods();
        int span = coupled || byDay() ? problem.scenarios().hours() : 1;
        int spans = periods.size() / span;
        int parts = Math.min(spans, parts((double) buses * periods.size() * (coupled ? COUPLED_WORK : 1)));
        return clock.time(Clock.Task.SUBPROBLEMS, () -> {
            Deque<CompletableFuture<T>> open = new ArrayDeque<>();
            List<T> answers = new ArrayList<>();
            for (int part = 0; part < parts; part++) {
                clock.check();
                open.add(ask.apply(
                        IntStream.iterate(part * span, first -> first < periods.size(), first -> first + parts * span)
                                .boxed()
                                .flatMap(first -> periods.subList(first, first + span).stream())
                                .toList()));
                if (open.size() == MAX_OPEN_REQUESTS) {
                    answers.add(clock.await(open.remove()));
                }
            }
            open.forEach(answer -> answers.add(clock.await(answer)));
            return new Dealt<>(answers, span, periods.size());
        });
    }
}
