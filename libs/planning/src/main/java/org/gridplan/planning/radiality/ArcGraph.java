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

/**
 * The directed graph of the arcs that a radial topology may use, with the buses that may, and those that must, lie
 * below each arc. This is the master's presolve: dominators rule out arcs, and the two sets give its big-M constants.
 */
public final class ArcGraph {
    /** A candidate arc, before pruning. An entry leads from one {@link #group} into another. */
    private record Candidate(Route route, int from, int to, boolean entry) {}

    private final Routes routes;
    private final Runnable check;
    private final Network network;
    /** By bus: its connected component under the corridors that are always closed. */
    private final int[] group;

    private final List<List<Candidate>> candidates = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();
    private final List<List<Arc>> into = new ArrayList<>();
    private final List<List<Arc>> outOf = new ArrayList<>();

    /** Builds the graph. {@code check} is run often, and may throw to stop the work. */
    public ArcGraph(Routes routes, Runnable check) {
        this.check = check;
        this.routes = routes;
        network = routes.network();
        for (int bus = 0; bus < network.busCount(); bus++) {
            candidates.add(new ArrayList<>());
            into.add(new ArrayList<>());
            outOf.add(new ArrayList<>());
        }
        group = joinedBy(this::alwaysClosed);
        addCandidates();
        Dominators dominators = prune();
        int[] inDegree = new int[network.busCount()];
        candidates.stream().flatMap(List::stream).forEach(candidate -> inDegree[candidate.to]++);
        for (Candidate candidate : candidates.stream().flatMap(List::stream).toList()) {
            Arc arc = new Arc(
                    arcs.size(),
                    candidate.route,
                    candidate.from,
                    candidate.to,
                    inDegree[candidate.to] == 1 && !network.optional(candidate.to),
                    mayLieBelow(candidate, dominators),
                    reachableFrom(
                            candidate.to,
                            next -> next.to != candidate.from
                                    && (!next.entry || (inDegree[next.to] == 1 && !network.optional(next.to)))));
            arcs.add(arc);
            into.get(arc.to()).add(arc);
            outOf.get(arc.from()).add(arc);
        }
    }

    /** Whether every plan closes a corridor. A fixed line at a new substation is closed only if that is built. */
    boolean alwaysClosed(Corridor corridor) {
        return corridor.fixed()
                && IntStream.of(corridor.from(), corridor.to())
                        .map(network::substationAt)
                        .allMatch(s -> s < 0 || network.alwaysInService(s));
    }

    /** By bus: its connected component under some corridors, numbered from 0. */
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

    private void addCandidates() {
        BitSet supplied = new BitSet();
        network.substations().forEach(substation -> supplied.set(group[substation.bus()]));
        for (int from = 0; from < network.busCount(); from++) {
            for (Route route : routes.at(from)) {
                int to = route.corridor().other(from);
                boolean tied = alwaysClosed(route.corridor());
                if (network.substationAt(to) < 0 && (tied || (group[from] != group[to] && !supplied.get(group[to])))) {
                    candidates.get(from).add(new Candidate(route, from, to, !tied));
                }
            }
        }
    }

    /**
     * Drops each candidate whose parent is unreachable, or is dominated by its child or by the group that it enters,
     * until none is left to drop. Returns the dominators of the buses.
     */
    private Dominators prune() {
        while (true) {
            check.run();
            Dominators buses = dominators(bus -> bus);
            Dominators groups = dominators(bus -> group[bus]);
            boolean dropped = false;
            for (List<Candidate> out : candidates) {
                dropped |= out.removeIf(candidate -> !buses.reaches(candidate.from)
                        || buses.passes(candidate.from, candidate.to)
                        || (candidate.entry && groups.passes(group[candidate.from], group[candidate.to])));
            }
            if (!dropped) {
                return buses;
            }
        }
    }

    /** The dominators under the remaining candidates, with each bus contracted into the given node. */
    private Dominators dominators(IntUnaryOperator node) {
        List<Candidate> all = candidates.stream().flatMap(List::stream).toList();
        int[] substations =
                network.substations().stream().mapToInt(Network.Substation::bus).toArray();
        int[] from = IntStream.concat(
                        all.stream().mapToInt(Candidate::from).map(node),
                        Arrays.stream(substations).map(bus -> source()))
                .toArray();
        int[] to = IntStream.concat(all.stream().mapToInt(Candidate::to), Arrays.stream(substations))
                .map(node)
                .toArray();
        return new Dominators(new Digraph(source() + 1, source(), from, to), link -> true);
    }

    /** An artificial root that feeds all substations. */
    private int source() {
        return network.busCount();
    }

    /** Supply cannot come back to a bus that it has had to pass, or enter such a bus's group a second time. */
    private BitSet mayLieBelow(Candidate candidate, Dominators dominators) {
        BitSet passed = new BitSet();
        BitSet entered = new BitSet();
        entered.set(group[candidate.to]);
        for (int bus = candidate.from; bus != source(); bus = dominators.above[bus]) {
            passed.set(bus);
            entered.set(group[bus]);
        }
        return reachableFrom(
                candidate.to, next -> !passed.get(next.to) && !(next.entry && entered.get(group[next.to])));
    }

    private BitSet reachableFrom(int start, Predicate<Candidate> usable) {
        check.run();
        BitSet reached = new BitSet();
        reached.set(start);
        int[] queue = new int[network.busCount()];
        int size = 0;
        queue[size++] = start;
        for (int next = 0; next < size; next++) {
            for (Candidate candidate : candidates.get(queue[next])) {
                if (!reached.get(candidate.to) && usable.test(candidate)) {
                    reached.set(candidate.to);
                    queue[size++] = candidate.to;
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

    /** By bus: the largest factor by which the ratios on its path from a substation can multiply its current. */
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
                        .anyMatch(route -> !alwaysClosed(route.corridor())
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

    /** An arc's predecessors: the arcs into its parent, except from its child. */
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
