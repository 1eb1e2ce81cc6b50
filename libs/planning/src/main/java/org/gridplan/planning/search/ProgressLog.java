package org.gridplan.planning.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.jspecify.annotations.Nullable;

/** Tells a run's journal how its bounds move, no more often than is of use, and keeps that record for the result. */
final class ProgressLog {
    /** A run that goes on is heard from about this often. */
    private static final double PROGRESS_SECONDS = 0.5;

    /** A rising bound is told less often as a run goes on, by this share of its time up to a limit, which keeps its record short. */
    private static final double PROGRESS_SHARE = 0.02;

    private static final double MAX_COUNTED_SECONDS = 600;

    /** Where the search stands. A bound that is not known is null. */
    record Standing(@Nullable Double lower, @Nullable Double upper, int settledLayouts) {}

    private final Journal journal;
    private final Clock clock;
    private final Supplier<Standing> standing;
    private final List<Bounds> moves = new ArrayList<>();
    private Bounds.Stage stage = Bounds.Stage.TOPOLOGY;
    private int rounds;
    private double lastReport;
    private double lastMove;

    /** Whether the lower bound has risen since it was last told. */
    private boolean untold;

    /** Goes on from an earlier record. */
    ProgressLog(Journal journal, Clock clock, List<Bounds> earlier, Supplier<Standing> standing) {
        this.journal = journal;
        this.clock = clock;
        this.standing = standing;
        moves.addAll(earlier);
        rounds = last().map(Bounds::rounds).orElse(0);
    }

    Optional<Bounds> last() {
        return moves.isEmpty() ? Optional.empty() : Optional.of(moves.get(moves.size() - 1));
    }

    int rounds() {
        return rounds;
    }

    /** The bounds each time that one moved, and at the end if work has been done since. */
    List<Bounds> convergence() {
        Optional<Bounds> latest = last().filter(told -> untold
                        || told.rounds() < rounds
                        || told.topologies() < standing.get().settledLayouts())
                .map(told -> now());
        return Stream.concat(moves.stream(), latest.stream()).toList();
    }

    void roundDone() {
        rounds++;
        if (clock.seconds() - lastReport > PROGRESS_SECONDS) {
            report();
        }
    }

    void enter(Bounds.Stage next) {
        if (stage != next) {
            stage = next;
            report();
        }
    }

    /** Takes note of whether the lower bound rose, and says whether it is time to tell of that or an earlier rise. */
    boolean isDue(boolean rose, boolean urgent) {
        untold |= rose;
        double pause = Math.max(PROGRESS_SECONDS, PROGRESS_SHARE * Math.min(clock.seconds(), MAX_COUNTED_SECONDS));
        return untold && (urgent || clock.seconds() - lastMove > pause);
    }

    void moved() {
        untold = false;
        lastMove = clock.seconds();
        moves.add(report());
    }

    private Bounds report() {
        Bounds bounds = now();
        lastReport = bounds.seconds();
        journal.bounds(bounds);
        return bounds;
    }

    private Bounds now() {
        Standing at = standing.get();
        Double gap = at.lower == null || at.upper == null ? null : SearchState.gap(at.lower, at.upper);
        return new Bounds(stage, clock.seconds(), at.lower, at.upper, gap, at.settledLayouts, rounds);
    }
}
