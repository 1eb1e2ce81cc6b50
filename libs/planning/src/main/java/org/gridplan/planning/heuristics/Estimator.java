package org.gridplan.planning.heuristics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.bounds.ResistorMesh;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Routes;
import org.jspecify.annotations.Nullable;

/**
 * The objective of {@link BranchExchange}: a quick estimate of a supply area's yearly cost, with the stations, units
 * and piles of a reference build. It is no bound.
 *
 * <pre>
 * lines + outages + losses + substation option + unserved charging + penalty · Σ relative excess over each limit
 * </pre>
 *
 * Losses come from lossless flows in a few blocks, corrected by one AC power flow at the peak, which also checks the
 * limits.
 */
public final class Estimator {
    /**
     * Exceeding a limit by 100% costs this many times a year's energy and all the lines. It must outweigh what a layout
     * could save by breaking a limit.
     */
    private static final double PENALTY = 20;

    /** The share of the capped generation that a sizing would readily move to relieve a substation. */
    private static final double MOVABLE_SHARE = 0.1;

    /** An excess is measured against at least this share of the value, so that a limit of 0 has a finite penalty. */
    private static final double MIN_LIMIT_SHARE = 1e-3;

    /** An area's cost, with penalties for broken limits, and the conductors and option that it needs. */
    record Estimate(Area area, double cost, int option, double meanLossKw, double maxFlowKva, double penalty) {}

    private final Problem problem;
    private final Network network;
    private final Tariff tariff;
    private final Build reference;
    private final List<Block> blocks;
    private final Block peak;
    /** By block, the peak last, then by bus: net load in per unit with the reference's units. */
    private final double[][] loadP;

    private final double[][] loadQ;
    private final double[] meanKw;
    private final List<int[]> options;

    private final @Nullable ConductorGuess conductors;
    private final double lossPrice;
    private final double penaltyPrice;
    private final LayoutOutages layoutOutages;

    private final CappedGeneration capped;

    /** By resource: what one of its capped units must save in losses. Empty if the units are not to be moved. */
    private final double[] cappedPrices;

    private final double movableKw;

    /**
     * Takes some mean blocks for the cost, with the tariff that they are weighted for, and the peak period for the limits.
     *
     * @param sizedFor the topology that the reference was sized for, if any. Capped generation then moves to where it saves more losses than there.
     * @param relieving whether some of it is expected to move to a substation that is slightly too small, as a master would have it
     */
    public Estimator(
            Problem problem,
            Tariff tariff,
            List<Block> blocks,
            Block peak,
            Build reference,
            @Nullable Topology sizedFor,
            boolean relieving) {
        this.tariff = tariff;
        this.problem = problem;
        this.blocks = blocks;
        this.peak = peak;
        this.reference = reference;
        network = problem.network();
        loadP = new double[blocks.size() + 1][network.busCount()];
        loadQ = new double[loadP.length][network.busCount()];
        for (int b = 0; b < loadP.length; b++) {
            addLoads(b < blocks.size() ? blocks.get(b) : peak, b == blocks.size(), loadP[b], loadQ[b]);
        }
        meanKw = problem.outageKw(reference.stations().shares());
        options = network.substations().stream().map(this::options).toList();
        lossPrice = tariff.ofLoss() * Network.BASE_KVA;
        conductors = problem.routes().offerChoices()
                ? new ConductorGuess(problem, tariff, blocks, loadP, loadQ, meanKw)
                : null;
        double kva = network.buses().stream()
                .mapToDouble(bus -> Math.hypot(bus.pKw(), bus.qKvar()))
                .sum();
        penaltyPrice = PENALTY
                * (1
                        + kva * 8760 * tariff.ofLoss()
                        + IntStream.range(0, network.lineCount())
                                .mapToDouble(problem.prices()::closedLine)
                                .sum());
        layoutOutages = new LayoutOutages(problem, reference.protection().devices(), meanKw, penaltyPrice);
        capped = new CappedGeneration(problem, blocks, reference);
        cappedPrices = sizedFor == null
                ? new double[0]
                : capped.prices(Forest.of(network, sizedFor).areas(), area -> new Flows(area).offset);
        movableKw = relieving ? MOVABLE_SHARE * capped.built() * capped.unit(peak) * Network.BASE_KVA : 0;
    }

