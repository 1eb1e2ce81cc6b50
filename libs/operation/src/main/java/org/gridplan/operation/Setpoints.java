package org.gridplan.operation;

import java.util.function.Predicate;
import org.gridplan.grid.resources.Control;

/**
 * What the dispatch of a period sets, in per unit.
 *
 * @param power by control
 * @param level of each resource's store at the period's end, in per unit times periods; empty where all are idle
 * @param deferred by how much the charging that waits has grown
 */
record Setpoints(double[] power, double[] level, double deferred) {

    /** Each control that passes a test at its maximum, like those that are forced, and all others at 0. */
    static Setpoints allOrNothing(Conditions conditions, Predicate<Control> used) {
        double[] power = new double[conditions.max.length];
        for (int k = 0; k < power.length; k++) {
            Control control = conditions.model.controls[k];
            double max = Math.min(conditions.max[k], conditions.whole[k]);
            power[k] = switch (control.role()) {
                case FORCED -> max;
                case OUTPUT, SERVE -> used.test(control) ? max : 0;
                case REACTIVE, CHARGE, DISCHARGE -> 0;
            };
        }
        return new Setpoints(power, new double[0], 0);
    }
}
