package org.gridplan.grid.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.flow.Section;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;

/** Gathers a grid's indices, devices, ties and faults. */
public final class OutageReports {
    private static final double HOURS_A_YEAR = 8760;

    private final Forest forest;
    private final Network network;
    private final Devices devices;
    private final Outages outages;
    private final double[] meanKw;

    private OutageReports(Restoration restoration, double[] meanKw) {
        this.meanKw = meanKw;
        forest = restoration.forest();
        network = forest.network();
        devices = new Devices(network, restoration.protection());
        outages = restoration.outages();
    }

    /** Whether any line or bus of a network ever fails. */
    public static boolean anyFails(Network network) {
        return IntStream.range(0, network.lineCount())
                        .anyMatch(line -> network.line(line).failuresPerYear() > 0)
                || network.buses().stream().anyMatch(bus -> bus.failuresPerYear() > 0);
    }

    /** Reports on the buses that a forest feeds. */
    public static OutageReport of(Restoration restoration, double[] meanKw) {
        return new OutageReports(restoration, meanKw).report(restoration);
    }

    private OutageReport report(Restoration restoration) {
        int[] ties = devices.ties(forest);
        Faults faults = new Faults(restoration, devices, meanKw);
        BitSet fed = forest.fed();
        return new OutageReport(
                indices("", fed.stream().toArray(), 0),
                forest.areas().stream().flatMap(this::feeders).toList(),
                fed.stream()
                        .mapToObj(bus -> indices(network.bus(bus).bus(), new int[] {bus}, 1))
                        .toList(),
                deviceStates(ties),
                Arrays.stream(ties)
                        .mapToObj(line -> new OutageReport.Tie(
                                network.line(line).line(),
                                devices.tieHours(line),
                                network.line(line).status() == Line.Status.CANDIDATE))
                        .toList(),
                faults.faults(),
                faults.overloads(),
                restoration.periods().stream()
                        .max(Comparator.comparingDouble(Snapshot::totalKw))
                        .map(peak -> new OutageReport.Peak(peak.scenario(), peak.hour(), peak.totalKw()))
                        .orElse(null),
                restoration.periods().size());
    }

    private Stream<OutageReport.Indices> feeders(Area area) {
        return Section.nodesByFeeder(area).stream()
                .map(nodes -> indices(
                        network.line(area.line(nodes[0])).line(),
                        Arrays.stream(nodes).map(area::bus).toArray(),
                        0));
    }

    /** Takes what a bus without customers counts for in the averages. */
    private OutageReport.Indices indices(String id, int[] buses, double emptyWeight) {
        double customers = 0;
        double weights = 0;
        double interruptions = 0;
        double hours = 0;
        double ensKwh = 0;
        double cost = 0;
        for (int bus : buses) {
            double here = network.bus(bus).customers();
            double weight = here > 0 ? here : emptyWeight;
            double kwh = outages.hours()[bus] * meanKw[bus];
            customers += here;
            weights += weight;
            interruptions += weight * outages.interruptions()[bus];
            hours += weight * outages.hours()[bus];
            ensKwh += kwh;
            cost += kwh * network.outagePrice() * network.outageWeight(bus);
        }
        double saidi = weights > 0 ? hours / weights : 0;
        return new OutageReport.Indices(
                id,
                customers,
                weights > 0 ? interruptions / weights : 0,
                saidi,
                interruptions > 0 ? hours / interruptions : 0,
                1 - saidi / HOURS_A_YEAR,
                ensKwh,
                cost);
    }

    private List<OutageReport.DeviceState> deviceStates(int[] ties) {
        Map<Integer, Integer> upstream = new TreeMap<>();
        for (Area area : forest.areas()) {
            for (int node = 1; node < area.size(); node++) {
                for (int line : area.branchOption(node).lines()) {
                    upstream.put(line, area.bus(area.parent(node)));
                }
            }
        }
        Arrays.stream(ties).forEach(line -> upstream.put(line, -1));
        List<OutageReport.DeviceState> states = new ArrayList<>();
        upstream.forEach((line, above) -> IntStream.of(
                        network.branch(line).from(), network.branch(line).to())
                .forEach(bus -> addDevices(line, bus, bus == above, states)));
        return states;
    }

    /** At a substation the breaker is listed, and beside it only a device that is remote or is paid for. */
    private void addDevices(int line, int bus, boolean upstream, List<OutageReport.DeviceState> states) {
        String id = network.line(line).line();
        Device device = devices.at(line, bus, upstream);
        boolean built = devices.built(line, bus) != null;
        boolean besideBreaker = upstream && network.substationAt(bus) >= 0 && device != Device.BREAKER;
        if (besideBreaker) {
            states.add(new OutageReport.DeviceState(id, devices.end(line, bus), Device.BREAKER, false));
        }
        if (device != null && (!besideBreaker || built || device == Device.REMOTE)) {
            states.add(new OutageReport.DeviceState(id, devices.end(line, bus), device, built));
        }
    }
}
