package org.gridplan.planning.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Route;
import org.gridplan.planning.model.Routes;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.LayoutTree;

/** Local search over layouts by closing one route and opening another. It is seeded, and so repeatable. */
public final class BranchExchange {
    /** Each search does at most this much work, which is a few seconds'. */
    private static final long MAX_WORK = 12_000_000;

    private static final int MAX_RISES = 3;
    private static final int KICKS_PER_OPEN_LINE = 4;
    private static final int MAX_EXCHANGES_PER_KICK = 4;

    private final Estimator estimator;
    private final Estimates estimates;
    private final Network network;
    private final List<Route> routes;
    private final Clock clock;
    private final Random random = new Random(1);
    private long workLimit;

    public BranchExchange(Estimator estimator, Clock clock) {
        this.estimator = estimator;
        this.clock = clock;
        estimates = new Estimates(estimator);
        network = estimator.network();
        routes = estimator.routes().all();
    }

    /** Some radial topology, with every substation in service if that can be; empty if none was found. */
    public Optional<Topology> first() {
        BitSet all = new BitSet();
        IntStream.range(0, network.substations().size())
                .filter(s -> network.alwaysInService(s) || mayBuild(s))
                .forEach(all::set);
        BitSet needed = IntStream.range(0, all.length())
                .filter(network::alwaysInService)
                .collect(BitSet::new, BitSet::set, BitSet::or);
        return Stream.concat(Stream.of(all, needed), toggled(all).stream())
                .flatMap(inService -> Stream.concat(
                        shortest(inService).stream(),
                        ShortestForest.following(estimator.mesh()::flow, estimates.routes(), inService).stream())
                        .map(topology -> Layout.of(estimates, topology))
                        .reduce(BranchExchange::better)
                        .stream())
                .findFirst()
                .map(layout -> layout.topology);
    }

    private Optional<Topology> shortest(BitSet inService) {
        return ShortestForest.from(estimates.routes(), inService).map(estimates.junctions()::pruned);
    }

    private boolean mayBuild(int substation) {
        return network.substations().get(substation).options().stream()
                .anyMatch(option -> !network.decisions().on(option).forbidden());
    }

    private List<BitSet> toggled(BitSet inService) {
        return IntStream.range(0, network.substations().size())
                .filter(s -> !network.alwaysInService(s) && mayBuild(s))
                .mapToObj(s -> {
                    BitSet other = (BitSet) inService.clone();
                    other.flip(s);
                    return other;
                })
                .toList();
    }

    /** A local optimum near a topology. */
    public Topology descend(Topology start) {
        workLimit = estimates.work() + MAX_WORK;
        return descend(Layout.of(estimates, start)).topology;
    }

    /** The layout of the routes that a relaxation closes most; empty if its substations cannot feed every load radially. */
    public Optional<Topology> following(LayoutTree.Guide guide) {
        return ShortestForest.following(
                corridor -> guide.closed()[corridor.index()], estimates.routes(), guide.inService());
    }

    /**
     * Descends from the routes that a relaxation closes most. If that, or a layout on the way to it, is estimated to beat a given
     * topology, it explores from there.
     */
    public Optional<Topology> guidedBy(LayoutTree.Guide guide, Topology toBeat) {
        workLimit = estimates.work() + MAX_WORK;
        Layout held = Layout.of(estimates, toBeat);
        return following(guide)
                .map(topology -> between(held, descend(Layout.of(estimates, topology))))
                .filter(found -> !found.equals(held))
                .map(found -> explore(found.topology));
    }

    /** Another local optimum is often better in some feeders and worse in others. This takes over its cheapest exchanges first. */
    private Layout between(Layout held, Layout other) {
        return Stream.iterate(
                        held,
                        step -> !step.topology.equals(other.topology) && working(),
                        step -> step.towards(other.topology)
                                .reduce(BranchExchange::better)
                                .orElse(other))
                .limit(routes.size() - other.topology.closedLines().length)
                .reduce(better(held, other), BranchExchange::better);
    }

    /** A layout that is estimated to beat a given one by {@link CompoundExchanges several exchanges at once}, if any is found. */
    public Optional<Topology> combining(Topology toBeat) {
        workLimit = estimates.work() + MAX_WORK;
        Layout held = Layout.of(estimates, toBeat);
        Layout best = held;
        for (Layout before = null; !best.equals(before) && working(); ) {
            before = best;
            best = descend(new CompoundExchanges(before, routes, this::working)
                    .promising().stream().reduce(before, BranchExchange::better));
        }
        return best.equals(held) ? Optional.empty() : Optional.of(best.topology);
    }

    /** The work so far, roughly in buses estimated. */
    public long work() {
        return estimates.work();
    }

    /** The best topology found by switching new substations on and off, and by kicks followed by descents. */
    public Topology explore(Topology start) {
        workLimit = estimates.work() + MAX_WORK;
        Layout best = descend(Layout.of(estimates, start));
        for (Layout before = null; !best.equals(before) && working(); ) {
            before = best;
            for (BitSet inService :
                    toggled(Arrays.stream(best.topology.substations()).collect(BitSet::new, BitSet::set, BitSet::or))) {
                best = better(
                        best,
                        shortest(inService)
                                .map(topology -> descend(Layout.of(estimates, topology)))
                                .orElse(best));
            }
        }
        int open = routes.size() - best.topology.closedLines().length;
        for (int kick = 0; kick < KICKS_PER_OPEN_LINE * open && working(); kick++) {
            Layout kicked = descend(kicked(best));
            kick = better(best, kicked).equals(best) ? kick : 0;
            best = better(best, kicked);
        }
        return best.topology;
    }

