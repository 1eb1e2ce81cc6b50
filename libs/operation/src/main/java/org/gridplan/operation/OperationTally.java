package org.gridplan.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.jspecify.annotations.Nullable;

/** Adds up the areas of one period. */
final class OperationTally {
    private final boolean detailed;
    private final List<Limit> violations = new ArrayList<>();
    private final List<Limit> binding = new ArrayList<>();
    private final double[] voltagePu;
    private final double[] currentA;
    private final double[] loading;
    private final double[] ratio;
    private final double[] substationKw;
    private final ResourceTally resources;
    private Dispatch.@Nullable Nodal nodal;
    private double base;
    private double fast;

    private double exported;
    private double addedPerKwh;
    private double loss;
    private double lossError;
    private boolean inexact;
    private double minVoltage = Double.POSITIVE_INFINITY;
    private double maxVoltage;
    private double maxLoading;

    OperationTally(Network network, boolean detailed) {
        this.detailed = detailed;
        voltagePu = new double[detailed ? network.busCount() : 0];
        currentA = new double[detailed ? network.study().lines().size() : 0];
        loading = new double[currentA.length];
        ratio = new double
                [detailed && network.study().lines().stream().anyMatch(line -> line.minRatio() != null)
                        ? currentA.length
                        : 0];
        substationKw = new double[network.substations().size()];
        resources = new ResourceTally(network, detailed);
    }

    /** Adds a dispatch that was optimised, and whether it had to be recovered. */
    void add(PowerFlow flow, Multipliers prices, boolean recovered) {
        inexact |= recovered;
        add(flow);
        if (detailed) {
            if (nodal == null) {
                nodal = new Dispatch.Nodal(
                        new double[voltagePu.length], new double[voltagePu.length], new double[voltagePu.length]);
            }
            Area area = flow.conditions().model.area;
            for (int node = 0; node < area.size(); node++) {
                nodal.loadKw()[area.bus(node)] = Network.BASE_KVA * flow.p()[node];
                nodal.loadKvar()[area.bus(node)] = Network.BASE_KVA * flow.q()[node];
                nodal.pricePerKwh()[area.bus(node)] = prices.p()[node];
            }
        }
    }

    void add(PowerFlow flow) {
        Conditions conditions = flow.conditions();
        AreaModel model = conditions.model;
        double net = 0;
        for (int node = 0; node < model.size; node++) {
            base += conditions.baseP[node];
            fast += conditions.firmP[node] - conditions.baseP[node];
            net += flow.p()[node];
        }
        resources.add(flow);
        exported += Math.max(0, -(flow.state().converged() ? flow.state().p()[0] : net));
        addedPerKwh = model.demand.addedPrice(conditions.moment);
        lossError += flow.lossError();
        violations.addAll(LimitCheck.violations(flow));
        if (detailed) {
            binding.addAll(LimitCheck.binding(flow));
        }
        if (flow.state().converged()) {
            addFlow(flow);
        } else {
            substationKw[model.area.substation()] = Network.BASE_KVA * net;
            minVoltage = 0;
        }
    }

    private void addFlow(PowerFlow flow) {
        AreaModel model = flow.conditions().model;
        BranchFlow.State state = flow.state();
        loss += state.loss();
        substationKw[model.area.substation()] = Network.BASE_KVA * state.p()[0];
        for (int node = 0; node < model.size; node++) {
            double voltage = Math.sqrt(state.v()[node]);

            minVoltage = Math.min(minVoltage, voltage);
            maxVoltage = Math.max(maxVoltage, voltage);

            if (detailed) {
                voltagePu[model.area.bus(node)] = voltage;
            }
            if (node > 0) {
                addLines(flow, node);
            }
        }
    }

    private void addLines(PowerFlow flow, int node) {
        Network network = flow.conditions().model.network;
        BranchOption branchOption = flow.conditions().model.branchOption(node);
        for (int place = 0; place < branchOption.lines().length; place++) {
            int line = branchOption.lines()[place];
            int row = network.corridors().row(line);
            double share = flow.conditions().limits.loading(flow.state(), node, place);
            maxLoading = Math.max(maxLoading, share);
            if (detailed) {
                currentA[row] = flow.conditions().limits.current(flow.state(), node, place)
                        * network.branch(line).baseA();
                loading[row] = share;
            }
            if (detailed && branchOption.ratio().regulates()) {
                ratio[row] = flow.state().ratio()[node];
            }
        }
    }

    Dispatch.Operation total() {
        double kw = Network.BASE_KVA;
        return new Dispatch.Operation(
                kw * base,
                kw * fast,
                resources.slowDemandKw,
                resources.servedKw,
                resources.unservedKw(),
                resources.tables,
                Arrays.stream(substationKw).sum(),
                kw * exported,
                addedPerKwh,
                kw * loss,
                kw * lossError,
                inexact,
                Math.min(minVoltage, maxVoltage),
                maxVoltage,
                maxLoading,
                violations,
                binding,
                voltagePu,
                currentA,
                loading,
                substationKw,
                ratio,
                resources.outputs(),
                nodal);
    }
}
