package org.gridplan.planning.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Choice;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.FlowRanges;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.Cone;
import org.gridplan.solver.tree.Separator;

/**
 * A scenario column: the second-order cone relaxation of {@link DistFlow} on every arc, at the mean of a block of
 * periods. It is a disjunctive (perspective) formulation, in which each branch option has its own P, Q, ℓ and sending
 * voltage v. With y for "this branch option is closed":
 *
 * <pre>
 * P(min) y ≤ P ≤ P(max) y,  likewise Q,  ℓ ≤ ℓ(max) y      open options carry nothing
 * ℓ · v ≥ P² + Q²                                          the cone, by outer approximation; v is 0 while open
 * Σ arriving − Σ sent + supply + controls = load           at each bus, for P and for Q
 * v(bus) = Σ (v − 2(rP + xQ) + (r² + x²)ℓ)                 over the options into the bus, through any ratio
 * </pre>
 *
 * The model is convex, so the mean of the periods' operations is feasible here, and by Jensen's inequality this
 * column's cost is at most theirs. {@link Voltages} links v to the buses; {@link Junction} and {@link PathCuts} add
 * valid inequalities.
 */
final class ColumnModel {

    /**
     * A cone gets tangents in proportion to what its losses cost. A column's share of the year, and a line's resistance
     * over the mean, count as at least this, or a peak column or a short line would get none.
     */
    private static final double MIN_WEIGHT = 0.05;

    /** Tangents at these P, with half as much Q, are there from the start. Without them a first solve has no costs to steer by. */
    private static final List<Double> FIRST_TANGENTS = List.of(0.3, 1.0);

    /**
     * The squared voltage at a branch option's sending end: 0 while it is open, and within the range while it is
     * closed.
     *
     * @param always whether it is closed in every plan
     */
    private record Sending(Sum v, double min, double max, boolean always) {}

    /** The variables of one branch option: its squared current, and its flows at the sending end. */
    private record Branch(BranchOption option, DistFlow equations, Sum closed, Sending sending, int l, int p, int q) {
        Sum arrivingP() {
            return Sum.of(p).add(-equations.r(), l);
        }

        Sum arrivingQ() {
            return Sum.of(q).add(-equations.x(), l);
        }

        /** The squared voltage at the receiving end. */
        Sum receiving() {
            return new Sum()
                    .add(1, sending.v)
                    .add(-equations.dropPerP(), p)
                    .add(-equations.dropPerQ(), q)
                    .add(-equations.dropPerLGivenSent(), l);
        }
    }

    private final Problem problem;
    private final Network network;
    private final LinearProgram program;
    private final BuildVariables build;
    private final Routing routing;
    private final OperatingCost cost;
    private final Block block;

    private final Fidelity fidelity;
    private final FlowRanges ranges;
    private final double unitKw;
    private final boolean voltageCanRise;
    private final Voltages voltages;
    /** By bus: what arrives less what leaves. */
    private final Sum[] active;

    private final Sum[] reactive;

    /** By arc. */
    private final List<ArcFlow> flows;

    private final List<Cone> cones = new ArrayList<>();
    private final double meanR;
    /** About what a kW of losses here costs a year, in the program's money. */
    private final double lossPrice;

    private final Sum unservedKw = new Sum();
    private final Sum hourlyCost = new Sum();

    ColumnModel(
            Problem problem,
            LinearProgram program,
            BuildVariables build,
            Routing routing,
            OperatingCost cost,
            Block block,
            Scale scale,
            Fidelity fidelity) {
        this.cost = cost;
        this.problem = problem;
        this.program = program;
        this.build = build;
        this.routing = routing;
        this.block = block;

        this.fidelity = fidelity;
        network = problem.network();
        ranges = new FlowRanges(problem, routing.graph, block);
        unitKw = scale.powerUnitKw();
        voltageCanRise = ranges.anyGiven()
                || routing.graph.arcs().stream()
                        .anyMatch(arc -> network.maxPu(arc.to()) < network.maxPu(arc.from())
                                || arc.route().corridor().gain() > 1
                                || ranges.of(arc).stream().anyMatch(range -> range.minP() < 0 || range.minQ() < 0));
        voltages = new Voltages(program, routing, ranges);
        active = byBus(bus -> new Sum());
        reactive = byBus(bus -> new Sum());
        meanR = routing.graph.arcs().stream()
                .mapToDouble(arc -> arc.route().min(BranchOption::r))
                .average()
                .orElse(0);
        double share = Math.max(
                MIN_WEIGHT,
                block.hours() / Math.max(1, Arrays.stream(cost.weights()).sum()));
        lossPrice = share * scale.lossCost(cost) / Math.max(1e-9, scale.lossKw()) / scale.moneyUnit();
        flows = routing.graph.arcs().stream().map(this::addArc).toList();
        addSubstations();
        addStations();
        problem.resources().all().forEach(resource -> resource.controls().forEach(this::addControl));
        IntStream.range(0, network.busCount()).forEach(this::balance);
        IntStream.range(0, network.busCount()).forEach(this::addJunctionInequalities);
    }

