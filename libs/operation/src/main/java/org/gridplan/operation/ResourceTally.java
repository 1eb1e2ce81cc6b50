package org.gridplan.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;

/** Adds up what the resources do in one period, in kW and money an hour. */
final class ResourceTally {
    final Map<String, Dispatch.Totals> tables = new TreeMap<>();
    double slowDemandKw;
    double servedKw;

    /** By sized resource; empty unless detail is wanted. */
    private final Dispatch.Output[] outputs;

    private double deferredKw;

    ResourceTally(Network network, boolean detailed) {
        outputs = new Dispatch.Output[detailed ? network.resources().sized().size() : 0];
        Arrays.fill(outputs, new Dispatch.Output(0, 0, 0));
    }

    /** Adds an area. */
    void add(PowerFlow flow) {
        AreaModel model = flow.conditions().model;
        for (int k = 0; k < model.sizedCount; k++) {
            addSized(flow, k);
        }
        for (int c = model.firstControl[model.sizedCount]; c < model.controls.length; c++) {
            slowDemandKw += Network.BASE_KVA * flow.conditions().whole[c];
            servedKw += Network.BASE_KVA * flow.set().power()[c];
        }
        deferredKw += Network.BASE_KVA * flow.set().deferred();
    }

    private void addSized(PowerFlow flow, int k) {
        AreaModel model = flow.conditions().model;
        Dispatch.Totals own = Dispatch.Totals.NONE;
        double netKw = 0;
        for (int c = model.firstControl[k]; c < model.firstControl[k + 1]; c++) {
            Control control = model.controls[c];
            double kw = Network.BASE_KVA * flow.set().power()[c];
            double unusedKw = Network.BASE_KVA * flow.conditions().whole[c] - kw;
            own = own.plus(new Dispatch.Totals(
                    control.p() > 0 ? kw : 0,
                    control.role() == Control.Role.OUTPUT ? unusedKw : 0,
                    control.price() * kw,
                    control.unusedPrice() * unusedKw));
            netKw += control.p() * kw;
        }
        tables.merge(model.resource(k).table().name(), own, Dispatch.Totals::plus);
        if (outputs.length > 0) {
            double level = flow.set().level().length == 0 ? 0 : flow.set().level()[k];
            outputs[model.places[k]] = new Dispatch.Output(
                    netKw,
                    own.curtailedKw(),
                    Network.BASE_KVA * level * model.network.study().profiles().periodHours());
        }
    }

    /** Charging that waits is not unserved. */
    double unservedKw() {
        return Math.max(0, slowDemandKw - servedKw - deferredKw);
    }

    List<Dispatch.Output> outputs() {
        return List.of(outputs);
    }
}
