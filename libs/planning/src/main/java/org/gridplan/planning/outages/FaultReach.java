package org.gridplan.planning.outages;

import java.util.function.IntToDoubleFunction;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.model.FaultStages;

/**
 * What one fault on each line of an area cuts off, with the devices that exist and no ties. ENS is linear in the failure rates.
 *
 * @param switchedKwh by node, the energy that the buses lose which are back after switching
 * @param repairedKw by node, the demand that waits for the repair
 */
public record FaultReach(double[] switchedKwh, double[] repairedKw, Devices devices) {

    /** Takes the mean demand by node. */
    public static FaultReach of(FaultStages stages, Area area, IntToDoubleFunction meanKw) {
        double[] below = new double[area.size()];
        for (int node = area.size() - 1; node > 0; node--) {
            below[node] += meanKw.applyAsDouble(node);
            below[area.parent(node)] += below[node];
        }
        FaultReach reach = new FaultReach(new double[area.size()], new double[area.size()], stages.devices());
        // By stage and node: the demand that is out after a fault just below the node's bus.
        double[][] out = new double[stages.count()][area.size()];
        for (int node = 1; node < area.size(); node++) {
            Devices.Ability above = reach.devices.ability(area.branchOption(node), area.bus(area.parent(node)), true);
            Devices.Ability own = reach.devices.ability(area.branchOption(node), area.bus(node), false);
            for (int stage = 0; stage < stages.count(); stage++) {
                double kw = stages.isolates(above, stage) ? below[node] : out[stage][area.parent(node)];
                reach.switchedKwh[node] += stage == 0 ? 0 : stages.start(stage) * (reach.repairedKw[node] - kw);
                reach.repairedKw[node] = kw;
                out[stage][node] = stages.isolates(own, stage) ? below[node] : kw;
            }
        }
        return reach;
    }

    /** The energy that a node's faults leave unsupplied in a year, were its corridor closed with a branch option. */
    public double kwh(Network network, int node, BranchOption branchOption) {
        return branchOption.failuresPerYear() * switchedKwh[node]
                + repairHours(network, devices, branchOption) * repairedKw[node];
    }

    /** The hours a year that a branch option is under repair. */
    public static double repairHours(Network network, Devices devices, BranchOption branchOption) {
        double hours = 0;
        for (int line : branchOption.lines()) {
            hours += network.line(line).failuresPerYear() * devices.lineRepairHours(line);
        }
        return hours;
    }
}
