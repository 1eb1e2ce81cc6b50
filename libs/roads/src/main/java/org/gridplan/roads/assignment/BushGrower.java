package org.gridplan.roads.assignment;

import java.util.Arrays;
import org.gridplan.roads.RoadGraph;

/** Algorithm B's bush update: drops unused arcs and adds the links that are short cuts, so that the bush stays acyclic and spans the roads. */
final class BushGrower {
    private static final int NONE = -1;

    private final RoadGraph graph;
    private final LinkCosts costs;
    private final double[] cheapest;
    private final double[] longest;
    private final int[] cheapestArc;
    private final double[] inflow;
    private final double[] throughput;

    // The bush being built, as a list of links into each node.
    private final int[] firstIn;
    private final int[] nextIn;
    private final double[] flowOn;
    private final boolean[] member;
    private final boolean[] placed;
    private final int[] stack;
    private final int[] cursor;
    private final int[] ordered;
    private int orderedCount;

    BushGrower(RoadGraph graph, LinkCosts costs) {
        this.graph = graph;
        this.costs = costs;
        int nodes = graph.nodeCount();
        cheapest = new double[nodes];
        longest = new double[nodes];
        cheapestArc = new int[nodes];
        inflow = new double[nodes];
        throughput = new double[nodes];
        firstIn = new int[nodes];
        placed = new boolean[nodes];
        stack = new int[nodes];
        cursor = new int[nodes];
        nextIn = new int[graph.linkCount()];
        flowOn = new double[graph.linkCount()];
        member = new boolean[graph.linkCount()];
        ordered = new int[graph.linkCount()];
    }

    /**
     * Sends the trips through the bush in the proportions that its flows have, and by the cheapest arc where it has
     * none. That loads a new tree, and rids an old bush of the rounding that its shifts have gathered.
     */
    void load(Bush bush) {
        labelCheapest(bush);
        Arrays.fill(throughput, 0);
        int[] destinations = bush.trips.destinations();
        double[] trips = bush.trips.flows();
        for (int entry = 0; entry < destinations.length; entry++) {
            throughput[destinations[entry] - 1] += trips[entry];
        }
        for (int arc = bush.links.length - 1; arc >= 0; arc--) {
            int head = graph.head(bush.links[arc]);
            double share = inflow[head] > 0 ? bush.flows[arc] / inflow[head] : arc == cheapestArc[head] ? 1 : 0;
            bush.flows[arc] = share * throughput[head];
            throughput[graph.tail(bush.links[arc])] += bush.flows[arc];
        }
    }

    /** Renews the bush, and returns what its drivers could save on the cheapest routes that it had. */
    double grow(Bush bush) {
        load(bush);
        double excess = keepUsedArcs(bush);
        addShortCuts(bush.origin);
        sort(bush);
        return excess;
    }

    private void labelCheapest(Bush bush) {
        Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
        cheapest[bush.origin] = 0;
        int previous = NONE;
        for (int arc = 0; arc < bush.links.length; arc++) {
            int link = bush.links[arc];
            int head = graph.head(link);
            double through = cheapest[graph.tail(link)] + costs.cost[link];
            if (head != previous || through < cheapest[head]) {
                cheapest[head] = through;
                cheapestArc[head] = arc;
            }
            inflow[head] = head == previous ? inflow[head] + bush.flows[arc] : bush.flows[arc];
            previous = head;
        }
    }

    private double keepUsedArcs(Bush bush) {
        Arrays.fill(firstIn, NONE);
        Arrays.fill(longest, 0);
        double excess = 0;
        for (int arc = 0; arc < bush.links.length; arc++) {
            int link = bush.links[arc];
            int head = graph.head(link);
            int tail = graph.tail(link);
            if (bush.flows[arc] > 0 || arc == cheapestArc[head]) {
                join(link, bush.flows[arc]);
                double through = longest[tail] + costs.cost[link];
                if (through > longest[head]) {
                    longest[head] = through;
                }
                excess += bush.flows[arc] * (cheapest[tail] + costs.cost[link] - cheapest[head]);
            }
        }
        return excess;
    }

    /** No arc leads to a node with a shorter longest route, so links that lead to a longer one cannot close a cycle. */
    private void addShortCuts(int origin) {
        double[] cost = costs.cost;
        for (int link = 0; link < cost.length; link++) {
            int head = graph.head(link);
            int tail = graph.tail(link);
            if (cheapest[tail] + cost[link] < cheapest[head]
                    && longest[tail] < longest[head]
                    && !member[link]
                    && graph.mayLeave(tail, origin)) {
                join(link, 0);
            }
        }
    }

    private void join(int link, double flow) {
        int head = graph.head(link);
        nextIn[link] = firstIn[head];
        firstIn[head] = link;
        flowOn[link] = flow;
        member[link] = true;
    }

    /** Puts the arcs in topological order, with those that lead to a merge first. */
    private void sort(Bush bush) {
        Arrays.fill(placed, false);
        placed[bush.origin] = true;
        orderedCount = 0;
        for (int link : bush.links) {
            int node = graph.head(link);
            if (nextIn[firstIn[node]] != NONE && !placed[node]) {
                placeAfterAncestors(node);
            }
        }
        bush.core = orderedCount;
        // Each other node keeps an old arc as its only one, so the old order still holds for them.
        for (int link : bush.links) {
            if (member[link] && !placed[graph.head(link)]) {
                ordered[orderedCount++] = link;
            }
        }
        bush.links = Arrays.copyOf(ordered, orderedCount);
        bush.flows = new double[orderedCount];
        for (int arc = 0; arc < orderedCount; arc++) {
            bush.flows[arc] = flowOn[ordered[arc]];
            member[ordered[arc]] = false;
        }
    }

    private void placeAfterAncestors(int start) {
        int depth = 0;
        stack[0] = start;
        cursor[0] = firstIn[start];
        placed[start] = true;
        while (depth >= 0) {
            int link = cursor[depth];
            if (link == NONE) {
                for (int in = firstIn[stack[depth]]; in != NONE; in = nextIn[in]) {
                    ordered[orderedCount++] = in;
                }
                depth--;
                continue;
            }
            cursor[depth] = nextIn[link];
            int tail = graph.tail(link);
            if (!placed[tail]) {
                placed[tail] = true;
                stack[++depth] = tail;
                cursor[depth] = firstIn[tail];
            }
        }
    }
}
