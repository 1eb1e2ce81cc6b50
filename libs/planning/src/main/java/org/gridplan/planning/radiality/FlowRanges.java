package org.gridplan.planning.radiality;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resource;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.tightening.BranchBounds;
import org.gridplan.planning.tightening.BusLoads;

/**
 * Bounds on what each arc carries in one block, in kW and kvar, valid for any AC power flow within the voltage limits.
 * They are the topology master's big-M constants. They are linear in a period's data, so they hold for a mean of
 * periods too.
 */
public final class FlowRanges {
    /** The range of an arc's flows at its sending end. */
    public record Range(double minP, double maxP, double minQ, double maxQ) {}

    private final Network network;
    /** The loads without any channel. A channel's limit in all may be tighter than the sum of its limits by bus. */
    private final BusLoads firm;

    /** By bus: the most current that its load causes upstream, without its station and channels, in kVA at 1 pu. */
    private final double[] current;

    /** The most fast charging at each bus, and at all together, in kW. */
    private final double[] fast;

    private final double allFast;

    /** A channel with the most kW that it offers at each bus, and at all together. */
    private record Offer(Control kind, double[] kw, double allKw) {
        double below(Arc arc) {
            return Math.min(allKw, ArcGraph.sum(arc.may(), kw));
        }
    }

    private final List<Offer> offers;

    /** The most current that a kVA of fast charging or of a channel causes. */
    private final double perKva;

    /** Whether some line has a negative reactance. Reactive flows and voltage drops then have no lower bound here. */
    private final boolean capacitive;

    private final BusLoads loads;
    /** By arc; see {@link #amps(Arc)}. */
    private final double[] amps;

    /** By arc, computed on first use. */
    private final Map<Integer, List<Range>> ranges = new ConcurrentHashMap<>();
    /** By bus: the most that it can draw, with what the arc into it can lose. */
    private final double[] maxDrawnP;

    private final double[] maxDrawnQ;

    public FlowRanges(Problem problem, ArcGraph graph, Block block) {

        network = problem.network();
        int buses = network.busCount();
        firm = BusLoads.withoutUnits(problem, block);
        current = new double[buses];
        fast = new double[buses];

        double[] gains = graph.gains();
        for (int index = 0; index < buses; index++) {
            Bus bus = network.bus(index);

            double charging = BusLoads.maxChargingKvar(network, index);
            current[index] = (problem.demand().baseKva(index, block.moment())
                                    + block.slowKw()[index]
                                    + BusLoads.maxNoLoadKw(network, index))
                            / lowestPu(index)
                    + (Math.hypot(bus.shuntKw(), bus.shuntKvar()) + charging) * network.maxPu(index);
            current[index] *= gains[index];
        }
        IntStream.range(0, network.stationSiteCount())
                .forEach(site -> fast[network.stationBus(site)] +=
                        block.fastKw() * problem.stations().maxShare(site));
        offers = problem.resources().channels().stream()
                .map(channel -> offer(channel, block.moment()))
                .toList();
        allFast = block.fastKw();

        perKva = IntStream.range(0, buses)
                .mapToDouble(bus -> gains[bus] / lowestPu(bus))
                .max()
                .orElse(1);
        capacitive = IntStream.range(0, network.lineCount())
                .anyMatch(line -> network.branch(line).x() < 0);

        loads = BusLoads.of(problem, block);
        amps = graph.arcs().stream().mapToDouble(this::maxCurrent).toArray();
        maxDrawnP = maxDrawn(graph, loads.maxP(), BranchOption::r);
        maxDrawnQ = maxDrawn(graph, loads.maxQ(), BranchOption::x);
    }

    private double[] maxDrawn(ArcGraph graph, double[] load, ToDoubleFunction<BranchOption> impedance) {
        return IntStream.range(0, load.length)
                .mapToDouble(bus -> Math.max(0, load[bus])
                        + graph.into(bus).stream()
                                .mapToDouble(arc -> Math.max(0, arc.route().max(impedance))
                                        * Math.pow(amps(arc), 2)
                                        / Network.BASE_KVA)
                                .max()
                                .orElse(0))
                .toArray();
    }

    private Offer offer(Channel channel, Moment moment) {
        double[] kw = new double[network.busCount()];
        double allKw = channel.maxBuilt() * channel.offeredKw(moment);
        for (Control control : channel.controls()) {
            Resource resource = network.resources().of(control);
            kw[control.bus()] += (resource.existing() + resource.max()) * control.offeredKw(moment);
            allKw += resource.existing() * control.offeredKw(moment);
        }
        return new Offer(channel.first(), kw, allKw);
    }

    /** Whether any resource can move a flow. */
    public boolean anyGiven() {
        return offers.stream().anyMatch(offer -> offer.allKw > 0);
    }

    /** The most of a figure of the channels' controls that can lie below an arc. */
    private double below(Arc arc, ToDoubleFunction<Control> perKw) {
        double sum = 0;
        for (Offer offer : offers) {
            sum += Math.max(0, perKw.applyAsDouble(offer.kind)) * offer.below(arc);
        }
        return sum;
    }

