package org.gridplan.roads.assignment;

import org.gridplan.contracts.study.Roads;

/**
 * Each link's flow f, with the cost that routes are chosen by, which is the BPR function, and its derivative:
 *
 * <pre>
 * cost  = fixed + scale · (f / capacity)^power
 * slope = scale · power · (f / capacity)^(power − 1) / capacity
 * </pre>
 *
 * <p>The fixed part is the free-flow time with the weighted distance and toll. The scale is the free-flow time times b for the user
 * equilibrium, and power + 1 times that for the marginal costs of the system optimum.
 */
final class LinkCosts {
    /** Below a power of 1 the slope at no flow is infinite, so it is taken at this share of capacity at least. */
    private static final double MIN_RATIO = 1e-12;

    final double[] flow;
    final double[] cost;
    final double[] slope;

    private final double[] fixed;
    private final double[] scale;
    private final double[] perCapacity;
    private final double[] power;
    private final boolean marginal;

    LinkCosts(Roads roads) {
        int count = roads.links().size();
        flow = new double[count];
        cost = new double[count];
        slope = new double[count];
        fixed = new double[count];
        scale = new double[count];
        perCapacity = new double[count];
        power = new double[count];
        marginal = roads.assignment() == Roads.Assignment.SYSTEM_OPTIMAL;
        for (int link = 0; link < count; link++) {
            Roads.Link road = roads.links().get(link);
            double delay = road.freeFlowTime() * road.b();
            fixed[link] =
                    road.freeFlowTime() + roads.distanceWeight() * road.length() + roads.tollWeight() * road.toll();
            if (delay == 0 || road.power() == 0) {
                fixed[link] += delay;
                power[link] = 1;
            } else {
                scale[link] = marginal ? delay * (road.power() + 1) : delay;
                perCapacity[link] = 1 / road.capacity();
                power[link] = road.power();
            }
            set(link, 0);
        }
    }

    void add(int link, double change) {
        set(link, flow[link] + change);
    }

    void set(int link, double newFlow) {
        double vehicles = newFlow > 0 ? newFlow : 0;
        double ratio = vehicles * perCapacity[link];
        double exponent = power[link];
        double lowered;
        if (exponent == 4) {
            lowered = scale[link] * ratio * ratio * ratio;
        } else if (exponent == 1) {
            lowered = scale[link];
        } else {
            lowered = scale[link] * Math.pow(Math.max(ratio, MIN_RATIO), exponent - 1);
        }
        flow[link] = vehicles;
        cost[link] = fixed[link] + lowered * ratio;
        slope[link] = lowered * exponent * perCapacity[link];
    }

    /** The sum of flow times the cost that routes are chosen by. */
    double routingTotal() {
        double total = 0;
        for (int link = 0; link < flow.length; link++) {
            total += flow[link] * cost[link];
        }
        return total;
    }

    /** What the drivers bear: the sum of flow times the link's own cost. */
    double totalCost() {
        double total = 0;
        for (int link = 0; link < flow.length; link++) {
            total += flow[link] * (fixed[link] + ownDelay(link));
        }
        return total;
    }

    /** The sum of the integrals of the links' own costs, which the user equilibrium minimises. */
    double beckmann() {
        double total = 0;
        for (int link = 0; link < flow.length; link++) {
            total += flow[link] * (fixed[link] + ownDelay(link) / (power[link] + 1));
        }
        return total;
    }

    /** What one vehicle bears on the link. */
    double ownCost(int link) {
        return fixed[link] + ownDelay(link);
    }

    private double ownDelay(int link) {
        return (cost[link] - fixed[link]) / (marginal ? power[link] + 1 : 1);
    }
}
