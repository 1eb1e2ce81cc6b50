package org.gridplan.planning.topology;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.radiality.BusAmounts;
import org.gridplan.planning.radiality.DownstreamSum;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * Valid inequalities on each substation's lossless load, period by period. A mean column hides the evenings on which a
 * small substation has to turn charging away. Here each costs one row and not a copy of the network, since a period's
 * load is linear in a few totals over the supply area, each of them a {@link DownstreamSum}:
 *
 * <pre>
 * firm(t) = Σ series(t) · peak load + fast(t) · station shares − Σ offered(t) · units − shunts
 * firm(t) ≤ capacity                                     in each possible peak; a like row for kvar
 * firm(t) + slow(t) · piles − unserved(t) ≤ capacity     in each block
 * </pre>
 */
final class SubstationLoads {
    /** Each peak costs a row or two for each substation. With fewer, more proposals overload a substation. */
    private static final int MAX_PEAKS = 24;
    /** Each block costs a row for each substation. Fewer average away more of the unserved charging. */
    private static final int MAX_BLOCKS = 32;
    /** Each total is a flow over the whole grid, so with more series and channels than this the rows are left out. */
    private static final int MAX_TOTALS = 10;
    /**
     * Slow charging is counted in this many parking areas, at a flow each. Leaving others out only loosens the bound.
     */
    private static final int MAX_AREA_KINDS = 4;

    private final Problem problem;
    private final Network network;
    private final LinearProgram program;
    private final BuildVariables build;
    private final Routing routing;
    private final double unitKw;
    /**
     * Totals by substation: the peak load of each series, the stations' shares, and the units of each channel that
     * gives power.
     */
    private final Map<Integer, Sum[]> peakP;

    private final Sum[] shares;
    private final Map<Channel, Sum[]> units = new LinkedHashMap<>();
    /** The most that shunts, anywhere, can give. */
    private final double shuntP;

    SubstationLoads(Problem problem, LinearProgram program, BuildVariables build, Routing routing, double unitKw) {
        this.problem = problem;
        this.program = program;
        this.build = build;
        this.routing = routing;
        this.unitKw = unitKw;
        network = problem.network();
        peakP = peaks(Demand.Part::kw);
        shares = totals(BusAmounts.withStations(problem, build, bus -> 0, site -> 1));
        giving(problem).forEach(channel -> units.put(channel, totals(BusAmounts.units(problem, build, channel))));
        shuntP = IntStream.range(0, network.busCount())
                        .mapToDouble(bus -> Math.max(0, -network.bus(bus).shuntKw()) * Math.pow(network.maxPu(bus), 2))
                        .sum()
                / unitKw;
    }

    /** Whether the totals are few enough, since each takes a flow of its own. */
    static boolean fit(Problem problem) {
        return loadSeries(problem).count() + giving(problem).count() <= MAX_TOTALS;
    }

    private static IntStream loadSeries(Problem problem) {
        return IntStream.range(0, problem.network().busCount())
                .flatMap(bus -> problem.demand().parts(bus).stream().mapToInt(Demand.Part::series))
                .distinct();
    }

    private static Stream<Channel> giving(Problem problem) {
        return problem.resources().channels().stream()
                .filter(channel -> channel.first().p() > 0 || channel.first().q() > 0);
    }

    private Map<Integer, Sum[]> peaks(ToDoubleFunction<Demand.Part> peak) {
        Map<Integer, Sum[]> totals = new TreeMap<>();
        loadSeries(problem)
                .forEach(series -> totals.put(
                        series,
                        signedTotals(bus -> problem.demand().parts(bus).stream()
                                        .filter(part -> part.series() == series)
                                        .mapToDouble(peak)
                                        .sum()
                                / unitKw)));
        return totals;
    }

