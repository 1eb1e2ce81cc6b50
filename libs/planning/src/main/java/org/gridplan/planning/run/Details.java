package org.gridplan.planning.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** Gathers how a plan runs, for maps and tables. */
final class Details {
    private final Assessment assessment;
    private final Problem problem;
    private final Network network;
    private final Build build;

    private Details(Assessment assessment) {
        this.assessment = assessment;
        problem = assessment.problem;
        network = problem.network();
        build = assessment.design.build();
    }

    /** Takes an assessment that was made in detail. */
    static PlanDetails of(
            Assessment assessment, double[] linkFlows, @Nullable Headroom headroom, Workers workers, Clock clock) {
        Details details = new Details(assessment);
        List<PlanDetails.BusState> buses = new ArrayList<>();

        List<PlanDetails.SubstationState> substations = new ArrayList<>();
        Network network = details.network;
        List<Area> areas = Forest.of(network, assessment.design.topology()).areas();
        areas.forEach(area -> details.addArea(area, buses, substations));
        buses.sort(Comparator.comparingInt(state -> network.busIndex(state.bus())));

        return new PlanDetails(
                buses,
                LineStates.of(network, areas, assessment.operations),
                substations,
                details.queues(workers, clock),
                details.schemes(),
                DispatchRows.of(assessment),
                details.bindingLimits(),
                linkFlows,
                TodaysGrid.of(assessment, workers, clock),
                details.states(Resource.Table.GENERATORS),
                details.states(Resource.Table.STORAGE),
                assessment.outages.outagesIfAny(),
                headroom);
    }

    private void addArea(Area area, List<PlanDetails.BusState> buses, List<PlanDetails.SubstationState> substations) {

        String source = network.bus(area.bus(0)).bus();
        substations.add(new PlanDetails.SubstationState(
                source,
                build.sizing(network).capacityKw()[area.substation()],
                assessment.max(operation -> operation.substationKw()[area.substation()])));
        int[] heads = area.feederHeads();
        for (int node = 0; node < area.size(); node++) {
            int bus = area.bus(node);

            String feeder =
                    node == 0 ? null : network.line(area.line(heads[node])).line();
            buses.add(new PlanDetails.BusState(
                    network.bus(bus).bus(),
                    source,
                    feeder,
                    -assessment.max(operation -> -operation.voltagePu()[bus]),
                    assessment.max(operation -> operation.voltagePu()[bus]),
                    assessment.indices.outageHours()[bus],
                    problem.charging().pilesNeeded()[bus],
                    costOfOneMoreKw(bus)));
        }
    }

    /** In energy and in outages. */
    private double costOfOneMoreKw(int bus) {
        return assessment.yearly(
                        operation -> Objects.requireNonNull(operation.nodal()).pricePerKwh()[bus])
                + problem.prices().ensPerKwh()
                        * network.outageWeight(bus)
                        * assessment.indices.outageHours()[bus];
    }

    private List<StationQueues.Station> queues(Workers workers, Clock clock) {
        ChargingSettings charging = problem.study().charging();
        Stations.Choice chosen = build.stations();
        if (charging == null || chosen.sites().isEmpty()) {
            return List.of();
        }
        List<SizedScheme.Station> stations = chosen.sites().stream()
                .map(site -> new SizedScheme.Station(busOf(site), chosen.chargers()[site], chosen.shares()[site]))
                .toList();
        return clock.await(workers.assessStations(new StationsRequest(
                        charging,
                        problem.charging().arrivalsPerHour(),
                        problem.charging().fastKw(),
                        stations)))
                .stations();
    }

    private String busOf(int site) {
        return network.bus(network.stationBus(site)).bus();
    }

