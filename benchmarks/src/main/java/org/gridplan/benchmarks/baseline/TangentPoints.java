package org.gridplan.benchmarks.baseline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where one period's cones are touched, for P and Q of each line apart: at first in geometric steps down from the
 * largest flow, and then wherever a master's solution has cut a corner.
 */
final class TangentPoints {
    private static final int STEPS = 5;
    private static final double[] AROUND = {0.93, 1, 1.07};

    private final Map<Integer, List<Double>> found = new HashMap<>();

    /** The ratios of flow to squared voltage at which a flow's square has tangents. */
    List<Double> of(int flow, double max) {
        List<Double> points = new ArrayList<>(found.getOrDefault(flow, List.of()));
        for (int step = 1; step <= STEPS; step++) {
            points.add(max / (1 << step));
            points.add(-max / (1 << step));
        }
        return points;
    }

    void addAround(int flow, double point) {
        for (double factor : AROUND) {
            found.computeIfAbsent(flow, unused -> new ArrayList<>()).add(factor * point);
        }
    }
}
