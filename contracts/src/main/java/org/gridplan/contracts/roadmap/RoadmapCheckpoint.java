package org.gridplan.contracts.roadmap;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.search.Checkpoint;

/**
 * What a roadmap's search needs to go on after its master has stopped. The search takes the same steps again, and finds
 * their answers here.
 *
 * @param format 0 in a checkpoint of release 0.1.0
 * @param planned the stages' runs that have ended
 * @param underWay those that had not
 */
public record RoadmapCheckpoint(
        @JsonInclude(NON_DEFAULT) int format,
        List<Planned> planned,
        List<UnderWay> underWay,
        List<Bounds> convergence,
        double elapsedSeconds) {
    /** Plans and bounds of another format were found under other prices and limits, so a search starts afresh from those. */
    public static final int FORMAT = 1;

    /** A run's result, under the fingerprint of what it was asked. */
    public record Planned(String question, PlanResult result) {}

    /** A run's own checkpoint, under the fingerprint of what it was asked. */
    public record UnderWay(String question, Checkpoint checkpoint) {}
}
