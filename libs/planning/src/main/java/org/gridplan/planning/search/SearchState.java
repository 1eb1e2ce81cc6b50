package org.gridplan.planning.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.benders.Sizer;
import org.gridplan.planning.benders.SizingResult;
import org.gridplan.planning.benders.Target;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.BoundCheck;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/** What the search knows: the best plan, the settled layouts and the bounds. It is safe to use from several threads. */
public final class SearchState implements Sizer.Listener {
    /** No gap below this can be told from the solvers' rounding. */
    private static final double MIN_GAP = 1e-6;
    /** A sizing's bound can meet its plan to the last digit, which claims more than that rounding allows. It gives up this share. */
    private static final double ROUNDING = MIN_GAP / 2;

    /** The search aims a hair inside the gap, so that rounding cannot put the result outside it. */
    private static final double AIM = 0.995;

    private static final double CHECKPOINT_SECONDS = 2;
    private static final double PROGRESS_SECONDS = 0.5;

    /** A rising bound is told less often as a run goes on, by this share of its time, which keeps its record short. */
    private static final double PROGRESS_SHARE = 0.02;

    /** A bound from a sizing that goes on is told once it closes this share of the gap. */
    private static final double WORTH_TELLING = 0.05;

    private static final String SIZING = BoundCheck.SIZING_MASTER;

    private final Problem problem;
    private final Journal journal;
    private final Clock clock;
    private final Map<Topology, Double> settled = new LinkedHashMap<>();
    private final Set<Integer> hardPeriods = new LinkedHashSet<>();
    private final List<Bounds> convergence = new ArrayList<>();
    private @Nullable Incumbent incumbent;
    private @Nullable Plan resumedPlan;

    /** Where every day of a history must be served, the cost of the best plan that is known to. */
    private @Nullable Double confirmedCost;

    private final boolean needsConfirming;

    private double relaxedCost = Double.POSITIVE_INFINITY;
    private double restBound = Double.NEGATIVE_INFINITY;
    private String restSource = "the checkpoint";
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private Bounds.Stage stage = Bounds.Stage.TOPOLOGY;
    private int rounds;
    private double lastCheckpoint = Double.NEGATIVE_INFINITY;
    private double lastProgress;
    private double lastTold;
    /** Whether the bound has risen since it was last told. */
    private boolean untold;

    /** Opens a search state, with what an earlier master had found out if the run is resumed. */
    public SearchState(Problem problem, Journal journal, Clock clock, @Nullable Checkpoint earlier) {
        this.problem = problem;
        this.journal = journal;
        this.clock = clock;
        needsConfirming = problem.study().servesEveryDay();
        if (earlier != null) {
            resumedPlan = earlier.best();
            relaxedCost = Objects.requireNonNullElse(earlier.relaxedCost(), Double.POSITIVE_INFINITY);
            if (earlier.lowerBound() != null) {
                restBound = earlier.lowerBound();
                lowerBound = restBound;
            }

            earlier.settled()
                    .forEach(done -> settled.put(
                            Topology.of(done.closedLines(), done.substations()),
                            Objects.requireNonNullElse(done.lowerBound(), Double.POSITIVE_INFINITY)));
            Arrays.stream(earlier.hardPeriods()).forEach(hardPeriods::add);
            convergence.addAll(earlier.convergence());
            confirmedCost = convergence.isEmpty()
                    ? null
                    : convergence.get(convergence.size() - 1).upperBound();
            rounds = convergence.isEmpty()
                    ? 0
                    : convergence.get(convergence.size() - 1).rounds();
        }
    }

    /** A search state for this problem with more hard days. Its bound on all plans still holds there, unless those days also change what ties carry. */
    public synchronized SearchState carriedTo(Problem harder) {
        Checkpoint now = state();
        return new SearchState(
                harder,
                journal,
                clock,
                new Checkpoint(
                        now.best(),
                        problem.study().reliability().usesTies() ? null : now.lowerBound(),
                        List.of(),
                        now.hardPeriods(),
                        now.convergence(),
                        now.elapsedSeconds(),
                        null,
                        true,
                        List.of()));
    }

    /** Takes note of the cost of a plan that serves every day of the history. Only such a cost is told as an upper bound. */
    public synchronized void confirm(double cost) {
        if (needsConfirming && (confirmedCost == null || cost < confirmedCost)) {
            confirmedCost = cost;
            boundsMoved();
        }
    }