    private void addLoads(Block block, boolean atPeak, double[] p, double[] q) {
        for (int bus = 0; bus < p.length; bus++) {
            boolean charges = block.hours() > 0 && reference.piles()[bus] > 0;
            p[bus] = (problem.demand().baseKw(bus, block.moment())
                            + (charges ? Math.min(block.slowKw()[bus], block.slowDemandKw()[bus]) : 0))
                    / Network.BASE_KVA;
            q[bus] = problem.demand().baseKvar(bus, block.moment()) / Network.BASE_KVA;
        }
        for (int site = 0; site < network.stationSiteCount(); site++) {
            p[network.stationBus(site)] += reference.stations().shares()[site] * block.fastKw() / Network.BASE_KVA;
        }
        for (Channel channel : problem.resources().channels()) {
            for (Control control : channel.controls()) {
                double kw =
                        (problem.resources().of(control).existing() + reference.units()[control.resource()])
                                * control.offeredKw(block.moment())
                                / Network.BASE_KVA;
                if (runs(control, atPeak)) {
                    p[control.bus()] -= control.p() * kw;
                    q[control.bus()] -= control.q() * kw;
                }
            }
        }
    }

    /** At the peak, all that helps is taken to run, and otherwise what pays. */
    private boolean runs(Control control, boolean atPeak) {
        return control.forced()
                || (atPeak
                        ? control.p() + control.q() > 0
                        : control.role() == Control.Role.OUTPUT && tariff.ofMore(control, tariff.energy(), 0) <= 0);
    }

    /** The grid with every route closed, at the peak. */
    ResistorMesh mesh() {
        return new ResistorMesh(problem, peak);
    }

    Build reference() {
        return reference;
    }

    Network network() {
        return network;
    }

    Routes routes() {
        return problem.routes();
    }

