package org.gridplan.planning.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.bounds.ClosedFormBound;
import org.gridplan.planning.bounds.districts.DistrictBound;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.radiality.LayoutTree;
import org.jspecify.annotations.Nullable;

/**
 * Raises the lower bound by {@link DistrictBound}, which solves no linear program. That pays where there are conductors to
 * choose, since those make the topology master slow and loose.
 */
final class DistrictBounds implements LowerBound {
    /** The first phase's effort grows with the conductors on offer, so a study without any pays nothing for this bound. */
    private static final long EFFORT_PER_BRANCH_OPTION = 500_000;

    /** The most effort in the first phase, about 5 s. A topology master waits for it. */
    private static final long MAX_AT_FIRST = 300_000_000;

    /** Without a topology master: the effort reached beside the heuristics, about 20 s. */
    private static final long MAX_BESIDE_SIZING = 1_000_000_000;

    /** Without a topology master: the effort at which the gap is left open, about 60 s. */
    private static final long MAX_IN_ALL = 3_000_000_000L;

    private static final String SOURCE = "the districts";

    private final Problem problem;
    private final Clock clock;
    private final SearchState state;
    private final LinearisationPoint point;

    /** Whether no topology master follows, so that this is the only close bound. */
    private final boolean alone;

    private @Nullable DistrictBound bound;

    /** The closed-form bound on the costs that the districts leave out. */
    private double costWithoutLines;

    DistrictBounds(Problem problem, Clock clock, SearchState state, LinearisationPoint point, boolean alone) {
        this.alone = alone;
        this.problem = problem;
        this.clock = clock;
        this.state = state;
        this.point = point;
    }

    @Override
    public void besidePricing(@Nullable Design first) {
        long effort = Math.min(
                MAX_AT_FIRST, EFFORT_PER_BRANCH_OPTION * problem.routes().furtherBranchOptions());
        if (effort > 0 && problem.surrogate() == null) {
            costWithoutLines =
                    ClosedFormBound.besideLines(problem, point.blocks().cost());
            Topology guide = first == null ? Topology.of(new int[0], new int[0]) : first.topology();
            bound = clock.time(Clock.Task.TOPOLOGY_MASTER, () -> new DistrictBound(problem, point.blocks(), guide));
            raise(effort, () -> false);
        }
    }

    @Override
    public void besideFirstPlan() {
        if (alone) {
            raise(MAX_BESIDE_SIZING, () -> false);
        }
    }

    @Override
    public void finish() {
        if (alone) {
            raise(MAX_IN_ALL, state::closed);
        }
    }

    private void raise(long effort, BooleanSupplier enough) {
        DistrictBound districts = bound;
        if (districts != null) {
            double reached = clock.time(Clock.Task.TOPOLOGY_MASTER, () -> {
                do {
                    state.boundRising(costWithoutLines + districts.value(), SOURCE);
                    clock.check();
                } while (districts.effort() < effort && !enough.getAsBoolean() && districts.advance());
                return districts.value();
            });
            state.boundRest(costWithoutLines + reached, SOURCE);
        }
    }

    /** The layout that has the lowest bound, with another's substations, once every district has come down to one. */
    @Override
    public Optional<LayoutTree.Guide> suggestion(Topology other, Runnable awaitPhase) {
        if (!alone) {
            return Optional.empty();
        }
        awaitPhase.run();
        return Optional.ofNullable(bound)
                .flatMap(DistrictBound::closedCorridors)
                .map(closed -> new LayoutTree.Guide(
                        closed, Arrays.stream(other.substations()).collect(BitSet::new, BitSet::set, BitSet::or)));
    }
}
