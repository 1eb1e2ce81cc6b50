package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Resource;
import org.gridplan.grid.network.Resources;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;

/** A whole plan, by number. */
public record Design(Topology topology, Build build) {
    /**
     * Reads a plan that is given by ids. It may build more than the study allows.
     *
     * @throws BadStudyException if it names what the study does not have, or is not a radial grid that feeds every load
     */
    public static Design of(Problem problem, Plan plan) {
        Network network = problem.network();
        int[] options = new int[network.substations().size()];
        Arrays.fill(options, Build.NO_OPTION);
        plan.substations().forEach((bus, option) -> {
            int substation = network.substationAt(network.busIndex(bus));
            List<String> names = substation < 0
                    ? List.of()
                    : network.substations().get(substation).options().stream()
                            .map(SubstationOption::option)
                            .toList();
            if (!names.contains(option)) {
                throw new BadStudyException("The plan builds option '" + option + "' at bus '" + bus
                        + "', whose options are " + names + ". Choose one of those.");
            }
            options[substation] = names.indexOf(option);
        });
        int[] units = new int[network.resources().sized().size()];
        place(
                network,
                Resource.Table.WIND,
                plan.windUnits(),
                units,
                "wind units at bus '%s', which is not a wind site. Add the bus to wind_sites, or move the units.");
        place(
                network,
                Resource.Table.GENERATORS,
                plan.generators(),
                units,
                "units of the generator '%s', which the study does not have. Add it to generators, or leave it out.");
        place(
                network,
                Resource.Table.STORAGE,
                plan.storage(),
                units,
                "units of the storage '%s', which the study does not have. Add it to storage, or leave it out.");
        int[] piles = new int[network.busCount()];
        plan.piles().forEach((bus, count) -> piles[network.busIndex(bus)] = count);
        Design design = new Design(
                Topology.of(network, plan),
                new Build(
                        options,
                        problem.stations().withChargers("given", plan.stations()),
                        units,
                        piles,
                        Protection.of(network, plan)));
        design.requireFed(problem);
        return design;
    }

    private static void place(
            Network network, Resource.Table table, Map<String, Integer> byId, int[] units, String unknown) {
        Resources resources = network.resources();
        byId.forEach(
                (id, count) -> units[
                        resources
                                .in(table)
                                .filter(place -> resources.all().get(place).id().equals(id))
                                .findFirst()
                                .orElseThrow(
                                        () -> new BadStudyException("The plan has " + unknown.replace("%s", id)))] = count);
    }

    /** What it builds for its outages, with the lines that the study forces and it leaves open. */
    public Protection protection(Network network) {
        return new Protection(
                build.protection().devices(),
                IntStream.concat(
                                build.protection().openLines().stream().mapToInt(line -> line),
                                network.corridors().forced())
                        .filter(line -> !topology.closed(line))
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList());
    }

    private void requireFed(Problem problem) {
        Network network = problem.network();
        BitSet fed = Forest.of(network, topology).fed();
        build.buses(network).filter(bus -> !fed.get(bus)).findFirst().ifPresent(bus -> {
            throw new BadStudyException(
                    "The plan builds at bus '" + network.bus(bus).bus()
                            + (network.optional(bus)
                                    ? "', which it does not feed. Build a line to it"
                                    : "', but not the substation there. Build it")
                            + ", or move what stands on it.");
        });
        if (build.stations().sites().isEmpty() && problem.demand().meanFastKw() > 0) {
            throw new BadStudyException(
                    "The plan has no station, but the study has fast charging to serve. Add the chargers by bus under 'stations'.");
        }
    }

    /** Whether a corridor is closed in one of the ways on offer, or is open and may be. */
    private boolean allowed(Problem problem, Corridor corridor, BitSet fed) {
        boolean present = fed.get(corridor.from()) && fed.get(corridor.to());
        BranchOption branchOption = problem.network().corridors().closedIn(corridor, topology);
        return branchOption == null
                ? !present || !corridor.fixed()
                : present
                        && problem.routes().in(corridor).stream()
                                .anyMatch(route -> route.branchOptions().contains(branchOption));
    }

    /** The same plan by ids, in the study's order. */
    public Plan plan(Network network) {
        Map<String, String> substations = new LinkedHashMap<>();
        build.builtOptions(network).forEach(option -> substations.put(option.bus(), option.option()));
        Map<String, Integer> stations = new LinkedHashMap<>();
        build.stations()
                .sites()
                .forEach(site -> stations.put(
                        network.bus(network.stationBus(site)).bus(),
                        build.stations().chargers()[site]));
        return new Plan(
                Arrays.stream(topology.closedLines())
                        .mapToObj(line -> network.line(line).line())
                        .toList(),
                substations,
                stations,
                byId(network, Resource.Table.WIND),
                byId(network, Resource.Table.PILES),
                byId(network, Resource.Table.GENERATORS),
                byId(network, Resource.Table.STORAGE),
                build.protection().devices().stream()
                        .map(network.study().deviceOptions()::get)
                        .map(Protection::named)
                        .toList(),
                protection(network).openLines().stream()
                        .map(line -> network.line(line).line())
                        .toList(),
                List.of());
    }

    private Map<String, Integer> byId(Network network, Resource.Table table) {
        Resources resources = network.resources();
        Map<String, Integer> built = new LinkedHashMap<>();
        resources
                .in(table)
                .filter(place -> build.built(resources, place) > 0)
                .forEach(place -> built.put(resources.all().get(place).id(), build.built(resources, place)));
        return built;
    }

    /** Whether the study allows this plan, leaving aside whether it can be operated. */
    public boolean allowed(Problem problem) {
        Network network = problem.network();
        BitSet fed = Forest.of(network, topology).fed();
        return network.corridors().all().stream().allMatch(corridor -> allowed(problem, corridor, fed))
                && IntStream.range(0, build.options().length)
                        .allMatch(s -> network.substations().get(s).existing() != null
                                || topology.inService(s) == (build.options()[s] != Build.NO_OPTION))
                && problem.stations().offers(build.stations())
                && build.buses(network).allMatch(fed::get)
                && keepsRanges(network);
    }

    /** Whether each option, device, open line and number of units is one that the study leaves open. */
    private boolean keepsRanges(Network network) {
        Resources resources = network.resources();
        Set<SubstationOption> options = build.builtOptions(network).collect(Collectors.toSet());
        List<DeviceOption> devices = network.study().deviceOptions();
        return network.study().substations().stream()
                        .allMatch(option -> option.exists()
                                || network.decisions().on(option).allows(options.contains(option) ? 1 : 0))
                && IntStream.range(0, devices.size())
                        .allMatch(option -> network.decisions()
                                .on(devices.get(option))
                                .allows(build.protection().devices().contains(option) ? 1 : 0))
                && build.protection().openLines().stream().allMatch(network.corridors()::onOffer)
                && Stream.of(Resource.Table.values())
                        .allMatch(table -> resources
                                        .in(table)
                                        .mapToLong(place -> build.built(resources, place))
                                        .sum()
                                <= resources.maxInAll(table))
                && IntStream.range(0, resources.all().size())
                        .allMatch(place -> resources.all().get(place).min() <= build.built(resources, place)
                                && build.built(resources, place)
                                        <= resources.all().get(place).max());
    }

    /** All that the plan costs a year before it is operated, with the ENS that the search counts. */
    public double firstStageCost(Problem problem, Problem.LinearEns ens) {
        Prices prices = problem.prices();
        return prices.investment(topology, build).total()
                + prices.upkeep(topology)
                + prices.ensPerKwh() * ens.at(build.stations().shares());
    }
}
