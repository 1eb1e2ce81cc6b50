package org.gridplan.gateway.forecast;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Writes a forecast's flows into a study's trip table. */
record TripsUpdate(Problems problems, Predicate<String> mayBeSet) {
    @Nullable
    Roads apply(@Nullable Roads old, List<Forecast.Trip> trips) {
        if (old == null) {
            error("trips", "", "The study has no roads.", "Store a version that has them first.");
            return null;
        }
        return old.withTrips(trips(old, trips));
    }

    /** Keeps the table's order, so that a forecast of the same flows gives the same fingerprint. */
    private List<Roads.Trips> trips(Roads roads, List<Forecast.Trip> trips) {
        Map<Integer, Map<Integer, Double>> table = new LinkedHashMap<>();
        for (Roads.Trips from : roads.trips()) {
            Map<Integer, Double> row = table.computeIfAbsent(from.origin(), origin -> new LinkedHashMap<>());
            for (int k = 0; k < from.destinations().length; k++) {
                row.merge(from.destinations()[k], from.flows()[k], Double::sum);
            }
        }
        Map<String, Integer> nodes = new HashMap<>();
        roads.nodeIds().forEach(id -> nodes.put(id, nodes.size() + 1));
        Set<List<Integer>> seen = new HashSet<>();
        for (int i = 0; i < trips.size(); i++) {
            Forecast.Trip trip = trips.get(i);
            String place = "trips[" + i + "]";
            Integer origin = node(nodes, place + ".origin", trip.origin());
            Integer destination = node(nodes, place + ".destination", trip.destination());
            if (origin == null || destination == null) {
                continue;
            }
            if (!seen.add(List.of(origin, destination))) {
                error(
                        place,
                        trip.origin() + " to " + trip.destination(),
                        "The pair is named twice.",
                        "Give it one flow.");
            } else if (trip.flow() < 0 || !Double.isFinite(trip.flow())) {
                error(place + ".flow", Double.toString(trip.flow()), "This is not a flow.", "Give 0 or more.");
            } else if (mayBeSet.test(Figures.trip(trip.origin(), trip.destination()))) {
                setFlow(table, origin, destination, trip.flow());
            }
        }
        return table.entrySet().stream()
                .map(row -> new Roads.Trips(
                        row.getKey(),
                        row.getValue().keySet().stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        row.getValue().values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()))
                .toList();
    }

    private static void setFlow(Map<Integer, Map<Integer, Double>> table, int origin, int destination, double flow) {
        if (flow > 0) {
            table.computeIfAbsent(origin, absent -> new LinkedHashMap<>()).put(destination, flow);
        } else {
            table.computeIfPresent(origin, (present, row) -> {
                row.remove(destination);
                return row.isEmpty() ? null : row;
            });
        }
    }

    private @Nullable Integer node(Map<String, Integer> nodes, String place, String id) {
        Integer node = nodes.get(id);
        if (node == null) {
            error(place, id, "The study's roads have no such node.", "Use a node of its road network.");
        }
        return node;
    }

    private void error(String field, String value, String message, String remedy) {
        problems.error(new Problem("forecast", 0, field, value, message, remedy));
    }
}
