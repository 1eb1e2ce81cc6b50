package org.gridplan.planning.radiality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Choice;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Route;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The radial topology in an integer program: a spanning arborescence rooted at the substations. With z(i→j) for "the
 * arc is closed", y for its branch options, and f(i) for "the bus is {@link #present}":
 *
 * <pre>
 * Σ z(i→j) over i = f(j)                   one parent; f(j) = 1, or ≤ 1 if j needs no supply
 * Σ y over an arc's options = z            one branch option on a closed arc
 * z(i→j) + z(j→i) ≤ f(i)                   one direction, and only from a bus that is present
 * z(i→j) + z(j→i) ≥ f(i) + f(j) − 1        a fixed corridor is closed
 * Σ z into C from outside ≥ f(j), j ∈ C    subtour elimination, added lazily for each cycle C
 * </pre>
 */
public final class Routing implements LayoutTree.Reading {
    public final ArcGraph graph;
    private final Network network;
    private final LinearProgram program;
    private final BuildVariables build;
    /** By arc; -1 for one that is always closed. */
    private final int[] variables;

    private final List<Choice> choices;

    /** The graph with each bus as a part of its own. */
    public final Parts buses;

    /** The graph with the corridors that are always closed contracted. */
    public final Parts groups;

    /** By corridor. */
    private final List<List<Arc>> arcsIn;

    public Routing(ArcGraph graph, LinearProgram program, BuildVariables build) {
        this.graph = graph;
        this.program = program;
        this.build = build;
        network = graph.network();
        variables = graph.arcs().stream()
                .mapToInt(arc -> arc.always() ? -1 : program.integer(0, 1))
                .toArray();
        choices = graph.arcs().stream()
                .map(arc -> new Choice(program, arc.route().branchOptions(), closed(arc)))
                .toList();
        arcsIn = network.corridors().all().stream()
                .map(corridor -> Stream.concat(
                                graph.outOf(corridor.from()).stream(), graph.outOf(corridor.to()).stream())
                        .filter(arc -> arc.route().corridor().index() == corridor.index())
                        .toList())
                .toList();
        buses = new Parts(graph, corridor -> false);
        groups = new Parts(graph, graph::alwaysClosed);
        branchAtJunctionsFirst();
        giveEachBusOneParent();
        keepFixedCorridorsClosed();
        graph.arcs().forEach(this::requireSupply);
    }

    /** 1 if the arc is closed. */
    public Sum closed(Arc arc) {
        return arc.always() ? Sum.constant(1) : Sum.of(variables[arc.index()]);
    }

    public List<Arc> arcsIn(Corridor corridor) {
        return arcsIn.get(corridor.index());
    }

    public Sum closed(Corridor corridor) {
        return anyClosed(arcsIn(corridor));
    }

    /** 1 if any of some arcs is closed, of which at most one can be. */
    public Sum anyClosed(List<Arc> arcs) {
        Sum sum = new Sum();
        arcs.forEach(arc -> sum.add(1, closed(arc)));
        return sum;
    }

    /** The conductors that an arc is closed with. */
    public Choice choice(Arc arc) {
        return choices.get(arc.index());
    }

    /** The sum of a figure over the branch options that are closed. */
    public Sum total(ToDoubleFunction<BranchOption> figure) {
        Sum sum = new Sum();
        choices.forEach(choice -> sum.add(1, choice.weighted(figure)));
        return sum;
    }

    /** The z of an arc's predecessors less its own: 1 if the arc is open though one that could feed it is closed. */
    Sum leak(Parts parts, Arc arc) {
        List<Arc> before = parts.before(arc);
        boolean tight = arc.always()
                && !mayBeAbsent(arc.from())
                && before.size() == parts.into(parts.from(arc)).size();
        return tight ? new Sum() : anyClosed(before).add(-1, closed(arc));
    }

    /**
     * Gives branching priority to arcs into buses with more than two possible parents. Once those are fixed, all that
     * is left is where to open each chain between them, and that relaxation is nearly tight.
     */
    private void branchAtJunctionsFirst() {
        graph.arcs().stream()
                .filter(arc ->
                        graph.into(arc.to()).stream().map(Arc::from).distinct().count() > 2)
                .forEach(arc -> program.branchFirst(variables[arc.index()]));
    }

    /** A bus that needs no supply has at most one parent, and nothing is built on it unless it has one. */
    private void giveEachBusOneParent() {
        for (int bus = 0; bus < network.busCount(); bus++) {
            if (network.optional(bus)) {
                program.atMostZero(present(bus).plus(-1));
                build.buildOnlyIf(bus, present(bus));
            } else if (network.substationAt(bus) < 0 && graph.into(bus).size() != 1) {
                program.zero(anyClosed(graph.into(bus)).plus(-1));
            }
        }
    }

    /** A fixed corridor is closed if both its buses are there. Between two substations it can never be. */
    private void keepFixedCorridorsClosed() {
        for (Corridor corridor : network.corridors().all()) {
            if (corridor.fixed()) {
                program.atLeastZero(closed(corridor)
                        .plus(1)
                        .add(-1, present(corridor.from()))
                        .add(-1, present(corridor.to())));
            }
        }
    }

    /** Whether a plan may leave a bus out. */
    public boolean mayBeAbsent(int bus) {
        return network.substationAt(bus) < 0
                ? network.optional(bus)
                : !network.alwaysInService(network.substationAt(bus));
    }

    /** 1 if a bus is fed, or is a substation in service. */
    public Sum present(int bus) {
        if (network.optional(bus)) {
            return anyClosed(graph.into(bus));
        }
        return network.substationAt(bus) < 0 ? Sum.constant(1) : build.inService(network.substationAt(bus));
    }

    /** z(i→j) + z(j→i) ≤ f(i), summed over parallel routes, and added only for the first of them. */
    private void requireSupply(Arc arc) {
        List<Arc> alternatives = graph.into(arc.to()).stream()
                .filter(other -> other.from() == arc.from())
                .toList();
        List<Arc> reverse = graph.into(arc.from()).stream()
                .filter(other -> other.from() == arc.to())
                .toList();
        boolean needed = mayBeAbsent(arc.from()) || (!reverse.isEmpty() && arc.from() < arc.to());
        if (needed && alternatives.get(0).index() == arc.index()) {
            program.atMostZero(
                    anyClosed(alternatives).add(1, anyClosed(reverse)).add(-1, present(arc.from())));
        }
    }

    /** Any other layout opens one of this one's routes, feeds a further bus, or has other substations in service. */
    @Override
    public Sum distanceFrom(Topology layout) {
        Sum distance = new Sum();
        for (Route route : graph.routes().all()) {
            if (layout.closed(route.lead()) && !route.fixed()) {
                distance.plus(1)
                        .add(
                                -1,
                                anyClosed(arcsIn(route.corridor()).stream()
                                        .filter(arc -> arc.route().lead() == route.lead())
                                        .toList()));
            }
        }
        IntStream.range(0, network.busCount())
                .filter(bus -> network.optional(bus)
                        && graph.routes().at(bus).stream().noneMatch(route -> layout.closed(route.lead())))
                .forEach(bus -> distance.add(1, present(bus)));
        for (int s = 0; s < network.substations().size(); s++) {
            distance.plus(layout.inService(s) ? 1 : 0).add(layout.inService(s) ? -1 : 1, build.inService(s));
        }
        return distance;
    }

    /** The value of each arc's and branch option's binary in a topology. */
    public Map<Integer, Integer> wholeChoices(Topology topology) {
        Map<Integer, BranchOption> feeding = new HashMap<>();
        for (Area area : Forest.of(network, topology).areas()) {
            IntStream.range(1, area.size()).forEach(node -> feeding.put(area.bus(node), area.branchOption(node)));
        }
        Map<Integer, Integer> values = new LinkedHashMap<>();
        for (Arc arc : graph.arcs()) {
            BranchOption branchOption = feeding.get(arc.to());
            if (!arc.always()) {
                values.put(
                        variables[arc.index()],
                        branchOption != null && arc.route().branchOptions().contains(branchOption) ? 1 : 0);
            }
            values.putAll(choice(arc).taking(branchOption));
        }
        return values;
    }

    @Override
    public Design designAt(double[] values) {
        BitSet lines = new BitSet();
        graph.arcs().stream()
                .filter(arc -> closed(arc).valueAt(values) > 0.5)
                .flatMapToInt(arc -> Arrays.stream(choice(arc).nearest(values).lines()))
                .forEach(lines::set);
        return new Design(new Topology(lines, inServiceAt(values)), build.nearest(values));
    }

    @Override
    public LayoutTree.Guide guideAt(double[] values) {
        return new LayoutTree.Guide(
                arcsIn.stream()
                        .mapToDouble(arcs -> anyClosed(arcs).valueAt(values))
                        .toArray(),
                inServiceAt(values));
    }

    private BitSet inServiceAt(double[] values) {
        return IntStream.range(0, network.substations().size())
                .filter(s -> build.inService(s).valueAt(values) > 0.5)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    @Override
    public Optional<Sum> intoIsland(double[] values) {
        int[] parents = new int[network.busCount()];
        Arrays.fill(parents, -1);
        graph.arcs().stream()
                .filter(arc -> closed(arc).valueAt(values) > 0.5)
                .forEach(arc -> parents[arc.to()] = arc.from());
        int[] visitedFrom = new int[parents.length];
        for (int start = 0; start < parents.length; start++) {
            int bus = start;
            for (; bus >= 0 && visitedFrom[bus] == 0; bus = parents[bus]) {
                visitedFrom[bus] = start + 1;
            }
            if (bus >= 0 && visitedFrom[bus] == start + 1) {
                BitSet cycle = new BitSet();
                for (int on = bus; !cycle.get(on); on = parents[on]) {
                    cycle.set(on);
                }
                return Optional.of(anyClosed(cycle.stream()
                                .boxed()
                                .flatMap(on -> graph.into(on).stream())
                                .filter(arc -> !cycle.get(arc.from()))
                                .toList())
                        .add(-1, present(bus)));
            }
        }
        return Optional.empty();
    }
}
