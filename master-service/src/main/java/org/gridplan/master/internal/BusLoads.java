package org.gridplan.master.internal;

import java.util.Arrays;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Control;
import org.gridplan.grid.internal.Corridor;
import org.gridplan.grid.internal.Resource;
import org.gridplan.master.model.Block;
import org.gridplan.master.model.Problem;

/**
 * The least and the most that each bus can draw in one block, in kW and kvar, in any plan: its loads, its shunt, its
 * resources, its station and the charging and no-load losses of its lines.
 */
public record BusLoads(double[] leastP, double[] mostP, double[] leastQ, double[] mostQ) {

    /** Takes the ends of every range. */
    public static BusLoads of(Problem problem, Block block) {
        BusLoads loads = withoutUnits(problem, block);
        for (Resource resource : problem.resources().sized()) {
            for (Control control : resource.controls()) {
                double kw = ((double) resource.existing() + resource.most()) * control.offeredKw(block.moment());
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
            double mostV = Math.pow(network.maxPu(index), 2);
            loads.addCertain(
                    index,
                    problem.demand().baseKw(index, block.moment()),
                    problem.demand().baseKvar(index, block.moment()));
            loads.addPossible(index, bus.shuntKw() * mostV, -bus.shuntKvar() * mostV);
            double charging = mostChargingKvar(network, index) * mostV;
            loads.addPossible(index, 0, -charging);
            loads.addPossible(
                    index,
                    0,
                    Arrays.stream(network.linesAt(index))
                                    .anyMatch(line -> network.branch(line).halfCharging() < 0)
                            ? charging
                            : 0);
            loads.addPossible(index, block.slowKw()[index] + mostNoLoadKw(network, index), 0);
        }
        for (int site = 0; site < network.stationSiteCount(); site++) {
            loads.addPossible(
                    network.stationBus(site),
                    block.fastKw() * problem.stations().mostShare(site),
                    0);
        }
        return loads;
    }

    /** The most that the lines at a bus can inject or draw there, at 1 pu. */
    public static double mostChargingKvar(Network network, int bus) {
        return Network.BASE_KVA
                * Arrays.stream(network.corridors().at(bus))
                        .mapToDouble(corridor -> corridor.mostHalfCharging() * Math.pow(corridor.gain(), 2))
                        .sum();
    }

    /** The most that the transformers at a bus can draw there at no load. */
    public static double mostNoLoadKw(Network network, int bus) {
        return Network.BASE_KVA
                * Arrays.stream(network.corridors().at(bus))
                        .mapToDouble(Corridor::mostNoLoad)
                        .sum();
    }

    private void addCertain(int bus, double kw, double kvar) {
        leastP[bus] += kw;
        mostP[bus] += kw;
        leastQ[bus] += kvar;
        mostQ[bus] += kvar;
    }

    private void addPossible(int bus, double kw, double kvar) {
        (kw < 0 ? leastP : mostP)[bus] += kw;
        (kvar < 0 ? leastQ : mostQ)[bus] += kvar;
    }
}
