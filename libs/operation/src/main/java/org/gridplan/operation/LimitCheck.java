package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.grid.flow.Limits;

/** What a dispatch's power flow says about its area's limits. */
final class LimitCheck {

    private LimitCheck() {}

    /** Whether the flow exists and keeps every limit, within the tolerances. */
    static boolean passes(PowerFlow flow) {
        return worstExcess(flow) <= 1;
    }

    static double worstExcess(PowerFlow flow) {
        return flow.conditions().limits.worstExcess(flow.state());
    }

    /** The sum of the excesses that are beyond their tolerances; infinite where the voltage collapses. */
    static double totalExcess(PowerFlow flow) {
        double[] total = {flow.state().converged() ? 0 : Double.POSITIVE_INFINITY};
        if (flow.state().converged()) {
            flow.conditions()
                    .limits
                    .visit(
                            flow.state(),
                            (kind, node, line, limit, value, excess) -> total[0] += excess > 1 ? excess : 0);
        }
        return total[0];
    }

    /** The nodes of the feeders in which a limit is broken; all nodes if one of the substation's is, or none at all, or if its voltage is free. */
    static BitSet violatedFeeders(PowerFlow flow) {
        AreaModel model = flow.conditions().model;
        BitSet heads = new BitSet();
        if (flow.state().converged()) {
            flow.conditions()
                    .limits
                    .visit(
                            flow.state(),
                            (kind, node, line, limit, value, excess) -> heads.set(
                                    model.feederHeads[node], heads.get(model.feederHeads[node]) || excess > 0));
        }
        BitSet nodes = new BitSet();
        for (int node = 0; node < model.size; node++) {
            nodes.set(
                    node,
                    node == 0
                            || model.sourceIsFree()
                            || heads.isEmpty()
                            || heads.get(0)
                            || heads.get(model.feederHeads[node]));
        }
        return nodes;
    }

    static List<Limit> violations(PowerFlow flow) {
        return flow.conditions()
                .limits
                .violations(flow.state(), Arrays.stream(flow.conditions().firmP).sum());
    }

    /** The limits that the flow stands at. An export limit counts only where generation is curtailed. */
    static List<Limit> binding(PowerFlow flow) {
        return !flow.state().converged()
                ? List.of()
                : flow.conditions().limits.within(flow.state(), -Tuning.BINDING, 1).stream()
                        .filter(limit -> limit.kind() != Limit.Kind.SUBSTATION_EXPORT_KW
                                || flow.curtailed() > Tuning.BINDING * Limits.POWER_TOLERANCE)
                        .toList();
    }
}
