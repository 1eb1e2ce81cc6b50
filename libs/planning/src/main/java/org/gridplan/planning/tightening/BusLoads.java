package org.gridplan.planning.tightening;

import java.util.Arrays;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;

/**
 * The least and the most that each bus can draw in one block, in kW and kvar, in any plan: its loads, its shunt, its
 * resources, its station and the charging and no-load losses of its lines.
 */
public record BusLoads(double[] minP, double[] maxP, double[] minQ, double[] maxQ) {

    /** Takes the ends of every range. */
    public static BusLoads of(Problem problem, Block block) {
        BusLoads loads = withoutUnits(problem, block);
        for (Resource resource : problem.resources().sized()) {
            for (Control control : resource.controls()) {
                double kw = ((double) resource.existing() + resource.max()) * control.offeredKw(block.moment());
                loads.addPossible(resource.bus(), -control.p() * kw, -control.q() * kw);
            }
        }
        return loads;
    }

    /** The same without generators and storage. */
    public static BusLoads withoutUnits(Problem problem, Block block) {
        Network network = problem.network();
        int buses = network.busCount();
        BusLoads loads = new BusLoads(new double[buses], new double[buses], new double[buses], new double[buses]);
        for (int index = 0; index < buses; index++) {
            Bus bus = network.bus(index);
            double maxV = Math.pow(network.maxPu(index), 2);
            loads.addCertain(
                    index,
                    problem.demand().baseKw(index, block.moment()),
                    problem.demand().baseKvar(index, block.moment()));
            loads.addPossible(index, bus.shuntKw() * maxV, -bus.shuntKvar() * maxV);
            double charging = maxChargingKvar(network, index) * maxV;
            loads.addPossible(index, 0, -charging);
            loads.addPossible(
                    index,
                    0,
                    Arrays.stream(network.linesAt(index))
                                    .anyMatch(line -> network.branch(line).halfCharging() < 0)
                            ? charging
                            : 0);
            loads.addPossible(index, block.slowKw()[index] + maxNoLoadKw(network, index), 0);
        }
        for (int site = 0; site < network.stationSiteCount(); site++) {
            loads.addPossible(
                    network.stationBus(site),
                    block.fastKw() * problem.stations().maxShare(site),
                    0);
        }
        return loads;
    }

    /** The most that the lines at a bus can inject or draw there, at 1 pu. */
    public static double maxChargingKvar(Network network, int bus) {
        return Network.BASE_KVA
                * Arrays.stream(network.corridors().at(bus))
                        .mapToDouble(corridor -> corridor.maxHalfCharging() * Math.pow(corridor.gain(), 2))
                        .sum();
    }

    /** The most that the transformers at a bus can draw there at no load. */
    public static double maxNoLoadKw(Network network, int bus) {
        return Network.BASE_KVA
                * Arrays.stream(network.corridors().at(bus))
                        .mapToDouble(Corridor::maxNoLoad)
                        .sum();
    }

    private void addCertain(int bus, double kw, double kvar) {
        minP[bus] += kw;
        maxP[bus] += kw;
        minQ[bus] += kvar;
        maxQ[bus] += kvar;
    }

    private void addPossible(int bus, double kw, double kvar) {
        (kw < 0 ? minP : maxP)[bus] += kw;
        (kvar < 0 ? minQ : maxQ)[bus] += kvar;
    }
}
