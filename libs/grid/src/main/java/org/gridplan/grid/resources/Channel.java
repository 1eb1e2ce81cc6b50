package org.gridplan.grid.resources;

import java.util.List;

/**
 * Controls that move the flows alike, so that a line sees only the sum of those below it.
 *
 * @param first stands for them all in its injections and its series
 * @param unitKw the largest of their units, in which their sum is counted
 * @param maxBuilt the most such units that a plan can build among them
 */
public record Channel(Control first, List<Control> controls, double unitKw, double maxBuilt) {

    /** How many of this channel's units one of a control's counts as. */
    public double weightOf(Control control) {
        return control.unitKw() / unitKw;
    }

    /** What one of its units offers. */
    public double offeredKw(Moment moment) {
        return unitKw * moment.series()[first.series()];
    }
}
