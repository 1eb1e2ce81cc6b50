package org.gridplan.grid.flow;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;

/** Holds an area's power flow against every limit. All is in per unit. */
public record Limits(Area area, double capacityP, double capacityQ, double export) {

    /** How far past a limit a solver's rounding may go: a millionth of it, or for powers and currents about 5 W. */
    private static final double RELATIVE_TOLERANCE = 1e-6;

    public static final double POWER_TOLERANCE = 5e-6;

    /** A shortfall below this is rounding. */
    public static final double MIN_SHORTFALL_KW = 1e-3;

    /** Takes one limit and its value, with the excess as a multiple of the tolerance. A bus's limit has the line -1. */
    public interface Visitor {
        void visit(Limit.Kind kind, int node, int line, double limit, double value, double excess);
    }

    /** An area's limits under a sizing. */
    public static Limits of(Area area, Sizing sizing) {
        int substation = area.substation();
        return new Limits(
                area,
                sizing.capacityKw()[substation] / Network.BASE_KVA,
                sizing.capacityKvar()[substation] / Network.BASE_KVA,
                sizing.exportKw()[substation] / Network.BASE_KVA);
    }

    /** The largest excess over a limit, as a multiple of its tolerance; infinite where the voltage collapses. */
    public double worstExcess(BranchFlow.State state) {
        if (!state.converged()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] worst = {Double.NEGATIVE_INFINITY};
        visit(state, (kind, node, line, limit, value, excess) -> worst[0] = Math.max(worst[0], excess));
        return worst[0];
    }

    /** The limits that a flow breaks, in the study's units. A collapse is told with the load that causes it. */
    public List<Limit> violations(BranchFlow.State state, double loadP) {
        return state.converged()
                ? within(state, 1, Double.POSITIVE_INFINITY)
                : List.of(new Limit(
                        Limit.Kind.VOLTAGE_COLLAPSE,
                        area.network().bus(area.bus(0)).bus(),
                        0,
                        loadP * Network.BASE_KVA));
    }

    /** The limits whose excess lies in a range, in the study's units. */
    public List<Limit> within(BranchFlow.State state, double above, double upTo) {
        Network network = area.network();
        List<Limit> limits = new ArrayList<>();
        visit(state, (kind, node, line, limit, value, excess) -> {
            if (excess > above && excess <= upTo) {
                double unit = switch (kind) {
                    case MIN_VOLTAGE_PU, MAX_VOLTAGE_PU -> 1;
                    case LINE_A -> network.branch(line).baseA();
                    default -> Network.BASE_KVA;
                };
                String element = line >= 0
                        ? network.line(line).line()
                        : network.bus(area.bus(node)).bus();
                limits.add(new Limit(kind, element, limit * unit, value * unit));
            }
        });
        return limits;
    }

    /** The current in the line at a place in a node's branch option. */
    public double current(BranchFlow.State state, int node, int place) {
        return area.branchOption(node).shares()[place] * Math.sqrt(state.l()[node]);
    }

    /** The largest share of any of its ratings that the line at a place in a node's branch option carries. */
    public double loading(BranchFlow.State state, int node, int place) {
        int line = area.branchOption(node).lines()[place];
        double loading =
                share(current(state, node, place), area.network().branch(line).maxCurrent());
        for (BranchOption.PowerLimit limit : area.branchOption(node).powerLimits()) {
            if (limit.line() == line) {
                loading = Math.max(loading, share(limit.valueAt(state.p()[node], state.q()[node]), limit.max()));
            }
        }
        return loading * area.network().branch(line).maxLoading();
    }

    private static double share(double value, double limit) {
        return Math.abs(value) / Math.max(limit, POWER_TOLERANCE);
    }

    /** Goes through the limits of a flow that has converged. */
    public void visit(BranchFlow.State state, Visitor visitor) {
        Network network = area.network();
        ceiling(visitor, Limit.Kind.SUBSTATION_KW, 0, -1, capacityP, state.p()[0]);
        ceiling(visitor, Limit.Kind.SUBSTATION_EXPORT_KW, 0, -1, export, -state.p()[0]);
        ceiling(visitor, Limit.Kind.SUBSTATION_KVAR, 0, -1, capacityQ, Math.abs(state.q()[0]));
        for (int node = 1; node < area.size(); node++) {
            int[] lines = area.branchOption(node).lines();
            for (int place = 0; place < lines.length; place++) {
                ceiling(
                        visitor,
                        Limit.Kind.LINE_A,
                        node,
                        lines[place],
                        network.branch(lines[place]).maxCurrent(),
                        current(state, node, place));
            }
            for (BranchOption.PowerLimit limit : area.branchOption(node).powerLimits()) {
                ceiling(
                        visitor,
                        limit.kind(),
                        node,
                        limit.line(),
                        limit.max(),
                        limit.valueAt(state.p()[node], state.q()[node]));
            }
            double voltage = Math.sqrt(state.v()[node]);
            double min = network.minPu(area.bus(node));
            double max = network.maxPu(area.bus(node));
            visitor.visit(Limit.Kind.MIN_VOLTAGE_PU, node, -1, min, voltage, (min - voltage) / RELATIVE_TOLERANCE);
            visitor.visit(Limit.Kind.MAX_VOLTAGE_PU, node, -1, max, voltage, (voltage - max) / RELATIVE_TOLERANCE);
        }
    }

    private static void ceiling(Visitor visitor, Limit.Kind kind, int node, int line, double limit, double value) {
        if (Double.isFinite(limit)) {
            visitor.visit(
                    kind, node, line, limit, value, (value - limit) / (POWER_TOLERANCE + RELATIVE_TOLERANCE * limit));
        }
    }
}