    Estimate of(Area layout) {
        Area area = conductors == null ? layout : conductors.on(layout);
        Flows flows = new Flows(area);
        double[] added = new double[area.size()];
        double losses = flows.losses + capped.move(area, cappedPrices, flows.offset, added);
        BranchFlow grid = new BranchFlow(area);
        double[] p = new double[area.size()];
        double[] q = new double[area.size()];
        Arrays.setAll(p, node -> loadP[blocks.size()][area.bus(node)] - added[node] * capped.unit(peak));
        Arrays.setAll(
                q, node -> loadQ[blocks.size()][area.bus(node)] - added[node] * capped.unit(peak) * capped.kvarPerKw());
        BranchFlow.State state = grid.solve(p, q, Taps.raised(area));
        double excess = state.converged() ? excess(area, state) : area.size() + flows.maxDrop;
        double supplyKw = Network.BASE_KVA
                * (state.converged() ? state.p()[0] : Arrays.stream(p).sum());
        double supplyKvar = Network.BASE_KVA
                * Math.abs(state.converged() ? state.q()[0] : Arrays.stream(q).sum());
        Network.Substation substation = network.substations().get(area.substation());
        double reliefKw = capped.standsIn(area) ? movableKw : 0;
        Estimate best = null;
        double hours = blocks.stream().mapToDouble(Block::hours).sum();
        double dropLosses = state.converged() && hours > 0
                ? hours * VoltageDropLosses.losses(area, p, q, state, losses / hours)
                : 0;
        double noLoad = IntStream.range(1, area.size())
                .mapToDouble(node -> area.branchOption(node).noLoad())
                .sum();
        double cost = linesAndOutages(area) + lossPrice * (losses / state.v()[0] + dropLosses + hours * noLoad);
        for (int option : options.get(area.substation())) {
            double capacityKw = Build.capacity(substation, option, SubstationOption::capacityKw) + reliefKw;
            double penalty = penaltyPrice
                    * (excess
                            + relativeExcess(supplyKw, capacityKw)
                            + relativeExcess(
                                    supplyKvar,
                                    Build.capacity(substation, option, SubstationOption::capacityKvar)
                                            + reliefKw * capped.kvarPerKw()));
            double total = cost
                    + penalty
                    + flows.shedding(capacityKw)
                    + (option == Build.NO_OPTION
                            ? 0
                            : problem.prices().option(substation.options().get(option)));
            if (best == null || total < best.cost()) {
                best = new Estimate(
                        area,
                        total,
                        option,
                        hours > 0 ? Network.BASE_KVA * flows.losses / hours : 0,
                        flows.maxFlow * Network.BASE_KVA,
                        penalty);
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The options that the decisions leave, with that of building none. Where they leave nothing, the sizing finds that out. */
    private int[] options(Network.Substation substation) {
        IntFunction<Decisions.Range> range =
                option -> network.decisions().on(substation.options().get(option));
        int count = substation.options().size();
        int[] forced = IntStream.range(0, count)
                .filter(option -> range.apply(option).forced())
                .toArray();
        int[] open = IntStream.range(substation.existing() == null ? 0 : Build.NO_OPTION, count)
                .filter(option ->
                        option == Build.NO_OPTION || !range.apply(option).forbidden())
                .toArray();
        return forced.length > 0 ? forced : open.length > 0 ? open : new int[] {0};
    }

    static double relativeExcess(double value, double limit) {
        return value > limit ? (value - limit) / Math.max(limit, MIN_LIMIT_SHARE * value) : 0;
    }

    private double excess(Area area, BranchFlow.State state) {
        double excess = 0;
        for (int node = 1; node < area.size(); node++) {
            BranchOption branchOption = area.branchOption(node);
            excess += relativeExcess(Math.sqrt(state.l()[node]), branchOption.maxCurrent())
                    + relativeExcess(network.minPu(area.bus(node)), Math.sqrt(state.v()[node]));
            for (BranchOption.PowerLimit limit : branchOption.powerLimits()) {
                excess += relativeExcess(limit.valueAt(state.p()[node], state.q()[node]), limit.max());
            }
        }
        return excess;
    }

    private double linesAndOutages(Area area) {
        Surrogate surrogate = problem.surrogate();
        double ensPrice = problem.prices().ensPerKwh();
        double[] hours = surrogate == null && ensPrice > 0 && !layoutOutages.priced()
                ? Outages.hoursByNode(area)
                : new double[area.size()];
        double cost = 0;
        for (int node = 1; node < area.size(); node++) {
            BranchOption branchOption = area.branchOption(node);
            cost += problem.prices().closed(branchOption)
                    + ensPrice
                            * (surrogate == null
                                    ? hours[node] * meanKw[area.bus(node)]
                                    : problem.predictedKwh(branchOption));
        }
        return cost;
    }

    LayoutOutages layoutOutages() {
        return layoutOutages;
    }

    /** An area's flows without losses, summed over the blocks into what the estimate needs. */
    private final class Flows {

        private final double[] r;
        /** By node: the sum over the blocks of hours times the flow that one more capped unit would offset. */
        private final double[] offset;

        private final double[] supply;
        private double losses;
        private double maxFlow;
        private double maxDrop;

        Flows(Area area) {

            int size = area.size();
            r = new double[size];
            Arrays.setAll(r, node -> node == 0 ? 0 : area.branchOption(node).r());
            offset = new double[size];
            supply = new double[blocks.size()];
            double kvarPerKw = capped.kvarPerKw();
            for (int b = 0; b < blocks.size(); b++) {
                double hours = blocks.get(b).hours();
                double unit = capped.unit(blocks.get(b));
                double[] p = new double[size];
                double[] q = new double[size];
                for (int node = size - 1; node > 0; node--) {
                    p[node] += loadP[b][area.bus(node)];
                    q[node] += loadQ[b][area.bus(node)];
                    p[area.parent(node)] += p[node];
                    q[area.parent(node)] += q[node];
                    double square = p[node] * p[node] + q[node] * q[node];
                    losses += hours * r[node] * square;
                    offset[node] += hours * unit * (p[node] + kvarPerKw * q[node]);
                    maxFlow = Math.max(maxFlow, square);
                    maxDrop += r[node] * Math.abs(p[node]);
                }
                supply[b] = p[0] + loadP[b][area.bus(0)];
            }
            maxFlow = Math.sqrt(maxFlow);
        }

        /** The cost of the charging that a capacity leaves unserved. */
        double shedding(double capacityKw) {
            double kwh = 0;
            for (int b = 0; b < supply.length; b++) {
                kwh += blocks.get(b).hours() * Math.max(0, supply[b] * Network.BASE_KVA - capacityKw);
            }
            return kwh * Math.max(0, problem.study().economics().unservedChargingPerKwh() - tariff.energy());
        }
    }
}
