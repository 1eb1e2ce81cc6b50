package org.gridplan.planning.bounds.districts;

import java.util.Arrays;

/**
 * The value function of {@link LayoutSetBound}'s dynamic program: a lower bound on the cost of all that lies below a
 * bus, as a function of the bus's squared voltage. It is piecewise linear, convex and decreasing; infinite before its
 * first breakpoint, and constant after its last.
 */
final class CostCurve {
    private static final CostCurve INFEASIBLE = new CostCurve(0);

    private final double[] voltages;
    private final double[] costs;
    private int size;

    private CostCurve(int room) {
        voltages = new double[room];
        costs = new double[room];
    }

    /** The curve of a leaf: 0 from its lowest allowed voltage on. */
    static CostCurve from(double minVoltage) {
        return new CostCurve(1).append(minVoltage, 0);
    }

    /**
     * A line's cost by the voltage drop that it is allowed: the lower convex hull of its branch options. An option that
     * cannot be used has an infinite cost.
     */
    static CostCurve ofChoice(double[] drops, double[] costs) {
        int[] hull = new int[drops.length];
        int count = 0;
        int next = -1;
        for (int k = 0; k < costs.length; k++) {
            next = costs[k] < (next < 0 ? Double.POSITIVE_INFINITY : costs[next]) ? k : next;
        }
        while (next >= 0) {
            int last = next;
            hull[count++] = last;
            next = -1;
            double flattest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < costs.length; k++) {
                if (drops[k] < drops[last] && costs[k] - costs[last] < flattest * (drops[last] - drops[k])) {
                    flattest = (costs[k] - costs[last]) / (drops[last] - drops[k]);
                    next = k;
                }
            }
        }
        CostCurve curve = new CostCurve(count);
        while (count-- > 0) {
            curve.append(drops[hull[count]], costs[hull[count]]);
        }
        return curve;
    }

    private CostCurve append(double voltage, double cost) {
        voltages[size] = voltage;
        costs[size++] = cost;
        return this;
    }

    /** Infinite where the voltage is too low. */
    double at(double voltage) {
        if (size == 0 || voltage < voltages[0]) {
            return Double.POSITIVE_INFINITY;
        }
        int found = Arrays.binarySearch(voltages, 0, size, voltage);
        return between(found >= 0 ? found : -found - 2, voltage);
    }

    /** The cost at a voltage that lies between a point and the next. */
    private double between(int point, double voltage) {
        return point + 1 == size || voltage == voltages[point]
                ? costs[point]
                : costs[point]
                        + (costs[point + 1] - costs[point])
                                * (voltage - voltages[point])
                                / (voltages[point + 1] - voltages[point]);
    }

    private double after(int point) {
        return point + 1 < size ? voltages[point + 1] : Double.POSITIVE_INFINITY;
    }

    /** The sum of two subtrees' curves at one bus, up to that bus's highest voltage. */
    CostCurve plus(CostCurve other, double ceiling) {
        if (size == 0 || other.size == 0 || Math.max(voltages[0], other.voltages[0]) > ceiling) {
            return INFEASIBLE;
        }
        CostCurve sum = new CostCurve(size + other.size);
        int own = 0;
        int theirs = 0;
        double voltage = Math.max(voltages[0], other.voltages[0]);
        while (true) {
            while (after(own) <= voltage) {
                own++;
            }
            while (other.after(theirs) <= voltage) {
                theirs++;
            }
            sum.append(voltage, between(own, voltage) + other.between(theirs, voltage));
            double next = Math.min(after(own), other.after(theirs));
            if (voltage == ceiling || next == Double.POSITIVE_INFINITY) {
                return sum;
            }
            voltage = Math.min(next, ceiling);
        }
    }

    /** The infimal convolution with a line's curve, min over d of line(d) + this(v − d), by merging their slopes. */
    CostCurve behind(CostCurve line) {
        if (size == 0 || line.size == 0) {
            return INFEASIBLE;
        }
        CostCurve both = new CostCurve(size + line.size - 1);
        for (int own = 0, theirs = 0; both.size < both.voltages.length; ) {
            both.append(voltages[own] + line.voltages[theirs], costs[own] + line.costs[theirs]);
            if (slope(own) <= line.slope(theirs)) {
                own++;
            } else {
                theirs++;
            }
        }
        return both;
    }

    private double slope(int point) {
        return point + 1 < size
                ? (costs[point + 1] - costs[point]) / Math.max(1e-300, voltages[point + 1] - voltages[point])
                : Double.POSITIVE_INFINITY;
    }
}
