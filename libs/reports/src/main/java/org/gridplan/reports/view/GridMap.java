package org.gridplan.reports.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.study.Line;
import org.jspecify.annotations.Nullable;

/**
 * What a map shows. Its places lie in a plane that is about one unit across, with y to the north.
 *
 * @param planned whether it shows a plan, or only the grid as it is today
 * @param kmPerUnit for a scale bar; null where the drawing has no known scale
 * @param outages null where no fault can be shown
 */
public record GridMap(
        boolean planned,
        List<Node> buses,
        List<Edge> lines,
        List<Road> roads,
        @Nullable Double kmPerUnit,
        double minPu,
        double maxPu,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable OutageMap outages,
        String currency) {

    /** What a plan makes of a line. */
    public enum LineUse {
        BUILT("built"),
        CLOSED("existing, closed"),
        OPEN("existing, open"),
        NOT_BUILT("candidate, not built"),
        REPLACEMENT("built as a replacement"),
        REPLACED("existing, replaced"),
        BUILT_OPEN("built, left open");

        private final String words;

        LineUse(String words) {
            this.words = words;
        }

        /** The use of a line that has no part in a replacement. */
        static LineUse of(Line line, boolean closed) {
            if (line.status() == Line.Status.CANDIDATE) {
                return closed ? BUILT : NOT_BUILT;
            }
            return closed ? CLOSED : OPEN;
        }

        public String words() {
            return words;
        }
    }

    /** What a plan makes of a substation. */
    public enum SubstationUse {
        EXISTING,
        EXTENDED,
        BUILT,
        NOT_BUILT
    }

    /**
     * A bus and what stands at it.
     *
     * @param road where its station meets the roads
     * @param flagged whether the map draws the eye to it
     * @param plants its wind, generators and storage
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Node(
            String id,
            double x,
            double y,
            double loadKw,
            PlanDetails.@Nullable BusState state,
            @Nullable SubstationUse substation,
            PlanDetails.@Nullable SubstationState supply,
            int chargers,
            int windUnits,
            int piles,
            double @Nullable [] road,
            boolean flagged,
            @JsonUnwrapped @Nullable BusFacts facts,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Plant> plants) {

        public Node {
            plants = Objects.requireNonNullElse(plants, List.of());
        }
    }

    /**
     * A line between two buses.
     *
     * @param flagged whether the map draws the eye to it
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Edge(
            String id,
            String from,
            String to,
            LineUse use,
            double lengthKm,
            PlanDetails.@Nullable LineState state,
            boolean flagged,
            @JsonUnwrapped @Nullable LineFacts facts) {}

    /** A road with the traffic of both its directions. {@code ends} holds x and y of one end and then the other. */
    public record Road(String name, double[] ends, double flow) {}
}
