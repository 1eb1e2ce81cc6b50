package org.gridplan.planning.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Choice;
import org.gridplan.planning.model.Disjunction;
import org.gridplan.planning.model.FaultStages;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.outages.FaultReach;
import org.gridplan.planning.tightening.Interval;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.simplex.LpSolver;
import org.jspecify.annotations.Nullable;

/**
 * The choice of one area's conductors in the sizing master, with a binary y for each branch option of a node's line. What an
 * option is worth depends on what is built below it, so a lifted cut is bilinear:
 *
 * <pre>
 * Σ y·(constant + perShare·share below + Σ perUnit·units below)      over the nodes and their branch options
 * </pre>
 *
 * Each product is a {@link Disjunction}, exact once y is whole. The tree {@linkplain #narrow narrows} its range as it branches.
 */
final class ConductorVariables {
    private final Problem problem;
    private final AreaIndex area;
    private final BuildVariables build;

    /** By place among the nodes that offer a choice. */
    private final List<Choice> choices;

    /** Likewise: the share of fast charging and each channel's built units below the node, by the branch option that carries them. */
    private final List<Disjunction> shares = new ArrayList<>();

    private final List<List<Disjunction>> units = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();
    private final Sum extraCost = new Sum();

    /** A product that is inexact at a fractional y, and how the range of its quantity follows from the sites' ranges. */
    private record Product(Disjunction disjunction, Function<SiteRanges, Interval> range) {}

    /** Makes the disjunction of a quantity within a range. */
    private interface Splitter {
        Disjunction of(Sum quantity, double min, double max);
    }

    ConductorVariables(Problem problem, LinearProgram program, BuildVariables build, AreaIndex area) {
        this.problem = problem;
        this.area = area;
        this.build = build;
        Offers offers = area.offers();
        choices = Arrays.stream(offers.nodes)
                .mapToObj(node -> new Choice(
                        program.named(
                                "conductor",
                                problem.network().line(area.area().line(node)).line()),
                        offers.at(node),
                        Sum.constant(1)))
                .toList();
        List<BitSet> aboveStation = above(area.stationSites(), problem.network()::stationBus);
        List<Channel> channels = offers.sites.channels;
        List<List<BitSet>> aboveControl = channels.stream()
                .map(channel -> above(
                        resources(channel),
                        place -> problem.resources().all().get(place).bus()))
                .toList();
        for (int place = 0; place < choices.size(); place++) {
            int node = node(place);
            shares.add(splitShares(
                    choices.get(place)::split,
                    k -> aboveStation.get(k).get(node) ? 1 : 0,
                    offers.sites.maxShare(node)));
            Choice choice = choices.get(place);
            units.add(IntStream.range(0, channels.size())
                    .mapToObj(c -> split(
                            choice::split,
                            resources(channels.get(c)),
                            k -> aboveControl.get(c).get(k).get(node)
                                    ? channels.get(c)
                                            .weightOf(channels.get(c).controls().get(k))
                                    : 0,
                            resource -> Sum.of(build.units(resource)),
                            SiteRanges::units,
                            offers.sites.maxBuilt(c, node)))
                    .toList());
        }
        addCosts();
    }

    private static int[] resources(Channel channel) {
        return channel.controls().stream().mapToInt(Control::resource).toArray();
    }

    private int node(int place) {
        return area.offers().nodes[place];
    }

