package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The variables for substation options, stations, units and piles that both masters share, with their rules and their yearly
 * cost:
 *
 * <pre>
 * Σ option ≤ 1                      at each substation; = 1 where a new one must be built
 * min ≤ units ≤ max                 for each resource, and Σ units ≤ any limit on its table
 * 0 ≤ pile ≤ 1                      for each single pile
 * units ≤ max·fed,  station ≤ fed   at a bus that may be left without supply
 * </pre>
 *
 * The stations' own rows are in {@link SchemeVariables}.
 */
public final class BuildVariables {
    /** A number of units this close below a whole one is taken as that. */
    private static final double WHOLE = 1e-6;

    private final Problem problem;
    private final Network network;
    private final LinearProgram program;
    private final Sum cost = new Sum();
    private final int[][] options;
    private final SchemeVariables schemes;
    private final Resources resources;
    private final int[] units;
    private final int[][] piles;

    /**
     * Adds the variables. Options and listed schemes are always whole, and piles are not.
     *
     * @param whole whether unlisted schemes and the other units are whole too
     */
    public BuildVariables(Problem problem, LinearProgram program, boolean whole) {
        this.problem = problem;
        this.program = program;
        network = problem.network();
        resources = network.resources();
        cost.plus(problem.prices().forcedLines());
        options = new int[network.substations().size()][];
        Arrays.setAll(options, this::addOptions);
        program.named("stations", "");
        schemes = new SchemeVariables(problem, program, whole);
        cost.add(1, schemes.cost);

        units = new int[resources.sized().size()];
        addUnits(whole);
        piles = new int[network.busCount()][];
        Arrays.setAll(piles, this::addPiles);
        for (int s = 0; s < options.length; s++) {
            if (!network.alwaysInService(s)) {
                buildOnlyIf(network.substations().get(s).bus(), inService(s));
            }
        }
    }

    /** At most one option is built at a bus, and one must be where a new substation's own bus has load. */
    private int[] addOptions(int index) {
        Network.Substation substation = network.substations().get(index);
        int[] taken = new int[substation.options().size()];
        Sum count = Sum.constant(-1);
        for (int option = 0; option < taken.length; option++) {
            Decisions.Range range =
                    network.decisions().on(substation.options().get(option)).upTo(1);
            taken[option] =
                    program.named("option", network.bus(substation.bus()).bus()).integer(range.min(), range.max());
            program.branchFirst(taken[option]);
            count.add(1, taken[option]);
            cost.add(problem.prices().option(substation.options().get(option)), taken[option]);
        }
        if (substation.existing() == null && network.alwaysInService(index)) {
            program.zero(count);
        } else if (taken.length > 1) {
            program.atMostZero(count);
        }
        return taken;
    }

    /** Each resource keeps to its own range, and each table to any limit that its rows share. */
    private void addUnits(boolean whole) {
        for (int place = 0; place < units.length; place++) {
            Resource resource = resources.sized().get(place);
            program.named("units", resource.id());
            units[place] = whole
                    ? program.integer(resource.min(), resource.max())
                    : program.variable(resource.min(), resource.max());
            cost.add(resource.yearlyCost(), units[place]);
        }
        for (Resource.Table table : Resource.Table.values()) {
            if (resources.maxInAll(table) < Integer.MAX_VALUE) {
                program.named("shared limit", table.name())
                        .atMostZero(total(resources
                                        .in(table)
                                        .map(place -> units[place])
                                        .toArray())
                                .plus(-resources.maxInAll(table)));
            }
        }
    }

    /** One variable for each single pile. Each is worth less than the one before, so they fill in order. */
    private int[] addPiles(int bus) {
        int[] each = new int[problem.piles().max(bus)];
        for (int pile = 0; pile < each.length; pile++) {
            Resource resource = Objects.requireNonNull(resources.pilesAt(bus));
            each[pile] = program.named("pile", resource.id()).variable(pile < resource.min() ? 1 : 0, 1);
            cost.add(resource.yearlyCost(), each[pile]);
        }
        return each;
    }

