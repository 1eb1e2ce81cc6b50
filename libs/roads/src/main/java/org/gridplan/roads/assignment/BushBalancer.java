package org.gridplan.roads.assignment;

import org.gridplan.roads.RoadGraph;

/**
 * Algorithm B's flow shift. At each node where routes merge, it moves flow from the dearest used segment to the cheapest by a Newton step:
 *
 * <pre>
 * step = min(least flow on the dearer segment, difference in cost / Σ slopes on both segments)
 * </pre>
 */
final class BushBalancer {
    /** A difference in cost below this share of the cost is rounding. */
    private static final double NOISE = 1e-15;

    /** What is left of an arc's flow is rounding when it is below this share of what was moved. */
    static final double RESIDUE = 1e-13;

    /** Halvings of a step that overshoots. More would fall below the precision of a double. */
    private static final int MAX_RETREATS = 60;

    private final RoadGraph graph;
    private final LinkCosts costs;
    private final double[] cheapest;
    private final double[] dearest;
    private final int[] cheapestArc;
    private final int[] dearestArc;
    private final int[] merges;
    private final int[] gaining;
    private final int[] losing;
    private int gainingCount;
    private int losingCount;

    BushBalancer(RoadGraph graph, LinkCosts costs) {
        this.graph = graph;
        this.costs = costs;
        int nodes = graph.nodeCount();
        cheapest = new double[nodes];
        dearest = new double[nodes];
        cheapestArc = new int[nodes];
        dearestArc = new int[nodes];
        merges = new int[nodes];
        gaining = new int[nodes];
        losing = new int[nodes];
    }

    /** Makes one step at each node where routes merge, the farthest first, and estimates the excess cost before. */
    double balance(Bush bush) {
        double excess = 0;
        for (int merge = label(bush) - 1; merge >= 0; merge--) {
            int node = merges[merge];
            if (dearestArc[node] != cheapestArc[node] && dearest[node] - cheapest[node] > NOISE * cheapest[node]) {
                traceSegments(bush, node);
                excess += shift(bush);
            }
        }
        return excess;
    }

    /** Finds the cheapest and the dearest used route to each node of the core, and counts the merges. */
    private int label(Bush bush) {
        int[] links = bush.links;
        double[] flows = bush.flows;
        double[] cost = costs.cost;
        cheapest[bush.origin] = 0;
        dearest[bush.origin] = 0;
        cheapestArc[bush.origin] = -1;
        int mergeCount = 0;
        int previous = -1;
        for (int arc = 0; arc < bush.core; arc++) {
            int link = links[arc];
            int head = graph.head(link);
            int tail = graph.tail(link);
            double low = cheapest[tail] + cost[link];
            double high = flows[arc] > 0 ? dearest[tail] + cost[link] : Double.NEGATIVE_INFINITY;
            boolean first = head != previous;
            if (first || low < cheapest[head]) {
                cheapest[head] = low;
                cheapestArc[head] = arc;
            }
            if (first || high > dearest[head]) {
                dearest[head] = high;
                dearestArc[head] = arc;
            }
            if (!first && (mergeCount == 0 || merges[mergeCount - 1] != head)) {
                merges[mergeCount++] = head;
            }
            previous = head;
        }
        return mergeCount;
    }

    /** Follows both routes back from a node to where they part. A later node has later arcs, so it steps first. */
    private void traceSegments(Bush bush, int node) {
        gaining[0] = cheapestArc[node];
        losing[0] = dearestArc[node];
        gainingCount = 1;
        losingCount = 1;
        int onCheapest = graph.tail(bush.links[gaining[0]]);
        int onDearest = graph.tail(bush.links[losing[0]]);
        while (onCheapest != onDearest) {
            if (cheapestArc[onCheapest] > cheapestArc[onDearest]) {
                gaining[gainingCount++] = cheapestArc[onCheapest];
                onCheapest = graph.tail(bush.links[cheapestArc[onCheapest]]);
            } else {
                losing[losingCount++] = dearestArc[onDearest];
                onDearest = graph.tail(bush.links[dearestArc[onDearest]]);
            }
        }
    }

    /** Evens out the two segments' costs, and returns what the dearer one's flow paid too much before. */
    private double shift(Bush bush) {
        double difference = 0;
        double slope = 0;
        double movable = Double.POSITIVE_INFINITY;
        for (int place = 0; place < losingCount; place++) {
            int link = bush.links[losing[place]];
            difference += costs.cost[link];
            slope += costs.slope[link];
            movable = Math.min(movable, bush.flows[losing[place]]);
        }
        double noise = NOISE * difference;
        for (int place = 0; place < gainingCount; place++) {
            int link = bush.links[gaining[place]];
            difference -= costs.cost[link];
            slope += costs.slope[link];
        }
        if (!(difference > noise && movable > 0)) {
            return 0;
        }
        double step = Math.min(movable, difference / slope);
        double after = move(bush, step);
        // On an empty or steep link the slope says little, and a step can leave things worse than it found them.
        for (int retreat = 0; after < -difference - noise && retreat < MAX_RETREATS; retreat++) {
            step /= 2;
            after = move(bush, -step);
        }
        return difference * movable;
    }

    /** Moves flow from the losing segment to the gaining one, and returns how much dearer the former then is. */
    private double move(Bush bush, double step) {
        double difference = 0;
        for (int place = 0; place < losingCount; place++) {
            difference += change(bush, losing[place], -step);
        }
        for (int place = 0; place < gainingCount; place++) {
            difference -= change(bush, gaining[place], step);
        }
        return difference;
    }

    private double change(Bush bush, int arc, double step) {
        double flow = bush.flows[arc] + step;
        bush.flows[arc] = flow > -RESIDUE * step ? flow : 0;
        int link = bush.links[arc];
        costs.add(link, step);
        return costs.cost[link];
    }
}