    private Sum[] byBus(IntFunction<Sum> sum) {
        return IntStream.range(0, network.busCount()).mapToObj(sum).toArray(Sum[]::new);
    }

    /** The cost of an hour at the prices of {@link OperatingCost}, which has the rest. */
    Sum hourlyCost() {
        return hourlyCost;
    }

    Sum unservedKw() {
        return unservedKw;
    }

    Separator separator() {
        return new PathCuts(routing, ranges, flows, unitKw);
    }

    List<Cone> cones() {
        return cones;
    }

    /** Each branch option of an arc has flows of its own, which are 0 unless it is the one that is closed. */
    private ArcFlow addArc(Arc arc) {
        ArcFlow flow = ArcFlow.empty();
        Choice choice = routing.choice(arc);
        program.named("sending voltage", network.line(arc.route().lead()).line());
        boolean charged = arc.route().corridor().maxHalfCharging() > 0;
        // Without voltage drops, the highest voltage gives the least losses.
        List<Sum> parent = fidelity.limits() || charged
                ? voltages.switched(arc, voltageCanRise || charged)
                : IntStream.range(0, choice.branchOptions().size())
                        .mapToObj(place -> new Sum().add(voltages.max(arc.from()), choice.taken(place)))
                        .toList();
        List<FlowRanges.Range> range = ranges.of(arc);
        for (int place = 0; place < parent.size(); place++) {
            BranchOption branchOption = choice.branchOptions().get(place);
            Sending sending = new Sending(
                    voltages.seen(branchOption.ratio(), arc.from(), parent.get(place)),
                    voltages.min(arc.from()) * branchOption.ratio().minSeen(arc.from()),
                    voltages.max(arc.from()) * branchOption.ratio().maxSeen(arc.from()),
                    arc.always() && parent.size() == 1);
            flow.parentVoltage().add(1, parent.get(place));
            addBranchOption(arc, branchOption, choice.taken(place), sending, range.get(place), flow);
        }
        return flow;
    }

    private void addBranchOption(
            Arc arc, BranchOption option, Sum closed, Sending sending, FlowRanges.Range range, ArcFlow flow) {
        program.named("branch flow", network.line(option.lead()).line());
        Branch branch = new Branch(
                option,
                DistFlow.of(option).inUnitsOf(perUnit()),
                closed,
                sending,
                squaredCurrent(arc, option, closed, sending),
                flow(sending, closed, range.minP(), range.maxP()),
                flow(sending, closed, range.minQ(), range.maxQ()));
        constrainCurrent(branch, range);
        constrainPower(branch);
        addToBalances(arc, branch);
        addToArc(arc, branch, flow);
        addLossCost(branch);
    }

    /** The program's unit of power, in per unit. */
    private double perUnit() {
        return unitKw / Network.BASE_KVA;
    }

    /** ℓ ≤ ℓ(max) · closed: the rating, and for a single period all that can be drawn below. */
    private int squaredCurrent(Arc arc, BranchOption option, Sum closed, Sending sending) {
        double drawn = block.column().periods().length == 1 ? ranges.amps(arc) / unitKw : Double.POSITIVE_INFINITY;
        double maxL = Math.pow(Math.min(option.maxCurrent() / perUnit(), drawn), 2);
        int l = program.variable(0, maxL);
        if (!sending.always && Double.isFinite(maxL)) {
            program.lazyAtLeastZero(new Sum().add(maxL, closed).add(-1, l));
        }
        return l;
    }

    /** ℓ · v ≥ P² + Q², by outer approximation. */
    private void constrainCurrent(Branch branch, FlowRanges.Range range) {
        cones.add(new Cone(
                branch.l,
                branch.p,
                branch.q,
                branch.sending.v,
                Math.max(range.maxP(), range.maxQ()) / unitKw / branch.sending.min,
                lossPrice * unitKw * Math.max(branch.equations.r(), MIN_WEIGHT * meanR * perUnit())));
        for (double a : FIRST_TANGENTS) {
            program.atLeastZero(
                    Sum.of(branch.l).add(-2 * a, branch.p).add(-a, branch.q).add(1.25 * a * a, branch.sending.v));
        }
    }

    /** The lines' limits on kW and kvar. */
    private void constrainPower(Branch branch) {
        for (BranchOption.PowerLimit limit : branch.option.powerLimits()) {
            double max = limit.max() / perUnit();
            program.zero(Sum.of(program.variable(-max, max))
                    .add(-limit.perP(), branch.p)
                    .add(-limit.perQ(), branch.q));
        }
    }

    private void addToBalances(Arc arc, Branch branch) {
        double charging = branch.option.halfCharging() / perUnit();
        active[arc.from()].add(-1, branch.p).add(-branch.option.noLoad() / perUnit(), branch.closed);
        reactive[arc.from()].add(-1, branch.q).add(charging, branch.sending.v);
        active[arc.to()].add(1, branch.arrivingP());
        reactive[arc.to()].add(1, branch.arrivingQ()).add(charging, branch.receiving());
    }