    private boolean working() {
        clock.check();
        return estimates.work() < workLimit;
    }

    private static Layout better(Layout held, Layout other) {
        return other.cost < held.cost - 1e-9 * Math.abs(held.cost) ? other : held;
    }

    private Layout descend(Layout start) {
        Layout best = start;
        int count = routes.size();
        for (int place = count == 0 ? 0 : random.nextInt(count), quiet = 0;
                quiet < count && working();
                place = (place + 1) % count) {
            Layout before = best;
            for (List<Supplier<Layout>> side : before.closing(routes.get(place))) {
                best = better(best, bestAlong(before, side));
            }
            quiet = best.equals(before) ? quiet + 1 : 0;
        }
        return best;
    }

    /** Moving the opening further moves more load, so a long side is left once that has grown dearer a few times in a row. */
    private static Layout bestAlong(Layout start, List<Supplier<Layout>> side) {
        Layout best = start;
        double last = start.cost;
        for (int k = 0, rises = 0; k < side.size() && rises < MAX_RISES; k++) {
            Layout next = side.get(k).get();
            best = better(best, next);
            rises = next.cost > last ? rises + 1 : 0;
            last = next.cost;
        }
        return best;
    }

    private Layout kicked(Layout start) {
        Layout layout = start;
        for (int left = 2 + random.nextInt(MAX_EXCHANGES_PER_KICK - 1); left > 0; left--) {
            Topology topology = layout.topology;
            List<Route> open = routes.stream()
                    .filter(route -> !topology.closed(route.lead()))
                    .toList();
            List<Supplier<Layout>> next =
                    open.isEmpty() ? List.of() : layout.allClosing(open.get(random.nextInt(open.size())));
            layout = next.isEmpty()
                    ? layout
                    : next.get(random.nextInt(next.size())).get();
        }
        return layout;
    }

    /**
     * Layouts whose estimates are within an amount of the best one's, cheapest first.
     *
     * @param seeds to spread from, besides the best
     * @param known not to be returned, though the search passes through them
     */
    public List<Topology> rivals(
            Topology best, Collection<Topology> seeds, double within, Predicate<Topology> known, int max) {
        workLimit = estimates.work() + MAX_WORK;
        double ceiling = Layout.of(estimates, best).cost + within;
        Set<Topology> seen = Stream.concat(seeds.stream(), Stream.of(best))
                .map(estimates.routes()::layout)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        PriorityQueue<Layout> open = new PriorityQueue<>(Comparator.comparingDouble(layout -> layout.cost));
        seen.forEach(topology -> open.add(Layout.of(estimates, topology)));
        List<Topology> rivals = new ArrayList<>();
        while (!open.isEmpty() && rivals.size() < max && working()) {
            Layout layout = open.remove();
            if (layout.cost <= ceiling && !known.test(layout.topology)) {
                rivals.add(layout.topology);
            }
            for (Route route : routes) {
                // Two rivals are often two exchanges apart, with a dearer topology between them.
                layout.allClosing(route).stream()
                        .takeWhile(next -> working())
                        .map(Supplier::get)
                        .filter(next -> next.cost <= ceiling + within && seen.add(next.topology))
                        .forEach(open::add);
            }
        }
        return rivals;
    }

    /** Whether a topology keeps the limits at the peak, by the estimate. */
    public boolean keepsLimits(Topology topology) {
        return Layout.of(estimates, topology).areas().stream()
                .allMatch(area -> estimates.of(area).penalty() == 0);
    }

    /** A topology with the reference build, and the conductors and options that suit it, as a start for sizing. */
    public Design design(Topology topology) {
        Build reference = estimator.reference();
        int[] options = new int[network.substations().size()];
        Arrays.fill(options, Build.NO_OPTION);
        List<Estimator.Estimate> areas = Layout.of(estimates, topology).areas().stream()
                .map(estimates::of)
                .toList();
        areas.forEach(estimate -> options[estimate.area().substation()] = estimate.option());
        return new Design(
                Routes.closing(areas.stream().map(Estimator.Estimate::area).toList()),
                new Build(
                        options,
                        reference.stations(),
                        reference.units(),
                        reference.piles(),
                        new Protection(reference.protection().devices(), List.of())));
    }

    /** A topology's rough sizes, given what its operation costs besides losses. */
    public Scale scale(Topology topology, double otherCost) {
        List<Estimator.Estimate> areas = Layout.of(estimates, topology).areas().stream()
                .map(estimates::of)
                .toList();
        return new Scale(
                otherCost
                        + areas.stream()
                                .mapToDouble(area -> Math.abs(area.cost() - area.penalty()))
                                .sum(),
                areas.stream().mapToDouble(Estimator.Estimate::maxFlowKva).max().orElse(0),
                areas.stream().mapToDouble(Estimator.Estimate::meanLossKw).sum());
    }
}