    /** The most current on an arc, in kVA at 1 pu. */
    public double amps(Arc arc) {
        return amps[arc.index()];
    }

    private double maxCurrent(Arc arc) {
        double fastKw = Math.min(allFast, ArcGraph.sum(arc.may(), fast));
        return ArcGraph.sum(arc.may(), current)
                + (fastKw + below(arc, control -> Math.hypot(control.p(), control.q()))) * perKva;
    }

    /** The most that an arc can lose, where the block is one period. */
    double maxLossKw(Arc arc) {
        double max = amps(arc) / Network.BASE_KVA;
        return Network.BASE_KVA
                * arc.route()
                        .max(branchOption -> branchOption.noLoad()
                                + branchOption.r() * Math.pow(Math.min(max, branchOption.maxCurrent()), 2));
    }

    public double lowestPu(int bus) {
        return Math.max(network.minPu(bus), Math.sqrt(Network.MIN_SQUARED_VOLTAGE));
    }

    /** By branch option. Losses only add to a flow, and currents add up at worst in phase. */
    private List<Range> ranges(Arc arc) {

        double minP = Math.max(
                minBelow(arc, bus -> loads.minP()[bus]),
                minBelow(arc, bus -> firm.minP()[bus]) - below(arc, Control::p));
        double minQ = capacitive
                ? Double.NEGATIVE_INFINITY
                : Math.max(
                        minBelow(arc, bus -> loads.minQ()[bus]),
                        minBelow(arc, bus -> firm.minQ()[bus]) - below(arc, Control::q));
        return arc.route().branchOptions().stream()
                .map(branchOption -> {
                    double kva = Math.min(amps(arc), branchOption.maxCurrent() * Network.BASE_KVA)
                            * network.maxPu(arc.from())
                            * Math.sqrt(branchOption.ratio().maxSeen(arc.from()));
                    double maxP = Math.min(
                            kva,
                            Network.BASE_KVA
                                    * Arrays.stream(branchOption.lines())
                                            .mapToDouble(
                                                    line -> network.branch(line).maxP())
                                            .sum());
                    double maxQ = Math.min(
                            kva,
                            Network.BASE_KVA
                                    * Arrays.stream(branchOption.lines())
                                            .mapToDouble(
                                                    line -> network.branch(line).maxQ())
                                            .sum());
                    return new Range(
                            Math.min(maxP, Math.max(-maxP, minP)), maxP, Math.min(maxQ, Math.max(-maxQ, minQ)), maxQ);
                })
                .toList();
    }

    /** By branch option. */
    public List<Range> of(Arc arc) {
        return ranges.computeIfAbsent(arc.index(), index -> ranges(arc));
    }

    public double minAt(int bus, Power power) {
        return (power == Power.ACTIVE ? loads.minP() : loads.minQ())[bus];
    }

    public double maxAt(int bus, Power power) {
        return (power == Power.ACTIVE ? loads.maxP() : loads.maxQ())[bus];
    }

    /** The least that a closed arc carries, whatever its branch option. */
    public double min(Arc arc, Power power) {
        return of(arc).stream()
                .mapToDouble(power == Power.ACTIVE ? Range::minP : Range::minQ)
                .min()
                .orElseThrow();
    }

    /** The most that a closed arc carries: no more than the buses that may lie below it can draw and lose. */
    public double max(Arc arc, Power power) {
        double drawn = ArcGraph.sum(arc.may(), power == Power.ACTIVE ? maxDrawnP : maxDrawnQ);
        return Math.min(
                drawn,
                of(arc).stream()
                        .mapToDouble(power == Power.ACTIVE ? Range::maxP : Range::maxQ)
                        .max()
                        .orElseThrow());
    }

    /** The least by which a closed arc lowers the squared voltage, which is negative where it can raise it. */
    public double minDrop(Arc arc) {
        return capacitive
                ? Double.NEGATIVE_INFINITY
                : arc.route()
                        .min(option ->
                                minBelow(arc, bus -> BranchBounds.minDrop(option, loads.minP()[bus], loads.minQ()[bus]))
                                        / Network.BASE_KVA);
    }

    /** The least sum of a figure below an arc: over the buses that must lie there, and the negative ones that may. */
    private static double minBelow(Arc arc, IntToDoubleFunction figure) {
        double sum = 0;
        for (int bus = arc.may().nextSetBit(0); bus >= 0; bus = arc.may().nextSetBit(bus + 1)) {
            double own = figure.applyAsDouble(bus);
            sum += own < 0 || arc.must().get(bus) ? own : 0;
        }
        return sum;
    }

    /** The most that the buses below an arc can give, counting only those that give more than they draw. */
    public double maxGiven(Arc arc, Power power) {
        return capacitive && power == Power.REACTIVE
                ? Double.POSITIVE_INFINITY
                : -minBelow(arc, bus -> Math.min(0, minAt(bus, power)));
    }
}