    /** By site, the nodes on its path to the substation. */
    private List<BitSet> above(int[] sites, IntUnaryOperator busOf) {
        return Arrays.stream(sites)
                .mapToObj(site ->
                        area.offers().sites.path(busOf.applyAsInt(site)).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
    }

    private Disjunction splitShares(Splitter splitter, IntToDoubleFunction weight, double max) {
        return split(splitter, area.stationSites(), weight, build::share, SiteRanges::shares, max);
    }

    /** Splits a weighted sum of what is built at some of the area's sites. The weights are by place among those. */
    private Disjunction split(
            Splitter splitter,
            int[] sites,
            IntToDoubleFunction weight,
            IntFunction<Sum> built,
            Function<SiteRanges, List<Interval>> rangeOf,
            double max) {
        Sum quantity = new Sum();
        IntStream.range(0, sites.length).forEach(k -> quantity.add(weight.applyAsDouble(k), built.apply(sites[k])));
        Disjunction disjunction = splitter.of(quantity, 0, max);
        if (disjunction.loose()) {
            products.add(new Product(
                    disjunction,
                    ranges -> IntStream.range(0, sites.length)
                            .mapToObj(k -> rangeOf.apply(ranges).get(sites[k]).times(weight.applyAsDouble(k)))
                            .reduce(Interval.ZERO, Interval::plus)
                            .within(new Interval(0, max))));
        }
        return disjunction;
    }

    /**
     * Adds the conductors' costs beyond the leads'. Where the sizing decides devices or ties, {@code OutageRows} prices their
     * faults instead.
     */
    private void addCosts() {
        Area layout = area.area();
        Network network = problem.network();
        Prices prices = problem.prices();
        FaultStages stages = problem.routes().stages();
        double exactPrice = problem.surrogate() == null && !stages.decided() ? prices.ensPerKwh() : 0;
        FaultReach base = FaultReach.of(stages, layout, node -> problem.outageKw(layout.bus(node)));
        List<FaultReach> stations = Arrays.stream(area.stationSites())
                .mapToObj(site -> FaultReach.of(
                        stages,
                        layout,
                        node -> layout.bus(node) == network.stationBus(site) ? problem.outageFastKw(site) : 0))
                .toList();
        for (int place = 0; place < choices.size(); place++) {
            int node = node(place);
            Choice choice = choices.get(place);
            BranchOption lead = layout.branchOption(node);
            ToDoubleFunction<BranchOption> own = branchOption -> prices.closed(branchOption)
                    + prices.ensPerKwh() * problem.predictedKwh(branchOption)
                    + exactPrice * base.kwh(network, node, branchOption);
            extraCost.add(1, choice.weighted(own)).plus(-own.applyAsDouble(lead));
            if (exactPrice > 0) {
                addStationOutages(
                        choice,
                        lead,
                        BranchOption::failuresPerYear,
                        k -> exactPrice * stations.get(k).switchedKwh()[node]);
                addStationOutages(
                        choice,
                        lead,
                        branchOption -> FaultReach.repairHours(network, stages.devices(), branchOption),
                        k -> exactPrice * stations.get(k).repairedKw()[node]);
            }
        }
    }

    /** Adds a figure of the branch option that is taken, beyond the lead's, times a weighted sum of the stations' shares. */
    private void addStationOutages(
            Choice choice, BranchOption lead, ToDoubleFunction<BranchOption> figure, IntToDoubleFunction perShare) {
        double max = IntStream.range(0, area.stationSites().length)
                .mapToDouble(perShare)
                .max()
                .orElse(0);
        if (max > 0) {
            ToDoubleFunction<BranchOption> more =
                    branchOption -> figure.applyAsDouble(branchOption) - figure.applyAsDouble(lead);
            Disjunction shared = splitShares(
                    (quantity, min, highest) -> choice.split(more, quantity, min, highest),
                    k -> perShare.applyAsDouble(k) / max,
                    1);
            extraCost.add(max, shared.weighted(choice.values(more)));
        }
    }

    /** The choice of a node's branch option; null where its route has only its lead. */
    @Nullable
    Choice at(int node) {
        int place = Arrays.binarySearch(area.offers().nodes, node);
        return place < 0 ? null : choices.get(place);
    }

    IntStream variables() {
        return choices.stream().flatMapToInt(Choice::variables);
    }

    /** What the conductors cost a year beyond the layout's leads, in investment, upkeep and outages. */
    Sum extraCost() {
        return extraCost;
    }

    /** Whether what some conductor is worth depends on the stations or the units. */
    boolean coupled() {
        return !products.isEmpty();
    }

    /** Tightens a relaxation to what the sites can still be given. */
    void narrow(LpSolver relaxation, SiteRanges ranges) {
        for (Product product : products) {
            Interval range = product.range.apply(ranges);
            product.disjunction.narrow(relaxation, range.min(), range.max());
        }
    }

    /** A cut's terms in these variables. */
    Sum of(ConductorTerms terms) {
        Sum sum = new Sum();
        for (int place = 0; place < choices.size(); place++) {
            sum.add(1, choices.get(place).weighted(terms.constant()[place]))
                    .add(1, shares.get(place).weighted(terms.perShare()[place]));
            for (int channel = 0; channel < terms.perUnit().length; channel++) {
                sum.add(1, units.get(place).get(channel).weighted(terms.perUnit()[channel][place]));
            }
        }
        return sum;
    }

    /** The area with the conductors that a solution takes most of. */
    Area nearest(double[] values) {
        return area.area().with(node -> {
            int place = Arrays.binarySearch(area.offers().nodes, node);
            return place < 0
                    ? area.offers().at(node).get(0)
                    : choices.get(place).nearest(values);
        });
    }

    /** Each variable's value with an area's conductors; empty if one of those is not on offer. */
    Optional<Map<Integer, Integer>> taking(Area held) {
        Map<Integer, Integer> values = new LinkedHashMap<>();
        for (int place = 0; place < choices.size(); place++) {
            BranchOption branchOption = held.branchOption(node(place));
            if (!choices.get(place).branchOptions().contains(branchOption)) {
                return Optional.empty();
            }
            values.putAll(choices.get(place).taking(branchOption));
        }
        return Optional.of(values);
    }
}
