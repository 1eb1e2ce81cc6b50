package org.gridplan.grid.resources;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One resource's energy balance over a cyclic day, and its Lagrangian dual. Energies are in kW times periods.
 *
 * <pre>
 * level(t) − level(t−1) = inflow(t) − spill(t) + Σ toStore · power(t),   0 ≤ level ≤ room,   0 ≤ spill ≤ inflow
 * </pre>
 *
 * <p>A battery has no inflow, and that of piles is their demand. A multiplier π on each period's balance decouples the periods: each control
 * costs π · toStore less, and what remains is {@link #rest}. Any multipliers give a lower bound.
 *
 * @param max by control and period
 * @param room the highest level, by period
 */
public record Store(List<Control> controls, double[][] max, double[] inflow, double[] room) {

    /** Prices that are closer than this are taken as one, so that rounding cannot hide which of two is better. */
    private static final double GRAIN = 1e-9;

    /** One unit of a battery, over a day of some periods. */
    public static Store ofUnit(Resource battery, double[][] max, int periods) {
        double[] room = new double[periods];
        Arrays.fill(room, battery.unitKwh() * periods / 24);
        return new Store(battery.controls(), max, new double[periods], room);
    }

    /** All the piles of a bus. */
    public static Store ofPiles(Resource piles, double[][] max, DeferrableCharging cars) {
        return new Store(piles.controls(), max, cars.demand(), cars.room());
    }

    /** The least that a period's level, inflow and spill come to at some prices. */
    public double rest(double[] prices, int period) {
        return ofInflow(prices[period], period)
                + room[period] * Math.min(0, prices[period] - prices[(period + 1) % prices.length]);
    }

    private double ofInflow(double price, int period) {
        return -Math.max(0, price) * inflow[period];
    }

    /**
     * The prices that give the highest bound, which is the cost of the best schedule. The dual is piecewise linear, with breakpoints
     * where some control or the spill breaks even in some period, so dynamic programming over those finds them.
     *
     * @param costs of a kW more, by control and period
     */
    public double[] prices(double[][] costs) {
        int periods = room.length;
        double[] breakpoints = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.range(0, controls.size())
                                .boxed()
                                .flatMapToDouble(k -> Arrays.stream(costs[k])
                                        .map(cost -> cost / controls.get(k).toStore())))
                .map(point -> Math.rint(point / GRAIN) * GRAIN + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double[][] values = new double[periods][breakpoints.length];
        for (int period = 0; period < periods; period++) {
            for (int point = 0; point < breakpoints.length; point++) {
                values[period][point] = ofInflow(breakpoints[point], period);
                for (int k = 0; k < controls.size(); k++) {
                    values[period][point] += max[k][period]
                            * Math.min(
                                    0,
                                    costs[k][period]
                                            - breakpoints[point]
                                                    * controls.get(k).toStore());
                }
            }
        }
        // The best sum is concave in the first period's price, so that is found by bisection.
        int[][] from = new int[periods][breakpoints.length];
        int low = 0;
        int high = breakpoints.length - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (bestCycle(breakpoints, values, middle, from) < bestCycle(breakpoints, values, middle + 1, from)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        bestCycle(breakpoints, values, low, from);
        double[] prices = new double[periods];
        for (int period = periods - 1, point = low; period >= 0; period--) {
            point = from[period][point];
            prices[period] = breakpoints[point];
        }
        return prices;
    }

    /** The highest dual value of a cycle that starts and ends at one breakpoint. It notes the best predecessors in {@code from}. */
    private double bestCycle(double[] breakpoints, double[][] values, int start, int[][] from) {
        double[] sums = new double[breakpoints.length];
        Arrays.fill(sums, Double.NEGATIVE_INFINITY);
        sums[start] = 0;
        for (int period = 0; period < room.length; period++) {
            int[] source = from[period];
            for (int point = 0; point < breakpoints.length; point++) {
                sums[point] += values[period][point];
                source[point] = point;
            }
            for (int point = 1; point < breakpoints.length; point++) {
                offer(sums, source, point - 1, point, room[period] * (breakpoints[point] - breakpoints[point - 1]));
            }
            for (int point = breakpoints.length - 2; point >= 0; point--) {
                offer(sums, source, point + 1, point, 0);
            }
        }
        return sums[start];
    }

    private static void offer(double[] sums, int[] source, int from, int to, double cost) {
        if (sums[from] - cost > sums[to]) {
            sums[to] = sums[from] - cost;
            source[to] = source[from];
        }
    }
}
