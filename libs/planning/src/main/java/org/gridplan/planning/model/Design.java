package org.gridplan.planning.model;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;

/** A whole plan as the search holds it, with indices in place of the study's ids. */
public record Design(Topology topology, Build build) {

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
        return prices.investment(topology, build)
                + prices.upkeep(topology)
                + prices.ensPerKwh() * ens.at(build.stations().shares());
    }
}
