package org.gridplan.grid.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One resource's balance of energy over a day that is a cycle: level(t) − level(t−1) = inflow − spill + Σ toStore · power, where the
 * spill is at most the inflow. Energies are in kW times periods. A battery has no inflow, and that of piles is their demand.
 *
 * <p>A price π on each period's balance parts the periods again: each control costs π · toStore less, and the rest is {@link #rest}.
 * Any prices give a lower bound.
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
    public static Store ofPiles(Resource piles, double[][] max, Waiting cars) {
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
     * The prices that give the highest bound, which is the cost of the best schedule. Each is one at which some control or the spill
     * breaks even in some period, so dynamic programming over those finds them.
     *
     * @param costs of a kW more, by control and period
     */
    public double[] prices(double[][] costs) {
        int periods = room.length;
        double[] levels = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.range(0, controls.size())
                                .boxed()
                                .flatMapToDouble(k -> Arrays.stream(costs[k])
                                        .map(cost -> cost / controls.get(k).toStore())))
                .map(level -> Math.rint(level / GRAIN) * GRAIN + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double[][] values = new double[periods][levels.length];
        for (int period = 0; period < periods; period++) {
            for (int level = 0; level < levels.length; level++) {
                values[period][level] = ofInflow(levels[level], period);
                for (int k = 0; k < controls.size(); k++) {
                    values[period][level] += max[k][period]
                            * Math.min(
                                    0,
                                    costs[k][period]
                                            - levels[level] * controls.get(k).toStore());
                }
            }
        }
        // The best sum is concave in the first period's price, so that is found by bisection.
        int[][] from = new int[periods][levels.length];
        int low = 0;
        int high = levels.length - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (bestCycle(levels, values, middle, from) < bestCycle(levels, values, middle + 1, from)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        double unused = bestCycle(levels, values, low, from);
        double[] prices = new double[periods];
        for (int period = periods - 1, level = low; period >= 0; period--) {
            level = from[period][level];
            prices[period] = levels[level];
        }
        return prices;
    }

    /** The highest sum that starts and ends at one level. It notes from which level of each period each level of the next is best reached. */
    private double bestCycle(double[] levels, double[][] values, int start, int[][] from) {
        double[] sums = new double[levels.length];
        Arrays.fill(sums, Double.NEGATIVE_INFINITY);
        sums[start] = 0;
        for (int period = 0; period < room.length; period++) {
            int[] source = from[period];
            for (int level = 0; level < levels.length; level++) {
                sums[level] += values[period][level];
                source[level] = level;
            }
            for (int level = 1; level < levels.length; level++) {
                offer(sums, source, level - 1, level, room[period] * (levels[level] - levels[level - 1]));
            }
            for (int level = levels.length - 2; level >= 0; level--) {
                offer(sums, source, level + 1, level, 0);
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
