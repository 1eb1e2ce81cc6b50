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

/**
 * Branch exchange: local search over radial layouts, in which a move closes an open route and opens another on the loop
 * that this makes. {@link #explore} is an iterated local search with random kicks, and {@link #guidedBy} adds path
 * relinking. Costs are the {@link Estimator}'s. The seed is fixed and work is counted, not timed, so it is repeatable.
 */
public final class BranchExchange {
    /** The {@link #work} allowed to each call: a few seconds' worth. More would delay the proof on a large grid. */
    private static final long MAX_WORK = 12_000_000;

    /** A side of a loop is left after this many rises in cost in a row. Fewer would stop at a small bump. */
    private static final int MAX_RISES = 3;
    /** Exploring ends after this many kicks in a row without gain, for each open route. */
    private static final int KICKS_PER_OPEN_LINE = 4;
    /** A kick is from 2 to this many random exchanges. A descent would undo one, and many lose the good layout. */
    private static final int MAX_EXCHANGES_PER_KICK = 4;

    /** A move must gain this share of the cost, so that rounding error cannot make a descent cycle. */
    private static final double MIN_GAIN = 1e-9;

    private final Estimator estimator;
    private final EstimateCache estimates;
    private final Network network;
    private final List<Route> routes;
    private final Clock clock;
    private final Random random = new Random(1);
    private long workLimit;

    public BranchExchange(Estimator estimator, Clock clock) {
        this.estimator = estimator;
        this.clock = clock;
        estimates = new EstimateCache(estimator);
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
                        .map(topology -> EstimatedLayout.of(estimates, topology))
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
        return descend(EstimatedLayout.of(estimates, start)).topology;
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
        EstimatedLayout held = EstimatedLayout.of(estimates, toBeat);
        return following(guide)
                .map(topology -> relink(held, descend(EstimatedLayout.of(estimates, topology))))
                .filter(found -> !found.equals(held))
                .map(found -> explore(found.topology));
    }

    /**
     * Path relinking: the best layout on a greedy path of exchanges from one local optimum to another. The other is
     * often better in some feeders and worse in others.
     */
    private EstimatedLayout relink(EstimatedLayout held, EstimatedLayout other) {
        return Stream.iterate(
                        held,
                        step -> !step.topology.equals(other.topology) && hasWorkLeft(),
                        step -> step.towards(other.topology)
                                .reduce(BranchExchange::better)
                                .orElse(other))
                .limit(routes.size() - other.topology.closedLines().length)
                .reduce(better(held, other), BranchExchange::better);
    }

    /** A layout that is estimated to beat a given one by {@link CompoundExchanges several exchanges at once}, if any is found. */
    public Optional<Topology> combining(Topology toBeat) {
        workLimit = estimates.work() + MAX_WORK;
        EstimatedLayout held = EstimatedLayout.of(estimates, toBeat);
        EstimatedLayout best = held;
        for (EstimatedLayout before = null; !best.equals(before) && hasWorkLeft(); ) {
            before = best;
            best = descend(new CompoundExchanges(before, routes, this::hasWorkLeft)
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
        EstimatedLayout best = descend(EstimatedLayout.of(estimates, start));
        for (EstimatedLayout before = null; !best.equals(before) && hasWorkLeft(); ) {
            before = best;
            for (BitSet inService :
                    toggled(Arrays.stream(best.topology.substations()).collect(BitSet::new, BitSet::set, BitSet::or))) {
                best = better(
                        best,
                        shortest(inService)
                                .map(topology -> descend(EstimatedLayout.of(estimates, topology)))
                                .orElse(best));
            }
        }
        int open = routes.size() - best.topology.closedLines().length;
        for (int kick = 0; kick < KICKS_PER_OPEN_LINE * open && hasWorkLeft(); kick++) {
            EstimatedLayout kicked = descend(kicked(best));
            kick = better(best, kicked).equals(best) ? kick : 0;
            best = better(best, kicked);
        }
        return best.topology;
    }

    private boolean hasWorkLeft() {
        clock.check();
        return estimates.work() < workLimit;
    }

    private static EstimatedLayout better(EstimatedLayout held, EstimatedLayout other) {
        return other.cost < held.cost - MIN_GAIN * Math.abs(held.cost) ? other : held;
    }

    private EstimatedLayout descend(EstimatedLayout start) {
        EstimatedLayout best = start;
        int count = routes.size();
        for (int place = count == 0 ? 0 : random.nextInt(count), withoutGain = 0;
                withoutGain < count && hasWorkLeft();
                place = (place + 1) % count) {
            EstimatedLayout before = best;
            for (List<Supplier<EstimatedLayout>> side : before.closing(routes.get(place))) {
                best = better(best, bestAlong(before, side));
            }
            withoutGain = best.equals(before) ? withoutGain + 1 : 0;
        }
        return best;
    }

    /**
     * The best exchange along one side of a loop. Each step moves more load, so it stops once the cost keeps rising.
     */
    private static EstimatedLayout bestAlong(EstimatedLayout start, List<Supplier<EstimatedLayout>> side) {
        EstimatedLayout best = start;
        double last = start.cost;
        for (int k = 0, rises = 0; k < side.size() && rises < MAX_RISES; k++) {
            EstimatedLayout next = side.get(k).get();
            best = better(best, next);
            rises = next.cost > last ? rises + 1 : 0;
            last = next.cost;
        }
        return best;
    }

    private EstimatedLayout kicked(EstimatedLayout start) {
        EstimatedLayout layout = start;
        for (int left = 2 + random.nextInt(MAX_EXCHANGES_PER_KICK - 1); left > 0; left--) {
            Topology topology = layout.topology;
            List<Route> open = routes.stream()
                    .filter(route -> !topology.closed(route.lead()))
                    .toList();
            List<Supplier<EstimatedLayout>> next =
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
        double ceiling = EstimatedLayout.of(estimates, best).cost + within;
        Set<Topology> seen = Stream.concat(seeds.stream(), Stream.of(best))
                .map(estimates.routes()::layout)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        PriorityQueue<EstimatedLayout> open = new PriorityQueue<>(Comparator.comparingDouble(layout -> layout.cost));
        seen.forEach(topology -> open.add(EstimatedLayout.of(estimates, topology)));
        List<Topology> rivals = new ArrayList<>();
        while (!open.isEmpty() && rivals.size() < max && hasWorkLeft()) {
            EstimatedLayout layout = open.remove();
            if (layout.cost <= ceiling && !known.test(layout.topology)) {
                rivals.add(layout.topology);
            }
            for (Route route : routes) {
                // Two rivals are often two exchanges apart, with a dearer topology between them.
                layout.allClosing(route).stream()
                        .takeWhile(next -> hasWorkLeft())
                        .map(Supplier::get)
                        .filter(next -> next.cost <= ceiling + within && seen.add(next.topology))
                        .forEach(open::add);
            }
        }
        return rivals;
    }

    /** Whether a topology keeps the limits at the peak, by the estimate. */
    public boolean keepsLimits(Topology topology) {
        return EstimatedLayout.of(estimates, topology).areas().stream()
                .allMatch(area -> estimates.of(area).penalty() == 0);
    }

    /** A topology with the reference build, and the conductors and options that suit it, as a start for sizing. */
    public Design design(Topology topology) {
        Build reference = estimator.reference();
        int[] options = new int[network.substations().size()];
        Arrays.fill(options, Build.NO_OPTION);
        List<Estimator.Estimate> areas = EstimatedLayout.of(estimates, topology).areas().stream()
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
        List<Estimator.Estimate> areas = EstimatedLayout.of(estimates, topology).areas().stream()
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
