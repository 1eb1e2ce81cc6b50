package org.gridplan.contracts.search;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a search needs to go on after its master has stopped.
 *
 * @param best the best plan so far
 * @param lowerBound holds for every plan
 * @param settled the topologies that need no more sizing
 * @param hardPeriods periods that some trial plan could not serve
 * @param relaxedCost the least cost found if cones may be slack
 * @param byCorridor whether a settled topology stands for all of its conductors, and the bounds let buses without load
 *     go unfed; false in the checkpoints of releases that did neither
 * @param hardDays those of the history that have been added as limits
 */
public record Checkpoint(
        @Nullable Plan best,
        @Nullable Double lowerBound,
        List<Settled> settled,
        int[] hardPeriods,
        List<Bounds> convergence,
        double elapsedSeconds,
        @Nullable Double relaxedCost,
        @JsonInclude(NON_DEFAULT) boolean byCorridor,
        @JsonInclude(NON_EMPTY) List<String> hardDays) {

    public Checkpoint {
        hardDays = Objects.requireNonNullElse(hardDays, List.of());
    }

    /** A topology, and a bound on the cost of every plan on it; null where it has no feasible plan. */
    public record Settled(
            int[] closedLines, int[] substations, @Nullable Double lowerBound) {}
}
