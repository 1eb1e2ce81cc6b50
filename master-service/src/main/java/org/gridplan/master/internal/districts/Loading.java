package org.gridplan.master.internal.districts;

import java.util.Arrays;
import org.gridplan.grid.Network;
import org.gridplan.master.internal.BusLoads;
import org.gridplan.master.model.Block;
import org.gridplan.master.model.Problem;

/**
 * The least that each bus draws in a block of periods, per unit.
 *
 * @param lossPrice what a unit of losses in the block costs a year
 */
record Loading(double lossPrice, double[] p, double[] q) {

    static Loading of(Problem problem, Block block, double pricePerKwh) {
        BusLoads loads = BusLoads.of(problem, block);
        return new Loading(
                block.hours() * pricePerKwh * Network.BASE_KVA, perUnit(loads.leastP()), perUnit(loads.leastQ()));
    }

    private static double[] perUnit(double[] kva) {
        return Arrays.stream(kva).map(each -> each / Network.BASE_KVA).toArray();
    }
}
