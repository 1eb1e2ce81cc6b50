package org.gridplan.planning.run;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;

/** How the lines of a grid run over some periods. */
final class LineStates {
    private LineStates() {}

    /** The closed lines of some areas, in the study's order. The operations must be in detail. */
    static List<PlanDetails.LineState> of(Network network, List<Area> areas, List<Dispatch.Operation> operations) {
        Map<Integer, PlanDetails.LineState> states = new TreeMap<>();
        for (Area area : areas) {
            int[] heads = area.feederHeads();
            for (int node = 1; node < area.size(); node++) {
                String feeder = network.line(area.line(heads[node])).line();
                for (int line : area.branchOption(node).lines()) {
                    states.put(
                            line,
                            state(
                                    network,
                                    line,
                                    feeder,
                                    area.branchOption(node).ratio().regulates(),
                                    operations));
                }
            }
        }
        return List.copyOf(states.values());
    }

    private static PlanDetails.LineState state(
            Network network, int line, String feeder, boolean regulates, List<Dispatch.Operation> operations) {
        Line data = network.line(line);
        int row = network.corridors().row(line);
        boolean limited = data.maxA() != null || data.maxKw() != null || data.maxKvar() != null;
        DoubleSummaryStatistics ratios = operations.stream()
                .filter(operation -> regulates && operation.ratio()[row] > 0)
                .mapToDouble(operation -> operation.ratio()[row])
                .summaryStatistics();
        return new PlanDetails.LineState(
                data.line(),
                feeder,
                over(operations, operation -> operation.currentA()[row]).getMax(),
                limited
                        ? over(operations, operation -> operation.loading()[row])
                                .getMax()
                        : null,
                ratios.getCount() == 0 ? null : ratios.getMin(),
                ratios.getCount() == 0 ? null : ratios.getMax());
    }

    /** A quantity's least and most over the periods. */
    static DoubleSummaryStatistics over(
            List<Dispatch.Operation> operations, ToDoubleFunction<Dispatch.Operation> quantity) {
        return operations.stream().mapToDouble(quantity).summaryStatistics();
    }
}
