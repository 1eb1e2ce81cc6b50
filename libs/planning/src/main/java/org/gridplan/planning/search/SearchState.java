package org.gridplan.planning.search;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.benders.Sizer;
import org.gridplan.planning.benders.SizingResult;
import org.gridplan.planning.benders.Target;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.model.BoundCheck;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The state that the search's threads share: the {@link Incumbents}, the {@link LayoutBounds} and the hard periods. It reports
 * each change through the {@link ProgressLog}, and writes the checkpoints.
 */
public final class SearchState implements Sizer.Listener {
    /** No gap below this can be told from the solvers' rounding. */
    private static final double MIN_GAP = 1e-6;

    /**
     * A sizing's bound can meet its plan to the last digit, which claims more than that rounding allows. It is lowered by this
     * share.
     */
    private static final double ROUNDING = MIN_GAP / 2;

    /** The search aims a hair inside the gap, so that rounding cannot put the result outside it. */
    private static final double AIM = 0.995;

    /** The least pause between checkpoints, and so about the most work that a resumed run repeats. */
    private static final double CHECKPOINT_SECONDS = 2;

    /** The bound of an unfinished sizing is reported once it closes this share of the gap. */
    private static final double WORTH_REPORTING = 0.05;

    /** Layouts are sized this many times closer than a wide gap needs, which buys a better plan cheaply. */
    private static final double SIZING_GAP_DIVISOR = 50;

    /** They are sized closer than this only where the study's own gap asks for it. */
    private static final double CLOSE_SIZING_GAP = 1e-4;

    /** Bounds that differ by no more money than this have met, even at a cost of 0. */
    private static final double NO_DIFFERENCE = 1e-9;

    private final Problem problem;
    private final Journal journal;
    private final Clock clock;
    private final Incumbents incumbents;
    private final LayoutBounds bounds;
    private final ProgressLog progress;
    private final Set<Integer> hardPeriods = new LinkedHashSet<>();
    private final boolean needsConfirming;

    /** Where every measured day must be served, the cost of the best plan that is known to serve them. */
    private @Nullable Double confirmedCost;

    private double lastCheckpoint = Double.NEGATIVE_INFINITY;

    /** Takes what an earlier master had found out, if the run is resumed. */
    public SearchState(Problem problem, Journal journal, Clock clock, @Nullable Checkpoint earlier) {
        this.problem = problem;
        this.journal = journal;
        this.clock = clock;
        needsConfirming = problem.study().servesEveryDay();
        incumbents = new Incumbents(earlier);
        bounds = new LayoutBounds(problem, earlier);
        progress = new ProgressLog(journal, clock, earlier == null ? List.of() : earlier.convergence(), this::standing);
        confirmedCost = progress.last().map(Bounds::upperBound).orElse(null);
        if (earlier != null) {
            Arrays.stream(earlier.hardPeriods()).forEach(hardPeriods::add);
        }
    }

    /** The state for this problem with more hard days. The bound on all plans still holds there, unless those days change what ties carry. */
    public synchronized SearchState carriedTo(Problem harder) {
        Checkpoint now = snapshot();
        Double bound = problem.study().reliability().usesTies() ? null : now.lowerBound();
        return new SearchState(
                harder,
                journal,
                clock,
                new Checkpoint(
                        now.best(),
                        bound,
                        List.of(),
                        now.hardPeriods(),
                        now.convergence(),
                        now.elapsedSeconds(),
                        null,
                        true,
                        List.of()));
    }

    /** The relative gap between two bounds. */
    public static double gap(double lower, double upper) {
        return upper - lower <= NO_DIFFERENCE ? 0 : (upper - lower) / (upper != 0 ? Math.abs(upper) : Math.abs(lower));
    }

    /** The gap that counts as proof. */
    public double wantedGap() {
        return Math.max(MIN_GAP, problem.study().solver().gap());
    }

    double aimedGap() {
        return AIM * wantedGap();
    }

    /** The gap to which layouts are sized. */
    double sizingGap() {
        return Math.min(aimedGap(), Math.max(CLOSE_SIZING_GAP, aimedGap() / SIZING_GAP_DIVISOR)) - ROUNDING;
    }

    synchronized Target target(double gap) {
        return incumbents.target(gap);
    }

    public synchronized @Nullable Incumbent incumbent() {
        return incumbents.best();
    }

    /** Nodes and layouts whose bound reaches this are pruned. */
    synchronized double cutoff() {
        return target(aimedGap()).cutoff();
    }

    /** Whether an inexact conic relaxation made some plan look clearly cheaper than the incumbent. */
    public synchronized boolean relaxationInexact() {
        return incumbents.inexact(aimedGap());
    }

    /** Whether some plan was feasible in the conic relaxation. */
    public synchronized boolean relaxationFeasible() {
        return Double.isFinite(incumbents.relaxedCost());
    }

