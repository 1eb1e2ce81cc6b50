package org.gridplan.operation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Control;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Resource;
import org.jspecify.annotations.Nullable;

/** Adds up what the resources do in one period, in kW and money an hour. */
final class ResourceTally {

    /** One table's rows together. */
    private static final class Totals {
        private double whole;
        private double used;
        private double cost;
        private double unusedCost;
    }

    private final Network network;
    private final boolean detailed;
    private final Map<Resource.Table, Totals> totals = new EnumMap<>(Resource.Table.class);

    /** By sized resource, where detail is wanted. */
    private final Dispatch.Output[] outputs;

    private double deferredKw;
    private double exportedKw;
    private double addedPerKwh;

    ResourceTally(Network network, boolean detailed) {
        this.network = network;
        this.detailed = detailed;
        outputs = new Dispatch.Output[detailed ? network.resources().sized().size() : 0];
        Arrays.fill(outputs, new Dispatch.Output(0, 0, 0));
    }

    private Totals of(Resource.Table table) {
        return totals.computeIfAbsent(table, key -> new Totals());
    }

    /** Adds an area, whose substation supplies some power in per unit. */
    void add(PowerFlow flow, double supply) {
        Conditions conditions = flow.conditions();
        AreaModel model = conditions.model;
        deferredKw += Network.BASE_KVA * flow.set().deferred();
        exportedKw += Network.BASE_KVA * Math.max(0, -supply);
        addedPerKwh = model.demand.addedPrice(conditions.moment);
        for (int k = 0; k < model.places.length; k++) {
            Totals sums = of(model.resource(k).table());
            double givenKw = 0;
            double curtailedKw = 0;
            for (int c = model.firstControl[k]; c < model.firstControl[k + 1]; c++) {
                Control control = model.controls[c];
                double kw = Network.BASE_KVA * flow.set().power()[c];
                double wholeKw = Network.BASE_KVA * conditions.whole[c];
                if (control.p() != 0 && control.role() != Control.Role.CHARGE) {
                    sums.whole += wholeKw;
                    sums.used += kw;
                }
                sums.cost += control.price() * kw;
                sums.unusedCost += control.unusedPrice() * (wholeKw - kw);
                givenKw += control.p() * kw;
                curtailedKw += control.role() == Control.Role.OUTPUT ? wholeKw - kw : 0;
            }
            if (detailed && k < model.sizedCount) {
                double level = flow.set().level().length == 0 ? 0 : flow.set().level()[k];
                outputs[model.places[k]] = new Dispatch.Output(
                        givenKw,
                        curtailedKw,
                        Network.BASE_KVA * level * network.study().profiles().periodHours());
            }
        }
    }

    double usedKw(Resource.Table table) {
        return of(table).used;
    }

    double curtailedKw(Resource.Table table) {
        return Math.max(0, of(table).whole - of(table).used);
    }

    double servedKw() {
        return usedKw(Resource.Table.PILES);
    }

    double unservedKw() {
        return Math.max(0, of(Resource.Table.PILES).whole - servedKw() - deferredKw);
    }

    /** Null where the study has nothing to say here. */
    Dispatch.@Nullable Extras extras() {
        Study study = network.study();
        if (study.generators().isEmpty()
                && study.storage().isEmpty()
                && !network.resources().coupled()
                && study.economics().priceProfile() == null
                && study.economics().exportDiscountPerKwh() == 0) {
            return null;
        }
        Totals generators = of(Resource.Table.GENERATORS);
        Totals storage = of(Resource.Table.STORAGE);
        return new Dispatch.Extras(
                addedPerKwh,
                exportedKw,
                of(Resource.Table.PILES).whole,
                generators.used,
                curtailedKw(Resource.Table.GENERATORS),
                storage.used,
                generators.cost,
                generators.unusedCost,
                storage.cost,
                outputs(Resource.Table.GENERATORS),
                outputs(Resource.Table.STORAGE));
    }

    private List<Dispatch.Output> outputs(Resource.Table table) {
        return detailed
                ? network.resources()
                        .in(table)
                        .mapToObj(place -> outputs[place])
                        .toList()
                : List.of();
    }
}
