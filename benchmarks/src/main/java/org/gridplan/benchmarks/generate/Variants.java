package org.gridplan.benchmarks.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.Overrides;

/** Studies that differ from a given one in one respect. */
public final class Variants {
    private static final int SITES_PER_NODE = 2;

    private Variants() {}

    /**
     * The study with station sites at random load buses, each at the nearest road node that has room. Only sites at
     * one node are too close together, so of 40 sites more than 32 million sets of 8 remain.
     */
    public static Study withSites(String name, Study study, int sites, int stations, long seed) {
        Random random = new Random(seed);
        Roads roads = Objects.requireNonNull(study.roads());
        List<Bus> buses = new ArrayList<>(
                study.buses().stream().filter(bus -> bus.pKw() > 0).toList());
        Collections.shuffle(buses, random);
        int[] sitesAt = new int[roads.nodeIds().size() + 1];
        List<StationSite> chosen = new ArrayList<>();
        for (Bus bus : buses.subList(0, sites)) {
            Place place = new Place(Objects.requireNonNull(bus.x()), Objects.requireNonNull(bus.y()));
            int node = roads.positions().stream()
                    .filter(position -> sitesAt[position.node()] < SITES_PER_NODE)
                    .min(Comparator.comparingDouble(position -> place.kmTo(new Place(position.x(), position.y()))))
                    .orElseThrow()
                    .node();
            sitesAt[node]++;
            chosen.add(new StationSite(
                    bus.bus(), roads.nodeIds().get(node - 1), 900_000 + 50_000 * random.nextInt(5), 90_000));
        }
        return copy(
                name,
                study,
                chosen,
                List.of(),
                study.scenarios(),
                "charging.stations=" + stations,
                "charging.min_spacing_km=0.5");
    }

    /** The study with scenarios clustered from sampled days, in place of its table. */
    public static Study withSampledScenarios(String name, Study study, int scenarios) {
        return copy(
                name,
                study,
                study.stationSites(),
                study.schemes(),
                List.of(),
                "uncertainty.scenarios=" + scenarios,
                "uncertainty.samples=10000",
                "uncertainty.wind_deviation=0.25",
                "uncertainty.charging_deviation=0.15");
    }

    /** A grid alone, with the settings of a pattern. */
    static Study gridLike(
            String name,
            Study pattern,
            List<Bus> buses,
            List<Line> lines,
            List<SubstationOption> substations,
            Profiles day,
            List<LineType> types) {
        return Rows.study(
                        Study.FORMAT,
                        name,
                        pattern.currency(),
                        pattern.economics(),
                        pattern.grid(),
                        null,
                        null,
                        null,
                        pattern.reliability(),
                        pattern.uncertainty(),
                        pattern.solver(),
                        buses,
                        lines,
                        substations,
                        List.of(),
                        List.of(),
                        day,
                        List.of(),
                        List.of(),
                        List.of())
                .withLineTypes(types);
    }

    private static Study copy(
            String name,
            Study study,
            List<StationSite> sites,
            List<Scheme> schemes,
            List<Scenario> scenarios,
            String... overrides) {
        Study copy = study.withName(name)
                .withStationSites(sites)
                .withSchemes(schemes)
                .withScenarios(scenarios);
        return Overrides.apply(copy, List.of(overrides)).study();
    }
}