    private void addToArc(Arc arc, Branch branch, ArcFlow flow) {
        flow.branchOptions().add(new ArcFlow.Carried(branch.closed, branch.p, branch.q));
        flow.sentP().add(1, branch.p);
        flow.sentQ().add(1, branch.q);
        flow.arrivingP().add(1, branch.arrivingP());
        flow.arrivingQ().add(1, branch.arrivingQ());
        flow.current().add(1, branch.l);
        if (fidelity.limits()) {
            flow.delivered().add(1, voltages.own(branch.option.ratio(), arc.to(), branch.receiving()));
        }
    }

    private void addLossCost(Branch branch) {
        double price = cost.reference().loss();
        hourlyCost
                .add(price * unitKw * branch.equations.r(), branch.l)
                .add(price * Network.BASE_KVA * branch.option.noLoad(), branch.closed);
    }

    /** One of P and Q, which an open arc does not carry. */
    private int flow(Sending sending, Sum closed, double minKw, double maxKw) {
        int flow = program.variable(sending.always ? minKw / unitKw : Math.min(0, minKw / unitKw), maxKw / unitKw);
        if (!sending.always) {
            program.atMostZero(Sum.of(flow).add(-maxKw / unitKw, closed));
            program.atLeastZero(Sum.of(flow).add(-minKw / unitKw, closed));
        }
        return flow;
    }

    /** −export ≤ P ≤ its kW, and |Q| ≤ its kvar. */
    private void addSubstations() {
        for (int s = 0; s < network.substations().size(); s++) {
            int bus = network.substations().get(s).bus();
            program.named("supply", network.bus(bus).bus());
            int p = supply(s, SubstationOption::exportKw, SubstationOption::capacityKw);
            active[bus].add(1, p);
            reactive[bus].add(1, supply(s, SubstationOption::capacityKvar, SubstationOption::capacityKvar));
            hourlyCost.add(cost.reference().energy() * unitKw, p);
            if (cost.discount(block) > 0) {
                int exported = program.nonnegative();
                program.atLeastZero(Sum.of(exported).add(1, p));
                hourlyCost.add(cost.discount(block) * unitKw, exported);
            }
        }
    }

    private int supply(int substation, ToDoubleFunction<SubstationOption> out, ToDoubleFunction<SubstationOption> in) {
        int supply = program.variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        program.atLeastZero(Sum.of(supply).add(1 / unitKw, build.capacity(substation, out)));
        program.atMostZero(Sum.of(supply).add(-1 / unitKw, build.capacity(substation, in)));
        return supply;
    }

    private void addStations() {
        for (int site = 0; site < network.stationSiteCount(); site++) {
            active[network.stationBus(site)].add(-block.fastKw() / unitKw, build.share(site));
        }
    }

    /** A control lies between 0 and what its units offer. */
    private void addControl(Control control) {
        int bus = control.bus();
        boolean charging = control.role() == Control.Role.SERVE;
        unservedKw.plus(charging ? block.slowDemandKw()[bus] : 0);
        if (charging && block.slowKw()[bus] == 0) {
            return;
        }
        int power = program.named(
                        control.role().name(), problem.resources().of(control).id())
                .variable(0, charging ? block.slowKw()[bus] / unitKw : Double.POSITIVE_INFINITY);
        Sum unused = new Sum().add(1 / unitKw, build.offered(control, block)).add(-1, power);
        if (control.forced()) {
            program.zero(unused);
        } else {
            program.atLeastZero(unused);
        }
        active[bus].add(control.p(), power);
        reactive[bus].add(control.q(), power);
        unservedKw.add(charging ? -unitKw : 0, power);
        hourlyCost.add(cost.price(control, block) * unitKw, power);
    }

    private void balance(int index) {
        Bus bus = network.bus(index);
        program.named("balance", bus.bus());
        int substation = network.substationAt(index);
        Sum v = voltages.at(index);
        program.zero(active[index]
                .plus(-problem.demand().baseKw(index, block.moment()) / unitKw)
                .add(-bus.shuntKw() / unitKw, v));
        program.zero(reactive[index]
                .plus(-problem.demand().baseKvar(index, block.moment()) / unitKw)
                .add(bus.shuntKvar() / unitKw, v));
        if (substation < 0 && fidelity.limits()) {
            Sum delivered = new Sum().add(-1, v);
            routing.graph
                    .into(index)
                    .forEach(arc -> delivered.add(1, flows.get(arc.index()).delivered()));
            program.zero(delivered);
        }
    }

    private void addJunctionInequalities(int bus) {
        program.named("each side", network.bus(bus).bus());
        Junction junction = new Junction(program, routing, ranges, flows, unitKw, bus);
        junction.balanceEachSide();
        if (fidelity.limits()) {
            junction.handOnVoltage(voltages.min(bus));
        }
        if (block.column().periods().length == 1) {
            junction.growCurrents(voltages.min(bus), voltages.max(bus));
        }
    }
}
