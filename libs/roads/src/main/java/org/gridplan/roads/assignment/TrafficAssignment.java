package org.gridplan.roads.assignment;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.LinkFlows;
import org.gridplan.contracts.study.Roads;
import org.gridplan.roads.RoadGraph;
import org.gridplan.roads.ShortestPaths;

/**
 * Static traffic assignment by Dial's Algorithm B. For link flows f that carry the trips, and the link costs t of {@link LinkCosts}:
 *
 * <pre>
 * user equilibrium  minimise Σ ∫₀^f t(w) dw    Beckmann's objective
 * system optimum    minimise Σ f · t(f)        the equilibrium of the marginal costs t + f·t'
 * </pre>
 *
 * <p>Each origin's flows live on an acyclic {@link Bush}. A round improves every bush's links, and then shifts flow within the bushes. The
 * same roads always give the same flows.
 */
public final class TrafficAssignment {
    /** The relative gap at which an assignment ends: what all could save on their cheapest routes, over that cost. */
    public static final double TARGET_GAP = 1e-10;

    /** A guard against roads that never converge. The result then states the gap that was reached. */
    private static final int MAX_ROUNDS = 2000;

    /** In one round. After that, better arcs help more. */
    private static final int MAX_EXTRAPOLATIONS = 3;

    /** Before and after an extrapolation, to let the quick changes die down. */
    private static final int SETTLING_SWEEPS = 6;

    /** Those whose joint move is extrapolated: enough for the origins' steps against each other to cancel. */
    private static final int WATCHED_SWEEPS = 4;

    /** A round ends when this share of its excess is left, since better arcs then help more than further balancing. */
    private static final double EXCESS_LEFT = 0.01;

    private static final int BYTES_PER_ARC = Integer.BYTES + Double.BYTES;

    private final Roads roads;
    private final LinkCosts costs;
    private final ShortestPaths paths;
    private final BushGrower grower;
    private final BushBalancer balancer;
    private final List<Bush> bushes = new ArrayList<>();

    private TrafficAssignment(Roads roads) {
        this.roads = roads;
        RoadGraph graph = new RoadGraph(roads);
        costs = new LinkCosts(roads);
        paths = new ShortestPaths(graph);
        grower = new BushGrower(graph, costs);
        balancer = new BushBalancer(graph, costs);
    }

    /**
     * Assigns the trips. The result states the gap reached, which is above {@link #TARGET_GAP} only if the rounds ran out.
     *
     * @throws BadStudyException if a trip has no route, a cost overflows, or the roads cannot fit in memory
     */
    public static LinkFlows solve(Roads roads) {
        long megabytes = ((long) roads.trips().size() * roads.nodeIds().size() * BYTES_PER_ARC) >> 20;
        if (1.25 * megabytes > (double) (Runtime.getRuntime().maxMemory() >> 20)) {
            throw new BadStudyException("Assigning " + roads.trips().size() + " origins on "
                    + roads.nodeIds().size() + " road nodes needs over " + megabytes
                    + " MB, which is more than there is. Merge zones, or give Java more memory with -Xmx.");
        }
        return new TrafficAssignment(roads).run();
    }

    /** What one vehicle bears on each link at the given flows: its time, with the weighted distance and toll. */
    public static double[] linkCosts(Roads roads, double[] flows) {
        LinkCosts costs = new LinkCosts(roads);
        double[] own = new double[flows.length];
        for (int link = 0; link < own.length; link++) {
            costs.set(link, flows[link]);
            own[link] = costs.ownCost(link);
        }
        return own;
    }

    private LinkFlows run() {
        for (Roads.Trips trips : roads.trips()) {
            plant(trips);
        }
        for (int round = 1; ; round++) {
            double excess = 0;
            for (Bush bush : bushes) {
                excess += grower.grow(bush);
                balancer.balance(bush);
            }
            double total = costs.routingTotal();
            requireFinite(total);
            double left = settle(EXCESS_LEFT * excess);
            // The true gap takes a search from every origin, so it waits until the bushes' own gap is small.
            boolean near = Math.max(excess / 100, left / 3) <= TARGET_GAP * total;
            if (near || round == MAX_ROUNDS) {
                sumFlows();
                double gap = relativeGap();
                if (gap <= TARGET_GAP || round == MAX_ROUNDS) {
                    return new LinkFlows(costs.flow, costs.totalCost(), costs.beckmann(), gap, round);
                }
            }
        }
    }

    /** Loads an origin's trips on the routes that are cheapest given the origins before it. */
    private void plant(Roads.Trips trips) {
        paths.search(trips.origin() - 1, costs.cost);
        for (int entry = 0; entry < trips.flows().length; entry++) {
            int destination = trips.destinations()[entry] - 1;
            if (trips.flows()[entry] > 0 && paths.distance(destination) == Double.POSITIVE_INFINITY) {
                throw new BadStudyException("The trips from " + roads.nodeIds().get(trips.origin() - 1) + " to "
                        + roads.nodeIds().get(destination)
                        + " have no route. Add the missing links, or remove the trips.");
            }
        }
        Bush bush = new Bush(trips, paths.tree());
        grower.load(bush);
        for (int arc = 0; arc < bush.links.length; arc++) {
            if (bush.flows[arc] > 0) {
                costs.add(bush.links[arc], bush.flows[arc]);
                requireFinite(costs.cost[bush.links[arc]]);
            }
        }
        bushes.add(bush);
    }

    private static void requireFinite(double cost) {
        if (!Double.isFinite(cost)) {
            throw new BadStudyException("Travel times on the roads are too large to compute."
                    + " Check the links' capacity, b and power, and that trips and capacities are in the same unit.");
        }
    }

    /** Balances the bushes on the arcs that they have, and returns the excess that is left. */
    private double settle(double enough) {
        double left = sweep(SETTLING_SWEEPS, enough);
        for (int tries = 0; tries < MAX_EXTRAPOLATIONS && left > enough; tries++) {
            Extrapolation extrapolation = new Extrapolation(bushes, costs);
            left = sweep(WATCHED_SWEEPS, enough);
            if (left > enough) {
                extrapolation.follow();
                left = sweep(SETTLING_SWEEPS, enough);
            }
        }
        return left;
    }

    private double sweep(int maxTimes, double enough) {
        double left = Double.POSITIVE_INFINITY;
        for (int time = 0; time < maxTimes && left > enough; time++) {
            left = 0;
            for (Bush bush : bushes) {
                left += balancer.balance(bush);
            }
        }
        return left;
    }

    /** Takes the links' flows afresh from the bushes, without the rounding of many small changes. */
    private void sumFlows() {
        double[] flows = new double[costs.flow.length];
        for (Bush bush : bushes) {
            grower.load(bush);
            for (int arc = 0; arc < bush.links.length; arc++) {
                flows[bush.links[arc]] += bush.flows[arc];
            }
        }
        for (int link = 0; link < flows.length; link++) {
            costs.set(link, flows[link]);
        }
    }

    private double relativeGap() {
        double min = 0;
        for (Bush bush : bushes) {
            paths.search(bush.origin, costs.cost);
            min += minCost(bush.trips);
        }
        double total = costs.routingTotal();
        return total <= min ? 0 : (total - min) / (min > 0 ? min : total);
    }

    private double minCost(Roads.Trips trips) {
        double min = 0;
        for (int entry = 0; entry < trips.flows().length; entry++) {
            if (trips.flows()[entry] > 0) {
                min += trips.flows()[entry] * paths.distance(trips.destinations()[entry] - 1);
            }
        }
        return min;
    }
}
