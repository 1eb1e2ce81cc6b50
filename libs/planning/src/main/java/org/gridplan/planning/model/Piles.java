package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.DeferrableCharging;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resource;

/**
 * The slow-charging piles of each bus, one by one. The first is in use most often and each further one less, so the savings are
 * concave in their number:
 *
 * <pre>
 * the most that pile k delivers = min(pile kW, max(0, demand and backlog − (k − 1)·pile kW))
 * </pre>
 */
public final class Piles {
    /** Keeps a peak of exactly some whole piles from being rounded up to one more. */
    private static final double ROUNDING = 1e-9;

    private final Demand demand;
    private final Moment[] moments;
    private final int hours;
    private final double pileKw;
    private final int[] max;

    /** By bus and day; none where no charging may wait. */
    private final DeferrableCharging[][] waiting;

    Piles(Network network, Demand demand, List<Moment> moments) {
        this.demand = demand;
        this.moments = moments.toArray(Moment[]::new);
        hours = network.study().profiles().periods();
        ChargingSettings charging = network.study().charging();
        pileKw = charging == null ? 0 : charging.pileKw();
        max = new int[network.busCount()];
        waiting = new DeferrableCharging[max.length][0];
        network.resources()
                .in(Resource.Table.PILES)
                .mapToObj(network.resources().all()::get)
                .filter(piles -> pileKw > 0)
                .forEach(piles -> {
                    int bus = piles.bus();
                    if (piles.stores()) {
                        waiting[bus] = IntStream.range(0, moments.size() / hours)
                                .mapToObj(day -> demand.waiting(bus, moments.subList(day * hours, (day + 1) * hours)))
                                .toArray(DeferrableCharging[]::new);
                    }
                    double peakKw = IntStream.range(0, moments.size())
                            .mapToDouble(period -> reachKw(bus, period))
                            .max()
                            .orElse(0);
                    max[bus] =
                            Math.max(piles.min(), Math.min((int) Math.ceil(peakKw / pileKw - ROUNDING), piles.max()));
                });
    }

    /** The most piles that a bus may have and would ever use, or must have. */
    public int max(int bus) {
        return max[bus];
    }

    double demandKw(int bus, int period) {
        return demand.slowKw(bus, moments[period]);
    }

    /** The same with all that may be waiting from before. */
    private double reachKw(int bus, int period) {
        return waits(bus) ? waiting[bus][period / hours].reach(period % hours) : demand.slowKw(bus, moments[period]);
    }

    /** Whether some of a bus's charging may wait. */
    public boolean waits(int bus) {
        return waiting[bus].length > 0;
    }

    /** The most that a number of piles can deliver in a period. */
    public double deliveredKw(int bus, int period, double piles) {
        return Math.min(reachKw(bus, period), piles * pileKw);
    }

    /** For each of a bus's piles in turn, the sum over the periods of a weight times the most kW that it can deliver then. */
    double[] weightedUse(int bus, IntToDoubleFunction weightOfPeriod) {
        double[] use = new double[max[bus]];
        // Element k: the weight of the periods that keep exactly k piles fully busy.
        double[] full = new double[max[bus] + 1];
        for (int period = 0; period < moments.length && use.length > 0; period++) {
            double weight = weightOfPeriod.applyAsDouble(period);
            double busy = reachKw(bus, period) / pileKw;
            int whole = (int) Math.min(busy, use.length);
            full[whole] += weight;
            if (whole < use.length) {
                use[whole] += weight * (busy - whole) * pileKw;
            }
        }
        double above = 0;
        for (int pile = use.length - 1; pile >= 0; pile--) {
            above += full[pile + 1];
            use[pile] += above * pileKw;
        }
        return use;
    }

    /**
     * What each of a bus's piles in turn saves, as a negative cost, when they are put to the best use. A car that waits is charged only
     * once, so this can be less than the sum of what each period could save.
     *
     * @param costOfPeriod of each kW that is served then; never positive
     */
    public double[] savings(int bus, IntToDoubleFunction costOfPeriod) {
        if (!waits(bus)) {
            return weightedUse(bus, costOfPeriod);
        }
        double[] powers = IntStream.rangeClosed(1, max[bus])
                .mapToDouble(piles -> piles * pileKw)
                .toArray();
        double[] savings = new double[powers.length];
        for (int day = 0; day < waiting[bus].length; day++) {
            double[] earnings = waiting[bus][day].earningsAt(gains(day, costOfPeriod), powers);
            Arrays.setAll(savings, pile -> savings[pile] - earnings[pile] + (pile == 0 ? 0 : earnings[pile - 1]));
        }
        return savings;
    }

    /** What a number of piles save in a day by the same measure, at a bus where cars wait. */
    public double saving(int bus, int day, double piles, IntToDoubleFunction costOfPeriod) {
        return -waiting[bus][day].earnings(gains(day, costOfPeriod), piles * pileKw);
    }

    private double[] gains(int day, IntToDoubleFunction costOfPeriod) {
        return IntStream.range(day * hours, (day + 1) * hours)
                .mapToDouble(period -> -costOfPeriod.applyAsDouble(period))
                .toArray();
    }
}
