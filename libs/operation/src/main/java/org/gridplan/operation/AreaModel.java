package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Economics;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;

/** What holds for an area whatever its sizing and period. Arrays are by node. */
final class AreaModel {
    final Area area;
    final Network network;
    final Demand demand;
    final BranchFlow flow;
    final int size;

    /** The taps that a power flow tries first. */
    final Taps raised;

    /** Limits on the squared voltage. */
    final double[] minV;

    final double[] maxV;
    final int[] feederHeads;
    final int[] stationSites;
    final Resources resources;

    /** The places of the area's resources: the sized ones, and then the piles, each in the study's order. */
    final int[] places;

    final int sizedCount;

    /** Those of all its resources in turn, and for each resource the first of its own; one more ends the last. */
    final Control[] controls;

    final int[] firstControl;

    /** Whether a store ties a day's periods together. */
    final boolean coupled;

    /** The sum of the prices that are the same in every period. */
    final double steadyPrices;

    private final int[] nodesByBus;

    /** The least voltage, and the most current that the node's shunt can draw. */
    private final double[] minPu;

    private final double[] shuntCurrent;

    /** Of the line to a node, whichever conductor it has: the most by which its ratio raises a current, and its charging current. */
    private final double[] gain;

    private final double[] chargingCurrent;

    /** Likewise, the current that its cores draw at its parent. */
    private final double[] noLoadCurrent;

    AreaModel(Area area, Demand demand) {
        this.area = area;
        this.demand = demand;
        network = area.network();
        flow = new BranchFlow(area);
        size = area.size();
        raised = Taps.raised(area);
        minV = new double[size];
        maxV = new double[size];
        Arrays.setAll(minV, node -> Math.pow(network.minPu(area.bus(node)), 2));
        Arrays.setAll(maxV, node -> Math.pow(network.maxPu(area.bus(node)), 2));
        minPu = new double[size];
        shuntCurrent = new double[size];
        gain = new double[size];
        chargingCurrent = new double[size];
        noLoadCurrent = new double[size];
        for (int node = 0; node < size; node++) {
            minPu[node] = Math.sqrt(Math.max(minV[node], Network.MIN_SQUARED_VOLTAGE));
            shuntCurrent[node] = (Math.abs(flow.g(node)) + Math.abs(flow.shuntB(node))) * Math.sqrt(maxV[node]);
            if (node > 0) {
                Corridor corridor = network.corridors().of(area.line(node));
                double ends = Math.sqrt(maxV[node]) + Math.sqrt(maxV[area.parent(node)]);
                gain[node] = corridor.gain();
                noLoadCurrent[node] = corridor.maxNoLoad() / minPu[area.parent(node)];
                chargingCurrent[node] = corridor.maxHalfCharging() * corridor.gain() * ends;
            }
        }
        feederHeads = area.feederHeads();
        stationSites = area.stationSites();

        nodesByBus = area.nodesByBus();
        resources = network.resources();
        int[] sized = area.sizedResources();
        sizedCount = sized.length;
        places = IntStream.concat(
                        Arrays.stream(sized),
                        Arrays.stream(area.sortedBuses())
                                .filter(bus -> resources.pilesAt(bus) != null)
                                .map(bus -> resources.sized().size() + bus))
                .toArray();
        controls = IntStream.range(0, places.length)
                .mapToObj(this::resource)
                .flatMap(resource -> resource.controls().stream())
                .toArray(Control[]::new);
        firstControl = new int[places.length + 1];
        for (int k = 0; k < places.length; k++) {
            firstControl[k + 1] = firstControl[k] + resource(k).controls().size();
        }
        coupled = IntStream.range(0, places.length).anyMatch(k -> resource(k).stores());
        Economics prices = network.study().economics();
        steadyPrices = prices.lossPerKwh()
                + prices.exportDiscountPerKwh()
                + prices.unservedChargingPerKwh()
                + Arrays.stream(controls)
                        .filter(control -> control.role() != Control.Role.SERVE)
                        .mapToDouble(control -> Math.abs(control.price()) + control.unusedPrice())
                        .max()
                        .orElse(0);
    }

    BitSet allNodes() {
        BitSet nodes = new BitSet();
        nodes.set(0, size);
        return nodes;
    }

    BranchOption branchOption(int node) {
        return area.branchOption(node);
    }

    /** Whether the substation's voltage is free, which ties its feeders together. */
    boolean sourceIsFree() {
        return minV[0] < maxV[0];
    }

    int stationNode(int site) {
        return nodesByBus[network.stationBus(site)];
    }

    int node(Control control) {
        return nodesByBus[control.bus()];
    }

    /** The k-th of the area's resources. */
    Resource resource(int k) {
        return resources.all().get(places[k]);
    }

    String busName(int node) {
        return network.bus(area.bus(node)).bus();
    }

    /**
     * The most current that each line can carry in any AC power flow within the voltage limits, given the most
     * apparent power at each node: currents add up at worst in phase. It holds whichever conductors the corridors have.
     */
    double[] currentBounds(double[] apparent) {
        double[] current = new double[size];
        for (int node = size - 1; node >= 0; node--) {
            current[node] += apparent[node] / minPu[node] + shuntCurrent[node];
            if (node > 0) {
                current[node] = gain[node] * (current[node] + chargingCurrent[node]);
                current[area.parent(node)] += current[node] + noLoadCurrent[node];
            }
        }
        return current;
    }
}
