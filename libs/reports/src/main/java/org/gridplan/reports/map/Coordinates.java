package org.gridplan.reports.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** The places that a study gives its buses, and what their unit appears to be, judging by the lines' lengths. */
final class Coordinates {
    private static final double EARTH_RADIUS_KM = 6371;

    /** With {@link #MAX_DETOUR}, the range in which a line's length over the distance of its ends is believable. */
    private static final double MIN_DETOUR = 0.5;

    private static final double MAX_DETOUR = 4;

    private final List<Line> lines;
    private final Map<String, Point> given = new LinkedHashMap<>();

    Coordinates(Study study) {
        lines = study.lines();
        for (Bus bus : study.buses()) {
            if (bus.x() != null && bus.y() != null) {
                given.put(bus.bus(), new Point(bus.x(), bus.y()));
            }
        }
    }

    Map<String, Point> given() {
        return given;
    }

    /**
     * Whether x and y are longitude and latitude. Lying in range is not enough, as kilometres often do. Read as
     * degrees, the places must also be about as far apart as the lines between them are long.
     */
    boolean inDegrees() {
        return given.values().stream().allMatch(Point::onEarth) && matchesLengths(Coordinates::greatCircleKm);
    }

    /** The kilometres in a unit where that is a kilometre or a metre, and otherwise null. */
    @Nullable
    Double kmPerUnit() {
        for (double km : new double[] {1, 0.001}) {
            if (matchesLengths((a, b) -> a.distanceTo(b) * km)) {
                return km;
            }
        }
        return null;
    }

    /** Degrees to kilometres on a plane that touches the earth at the grid. */
    UnaryOperator<Point> projection() {
        Point origin = given.values().iterator().next();
        double kmPerDegree = Math.toRadians(EARTH_RADIUS_KM);
        double narrowing = Math.cos(Math.toRadians(origin.y()));
        return p -> new Point(
                Math.IEEEremainder(p.x() - origin.x(), 360) * kmPerDegree * narrowing,
                (p.y() - origin.y()) * kmPerDegree);
    }

    private boolean matchesLengths(ToDoubleBiFunction<Point, Point> distanceKm) {
        List<Double> detours = new ArrayList<>();
        for (Line line : lines) {
            Point from = given.get(line.from());
            Point to = given.get(line.to());
            if (from != null && to != null && !from.equals(to) && line.lengthKm() > 0) {
                detours.add(line.lengthKm() / distanceKm.applyAsDouble(from, to));
            }
        }
        if (detours.isEmpty()) {
            return false;
        }
        Collections.sort(detours);
        double median = detours.get(detours.size() / 2);
        return median >= MIN_DETOUR && median <= MAX_DETOUR;
    }

    private static double greatCircleKm(Point a, Point b) {
        double haversine = Math.pow(Math.sin(Math.toRadians(b.y() - a.y()) / 2), 2)
                + Math.cos(Math.toRadians(a.y()))
                        * Math.cos(Math.toRadians(b.y()))
                        * Math.pow(Math.sin(Math.toRadians(b.x() - a.x()) / 2), 2);
        return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }
}
