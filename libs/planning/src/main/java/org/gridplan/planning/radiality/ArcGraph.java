package org.gridplan.planning.radiality;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.graph.Digraph;
import org.gridplan.planning.graph.Dominators;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.model.Routes;

/** The directions in which each route can carry supply in some radial topology, and what can then lie below it. */
public final class ArcGraph {
    /** An arc while the impossible ones are being weeded out. An entry leads into another group of fixed lines. */
    private record Way(Route route, int from, int to, boolean entry) {}

    private final Routes routes;
    private final Runnable check;
    private final Network network;
    /** By bus: a number shared by the buses that fixed lines tie together. */
    private final int[] group;

    private final List<List<Way>> ways = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();
    private final List<List<Arc>> into = new ArrayList<>();
    private final List<List<Arc>> outOf = new ArrayList<>();

    /** Takes a check, too, which is run often and may throw to stop the work. */
    public ArcGraph(Routes routes, Runnable check) {
        this.check = check;
        this.routes = routes;
        network = routes.network();
        for (int bus = 0; bus < network.busCount(); bus++) {
            ways.add(new ArrayList<>());
            into.add(new ArrayList<>());
            outOf.add(new ArrayList<>());
        }
        group = joinedBy(this::ties);
        addWays();
        Dominators dominators = weed();
        int[] waysIn = new int[network.busCount()];
        ways.stream().flatMap(List::stream).forEach(way -> waysIn[way.to]++);
        for (Way way : ways.stream().flatMap(List::stream).toList()) {
            Arc arc = new Arc(
                    arcs.size(),
                    way.route,
                    way.from,
                    way.to,
                    waysIn[way.to] == 1 && !network.optional(way.to),
                    mayLieBelow(way, dominators),
                    spread(
                            way.to,
                            next -> next.to != way.from
                                    && (!next.entry || (waysIn[next.to] == 1 && !network.optional(next.to)))));
            arcs.add(arc);
            into.get(arc.to()).add(arc);
            outOf.get(arc.from()).add(arc);
        }
    }

    /** A fixed line at a new substation is closed only if that is built, so it ties nothing together. */
    boolean ties(Corridor corridor) {
        return corridor.fixed()
                && IntStream.of(corridor.from(), corridor.to())
                        .map(network::substationAt)
                        .allMatch(s -> s < 0 || network.alwaysInService(s));
    }

    /** By bus: a number from 0 that it shares with the buses that some corridors join it to. */
    int[] joinedBy(Predicate<Corridor> joins) {
        int[] numbers = new int[network.busCount()];
        Arrays.fill(numbers, -1);
        Deque<Integer> open = new ArrayDeque<>();
        for (int first = 0, count = 0; first < numbers.length; first++) {
            if (numbers[first] < 0) {
                numbers[first] = count++;
                open.add(first);
            }
            while (!open.isEmpty()) {
                int bus = open.remove();
                for (Corridor corridor : network.corridors().at(bus)) {
                    if (numbers[corridor.other(bus)] < 0 && joins.test(corridor)) {
                        numbers[corridor.other(bus)] = numbers[bus];
                        open.add(corridor.other(bus));
                    }
                }
            }
        }
        return numbers;
    }

    private void addWays() {
        BitSet supplied = new BitSet();
        network.substations().forEach(substation -> supplied.set(group[substation.bus()]));
        for (int from = 0; from < network.busCount(); from++) {
            for (Route route : routes.at(from)) {
                int to = route.corridor().other(from);
                boolean tied = ties(route.corridor());
                if (network.substationAt(to) < 0 && (tied || (group[from] != group[to] && !supplied.get(group[to])))) {
                    ways.get(from).add(new Way(route, from, to, !tied));
                }
            }
        }
    }

    /** Drops each way whose parent can be reached only through its child, or through the group that it enters. */
    private Dominators weed() {
        while (true) {
            check.run();
            Dominators buses = dominators(bus -> bus);
            Dominators groups = dominators(bus -> group[bus]);
            boolean dropped = false;
            for (List<Way> out : ways) {
                dropped |= out.removeIf(way -> !buses.reaches(way.from)
                        || buses.passes(way.from, way.to)
                        || (way.entry && groups.passes(group[way.from], group[way.to])));
            }
            if (!dropped) {
                return buses;
            }
        }
    }