    /** The gap that counts as proof. */
    public double wantedGap() {
        return Math.max(MIN_GAP, problem.study().solver().gap());
    }

    double aimedGap() {
        return AIM * wantedGap();
    }

    /** The gap to which topologies are sized. It is closer than a wide gap needs, which buys a better plan cheaply. */
    double sizingGap() {
        return Math.min(aimedGap(), Math.max(1e-4, aimedGap() / 50)) - ROUNDING;
    }

    /** What a search to a gap must beat. Only an AC-feasible plan sets a target. */
    synchronized Target target(double gap) {
        return incumbent == null
                ? new Target(Double.POSITIVE_INFINITY, gap)
                : Target.of(incumbent.cost(), relaxedCost, gap);
    }

    public synchronized @Nullable Incumbent incumbent() {
        return incumbent;
    }

    /**
     * A bound on every plan: minus infinity while nothing is known, and infinity once none can be feasible.
     *
     * @throws IllegalStateException if it has turned out to be false
     */
    public synchronized double lowerBound() {
        return incumbent == null ? lowerBound : problem.boundCheck().below(incumbent.cost(), lowerBound, restSource);
    }

    /** Holds a plan against the bound that covers its topology. */
    private void check(Incumbent plan) {
        Double own = settled.get(problem.routes().layout(plan.design().topology()));
        problem.boundCheck().below(plan.cost(), own == null ? restBound : own, own == null ? restSource : SIZING);
    }

    /** A plan is of interest only if it costs less than this. */
    synchronized double cutoff() {
        return target(aimedGap()).cutoff();
    }

    /** Whether no topology that is left can be of interest. */
    synchronized boolean closed() {
        return restBound >= cutoff();
    }

    /** Whether a settled topology holds the bound down, so that work on the others can only bring a better plan. */
    synchronized boolean boundIsFinal() {
        return restBound >= minSettledBound();
    }

