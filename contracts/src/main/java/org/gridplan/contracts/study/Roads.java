package org.gridplan.contracts.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.gridplan.contracts.RecordCopy;

/**
 * The road network with its demand. Nodes are numbered from 1 to {@code nodeIds.size()}.
 *
 * @param nodeIds each node's name in the user's files, which is what a station site's {@code road_node} holds
 * @param firstThruNode traffic may start or end at a node with a lower number, but not cross it
 * @param distanceWeight the cost of a unit of length, in units of time
 * @param tollWeight the cost of a unit of toll, in units of time
 */
public record Roads(
        double kmPerLengthUnit,
        Assignment assignment,
        double distanceWeight,
        double tollWeight,
        List<String> nodeIds,
        int firstThruNode,
        List<Link> links,
        List<Trips> trips,
        List<Position> positions) {
    /** What the drivers minimise. */
    public enum Assignment {
        @JsonProperty("system-optimal")
        SYSTEM_OPTIMAL,
        @JsonProperty("user-equilibrium")
        USER_EQUILIBRIUM
    }

    /** A one-way road whose time is {@code freeFlowTime · (1 + b · (flow / capacity)^power)}. */
    public record Link(
            int from,
            int to,
            double capacity,
            double length,
            double freeFlowTime,
            double b,
            double power,
            double toll) {}

    /** The trips from one node: {@code flows[k]} of them go to {@code destinations[k]}. */
    public record Trips(int origin, int[] destinations, double[] flows) {}

    /** Where a node lies. */
    public record Position(int node, double x, double y) {}

    public Roads withTrips(List<Trips> trips) {
        return RecordCopy.with(this, "trips", trips);
    }

    public Roads withPositions(List<Position> positions) {
        return RecordCopy.with(this, "positions", positions);
    }
}
