package org.gridplan.benchmarks.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Problem;

/** The whole network's operation in one scenario and hour [32-48], in per unit. */
final class NetworkCopy {
    private static final double BASE = Network.BASE_KVA;
    private static final double ROOM_FOR_LOSSES = 1.5;
    private static final double RELATIVE_TOLERANCE = 5e-4;
    private static final double ABSOLUTE_TOLERANCE = 1e-5;

    /** Variables for which square · voltage ≥ flow² should hold. */
    private record Cone(int square, int flow, int voltage) {}

    private final Problem problem;
    private final Network network;
    private final Turbines turbines;
    private final Economics prices;
    private final Decisions decisions;
    private final Milp milp;
    private final Period period;
    private final TangentPoints points;
    private final int[] voltage;
    private final List<Terms> activeIn = new ArrayList<>();
    private final List<Terms> reactiveIn = new ArrayList<>();
    private final List<Cone> cones = new ArrayList<>();
    private final Terms hourlyCost = new Terms();

    NetworkCopy(Problem problem, Decisions decisions, Milp milp, Period period, TangentPoints points) {
        this.problem = problem;
        this.decisions = decisions;
        this.milp = milp;
        this.period = period;
        this.points = points;
        network = problem.network();
        turbines = Turbines.of(problem);
        prices = problem.study().economics();
        voltage = new int[network.busCount()];
        for (int bus = 0; bus < voltage.length; bus++) {
            voltage[bus] = milp.variable(lowest(bus), highest(bus));
            activeIn.add(new Terms());
            reactiveIn.add(new Terms());
        }
        double maxFlow = maxFlow();
        IntStream.range(0, network.lineCount()).forEach(line -> addLine(line, maxFlow));
        IntStream.range(0, network.substations().size()).forEach(this::addSubstation);
        IntStream.range(0, turbines.sites().size()).forEach(this::addWind);
        IntStream.range(0, network.busCount()).forEach(this::addBalance);
    }

    Terms hourlyCost() {
        return hourlyCost;
    }

    /** Notes tangents for the cones that a solution violates, and tells whether there were any. */
    boolean refine(double[] values) {
        boolean violated = false;
        for (int k = 0; k < cones.size(); k++) {
            Cone cone = cones.get(k);
            double point = values[cone.flow()] / values[cone.voltage()];
            double square = point * values[cone.flow()];
            if (values[cone.square()] < square * (1 - RELATIVE_TOLERANCE) - ABSOLUTE_TOLERANCE) {
                points.addAround(k, point);
                violated = true;
            }
        }
        return violated;
    }

    private double lowest(int bus) {
        return network.minPu(bus) * network.minPu(bus);
    }

    private double highest(int bus) {
        return network.maxPu(bus) * network.maxPu(bus);
    }

    private double slowKw(int bus) {
        return problem.demand().slowKw(bus, period.hour()) * period.charging();
    }

    private double maxFlow() {
        Demand demand = problem.demand();
        double loadKva = IntStream.range(0, network.busCount())
                .mapToDouble(bus -> Math.hypot(demand.baseKw(bus, period.hour()), demand.baseKvar(bus, period.hour()))
                        + slowKw(bus))
                .sum();
        double windKva = problem.study().maxWindKw() * windOf(period) * Math.hypot(1, turbines.kvarPerKw());
        return ROOM_FOR_LOSSES * Math.max(loadKva + demand.fastKw(period.hour()), windKva) / BASE;
    }