    /** What supply must pass on the ways that are left, with each bus drawn into some node. */
    private Dominators dominators(IntUnaryOperator node) {
        List<Way> all = ways.stream().flatMap(List::stream).toList();
        int[] substations =
                network.substations().stream().mapToInt(Network.Substation::bus).toArray();
        int[] from = IntStream.concat(
                        all.stream().mapToInt(Way::from).map(node),
                        Arrays.stream(substations).map(bus -> source()))
                .toArray();
        int[] to = IntStream.concat(all.stream().mapToInt(Way::to), Arrays.stream(substations))
                .map(node)
                .toArray();
        return new Dominators(new Digraph(source() + 1, source(), from, to), link -> true);
    }

    /** The node beyond the buses, which feeds the substations. */
    private int source() {
        return network.busCount();
    }

    /** Supply cannot come back to a bus that it has had to pass, or enter such a bus's group a second time. */
    private BitSet mayLieBelow(Way way, Dominators dominators) {
        BitSet passed = new BitSet();
        BitSet entered = new BitSet();
        entered.set(group[way.to]);
        for (int bus = way.from; bus != source(); bus = dominators.above[bus]) {
            passed.set(bus);
            entered.set(group[bus]);
        }
        return spread(way.to, next -> !passed.get(next.to) && !(next.entry && entered.get(group[next.to])));
    }

    private BitSet spread(int start, Predicate<Way> usable) {
        check.run();
        BitSet reached = new BitSet();
        reached.set(start);
        int[] queue = new int[network.busCount()];
        int size = 0;
        queue[size++] = start;
        for (int next = 0; next < size; next++) {
            for (Way way : ways.get(queue[next])) {
                if (!reached.get(way.to) && usable.test(way)) {
                    reached.set(way.to);
                    queue[size++] = way.to;
                }
            }
        }
        return reached;
    }

    public Network network() {
        return network;
    }

    public Routes routes() {
        return routes;
    }

    /** By bus: the most by which the ratios on its way from a substation can multiply its current. */
    double[] gains() {
        Map<Integer, BitSet> beyond = new TreeMap<>();
        arcs.stream()
                .filter(arc -> arc.route().corridor().gain() > 1)
                .forEach(arc -> beyond.computeIfAbsent(arc.route().corridor().index(), corridor -> new BitSet())
                        .or(arc.may()));
        double[] gains = new double[network.busCount()];
        Arrays.fill(gains, 1);
        beyond.forEach((corridor, buses) -> buses.stream()
                .forEach(bus ->
                        gains[bus] *= network.corridors().all().get(corridor).gain()));
        return gains;
    }

    /** The most that any plan can lose in its lines in a period. */
    public double maxLossKw(Problem problem, int period) {
        FlowRanges ranges = new FlowRanges(problem, this, Block.alone(problem, period));
        return into.stream()
                .mapToDouble(feeding ->
                        feeding.stream().mapToDouble(ranges::maxLossKw).max().orElse(0))
                .sum();
    }

    /** Whether a line that is open in some plan could lead out from below an arc. */
    public boolean mayHaveTie(Arc arc) {
        return arc.may().stream()
                .anyMatch(bus -> routes.at(bus).stream()
                        .anyMatch(route -> !ties(route.corridor())
                                && route.corridor().index()
                                        != arc.route().corridor().index()
                                && !arc.must().get(route.corridor().other(bus))
                                && into(route.corridor().other(bus)).stream()
                                        .noneMatch(only -> only.always() && only.from() == bus)));
    }

    public List<Arc> arcs() {
        return arcs;
    }

    public List<Arc> into(int bus) {
        return into.get(bus);
    }

    public List<Arc> outOf(int bus) {
        return outOf.get(bus);
    }

    /** The arcs that can feed an arc. */
    public List<Arc> before(Arc arc) {
        return into(arc.from()).stream()
                .filter(previous -> previous.from() != arc.to())
                .toList();
    }

    /** Adds up a quantity over some buses. */
    static double sum(BitSet buses, double[] byBus) {
        double sum = 0;
        for (int bus = buses.nextSetBit(0); bus >= 0; bus = buses.nextSetBit(bus + 1)) {
            sum += byBus[bus];
        }
        return sum;
    }
}
