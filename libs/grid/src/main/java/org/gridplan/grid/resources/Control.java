package org.gridplan.grid.resources;

/**
 * A power that the dispatch sets for a resource in each period, from 0 to what the resource's units offer then.
 *
 * @param resource its place in {@link Resources#all}
 * @param p the active power that each kW of it puts into its bus, and {@code q} the reactive power
 * @param unitKw what one unit offers while its {@code series} is 1
 * @param price of each kWh of it
 * @param unusedPrice of each kWh that is offered and not used; for charging, that is asked for and not served
 * @param toStore what each kWh of it adds to the resource's store
 */
public record Control(
        int resource,
        int bus,
        Role role,
        double p,
        double q,
        double unitKw,
        int series,
        double price,
        double unusedPrice,
        double toStore) {

    /** What a control is for. */
    public enum Role {
        OUTPUT,
        REACTIVE,
        /** Reactive power that cannot be turned down. */
        FORCED,
        CHARGE,
        DISCHARGE,
        /** Slow charging, which the cars that are there limit too. */
        SERVE
    }

    /** Whether it is always at all that is offered. */
    public boolean forced() {
        return role == Role.FORCED;
    }

    /** What one unit offers. */
    public double offeredKw(Moment moment) {
        return unitKw * moment.series()[series];
    }
}
