package org.gridplan.studies.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Gathers trips in any order, and remembers the line of each. Trips within one zone use no road and are left out. */
final class TripTable {
    /** The entries of one origin, in the file's order. */
    private static final class Entries {
        private int size;
        private int[] destinations = new int[4];
        private int[] lines = new int[4];
        private double[] flows = new double[4];

        void add(int destination, int line, double flow) {
            if (size == flows.length) {
                destinations = Arrays.copyOf(destinations, 2 * size);
                lines = Arrays.copyOf(lines, 2 * size);
                flows = Arrays.copyOf(flows, 2 * size);
            }
            destinations[size] = destination;
            lines[size] = line;
            flows[size++] = flow;
        }
    }

    private final String file;
    private final RoadLayout layout;
    private final Problems problems;
    private final @Nullable Entries[] byOrigin;
    private final Set<String> refused = new HashSet<>();
    private Map<String, Integer> places;

    TripTable(String file, RoadLayout layout, Problems problems) {
        this.file = file;
        this.layout = layout;
        this.problems = problems;
        byOrigin = new Entries[layout.nodeIds().size() + 1];
        places = layout.zones();
    }

    /** From here on, trips name nodes and not zones. */
    void nameNodes() {
        places = RoadLayout.numbered(layout.nodeIds());
    }

    /** Adds a positive number of trips. */
    void add(int line, String origin, String destination, double flow) {
        if (origin.equals(destination)) {
            return;
        }
        int from = places.getOrDefault(origin, 0);
        int to = places.getOrDefault(destination, 0);
        if (from <= 0 || to <= 0) {
            refuse(line, origin, destination, from <= 0);
            return;
        }
        Entries entries = byOrigin[from];
        if (entries == null) {
            entries = new Entries();
            byOrigin[from] = entries;
        }
        entries.add(to, line, flow);
    }

    private void refuse(int line, String origin, String destination, boolean atOrigin) {
        String zone = atOrigin ? origin : destination;
        if (!layout.everyLinkRead() || problems.isFull() || !refused.add(zone)) {
            return;
        }
        boolean several = places.containsKey(zone);
        problems.error(new Problem(
                file,
                line,
                atOrigin ? "origin" : "destination",
                zone,
                several
                        ? "Several nodes have this zone_id, so it is unclear where its trips start and end."
                        : RouteCheck.noRoute(origin, destination) + " The road network has no such zone or node.",
                several
                        ? "Give one of them the node_type 'centroid' in node.csv, or the zone's id as its node_id."
                        : "Correct it, or add it to the network."));
    }

    /** The trips by rising origin and destination. A pair that is listed again is added up. */
    List<Roads.Trips> byOrigin() {
        List<Roads.Trips> trips = new ArrayList<>();
        double[] flowTo = new double[byOrigin.length];
        for (int origin = 1; origin < byOrigin.length; origin++) {
            Entries entries = byOrigin[origin];
            if (entries != null) {
                trips.add(merged(origin, entries, flowTo));
            }
        }
        return List.copyOf(trips);
    }

    private Roads.Trips merged(int origin, Entries entries, double[] flowTo) {
        int[] destinations = new int[entries.size];
        int count = 0;
        for (int entry = 0; entry < entries.size; entry++) {
            int destination = entries.destinations[entry];
            if (flowTo[destination] == 0) {
                destinations[count++] = destination;
            } else {
                problems.warn(new Problem(
                        file,
                        entries.lines[entry],
                        "",
                        "",
                        "The trips from " + id(origin) + " to " + id(destination) + " are listed more than once.",
                        "They are added up; remove the entry if it is a copy."));
            }
            flowTo[destination] += entries.flows[entry];
        }
        destinations = Arrays.copyOf(destinations, count);
        Arrays.sort(destinations);
        double[] flows = new double[count];
        for (int place = 0; place < count; place++) {
            flows[place] = flowTo[destinations[place]];
            flowTo[destinations[place]] = 0;
        }
        return new Roads.Trips(origin, destinations, flows);
    }

    private String id(int node) {
        return layout.nodeIds().get(node - 1);
    }

    /** The first line with trips between two nodes, or 0. */
    int lineOf(int origin, int destination) {
        Entries entries = byOrigin[origin];
        for (int entry = 0; entries != null && entry < entries.size; entry++) {
            if (entries.destinations[entry] == destination) {
                return entries.lines[entry];
            }
        }
        return 0;
    }
}
