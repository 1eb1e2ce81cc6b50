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

/** Reports the bounds to a run's journal, at a limited rate, and keeps their history for the result. */
final class ProgressLog {
    /** The least pause between routine reports. */
    private static final double PROGRESS_SECONDS = 0.5;

    /** A rising bound is reported after this share of the time so far, which keeps a long run's history short. */
    private static final double PROGRESS_SHARE = 0.02;

    /** That pause stops growing after this time, so that a long run is still heard from. */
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

    /** Whether the lower bound has risen since it was last reported. */
    private boolean unreported;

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
        Optional<Bounds> latest = last().filter(reported -> unreported
                        || reported.rounds() < rounds
                        || reported.topologies() < standing.get().settledLayouts())
                .map(reported -> now());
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

    /** Records whether the lower bound rose, and returns whether this or an earlier rise should be reported now. */
    boolean isDue(boolean rose, boolean urgent) {
        unreported |= rose;
        double pause = Math.max(PROGRESS_SECONDS, PROGRESS_SHARE * Math.min(clock.seconds(), MAX_COUNTED_SECONDS));
        return unreported && (urgent || clock.seconds() - lastMove > pause);
    }

    void moved() {
        unreported = false;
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