    /** Lets a bus have a station or new units only while an expression, which says whether it is fed, is 1. */
    public void buildOnlyIf(int bus, Sum fed) {
        program.named("built only if fed", network.bus(bus).bus());
        IntStream.range(0, network.stationSiteCount())
                .filter(site -> network.stationBus(site) == bus)
                .forEach(site -> program.atMostZero(
                        new Sum().add(1, schemes.chosen[site]).add(-1, fed)));
        IntStream.range(0, units.length)
                .filter(place -> resources.sized().get(place).bus() == bus)
                .forEach(place -> program.atMostZero(
                        Sum.of(units[place]).add(-resources.sized().get(place).max(), fed)));
    }

    /** Builds exactly the new substations that a topology has in service, and nothing at the buses that it leaves unfed. */
    public void keepInService(Topology topology) {
        for (int s = 0; s < options.length; s++) {
            if (!network.alwaysInService(s)) {
                program.zero(inService(s).plus(topology.inService(s) ? -1 : 0));
            }
        }
        BitSet fed = Forest.of(network, topology).fed();
        IntStream.range(0, network.busCount())
                .filter(bus -> network.optional(bus) && !fed.get(bus))
                .forEach(bus -> buildOnlyIf(bus, new Sum()));
    }

    /** Makes every bus's number of piles whole. */
    public void requireWholePiles() {
        for (int bus = 0; bus < piles.length; bus++) {
            if (piles[bus].length > 0) {
                program.zero(pileCount(bus).add(-1, program.integer(0, piles[bus].length)));
            }
        }
    }

    /** The yearly investment in all but lines. */
    public Sum cost() {
        return cost;
    }

    /** 1 if the substation exists or is built. */
    public Sum inService(int substation) {
        return network.alwaysInService(substation) ? Sum.constant(1) : total(options[substation]);
    }

    /** 1 if a substation gets one of some options, which are given by their places. */
    public Sum builds(int substation, IntPredicate option) {
        return total(IntStream.range(0, options[substation].length)
                .filter(option)
                .map(place -> options[substation][place])
                .toArray());
    }

    /** The variables of the options. */
    public int[] optionVariables() {
        return Arrays.stream(options).flatMapToInt(Arrays::stream).toArray();
    }

    /** The variables that say which sites have a station. */
    public int[] siteVariables() {
        return schemes.sites.clone();
    }

    /** By sized resource. */
    public int[] unitVariables() {
        return units.clone();
    }

    /** A substation's kW, kvar or export. */
    public Sum capacity(int index, ToDoubleFunction<SubstationOption> part) {
        Network.Substation substation = network.substations().get(index);
        Sum capacity = Sum.constant(Build.capacity(substation, Build.NO_OPTION, part));
        for (int option = 0; option < options[index].length; option++) {
            capacity.add(part.applyAsDouble(substation.options().get(option)), options[index][option]);
        }
        return capacity;
    }

    public Sum share(int site) {
        return schemes.share[site];
    }

    /** A site's share times a quantity within a range. It is a lower bound, which a listed scheme makes exact. */
    public Sum timesShare(int site, Sum quantity, double min, double max) {
        return schemes.timesShare(site, quantity, min, max);
    }

    /** The variable of a sized resource's built units. */
    public int units(int place) {
        return units[place];
    }

    /** The most kW that a control can be set to in the mean of a block. Each pile serves its own mean use, which keeps that exact. */
    public Sum offered(Control control, Block block) {
        if (control.role() == Control.Role.SERVE) {
            return weightedPiles(control.bus(), problem.piles().weightedUse(control.bus(), block.shares()));
        }
        double kw = control.offeredKw(block.moment());
        return Sum.constant(kw * resources.of(control).existing()).add(kw, units[control.resource()]);
    }

    /** The sum over a bus's piles of each one's weight, if it is built. */
    public Sum weightedPiles(int bus, double[] weights) {
        Sum sum = new Sum();
        for (int pile = 0; pile < weights.length; pile++) {
            sum.add(weights[pile], piles[bus][pile]);
        }
        return sum;
    }

    private Sum pileCount(int bus) {
        return total(piles[bus]);
    }

