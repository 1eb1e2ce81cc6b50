package org.gridplan.operation;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.resources.Control;

/**
 * A period's dispatch with its exact AC power flow.
 *
 * @param p what each node takes, like {@code q}
 * @param lossError how far the losses of the program that found it are from its own
 */
record PowerFlow(
        Conditions conditions, Setpoints set, double[] p, double[] q, BranchFlow.State state, double lossError) {

    static PowerFlow of(Conditions conditions, Setpoints set, Taps taps) {
        AreaModel model = conditions.model;
        double[] p = conditions.firmP.clone();
        double[] q = conditions.firmQ.clone();
        for (int k = 0; k < model.controls.length; k++) {
            Control control = model.controls[k];
            p[model.node(control)] -= control.p() * set.power()[k];
            q[model.node(control)] -= control.q() * set.power()[k];
        }
        return new PowerFlow(conditions, set, p, q, model.flow.solve(p, q, taps), 0);
    }

    /** The dispatch with all of the slow charging or none, and all generation or none, with the stores idle and the taps raised. */
    static PowerFlow allOrNothing(Conditions conditions, boolean slow, boolean generation) {
        return of(
                conditions,
                Setpoints.allOrNothing(conditions, control -> control.p() > 0 ? generation : slow),
                conditions.model.raised);
    }

    /** The dispatch that would be best on a grid without losses and limits, but for the stores, which are idle. */
    static PowerFlow plain(Conditions conditions) {
        Tariff tariff = conditions.tariff;
        return of(
                conditions,
                Setpoints.allOrNothing(conditions, control -> {
                    double cost = tariff.ofMore(control, tariff.energy(), 0);
                    return cost < 0 || (cost == 0 && control.p() > 0);
                }),
                conditions.model.raised);
    }

    /** This dispatch with a program's in the nodes that the program held, or in all of them with the substation's own. */
    PowerFlow with(PeriodSolution solution, BitSet nodes) {
        AreaModel model = conditions.model;
        boolean whole = nodes.cardinality() == model.size;
        double[] power = solution.set().power().clone();
        for (int k = 0; k < power.length && !whole; k++) {
            int node = model.node(model.controls[k]);
            power[k] = node > 0 && nodes.get(node) ? power[k] : set.power()[k];
        }
        PowerFlow flow = of(
                conditions,
                new Setpoints(power, solution.set().level(), solution.set().deferred()),
                Taps.held(
                        whole ? solution.taps().sourceV() : state.v()[0],
                        Multipliers.merge(state.ratio(), solution.taps().min(), nodes)));
        double loss = nodes.stream()
                .mapToDouble(node -> model.flow.r(node) * flow.state.l()[node])
                .sum();
        return flow.withLossError(Math.abs(solution.loss() - loss));
    }

    PowerFlow withLossError(double error) {
        return new PowerFlow(conditions, set, p, q, state, error);
    }

    /** This dispatch with the taps where the study states them. */
    PowerFlow withTapsOfToday() {
        return of(conditions, set, Taps.today(conditions.model.area));
    }

    /** The squared voltage at the sending end of a node's line, behind its ratio. */
    double sending(int node) {
        AreaModel model = conditions.model;
        return state.v()[model.area.parent(node)] * model.flow.seenAbove(node, state.ratio()[node]);
    }

    /** What the area's whole throughput is worth, as a measure for differences in cost. */
    double worth() {
        return conditions.priceScale()
                * (Math.abs(state.p()[0]) + Math.abs(state.q()[0]) + sum(Control.Role.OUTPUT, k -> conditions.max[k]));
    }

    double curtailed() {
        return sum(Control.Role.OUTPUT, k -> conditions.max[k] - set.power()[k]);
    }

    /** The sum of a figure over the controls of one role. */
    double sum(Control.Role role, IntToDoubleFunction ofControl) {
        double sum = 0;
        for (int k = 0; k < conditions.max.length; k++) {
            sum += conditions.model.controls[k].role() == role ? ofControl.applyAsDouble(k) : 0;
        }
        return sum;
    }

    /** Charging that waits is not lost, and costs nothing. */
    double cost() {
        Tariff tariff = conditions.tariff;
        double cost = tariff.ofSupply(state.p()[0])
                + tariff.loss() * state.loss()
                - conditions.model.network.study().economics().unservedChargingPerKwh() * set.deferred();
        for (int k = 0; k < conditions.max.length; k++) {
            cost += tariff.of(conditions.model.controls[k], set.power()[k], conditions.whole[k]);
        }
        return cost;
    }
}
