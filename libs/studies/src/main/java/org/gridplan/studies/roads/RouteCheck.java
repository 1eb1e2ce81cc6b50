package org.gridplan.studies.roads;

import java.util.function.IntBinaryOperator;
import org.gridplan.contracts.study.Roads;
import org.gridplan.roads.RoadGraph;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;

/** Checks that every trip has a route. */
final class RouteCheck {
    /** The limit on origins times links, which is the work of one pass. The largest public test networks come to a quarter of it. */
    private static final long MAX_WORK = 1_000_000_000;

    private static final int MAX_LISTED = 20;

    private RouteCheck() {}

    static String noRoute(String origin, String destination) {
        return "The trips from " + origin + " to " + destination + " have no route.";
    }

    /** Reports trips with no route, at the line that {@code lineOf} gives for an origin and a destination. */
    static void check(Roads roads, String file, IntBinaryOperator lineOf, Problems problems) {
        if ((long) roads.trips().size()
                        * Math.max(roads.links().size(), roads.nodeIds().size())
                > MAX_WORK) {
            problems.error(Problem.inFile(
                    file,
                    "The roads are too large: " + roads.trips().size() + " origins on "
                            + roads.links().size() + " links.",
                    "Merge zones or cut the network down, until origins times links is under a billion."));
            return;
        }
        RoadGraph graph = new RoadGraph(roads);
        long stranded = 0;
        for (Roads.Trips trips : roads.trips()) {
            boolean[] reached = graph.reachableFrom(trips.origin() - 1);
            for (int entry = 0; entry < trips.flows().length; entry++) {
                int destination = trips.destinations()[entry];
                if (!reached[destination - 1] && trips.flows()[entry] > 0 && ++stranded <= MAX_LISTED) {
                    problems.error(new Problem(
                            file,
                            lineOf.applyAsInt(trips.origin(), destination),
                            "",
                            "",
                            noRoute(
                                    roads.nodeIds().get(trips.origin() - 1),
                                    roads.nodeIds().get(destination - 1)),
                            remedy(roads)));
                }
            }
        }
        if (stranded > MAX_LISTED) {
            problems.error(Problem.inFile(
                    file, (stranded - MAX_LISTED) + " more pairs of zones have trips but no route.", remedy(roads)));
        }
    }

    private static String remedy(Roads roads) {
        return "Add the missing links, which are one-way, or remove the trips."
                + (roads.firstThruNode() > 1
                        ? " A route may not cross a centroid, or a node below <FIRST THRU NODE>."
                        : "");
    }
}
