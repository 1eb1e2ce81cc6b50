package org.gridplan.studies.roads;

import java.util.HashSet;
import java.util.Set;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;

/** Checks roads that did not come from {@link RoadFiles}, such as those of a study sent as JSON. */
public final class RoadChecks {
    static final String NEGATIVE = "This is negative.";
    static final String NOT_NEGATIVE = "Give a number of 0 or more.";
    static final String NO_CAPACITY = "With no capacity, the link's travel time would be infinite.";
    static final String GIVE_CAPACITY = "Give it a capacity, set its b to 0 so that it never congests, or remove it.";
    private static final String PLACE = "roads";

    private final Roads roads;
    private final Problems problems;

    private RoadChecks(Roads roads, Problems problems) {
        this.roads = roads;
        this.problems = problems;
    }

    /** Checks the ranges of all numbers and, if they hold, that every trip has a route. */
    public static void check(Roads roads, Problems problems) {
        int errors = problems.errorCount();
        RoadChecks checks = new RoadChecks(roads, problems);
        checks.settings();
        checks.nodes();
        checks.links();
        checks.trips();
        if (problems.errorCount() == errors) {
            RouteCheck.check(roads, PLACE + ".trips", (origin, destination) -> 0, problems);
        }
    }

    /** Whether the link's time depends on flow over a capacity of 0. */
    static boolean lacksCapacity(Roads.Link link) {
        return link.capacity() == 0 && link.freeFlowTime() > 0 && link.b() > 0 && link.power() > 0;
    }

    private void settings() {
        if (!(roads.kmPerLengthUnit() > 0 && Double.isFinite(roads.kmPerLengthUnit()))) {
            error("", 0, "km_per_length_unit", roads.kmPerLengthUnit(), "This is not above 0.", "Give 1 for km.");
        }
        amount("", 0, "distance_weight", roads.distanceWeight());
        amount("", 0, "toll_weight", roads.tollWeight());
        amount("", 0, "first_thru_node", roads.firstThruNode());
    }

    private void nodes() {
        Set<String> seen = new HashSet<>();
        int row = 0;
        for (String id : roads.nodeIds()) {
            row++;
            if (!seen.add(id)) {
                error(".node_ids", row, "", id, "An earlier node has this id.", "Give each node its own.");
            }
        }
        row = 0;
        for (Roads.Position position : roads.positions()) {
            node(".positions", ++row, "node", position.node());
            if (!Double.isFinite(position.x() + position.y())) {
                error(".positions", row, "", "", "The position is not a pair of numbers.", "Correct or remove it.");
            }
        }
    }

    private void links() {
        int row = 0;
        for (Roads.Link link : roads.links()) {
            node(".links", ++row, "from", link.from());
            node(".links", row, "to", link.to());
            amount(".links", row, "capacity", link.capacity());
            amount(".links", row, "length", link.length());
            amount(".links", row, "free_flow_time", link.freeFlowTime());
            amount(".links", row, "b", link.b());
            amount(".links", row, "power", link.power());
            amount(".links", row, "toll", link.toll());
            if (lacksCapacity(link)) {
                error(".links", row, "capacity", 0, NO_CAPACITY, GIVE_CAPACITY);
            }
        }
    }

    private void trips() {
        int row = 0;
        for (Roads.Trips trips : roads.trips()) {
            node(".trips", ++row, "origin", trips.origin());
            if (trips.flows().length != trips.destinations().length) {
                error(".trips", row, "flows", "", "Flows and destinations differ in number.", "Give one for each.");
            }
            for (int destination : trips.destinations()) {
                node(".trips", row, "destinations", destination);
            }
            for (double flow : trips.flows()) {
                amount(".trips", row, "flows", flow);
            }
        }
    }

    private void node(String list, int row, String field, int node) {
        int count = roads.nodeIds().size();
        if (node < 1 || node > count) {
            error(list, row, field, node, "There is no such node.", "Give its place in node_ids, 1 to " + count + ".");
        }
    }

    private void amount(String list, int row, String field, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            error(list, row, field, value, value < 0 ? NEGATIVE : "This is not a number.", NOT_NEGATIVE);
        }
    }

    private void error(String list, int row, String field, Object value, String message, String remedy) {
        problems.error(new Problem(PLACE + list, row, field, value.toString(), message, remedy));
    }
}
