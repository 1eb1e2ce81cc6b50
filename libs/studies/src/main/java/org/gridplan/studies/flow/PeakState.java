package org.gridplan.studies.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.FeedPath;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.studies.check.StudyPeriod;
import org.jspecify.annotations.Nullable;

/** The AC power flow of one radial topology at one moment, which is the peak unless it is given, by the network's own numbering. */
public final class PeakState {
    public record Power(double kw, double kvar) {
        public double kva() {
            return Math.hypot(kw, kvar);
        }
    }

    /** Where a bus is in a solved area. */
    private record Place(Area area, BranchFlow.State state, int node) {}

    /** What each bus draws at a moment, less what its existing generators offer. */
    private record Demand(StudyPeriod moment, List<Power> buses) {
        static Demand of(Network network, StudyPeriod moment) {
            double[] kw = new double[network.busCount()];
            double[] kvar = new double[kw.length];
            StudyPeriod.loads(network.study()).forEach(load -> {
                kw[network.busIndex(load.bus())] += moment.factor(load) * load.pKw();
                kvar[network.busIndex(load.bus())] += moment.factor(load) * load.qKvar();
            });
            for (Generator unit : network.study().generators()) {
                kw[network.busIndex(unit.bus())] -= moment.offeredKw(unit);
                kvar[network.busIndex(unit.bus())] -= moment.offeredKw(unit) * Math.tan(Math.acos(unit.powerFactor()));
            }
            return new Demand(
                    moment,
                    IntStream.range(0, kw.length)
                            .mapToObj(bus -> new Power(kw[bus], kvar[bus]))
                            .toList());
        }
    }

    private final Network network;
    private final Topology topology;
    private final List<BranchFlow> flows;
    private final Function<Area, Taps> taps;
    private final @Nullable Place[] places;
    private final double[] voltagePu;
    private final double[] current;
    private final double[] supplyKw;
    private final double[] supplyKvar;
    private final Demand demand;
    private double lossKw;
    private boolean converged = true;

    /**
     * Solves with every tap where it stands.
     *
     * @throws BadStudyException if the closed lines are not radial
     */
    public PeakState(Network network, Topology topology) {
        this(network, topology, StudyPeriod.ofPeakSupply(network.study(), StudyPeriod.days(network.study())));
    }

    PeakState(Network network, Topology topology, StudyPeriod moment) {
        this(network, topology, Taps::today, Demand.of(network, moment));
    }

    private PeakState(Network network, Topology topology, Function<Area, Taps> taps, Demand demand) {
        this(
                network,
                topology,
                Arrays.stream(topology.substations())
                        .mapToObj(substation -> new BranchFlow(Area.of(network, topology, substation)))
                        .toList(),
                taps,
                demand);
    }

    private PeakState(
            Network network, Topology topology, List<BranchFlow> flows, Function<Area, Taps> taps, Demand demand) {
        this.flows = flows;
        this.demand = demand;
        this.network = network;
        this.topology = topology;
        this.taps = taps;
        places = new Place[network.busCount()];
        voltagePu = new double[network.busCount()];
        current = new double[network.lineCount()];
        supplyKw = new double[network.substations().size()];
        supplyKvar = new double[supplyKw.length];

        Arrays.fill(voltagePu, Double.NaN);
        flows.forEach(this::solve);
    }

    /** Some closed lines, with every substation in service. */
    public static Topology topology(Network network, IntStream closedLines) {
        return Topology.of(
                closedLines.toArray(),
                IntStream.range(0, network.substations().size()).toArray());
    }

    /** The same grid and taps with other lines closed. */
    public PeakState switched(IntStream closedLines) {
        return new PeakState(network, topology(network, closedLines), taps, demand);
    }

    /** The same grid with other taps. */
    public PeakState tapped(Function<Area, Taps> other) {
        return new PeakState(network, topology, other, demand);
    }

    /** The same grid and taps at another moment. */
    PeakState at(StudyPeriod moment) {
        return new PeakState(network, topology, flows, taps, Demand.of(network, moment));
    }

    public FeedPath feedPath(int bus) {
        Place place = places[bus];
        return place == null ? FeedPath.UNFED : FeedPath.of(place.area(), place.node());
    }

