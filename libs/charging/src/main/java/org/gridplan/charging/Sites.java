package org.gridplan.charging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.roads.RoadGraph;

/** The station sites with the traffic past each. It sizes and prices sets of them, given by their places. */
record Sites(List<StationSite> sites, double[] flows, Chargers chargers) {
    /** A site's flow is that of the links into its node. Where no site sees any traffic, all draw alike. */
    static Sites of(ChargingRequest request, Chargers chargers) {
        double[] flows = new double[request.sites().size()];
        Roads roads = request.roads();
        if (roads != null) {
            double[] intoNode = new double[roads.nodeIds().size()];
            for (int link = 0; link < roads.links().size(); link++) {
                intoNode[roads.links().get(link).to() - 1] += request.linkFlows()[link];
            }
            int[] nodes = RoadGraph.nodesOf(roads, request.sites());
            Arrays.setAll(flows, site -> intoNode[nodes[site]]);
        }
        Sites sites = new Sites(request.sites(), flows, chargers);
        return Arrays.stream(flows).anyMatch(flow -> flow > 0) ? sites : sites.withEqualFlows();
    }

    Sites withEqualFlows() {
        double[] equal = new double[flows.length];
        Arrays.fill(equal, 1);
        return new Sites(sites, equal, chargers);
    }

    double flow(int[] set) {
        double flow = 0;
        for (int site : set) {
            flow += flows[site];
        }
        return flow;
    }

    /** The price of a set's stations and chargers. */
    double cost(int[] set) {
        double total = flow(set);
        double cost = 0;
        for (int site : set) {
            StationSite station = sites.get(site);
            cost += station.fixedCost() + station.costPerCharger() * chargers.forShare(share(site, total, set.length));
        }
        return cost;
    }

    /** Sizes sets, and numbers them from 1. */
    List<SizedScheme> sized(List<int[]> sets) {
        return IntStream.range(0, sets.size())
                .mapToObj(place -> new SizedScheme(Integer.toString(place + 1), stations(sets.get(place))))
                .toList();
    }

    /** Sizes the planner's own scheme, and keeps the numbers of chargers that it fixes. */
    SizedScheme sized(Scheme scheme) {
        List<Scheme.Member> members = scheme.stations();
        List<SizedScheme.Station> stations = stations(members.stream()
                .mapToInt(member -> siteAt(member.bus(), scheme))
                .toArray());
        return new SizedScheme(
                scheme.scheme(),
                IntStream.range(0, members.size())
                        .mapToObj(place -> new SizedScheme.Station(
                                members.get(place).bus(),
                                Objects.requireNonNullElse(
                                        members.get(place).chargers(),
                                        stations.get(place).chargers()),
                                stations.get(place).share()))
                        .toList());
    }

    private List<SizedScheme.Station> stations(int[] set) {
        double total = flow(set);
        List<SizedScheme.Station> stations = new ArrayList<>();
        for (int site : set) {
            double share = share(site, total, set.length);
            stations.add(new SizedScheme.Station(sites.get(site).bus(), chargers.forShare(share), share));
        }
        return List.copyOf(stations);
    }

    /** The sessions take place even where no traffic passes any station of a set, and are then shared equally. */
    private double share(int site, double totalFlow, int stations) {
        return totalFlow > 0 ? flows[site] / totalFlow : 1.0 / stations;
    }

    private int siteAt(String bus, Scheme scheme) {
        return IntStream.range(0, sites.size())
                .filter(site -> sites.get(site).bus().equals(bus))
                .findFirst()
                .orElseThrow(() -> new BadStudyException("Scheme '" + scheme.scheme() + "' has a station at bus '" + bus
                        + "', which is no station site. Add the site, or correct the scheme."));
    }
}