    private List<PlanDetails.SchemeChoice> schemes() {
        Stations.Choice chosen = build.stations();
        Predicate<Stations.Choice> same =
                choice -> choice.sites().equals(chosen.sites()) && Arrays.equals(choice.chargers(), chosen.chargers());
        Comparator<Stations.Choice> cheapest = Comparator.comparingDouble(problem.prices()::stations);
        List<Stations.Choice> listed = problem.stations().listed();
        return chosen.sites().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(listed.stream()
                                        .filter(same)
                                        .findFirst()
                                        .orElse(problem.stations()
                                                .on(chosen.sites())
                                                .orElse(chosen))),
                                listed.stream()
                                        .filter(same.negate())
                                        .sorted(cheapest)
                                        .limit(PlanDetails.MAX_SCHEMES - 1))
                        .sorted(cheapest)
                        .map(choice -> {
                            Map<String, Integer> chargers = new LinkedHashMap<>();
                            choice.sites().forEach(site -> chargers.put(busOf(site), choice.chargers()[site]));
                            return new PlanDetails.SchemeChoice(
                                    choice.id(), chargers, problem.prices().stations(choice), same.test(choice));
                        })
                        .toList();
    }

    /** The rows of a table that have units in place. */
    private List<PlanDetails.ResourceState> states(Resource.Table table) {
        Resources resources = problem.resources();
        return resources
                .in(table)
                .filter(place -> resources.all().get(place).existing() + build.units()[place] > 0)
                .mapToObj(place -> {
                    Resource resource = resources.all().get(place);
                    return new PlanDetails.ResourceState(
                            resource.id(),
                            resource.existing() + build.units()[place],
                            resource.yearlyCost() * build.units()[place],
                            assessment.yearly(period ->
                                    Math.max(0, period.outputs().get(place).kw())),
                            assessment.yearly(
                                    period -> period.outputs().get(place).curtailedKw()));
                })
                .toList();
    }

    private List<PlanDetails.BindingLimit> bindingLimits() {
        ScenarioSet scenarios = problem.scenarios();
        Map<String, PlanDetails.BindingLimit> operating = new LinkedHashMap<>();
        for (int period = 0; period < assessment.operations.size(); period++) {
            for (Limit limit : assessment.operations.get(period).binding()) {
                operating.merge(
                        limit.kind() + " " + limit.element(),
                        new PlanDetails.BindingLimit(
                                limit, 1, scenarios.scenarioOf(period).id(), scenarios.clockHourOf(period)),
                        (first, later) -> new PlanDetails.BindingLimit(
                                first.limit(), first.periods() + 1, first.scenario(), first.hour()));
            }
        }
        return Stream.concat(
                        operating.values().stream().sorted(Comparator.comparingInt(binding -> -binding.periods())),
                        buildLimits().stream().map(limit -> new PlanDetails.BindingLimit(limit, 0, null, null)))
                .toList();
    }

    private List<Limit> buildLimits() {
        List<Limit> limits = new ArrayList<>();
        Study study = problem.study();
        Resources resources = problem.resources();
        int[] sites = resources.in(Resource.Table.WIND).toArray();
        int units = Arrays.stream(sites).map(place -> build.units()[place]).sum();
        if (units > 0 && units == resources.maxInAll(Resource.Table.WIND)) {
            limits.add(new Limit(
                    Limit.Kind.WIND_PENETRATION_KW,
                    "",
                    study.maxWindKw(),
                    units * Objects.requireNonNull(study.wind()).unitKw()));
        }
        for (int place : sites) {
            WindSite site = study.windSites().get(resources.all().get(place).row());
            if (site.maxUnits() > 0 && build.units()[place] == site.maxUnits()) {
                limits.add(new Limit(Limit.Kind.WIND_SITE_UNITS, site.bus(), site.maxUnits(), site.maxUnits()));
            }
        }
        for (int bus = 0; bus < network.busCount(); bus++) {
            Integer max = network.bus(bus).maxPiles();
            if (max != null && max > 0 && build.piles()[bus] == max) {
                limits.add(new Limit(Limit.Kind.BUS_PILES, network.bus(bus).bus(), max, max));
            }
        }
        return limits;
    }
}
