package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.search.SearchState;
import org.jspecify.annotations.Nullable;

/** The bounds on a roadmap's present value as they move. It is safe to use from several threads. */
final class RoadmapBounds {
    /** The least time between two reports of the stages' progress, which would otherwise flood the journal. */
    private static final double PROGRESS_SECONDS = 0.5;

    private final RoadmapRequest request;
    private final RoadmapJournal journal;
    private final Clock clock;
    private final List<Bounds> convergence;
    /** By stage: the best bound under no further restrictions, also from a run that still goes on. */
    private final double[] ownBounds;

    private Bounds.Stage activity = Bounds.Stage.TOPOLOGY;
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;
    private int topologies;
    private int rounds;
    private double lastReported = Double.NEGATIVE_INFINITY;

    /** Goes on from the bounds of an earlier turn, if there was one. */
    RoadmapBounds(RoadmapRequest request, RoadmapJournal journal, Clock clock, List<Bounds> earlier) {
        this.request = request;
        this.journal = journal;
        this.clock = clock;
        convergence = new ArrayList<>(earlier);
        ownBounds = new double[request.stages().size()];
        Arrays.fill(ownBounds, Double.NEGATIVE_INFINITY);
        for (Bounds bounds : earlier) {
            lower = Objects.requireNonNullElse(bounds.lowerBound(), lower);
            upper = Objects.requireNonNullElse(bounds.upperBound(), upper);
            topologies = bounds.topologies();
            rounds = bounds.rounds();
        }
    }

    /** The share of a cost by which a bound falls short of it. */
    static double gap(double bound, double cost) {
        return bound == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : SearchState.gap(bound, cost);
    }

    /**
     * Takes the progress of a stage's run.
     *
     * @param before what that run told last, if anything
     */
    synchronized void stageMoved(StageRuns.Order order, @Nullable Bounds before, Bounds now) {
        activity = now.stage();
        if (before != null) {
            topologies += Math.max(0, now.topologies() - before.topologies());
            rounds += Math.max(0, now.rounds() - before.rounds());
        }
        if (order.restrictions().isEmpty() && now.lowerBound() != null) {
            ownBounds[order.stage()] = Math.max(ownBounds[order.stage()], now.lowerBound());
        }
        if (clock.seconds() - lastReported >= PROGRESS_SECONDS) {
            bounded(request.presentValue(stage -> ownBounds[stage]));
        }
        if (clock.seconds() - lastReported >= PROGRESS_SECONDS) {
            report();
        }
    }

    synchronized void found(double presentValue) {
        if (presentValue < upper) {
            upper = presentValue;
            convergence.add(report());
        }
    }

    synchronized void bounded(double bound) {
        if (bound > lower && Double.isFinite(bound)) {
            lower = bound;
            convergence.add(report());
        }
    }

    synchronized void enter(Bounds.Stage next) {
        activity = next;
        report();
    }

    /** The best bound that has been told; minus infinity if none. */
    synchronized double lower() {
        return lower;
    }

    /** The bounds each time that one moved, and now. */
    synchronized List<Bounds> convergence() {
        return Stream.concat(convergence.stream(), Stream.of(now())).toList();
    }

    private Bounds report() {
        Bounds bounds = now();
        lastReported = bounds.seconds();
        journal.bounds(bounds);
        return bounds;
    }

    private Bounds now() {
        Double below = Double.isFinite(lower) ? Math.min(lower, upper) : null;
        Double above = Double.isFinite(upper) ? upper : null;
        return new Bounds(
                activity,
                clock.seconds(),
                below,
                above,
                below == null || above == null ? null : gap(below, above),
                topologies,
                rounds);
    }
}