    @Override
    public synchronized void found(Incumbent plan) {
        bounds.check(plan);
        if (incumbents.offer(plan)) {
            moved();
        }
    }

    @Override
    public void found(WorstCase distribution) {
        journal.worstCase(distribution);
    }

    /** Records the cost of a plan that serves every measured day. Only such a cost is reported as an upper bound. */
    public synchronized void confirm(double cost) {
        if (needsConfirming && (confirmedCost == null || cost < confirmedCost)) {
            confirmedCost = cost;
            moved();
        }
    }

    /**
     * A bound on every plan: minus infinity while nothing is known, and infinity once none can be feasible.
     *
     * @throws IllegalStateException if it has turned out to be false
     */
    public synchronized double lowerBound() {
        return bounds.below(incumbents.best());
    }

    public synchronized boolean provenInfeasible() {
        return bounds.overall() == Double.POSITIVE_INFINITY;
    }

    /** Whether the bound on the unsettled layouts has reached the cutoff. */
    synchronized boolean closed() {
        return bounds.rest() >= cutoff();
    }

    /** Whether a settled layout holds the bound down, so that work on the others can only bring a better plan. */
    synchronized boolean boundIsFinal() {
        return bounds.rest() >= bounds.minSettled();
    }

    synchronized boolean isSettled(Topology topology) {
        return bounds.settled().containsKey(problem.routes().layout(topology));
    }

    synchronized List<Topology> settled() {
        return List.copyOf(bounds.settled().keySet());
    }

    synchronized void settle(SizingResult sized) {
        if (sized.settled()) {
            bounds.settle(sized.topology(), roundedDown(sized.bound()));
        }
        incumbents.offerRelaxed(sized.relaxedCost());
        updateBound(true);
        checkpointIfDue();
    }

    /** A bound on the only layout is one on every plan. */
    @Override
    public synchronized void bounded(Topology layout, double bound) {
        Incumbent best = incumbents.best();
        double known = bounds.overall();
        double step = best == null || !Double.isFinite(known) ? 0 : WORTH_REPORTING * (best.cost() - known);
        if (bound > known + step && problem.routes().only(layout)) {
            boundRest(roundedDown(bound), BoundCheck.SIZING_MASTER);
        }
    }

    private static double roundedDown(double bound) {
        return bound * (1 - Math.signum(bound) * ROUNDING);
    }

    /** Records a bound on every layout that is not settled. */
    synchronized void boundRest(double bound, String source) {
        bounds.raiseRest(bound, source);
        updateBound(true);
    }

    /** The same for a bound that rises many times a second, and is reported less often. */
    synchronized void boundRising(double bound, String source) {
        bounds.raiseRest(bound, source);
        updateBound(false);
    }

    private void updateBound(boolean urgent) {
        Optional.ofNullable(incumbents.best()).ifPresent(bounds::check);
        if (progress.isDue(bounds.update(), urgent)) {
            moved();
        }
    }

    synchronized List<Integer> hardPeriods() {
        return List.copyOf(hardPeriods);
    }

    /** Records a period that needs a column of its own in the topology master. False if it has one. */
    synchronized boolean addHardPeriod(int period) {
        return hardPeriods.add(period);
    }

    synchronized int rounds() {
        return progress.rounds();
    }

    @Override
    public synchronized void roundDone() {
        progress.roundDone();
    }

    public synchronized void enter(Bounds.Stage stage) {
        progress.enter(stage);
    }

    public synchronized List<Bounds> convergence() {
        return progress.convergence();
    }

    private void moved() {
        progress.moved();
        checkpointIfDue();
    }

    private ProgressLog.Standing standing() {
        Incumbent best = incumbents.best();
        Double upper = needsConfirming ? confirmedCost : best == null ? null : Double.valueOf(best.cost());
        // The surrogate's bound says nothing about the true cost.
        return new ProgressLog.Standing(
                problem.surrogate() == null ? finite(lowerBound()) : null,
                upper,
                bounds.settled().size());
    }

    private void checkpointIfDue() {
        if (clock.seconds() - lastCheckpoint >= CHECKPOINT_SECONDS) {
            checkpoint();
        }
    }

    public synchronized void checkpoint() {
        lastCheckpoint = clock.seconds();
        journal.checkpoint(snapshot());
    }

    private Checkpoint snapshot() {
        return new Checkpoint(
                incumbents.plan(problem.network()),
                finite(bounds.overall()),
                bounds.settled().entrySet().stream()
                        .map(done -> new Checkpoint.Settled(
                                done.getKey().closedLines(), done.getKey().substations(), finite(done.getValue())))
                        .toList(),
                hardPeriods.stream().mapToInt(period -> period).toArray(),
                convergence(),
                clock.seconds(),
                finite(incumbents.relaxedCost()),
                true,
                problem.scenarios().hardDayIds());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
