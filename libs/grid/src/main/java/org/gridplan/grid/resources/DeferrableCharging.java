package org.gridplan.grid.resources;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ChargingSettings;
import org.jspecify.annotations.Nullable;

/**
 * One bus's slow charging over a day that is a cycle, of which a share may wait. Energies are in kW times periods.
 *
 * @param room the most that may be waiting at the end of each period
 */
public record DeferrableCharging(double[] demand, double[] room) {

    /** Takes the demand by period. A shift that ends within a period counts that period in part. */
    public static DeferrableCharging of(@Nullable ChargingSettings charging, double periodHours, double[] demand) {
        double[] room = new double[demand.length];
        double periods = charging == null || charging.flexibleShare() == 0
                ? 0
                : Math.min(demand.length, charging.shiftHours() / periodHours);
        for (int back = 0; back < periods && charging != null; back++) {
            double share = charging.flexibleShare() * Math.min(1, periods - back);
            for (int period = 0; period < room.length; period++) {
                room[period] += share * demand[Math.floorMod(period - back, room.length)];
            }
        }
        return new DeferrableCharging(demand, room);
    }

    /** The most that can be served in a period. */
    public double reach(int period) {
        return demand[period] + (room.length > 1 ? room[Math.floorMod(period - 1, room.length)] : 0);
    }

    /**
     * The most that piles of some power can earn, where each period pays its own gain for what is served. What can be served forms a
     * polymatroid, so the greedy algorithm is exact: fill the periods in the order of their gains, each by augmenting paths along the cycle.
     */
    public double earnings(double[] gains, double power) {
        return earningsAt(gains, new double[] {power})[0];
    }

    /** The same for each of several powers. */
    public double[] earningsAt(double[] gains, double[] powers) {
        int[] order = IntStream.range(0, gains.length)
                .filter(period -> gains[period] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(period -> -gains[period]))
                .mapToInt(period -> period)
                .toArray();
        double[] earnings = new double[powers.length];
        double[] taken = new double[demand.length];
        for (int k = 0; k < powers.length; k++) {
            double[] left = demand.clone();
            double[] waiting = new double[left.length];
            for (int period : order) {
                double served = draw(period, -1, powers[k], left, waiting, taken);
                earnings[k] += gains[period] * (served + draw(period, 1, powers[k] - served, left, waiting, taken));
            }
        }
        return earnings;
    }

    /** Serves in a period what is left of earlier ones, or of later ones in exchange for what waits for those, the nearest first. */
    private double draw(int period, int direction, double wanted, double[] left, double[] waiting, double[] taken) {
        int count = left.length;
        double open = wanted;
        double drawn = 0;
        int steps = 0;
        for (; steps < count && open > 0; steps++) {
            int source = Math.floorMod(period + direction * steps, count);
            taken[steps] = Math.min(open, left[source]);
            left[source] -= taken[steps];
            drawn += taken[steps];
            int link = direction < 0 ? Math.floorMod(source - 1, count) : source;
            open = Math.min(open - taken[steps], direction < 0 ? room[link] - waiting[link] : waiting[link]);
        }
        double passing = 0;
        for (int step = steps - 1; step > 0; step--) {
            passing += taken[step];
            waiting[Math.floorMod(direction < 0 ? period - step : period + step - 1, count)] -= direction * passing;
        }
        return drawn;
    }
}
