package org.gridplan.contracts.protocol;

/**
 * The prices behind a cut, by which the master works out what the cut would be with other conductors. The arrays are by
 * the area's node, and the last four belong to the line that feeds it. Prices are per kWh, and the rest is per unit.
 *
 * @param loss the price that the cut puts on losses, besides that of the energy
 * @param p the price of active power at the node
 * @param q that of reactive power
 * @param above what the line is charged for its parent's squared voltage
 * @param below what it is charged for its child's
 * @param rating the price on its squared current, where its rating binds
 * @param term its part of the cut's constant: the least that it can cost at these prices
 */
public record LinePrices(
        double loss, double[] p, double[] q, double[] above, double[] below, double[] rating, double[] term) {}