    private void solve(BranchFlow flow) {
        Area area = flow.area();
        double[] p = new double[area.size()];
        double[] q = new double[area.size()];
        Arrays.setAll(p, node -> loadKw(area.bus(node)) / Network.BASE_KVA);
        Arrays.setAll(q, node -> demand.buses.get(area.bus(node)).kvar() / Network.BASE_KVA);
        BranchFlow.State state = flow.solve(p, q, taps.apply(area));
        converged &= state.converged();
        lossKw += state.loss() * Network.BASE_KVA;
        supplyKw[area.substation()] = state.p()[0] * Network.BASE_KVA;
        supplyKvar[area.substation()] = state.q()[0] * Network.BASE_KVA;
        for (int node = 0; node < area.size(); node++) {
            places[area.bus(node)] = new Place(area, state, node);
            voltagePu[area.bus(node)] = Math.sqrt(state.v()[node]);
            if (node > 0) {
                BranchOption branchOption = area.branchOption(node);
                for (int k = 0; k < branchOption.lines().length; k++) {
                    current[branchOption.lines()[k]] =
                            Math.sqrt(state.l()[node]) * branchOption.shares()[k];
                }
            }
        }
    }

    StudyPeriod moment() {
        return demand.moment;
    }

    double loadKw(int bus) {
        return demand.buses.get(bus).kw();
    }

    /** Whether a line is closed and fed. */
    public boolean live(int line) {
        return topology.closed(line) && fed(network.branch(line).from());
    }

    /** What flows into a live line's series impedance at one of its buses. */
    public Power entering(int line, int bus) {
        Network.Branch branch = network.branch(line);
        Place own = places[bus];
        int feeder = own == null ? -1 : own.area.line(own.node);
        boolean below = feeder >= 0
                && network.corridors().of(feeder).index()
                        == network.corridors().of(line).index();
        Place place = Objects.requireNonNull(places[below ? bus : branch.other(bus)]);
        BranchOption branchOption = place.area.branchOption(place.node);
        double l = place.state.l()[place.node];
        double p = place.state.p()[place.node];
        double q = place.state.q()[place.node];
        double kw = Network.BASE_KVA * (below ? branchOption.r() * l - p : p);
        double kvar = Network.BASE_KVA * (below ? branchOption.x() * l - q : q);
        // A line's share of the current is the branch option's impedance over its own, so it is turned by their angles.
        double share = branchOption.shares()[Arrays.binarySearch(branchOption.lines(), line)];
        double angle = Math.atan2(branch.x(), branch.r()) - Math.atan2(branchOption.x(), branchOption.r());
        return new Power(
                share * (kw * Math.cos(angle) - kvar * Math.sin(angle)),
                share * (kw * Math.sin(angle) + kvar * Math.cos(angle)));
    }

    public Network network() {
        return network;
    }

    public Topology topology() {
        return topology;
    }

    public boolean converged() {
        return converged;
    }

    public double lossKw() {
        return lossKw;
    }

    boolean fed(int bus) {
        return !Double.isNaN(voltagePu[bus]);
    }

    public double voltagePu(int bus) {
        return voltagePu[bus];
    }

    /** A line's current as a share of its limit; 0 without one. */
    public double loading(int line) {
        return current[line] / network.branch(line).maxCurrent();
    }

    /** The largest share of any of its ratings, in A, kW or kvar, that a live line carries. */
    double shareOfRating(int line) {
        Network.Branch branch = network.branch(line);
        Place from = Objects.requireNonNull(places[branch.from()]);
        Place to = Objects.requireNonNull(places[branch.to()]);
        Place below = from.node > to.node ? from : to;
        return limits(below.area)
                .loading(
                        below.state,
                        below.node,
                        Arrays.binarySearch(below.area.branchOption(below.node).lines(), line));
    }

    /** The limits that it breaks, with the substations as they exist. */
    Stream<Limit> broken() {
        return flows.stream()
                .map(flow -> Objects.requireNonNull(places[flow.area().bus(0)]))
                .flatMap(source -> limits(source.area).violations(source.state, 0).stream());
    }

    private Limits limits(Area area) {
        SubstationOption existing = Objects.requireNonNull(
                network.substations().get(area.substation()).existing());
        return new Limits(
                area,
                existing.capacityKw() / Network.BASE_KVA,
                existing.capacityKvar() / Network.BASE_KVA,
                existing.exportKw() / Network.BASE_KVA);
    }

    /** A line's series current, as kVA at 1 pu. */
    public double currentKva(int line) {
        return current[line] * Network.BASE_KVA;
    }

    /** The same in amperes, at the level of its {@code from} bus. */
    double currentA(int line) {
        return current[line] * network.branch(line).baseA();
    }

    public double supplyKw(int substation) {
        return supplyKw[substation];
    }

    public double supplyKvar(int substation) {
        return supplyKvar[substation];
    }
}