    private static Sum total(int[] variables) {
        Sum sum = new Sum();
        Arrays.stream(variables).forEach(variable -> sum.add(1, variable));
        return sum;
    }

    /** The variables that are always whole, each with its value in a build. */
    public Map<Integer, Integer> wholeChoices(Build build) {
        Map<Integer, Integer> values = new LinkedHashMap<>();
        for (int s = 0; s < options.length; s++) {
            for (int option = 0; option < options[s].length; option++) {
                values.put(options[s][option], build.options()[s] == option ? 1 : 0);
            }
        }
        for (int site = 0; site < schemes.sites.length && problem.charging().unlisted() == null; site++) {
            values.put(schemes.sites[site], build.stations().sites().contains(site) ? 1 : 0);
        }
        return values;
    }

    /** A whole number that is decided, with its range and its value in some build. */
    public record Count(Sum amount, int min, int max, int value) {}

    /** The stations, units and piles that bear on the operation of some buses. */
    public List<Count> counts(Build build, BitSet buses) {
        List<Count> counts = new ArrayList<>();
        if (IntStream.range(0, schemes.sites.length).map(network::stationBus).anyMatch(buses::get)) {
            IntStream.range(0, schemes.sites.length)
                    .forEach(site -> counts.add(new Count(
                            schemes.chosen[site], 0, 1, build.stations().sites().contains(site) ? 1 : 0)));
        }
        for (int place = 0; place < units.length; place++) {
            Resource resource = resources.sized().get(place);
            if (buses.get(resource.bus())) {
                counts.add(new Count(Sum.of(units[place]), resource.min(), resource.max(), build.units()[place]));
            }
        }
        buses.stream().forEach(bus -> counts.add(new Count(pileCount(bus), 0, piles[bus].length, build.piles()[bus])));
        return counts;
    }

    /** A solution as the operation sees it, with its fractions, except that piles are rounded. */
    public Sizing sizingAt(double[] values) {
        return new Sizing(
                at(values, options.length, s -> capacity(s, SubstationOption::capacityKw)),
                at(values, options.length, s -> capacity(s, SubstationOption::capacityKvar)),
                at(values, options.length, s -> capacity(s, SubstationOption::exportKw)),
                at(values, network.stationSiteCount(), this::share),
                at(values, units.length, place -> Sum.of(units[place])),
                Arrays.stream(at(values, piles.length, this::pileCount))
                        .map(Math::rint)
                        .toArray());
    }

    private static double[] at(double[] values, int count, IntFunction<Sum> quantity) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.max(0, quantity.apply(k).valueAt(values)))
                .toArray();
    }

    /** The whole decisions nearest to a solution whose options are whole. */
    public Build nearest(double[] values) {
        Sizing sizing = sizingAt(values);
        int[] built = new int[options.length];
        Arrays.setAll(
                built,
                s -> IntStream.range(0, options[s].length)
                        .filter(option -> values[options[s][option]] > 0.5)
                        .findFirst()
                        .orElse(Build.NO_OPTION));
        return new Build(
                built,
                schemes.nearest(values),
                Stream.of(Resource.Table.values())
                        .flatMapToInt(table -> Arrays.stream(roundKeepingTotal(resources
                                .in(table)
                                .filter(place -> place < units.length)
                                .mapToDouble(place -> sizing.units()[place])
                                .toArray())))
                        .toArray(),
                Arrays.stream(sizing.piles()).mapToInt(count -> (int) count).toArray(),
                Protection.NONE);
    }

    /** Rounds by largest remainder. */
    private static int[] roundKeepingTotal(double[] units) {
        int[] whole =
                Arrays.stream(units).mapToInt(value -> (int) (value + WHOLE)).toArray();
        long left =
                Math.round(Arrays.stream(units).sum()) - Arrays.stream(whole).sum();
        IntStream.range(0, units.length)
                .boxed()
                .sorted(Comparator.comparingDouble(site -> whole[site] - units[site]))
                .limit(Math.max(0, left))
                .toList()
                .forEach(site -> whole[site]++);
        return whole;
    }
}