    private void addLine(int line, double maxFlow) {
        Network.Branch branch = network.branch(line);
        int from = branch.from();
        int to = branch.to();
        int closed = decisions.closed(line);
        double max = Math.min(maxFlow, branch.maxCurrent() * network.maxPu(from));
        double maxCurrent = Math.min(branch.maxCurrent(), max / network.minPu(from));
        int p = milp.variable(-max, max);
        int q = milp.variable(-max, max);
        // The sending voltage, or 0 on an open line: this puts the tangents in perspective form.
        int sending = voltage[from];
        if (network.line(line).status() != Line.Status.FIXED) {
            sending = milp.variable(0, highest(from));
            milp.atMost(Terms.of(sending).add(-1, voltage[from]), 0);
            milp.atMost(Terms.of(sending).add(-highest(from), closed), 0);
        }
        Terms current = new Terms();
        for (int flow : new int[] {p, q}) {
            milp.atMost(Terms.of(flow).add(-max, closed), 0);
            milp.atLeast(Terms.of(flow).add(max, closed), 0);
            int square = milp.variable(0, maxCurrent * maxCurrent);
            for (double point : points.of(cones.size(), max)) {
                milp.tangent(Terms.of(square).add(-2 * point, flow).add(point * point, sending));
            }
            cones.add(new Cone(square, flow, voltage[from]));
            current.add(1, square);
        }
        milp.atMost(new Terms().add(1, current).add(-maxCurrent * maxCurrent, closed), 0);
        Terms mismatch = Terms.of(voltage[to])
                .add(-1, voltage[from])
                .add(2 * branch.r(), p)
                .add(2 * branch.x(), q)
                .add(-(branch.r() * branch.r() + branch.x() * branch.x()), current);
        double above = highest(to) - lowest(from);
        double below = lowest(to) - highest(from);
        milp.atMost(new Terms().add(1, mismatch).add(above, closed), above);
        milp.atLeast(new Terms().add(1, mismatch).add(below, closed), below);
        activeIn.get(from).add(-1, p);
        reactiveIn.get(from).add(-1, q);
        activeIn.get(to).add(1, p).add(-branch.r(), current);
        reactiveIn.get(to).add(1, q).add(-branch.x(), current);
        hourlyCost.add(prices.lossPerKwh() * BASE * branch.r(), current);
    }

    private void addSubstation(int s) {
        int bus = network.substations().get(s).bus();
        int p = within(
                decisions.capacity(s, SubstationOption::exportKw), decisions.capacity(s, SubstationOption::capacityKw));
        Terms kvar = decisions.capacity(s, SubstationOption::capacityKvar);
        activeIn.get(bus).add(1, p);
        reactiveIn.get(bus).add(1, within(kvar, kvar));
        hourlyCost.add(prices.energyPerKwh() * BASE, p);
    }

    private int within(Terms backwardKw, Terms forwardKw) {
        int power = milp.variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        milp.atLeast(Terms.of(power).add(1 / BASE, backwardKw), 0);
        milp.atMost(Terms.of(power).add(-1 / BASE, forwardKw), 0);
        return power;
    }

    private void addWind(int site) {
        int curtailed = milp.variable(0, Double.POSITIVE_INFINITY);
        Terms used = new Terms()
                .add(turbines.unitKw() * windOf(period) / BASE, decisions.windUnits(site))
                .add(-1, curtailed);
        milp.atLeast(used, 0);
        activeIn.get(turbines.sites().get(site).bus()).add(1, used);
        reactiveIn.get(turbines.sites().get(site).bus()).add(turbines.kvarPerKw(), used);
        hourlyCost.add(prices.windCurtailmentPerKwh() * BASE, curtailed);
    }

    private void addBalance(int bus) {
        Demand demand = problem.demand();
        ChargingSettings charging = problem.study().charging();
        double slow = slowKw(bus) / BASE;
        if (charging != null && slow > 0) {
            int unserved = milp.variable(0, slow);
            milp.atLeast(Terms.of(unserved).add(charging.pileKw() / BASE, decisions.piles(bus)), slow);
            activeIn.get(bus).add(1, unserved);
            hourlyCost.add(prices.unservedChargingPerKwh() * BASE, unserved);
        }
        milp.equal(
                activeIn.get(bus).add(-demand.fastKw(period.hour()) / BASE, decisions.shareAt(bus)),
                demand.baseKw(bus, period.hour()) / BASE + slow);
        milp.equal(reactiveIn.get(bus), demand.baseKvar(bus, period.hour()) / BASE);
    }

    private static double windOf(Period period) {
        return Objects.requireNonNull(period.series().get(Profiles.WIND));
    }
}