    private Sum[] totals(BusAmounts amounts) {
        DownstreamSum below = new DownstreamSum(routing, program, amounts, routing.groups);
        return network.substations().stream()
                .map(substation -> {
                    int total = program.nonnegative();
                    program.zero(below.from(routing.groups.of(substation.bus())).add(-1, total));
                    return Sum.of(total);
                })
                .toArray(Sum[]::new);
    }

    private Sum[] signedTotals(IntToDoubleFunction amount) {
        Sum[] totals = totals(BusAmounts.certain(network, bus -> Math.max(0, amount.applyAsDouble(bus))));
        Sum[] negative = totals(BusAmounts.certain(network, bus -> Math.max(0, -amount.applyAsDouble(bus))));
        IntStream.range(0, totals.length).forEach(s -> totals[s].add(-1, negative[s]));
        return totals;
    }

    /** A substation's active or reactive load, less all that its channels offer. */
    private Sum net(int substation, Block block, Map<Integer, Sum[]> peaks, ToDoubleFunction<Control> given) {
        Sum net = new Sum();
        peaks.forEach((series, totals) -> net.add(block.moment().series()[series], totals[substation]));
        units.forEach((channel, totals) -> net.add(
                -Math.max(0, given.applyAsDouble(channel.first())) * channel.offeredKw(block.moment()) / unitKw,
                totals[substation]));
        return net;
    }

    /** Firm load less the capacity and all that can be given. */
    private Sum firmExcess(int substation, Block block) {
        return Sum.constant(-shuntP)
                .add(1, net(substation, block, peakP, Control::p))
                .add(block.fastKw() / unitKw, shares[substation])
                .add(-1 / unitKw, build.capacity(substation, SubstationOption::capacityKw));
    }

    /** Requires each substation to cover its firm load in the periods that may be its peak. */
    void coverPeaks(Blocks blocks) {
        boolean inductive = IntStream.range(0, network.lineCount())
                        .mapToObj(network::branch)
                        .allMatch(line -> line.x() >= 0 && line.halfCharging() <= 0)
                && network.buses().stream().allMatch(bus -> bus.shuntKvar() <= 0);
        Map<Integer, Sum[]> peakQ = inductive ? peaks(Demand.Part::kvar) : Map.of();
        for (Block peak : blocks.possiblePeaks(MAX_PEAKS)) {
            for (int s = 0; s < shares.length; s++) {
                program.atMostZero(firmExcess(s, peak));
                if (inductive) {
                    program.atMostZero(net(s, peak, peakQ, Control::q)
                            .add(-1 / unitKw, build.capacity(s, SubstationOption::capacityKvar)));
                }
            }
        }
    }

    /** A lower bound on the slow charging that is not served in a year, in kWh. */
    Sum unservedKwh(Blocks blocks) {
        int[] piles = problem.charging().pilesNeeded();
        List<List<Integer>> kinds = IntStream.range(0, piles.length)
                .filter(bus -> piles[bus] > 0)
                .boxed()
                .collect(Collectors.groupingBy(bus -> network.bus(bus).area(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(buses -> -buses.size()))
                .limit(MAX_AREA_KINDS)
                .toList();
        List<Sum[]> pilesByKind = kinds.stream()
                .map(Set::copyOf)
                .map(buses -> totals(BusAmounts.certain(network, bus -> buses.contains(bus) ? piles[bus] : 0)))
                .toList();
        Sum unserved = new Sum();
        for (Block block : kinds.isEmpty() ? List.<Block>of() : blocks.means(MAX_BLOCKS, List.of())) {
            for (int s = 0; s < shares.length; s++) {
                int turnedAway = program.nonnegative();
                Sum excess = firmExcess(s, block).add(-1, turnedAway);
                for (int kind = 0; kind < kinds.size(); kind++) {
                    int example = kinds.get(kind).get(0);
                    excess.add(
                            block.slowDemandKw()[example] / piles[example] / unitKw,
                            pilesByKind.get(kind)[s]);
                }
                program.atMostZero(excess);
                unserved.add(block.hours() * unitKw, turnedAway);
            }
        }
        return unserved;
    }
}
