package org.gridplan.grid.demand;

import org.gridplan.grid.resources.Control;

/**
 * The operating cost of a period: all that an hour is charged for, per kW. Any unit of power serves.
 *
 * @param energy bought at a substation
 * @param discount by which exported energy earns less
 * @param weight on the controls' own prices
 */
public record Tariff(double energy, double discount, double loss, double weight) {

    /** No cost at all, for asking only whether a period can be served. */
    public static final Tariff FREE = new Tariff(0, 0, 0, 0);

    /** What a substation's supply costs, which is negative while it exports. */
    public double ofSupply(double p) {
        return p * ofMoreSupply(p);
    }

    /** What one more kW of supply costs. */
    public double ofMoreSupply(double p) {
        return p < 0 ? energy - discount : energy;
    }

    /** What a control costs, at a power out of all that is offered or asked for. */
    public double of(Control control, double power, double whole) {
        return ofMore(control) * power + ofUnused(control) * whole;
    }

    /** What one more kW of a control costs, leaving aside the supply that it changes. */
    public double ofMore(Control control) {
        return weight * (control.price() - control.unusedPrice());
    }

    /** The same where active and reactive power have prices at its bus. */
    public double ofMore(Control control, double perKw, double perKvar) {
        return ofMore(control) - perKw * control.p() - perKvar * control.q();
    }

    public double ofUnused(Control control) {
        return weight * control.unusedPrice();
    }

    /** What a kW lost in the lines costs while the substation imports. False losses earn money where this is negative. */
    public double ofLoss() {
        return energy + loss;
    }
}
