package org.gridplan.operation;

import java.util.function.IntToDoubleFunction;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resource;

/** One area in one period under one sizing: what each node asks for and offers, in per unit. */
final class Conditions {

    final AreaModel model;
    final int hour;
    final Moment moment;
    final Tariff tariff;
    final Limits limits;
    final double[] baseP;

    /** Base load and fast charging, which must be served. */
    final double[] firmP;

    final double[] firmQ;

    /** By control: its upper bound. */
    final double[] max;

    /** By control: all that is on offer, of which the unused part is charged for. For piles, that is their demand. */
    final double[] whole;

    /** The most squared current on each line: its limit, or less where no sizing at all could draw that much. */
    final double[] maxL;

    /** Takes the most slow charging that each bus could serve with piles to spare, in kW. */
    Conditions(AreaModel model, Sizing sizing, int hour, Moment moment, IntToDoubleFunction reachKw) {
        this.model = model;
        this.hour = hour;
        this.moment = moment;
        tariff = model.demand.tariff(moment);
        limits = Limits.of(model.area, sizing);
        baseP = new double[model.size];
        firmQ = new double[model.size];
        for (int node = 0; node < model.size; node++) {
            baseP[node] = model.demand.baseKw(model.area.bus(node), moment) / Network.BASE_KVA;
            firmQ[node] = model.demand.baseKvar(model.area.bus(node), moment) / Network.BASE_KVA;
        }
        firmP = baseP.clone();
        double[] anyStations = new double[model.size];
        for (int site : model.stationSites) {
            firmP[model.stationNode(site)] += sizing.shares()[site] * fastP();
            anyStations[model.stationNode(site)] += fastP();
        }
        max = new double[model.controls.length];
        whole = new double[max.length];
        double[] anySizing = new double[max.length];
        for (int k = 0; k < max.length; k++) {
            Control control = model.controls[k];
            double unit = control.offeredKw(moment) / Network.BASE_KVA;
            max[k] = unit * model.resources.units(control.resource(), sizing);
            if (control.role() == Control.Role.SERVE) {
                whole[k] = model.demand.slowKw(control.bus(), moment) / Network.BASE_KVA;
                anySizing[k] = reachKw.applyAsDouble(control.bus()) / Network.BASE_KVA;
                max[k] = Math.min(max[k], anySizing[k]);
            } else {
                Resource resource = model.resources.of(control);
                whole[k] = max[k];
                anySizing[k] = Math.max(max[k], unit * (resource.existing() + resource.max()));
            }
        }
        maxL = currentBounds(baseP, anyStations, anySizing);
        for (int node = 1; node < model.size; node++) {
            double current = Math.min(maxL[node], model.branchOption(node).maxCurrent());
            maxL[node] = current * current;
        }
    }

    /** The load of all stations together. */
    private double fastP() {
        return moment.fastKw() / Network.BASE_KVA;
    }

    /** A price that is at least as high as any saving, and never 0. */
    double priceScale() {
        double sum = Math.abs(tariff.energy()) + model.steadyPrices;
        return sum > 0 ? sum : 1;
    }

    /** The most current that each line can carry under this sizing. */
    double[] currentBounds() {
        return currentBounds(firmP, new double[model.size], max);
    }

    /** The same for a load, a further one that each node may have (the array is overwritten), and each control's upper bound. */
    private double[] currentBounds(double[] load, double[] taken, double[] limit) {
        double[] given = new double[model.size];
        double[] reactive = new double[model.size];
        for (int k = 0; k < limit.length; k++) {
            Control control = model.controls[k];
            int node = model.node(control);
            (control.p() > 0 ? given : taken)[node] += Math.abs(control.p()) * limit[k];
            reactive[node] += Math.abs(control.q()) * limit[k];
        }
        double[] apparent = new double[model.size];
        for (int node = 0; node < model.size; node++) {
            double p = Math.max(Math.abs(load[node] + taken[node]), Math.abs(load[node] - given[node]));
            double q = Math.abs(firmQ[node]) + reactive[node];
            apparent[node] = Math.sqrt(p * p + q * q);
        }
        return model.currentBounds(apparent);
    }
}
