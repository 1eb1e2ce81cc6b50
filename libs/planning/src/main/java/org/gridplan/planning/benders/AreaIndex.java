package org.gridplan.planning.benders;

import java.util.function.IntFunction;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Area;
import org.gridplan.planning.model.Piles;
import org.gridplan.planning.model.Problem;

/**
 * A layout's area, with its sites, resources, buses and conductors in the order that a cut's slopes have.
 *
 * @param sized the indices of its sized resources
 * @param span the number of periods whose cuts hold only as a sum: a day's where there is a store, and otherwise 1
 */
record AreaIndex(Area area, int[] stationSites, int[] sized, int[] buses, Offers offers, int span) {

    static AreaIndex of(Problem problem, Area area) {
        int[] nodes = area.nodesByBus();
        boolean stores = problem.resources().all().stream()
                .anyMatch(resource -> resource.stores() && nodes[resource.bus()] >= 0);
        return new AreaIndex(
                area,
                area.stationSites(),
                area.sizedResources(),
                area.sortedBuses(),
                new Offers(problem, area),
                stores ? problem.scenarios().hours() : 1);
    }

    /** A period's part of the value of its span's cuts, at a sizing with their trial's conductors. */
    double valueOf(IntFunction<Cut> cuts, Problem problem, int period, Sizing sizing) {
        Cut cut = cuts.apply(period);
        int substation = area.substation();
        double value = cut.constant()
                + cut.perCapacityKw() * sizing.capacityKw()[substation]
                + cut.perCapacityKvar() * sizing.capacityKvar()[substation]
                + cut.perExportKw() * sizing.exportKw()[substation];
        for (int k = 0; k < stationSites.length; k++) {
            value += cut.perShare()[k] * sizing.shares()[stationSites[k]];
        }
        for (int k = 0; k < sized.length; k++) {
            value += cut.perUnit()[k] * sizing.units()[sized[k]];
        }
        Piles piles = problem.piles();
        double[] perPileKw = cut.perPileKw();
        for (int k = 0; k < perPileKw.length; k++) {
            int place = k;
            if (!piles.waits(buses[k])) {
                value += perPileKw[k] * piles.deliveredKw(buses[k], period, sizing.piles()[buses[k]]);
            } else if (period % span == 0) {
                value += piles.saving(
                        buses[k],
                        period / span,
                        sizing.piles()[buses[k]],
                        other -> cuts.apply(other).perPileKw()[place]);
            }
        }
        return value;
    }
}
