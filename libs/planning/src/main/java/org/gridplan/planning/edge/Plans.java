package org.gridplan.planning.edge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;

/** Turns the search's designs into the plans of results, and back. */
public final class Plans {
    private Plans() {}

    /**
     * Reads a plan that is given by ids. It may build more than the study allows.
     *
     * @throws BadStudyException if it names what the study does not have, or is not a radial grid that feeds every load
     */
    public static Design design(Problem problem, Plan plan) {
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
        requireFed(problem, design.topology(), design.build());
        return design;
    }

    /** Enters one table's units by id. {@code unknown} ends the message for an id that the study lacks. */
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

    private static void requireFed(Problem problem, Topology topology, Build build) {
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

    /** A design by ids, in the study's order. */
    public static Plan plan(Network network, Design design) {
        Build build = design.build();
        Map<String, String> substations = new LinkedHashMap<>();
        build.builtOptions(network).forEach(option -> substations.put(option.bus(), option.option()));
        Map<String, Integer> stations = new LinkedHashMap<>();
        build.stations()
                .sites()
                .forEach(site -> stations.put(
                        network.bus(network.stationBus(site)).bus(),
                        build.stations().chargers()[site]));
        return new Plan(
                Arrays.stream(design.topology().closedLines())
                        .mapToObj(line -> network.line(line).line())
                        .toList(),
                substations,
                stations,
                byId(network, build, Resource.Table.WIND),
                byId(network, build, Resource.Table.PILES),
                byId(network, build, Resource.Table.GENERATORS),
                byId(network, build, Resource.Table.STORAGE),
                build.protection().devices().stream()
                        .map(network.study().deviceOptions()::get)
                        .map(Protection::named)
                        .toList(),
                design.protection(network).openLines().stream()
                        .map(line -> network.line(line).line())
                        .toList(),
                List.of());
    }

    private static Map<String, Integer> byId(Network network, Build build, Resource.Table table) {
        Resources resources = network.resources();
        Map<String, Integer> built = new LinkedHashMap<>();
        resources
                .in(table)
                .filter(place -> build.built(resources, place) > 0)
                .forEach(place -> built.put(resources.all().get(place).id(), build.built(resources, place)));
        return built;
    }

    /** A design's yearly investment by kind. */
    public static Costs.Investment investment(Prices prices, Design design) {
        Build build = design.build();
        return new Costs.Investment(
                prices.options(build),
                prices.lines(design.topology(), build),
                prices.stations(build.stations()),
                prices.units(build, Resource.Table.WIND),
                prices.units(build, Resource.Table.PILES),
                prices.units(build, Resource.Table.GENERATORS),
                prices.units(build, Resource.Table.STORAGE),
                prices.devices(build));
    }
}
