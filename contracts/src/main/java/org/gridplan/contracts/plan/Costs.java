package org.gridplan.contracts.plan;

import org.gridplan.contracts.RecordCopy;

/**
 * A year's costs. They sum to the total cost.
 *
 * @param curtailment of the table's generators
 * @param storage of running it
 */
public record Costs(
        Investment investment,
        double lineUpkeep,
        double reliability,
        double energy,
        double losses,
        double windCurtailment,
        double unservedCharging,
        double generation,
        double curtailment,
        double storage) {

    /** A year's share of what is built. */
    public record Investment(
            double substations,
            double lines,
            double stations,
            double wind,
            double piles,
            double generators,
            double storage,
            double devices) {

        public double total() {
            return substations + lines + stations + wind + piles + generators + storage + devices;
        }
    }

    public double operating() {
        return energy + losses + windCurtailment + unservedCharging + generation + curtailment + storage;
    }

    public double total() {
        return investment.total() + lineUpkeep + reliability + operating();
    }

    public Costs withInvestment(Investment investment) {
        return RecordCopy.with(this, "investment", investment);
    }
}
