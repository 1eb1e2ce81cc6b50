package org.gridplan.grid.outages;

import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;

/**
 * A plan's reliability indices, by enumerating every single fault with the plan's devices and ties. With each bus's interruptions λ and
 * outage hours U a year, its mean demand d and its customers N:
 *
 * <pre>
 * ENS = Σ U·d      AENS = ENS / ΣN      SAIDI = Σ U·N / ΣN      SAIFI = Σ λ·N / ΣN
 * </pre>
 */
public final class ExactIndices {
    private ExactIndices() {}

    /**
     * The indices of a plan. Those per customer are 0 where the study counts no customers.
     *
     * @throws BadStudyException if the plan is not radial or leaves a bus unfed
     */
    public static ReliabilityIndices of(ReliabilityRequest request) {
        Network network = new Network(request.study());
        Forest forest = Forest.of(network, Topology.of(network, request.plan()));
        Outages outages =
                Outages.of(ComponentTree.of(forest, Protection.of(network, request.plan())), request.restored());
        Demand demand =
                new Demand(network, request.demand().fastKw(), request.demand().pilesNeeded());
        double ensKwh = outages.ensKwh(demand.meanKw(request.shares()));
        double customers = 0;
        double customerHours = 0;
        double customerInterruptions = 0;
        for (int bus = 0; bus < network.busCount(); bus++) {
            double here = network.bus(bus).customers();
            customers += here;
            customerHours += here * outages.hours()[bus];
            customerInterruptions += here * outages.interruptions()[bus];
        }
        double perCustomer = customers > 0 ? 1 / customers : 0;
        return new ReliabilityIndices(
                ensKwh,
                ensKwh * perCustomer,
                customerHours * perCustomer,
                customerInterruptions * perCustomer,
                outages.hours());
    }
}
