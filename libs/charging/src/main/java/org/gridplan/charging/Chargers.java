package org.gridplan.charging;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.ChargingSettings;

/**
 * How many chargers a share of all arrivals needs at the busiest hour. Listed schemes and the master's rules both come
 * from {@link #shareServed}, so they agree to the last bit.
 */
final class Chargers {
    /** Chargers in use at once, in all stations together. Beyond this a number in the study is surely mistyped. */
    private static final int MAX_BUSY = 50_000;

    private final double peakLoad;
    private final double allowedWait;
    /** By number of chargers, worked out when first asked for; the last serves everyone. */
    private final double[] served;

    Chargers(ChargingSettings charging, double[] arrivalsPerHour) {
        peakLoad = Arrays.stream(arrivalsPerHour).max().orElse(0) * charging.serviceMinutes() / 60;
        allowedWait = charging.maxWaitMinutes() / charging.serviceMinutes();
        if (!(peakLoad <= MAX_BUSY)) {
            throw new BadStudyException(String.format(
                    Locale.ROOT,
                    "Fast charging would keep %.0f chargers busy at its peak, and the limit is %d."
                            + " Check charging.sessions_per_day and charging.service_minutes.",
                    peakLoad,
                    MAX_BUSY));
        }
        if (peakLoad > 0 && !(allowedWait > 0)) {
            throw new BadStudyException("No number of chargers keeps the mean wait at " + charging.maxWaitMinutes()
                    + " minutes. Set charging.max_wait_minutes above 0.");
        }
        int max = (int) peakLoad + 1;
        while (!serves(max, 1)) {
            max++;
        }
        served = new double[max + 1];
        Arrays.fill(served, 1, max, Double.NaN);
        served[max] = 1;
    }

    /** The fewest chargers that keep the wait. A station has at least one, even if no traffic passes it. */
    int forShare(double share) {
        int tooFew = 0;
        int enough = served.length - 1;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) >>> 1;
            if (share <= shareServed(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }

    /** The largest share that each number of chargers serves, from none up to as many as serve everyone. */
    double[] table() {
        return IntStream.range(0, served.length).mapToDouble(this::shareServed).toArray();
    }

    private double shareServed(int chargers) {
        if (Double.isNaN(served[chargers])) {
            double low = 0;
            double high = 1;
            for (double middle = 0.5; middle > low && middle < high; middle = (low + high) / 2) {
                if (serves(chargers, middle)) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            served[chargers] = low;
        }
        return served[chargers];
    }

    private boolean serves(int chargers, double share) {
        return peakLoad == 0 || Erlang.meanWait(chargers, share * peakLoad) <= allowedWait;
    }
}
