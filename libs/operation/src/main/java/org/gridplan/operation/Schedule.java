package org.gridplan.operation;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gridplan.grid.resources.Control;

/** A horizon's dispatch, period by period. */
record Schedule(Horizon horizon, List<PowerFlow> flows) {

    static Schedule of(Horizon horizon, Function<Conditions, PowerFlow> dispatch) {
        return new Schedule(horizon, horizon.each(period -> dispatch.apply(horizon.periods.get(period))));
    }

    /** This dispatch with a program's in the nodes that the program held. */
    Schedule with(HorizonProgram.Solution solution, BitSet nodes) {
        return new Schedule(
                horizon,
                horizon.each(period -> flows.get(period).with(solution.periods().get(period), nodes)));
    }

    /** Whether every period keeps every limit, and no battery charges while it discharges. */
    boolean passes() {
        return flows.stream()
                .allMatch(flow -> LimitCheck.passes(flow) && simultaneous(flow).isEmpty());
    }

    /** Of each battery that charges and discharges at once, the control that moves its store less. */
    static BitSet simultaneous(PowerFlow flow) {
        BitSet lesser = new BitSet();
        Control[] controls = flow.conditions().model.controls;
        double[] power = flow.set().power();
        for (int k = 0; k + 1 < controls.length; k++) {
            if (controls[k].role() == Control.Role.CHARGE
                    && Math.min(power[k], power[k + 1]) > Tuning.MIN_BATTERY_POWER) {
                lesser.set(controls[k].toStore() * power[k] + controls[k + 1].toStore() * power[k + 1] > 0 ? k + 1 : k);
            }
        }
        return lesser;
    }

    /** The nodes that a program must hold to mend this dispatch. */
    BitSet nodesToRedispatch() {
        return horizon.model.coupled ? horizon.model.allNodes() : LimitCheck.violatedFeeders(flows.get(0));
    }

    double cost() {
        return sum(PowerFlow::cost);
    }

    double worth() {
        return sum(PowerFlow::worth);
    }

    double sum(ToDoubleFunction<PowerFlow> quantity) {
        double sum = 0;
        for (PowerFlow flow : flows) {
            sum += quantity.applyAsDouble(flow);
        }
        return sum;
    }
}