    private double minSettledBound() {
        return settled.values().stream().mapToDouble(value -> value).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether slack cones made some plan look clearly cheaper than the best true one. */
    public synchronized boolean relaxationInexact() {
        return incumbent != null && Target.inexact(incumbent.cost(), relaxedCost, aimedGap());
    }

    /** Whether it is proven that no plan is feasible. */
    public synchronized boolean provenInfeasible() {
        return lowerBound == Double.POSITIVE_INFINITY;
    }

    /** Whether some plan was feasible if its cones might be slack. */
    public synchronized boolean relaxationFeasible() {
        return Double.isFinite(relaxedCost);
    }

    synchronized int rounds() {
        return rounds;
    }

    synchronized boolean isSettled(Topology topology) {
        return settled.containsKey(problem.routes().layout(topology));
    }

    synchronized List<Topology> settled() {
        return List.copyOf(settled.keySet());
    }

    synchronized List<Integer> hardPeriods() {
        return List.copyOf(hardPeriods);
    }

    /** Records a period that the topology master must see by itself. False if it is known. */
    synchronized boolean addHardPeriod(int period) {
        return hardPeriods.add(period);
    }

    /** The bounds each time that one moved, and at the end if rounds have been done since. */
    public synchronized List<Bounds> convergence() {
        boolean behind = !convergence.isEmpty()
                && (untold
                        || convergence.get(convergence.size() - 1).rounds() < rounds
                        || convergence.get(convergence.size() - 1).topologies() < settled.size());
        return Stream.concat(convergence.stream(), behind ? Stream.of(now()) : Stream.empty())
                .toList();
    }

    @Override
    public synchronized void roundDone() {
        rounds++;
        if (clock.seconds() - lastProgress > PROGRESS_SECONDS) {
            report();
        }
    }

    /** Keeps a plan if it is the best. Ties go by the topology, so that the order of arrival does not matter. */
    @Override
    public synchronized void found(Incumbent plan) {
        check(plan);
        Incumbent held = incumbent;
        if (held == null
                || plan.cost() < held.cost()
                || (plan.cost() == held.cost()
                        && Arrays.compare(
                                        plan.design().topology().closedLines(),
                                        held.design().topology().closedLines())
                                < 0)) {
            incumbent = plan;
            boundsMoved();
        }
    }

    @Override
    public void found(WorstCase distribution) {
        journal.worstCase(distribution);
    }

    /** A bound on the only layout is one on every plan. */
    @Override
    public synchronized void bounded(Topology layout, double bound) {
        double step =
                incumbent == null || !Double.isFinite(lowerBound) ? 0 : WORTH_TELLING * (incumbent.cost() - lowerBound);
        if (bound > lowerBound + step && problem.routes().only(layout)) {
            boundRest(roundedDown(bound), SIZING);
        }
    }

    synchronized void settle(SizingResult sized) {
        if (sized.settled()) {
            settled.put(sized.topology(), roundedDown(sized.bound()));
            restBound = problem.routes().only(sized.topology()) ? Double.POSITIVE_INFINITY : restBound;
        }
        relaxedCost = Math.min(relaxedCost, sized.relaxedCost());
        raiseBound(true);
        checkpointIfDue();
    }

    private static double roundedDown(double bound) {
        return bound * (1 - Math.signum(bound) * ROUNDING);
    }

    /** Records a bound on every topology that is not settled. */
    synchronized void boundRest(double bound, String source) {
        boundRest(bound, source, true);
    }

    /** The same for one that rises many times a second, and is told less often. */
    synchronized void boundRising(double bound, String source) {
        boundRest(bound, source, false);
    }

    private void boundRest(double bound, String source, boolean urgent) {
        if (bound > restBound) {
            restBound = bound;
            restSource = source;
        }
        raiseBound(urgent);
    }

    private void raiseBound(boolean urgent) {
        if (incumbent != null) {
            check(incumbent);
        }
        double overall = Math.min(restBound, minSettledBound());
        if (overall > lowerBound) {
            lowerBound = overall;
            untold = true;
        }
        if (untold
                && (urgent
                        || clock.seconds() - lastTold
                                > Math.max(PROGRESS_SECONDS, PROGRESS_SHARE * Math.min(clock.seconds(), 600)))) {
            boundsMoved();
        }
    }

    public synchronized void enter(Bounds.Stage next) {
        if (stage != next) {
            stage = next;
            report();
        }
    }

    private void boundsMoved() {
        untold = false;
        lastTold = clock.seconds();
        convergence.add(report());
        checkpointIfDue();
    }

    private Bounds report() {
        Bounds bounds = now();
        lastProgress = bounds.seconds();
        journal.bounds(bounds);
        return bounds;
    }

    private Bounds now() {
        Double upper = needsConfirming ? confirmedCost : incumbent == null ? null : Double.valueOf(incumbent.cost());
        // The surrogate's bound says nothing about the true cost.
        Double lower = Double.isFinite(lowerBound()) && problem.surrogate() == null ? lowerBound() : null;
        return new Bounds(
                stage,
                clock.seconds(),
                lower,
                upper,
                lower == null || upper == null ? null : gap(lower, upper),
                settled.size(),
                rounds);
    }

    /** The share of a cost by which a bound falls short of it. */
    public static double gap(double lower, double upper) {
        return upper - lower <= 1e-9 ? 0 : (upper - lower) / (upper != 0 ? Math.abs(upper) : Math.abs(lower));
    }

    private void checkpointIfDue() {
        if (clock.seconds() - lastCheckpoint >= CHECKPOINT_SECONDS) {
            checkpoint();
        }
    }

    public synchronized void checkpoint() {
        lastCheckpoint = clock.seconds();
        journal.checkpoint(state());
    }

    private Checkpoint state() {
        return new Checkpoint(
                incumbent == null ? resumedPlan : Plans.plan(problem.network(), incumbent.design()),
                Double.isFinite(lowerBound) ? lowerBound : null,
                settled.entrySet().stream()
                        .map(entry -> new Checkpoint.Settled(
                                entry.getKey().closedLines(),
                                entry.getKey().substations(),
                                Double.isFinite(entry.getValue()) ? entry.getValue() : null))
                        .toList(),
                hardPeriods.stream().mapToInt(period -> period).toArray(),
                convergence(),
                clock.seconds(),
                Double.isFinite(relaxedCost) ? relaxedCost : null,
                true,
                problem.scenarios().hardDayIds());
    }
}
