package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.grid.network.Network;

/** The station schemes, by site number. */
public final class Stations {
    /** The stations of a plan. The arrays are by site, and 0 where there is none. */
    public record Choice(String id, List<Integer> sites, int[] chargers, double[] shares) {}

    private final Map<String, Integer> siteOfBus = new HashMap<>();
    private final ChargingDemand charging;
    private final List<Choice> listed;
    private final double[] maxShare;

    private final Network network;

    Stations(Network network, ChargingDemand charging) {
        this.network = network;
        this.charging = charging;
        network.study().stationSites().forEach(site -> siteOfBus.put(site.bus(), siteOfBus.size()));
        Stream<Choice> given = charging.schemes().isEmpty()
                ? Stream.of(withChargers("", Map.of()))
                : charging.schemes().stream().map(this::choice);
        listed = given.flatMap(choice -> decided(choice).or(() -> mended(choice)).stream())
                .toList();
        if (listed.isEmpty() && charging.unlisted() != null) {
            throw new BadStudyException(
                    "No set of station sites was found that keeps the spacing and the decisions. Force or forbid fewer sites, or list the sets in schemes.");
        }
        maxShare = new double[siteOfBus.size()];
        SchemeRules rules = charging.unlisted();
        Arrays.setAll(
                maxShare,
                site -> rules == null
                        ? listed.stream()
                                .mapToDouble(choice -> choice.shares()[site])
                                .max()
                                .orElse(0)
                        : shareAmongQuietest(site, rules.stations()));
    }

    private Choice choice(SizedScheme scheme) {
        int[] chargers = new int[siteOfBus.size()];
        double[] shares = new double[chargers.length];
        List<Integer> sites = new ArrayList<>();
        for (SizedScheme.Station station : scheme.stations()) {
            int site = site(station.bus());
            sites.add(site);
            chargers[site] = station.chargers();
            shares[site] = station.share();
        }
        return new Choice(scheme.id(), sites.stream().sorted().toList(), chargers, shares);
    }

    /** Whether a site must have a station, or may not. */
    Decisions.Range stationAt(int site) {
        return network.decisions()
                .onStation(network.study().stationSites().get(site).bus());
    }

    /** The chargers that a station there may have. */
    Decisions.Range chargersAt(int site) {
        return network.decisions()
                .on(
                        Decision.Kind.CHARGERS,
                        network.study().stationSites().get(site).bus());
    }

    /** A scheme with the chargers that the study forces, unless it breaks a decision. */
    private Optional<Choice> decided(Choice choice) {
        if (network.study().decisions().isEmpty()) {
            return Optional.of(choice);
        }
        int[] chargers = choice.chargers().clone();
        choice.sites()
                .forEach(site -> chargers[site] =
                        Math.max(chargers[site], chargersAt(site).min()));
        return IntStream.range(0, chargers.length)
                        .allMatch(site -> stationAt(site).allows(choice.sites().contains(site) ? 1 : 0)
                                && chargersAt(site).allows(chargers[site]))
                ? Optional.of(new Choice(choice.id(), choice.sites(), chargers, choice.shares()))
                : Optional.empty();
    }

    /** Among unlisted schemes, one to start from that has the forced sites and as many of another's as fit. */
    private Optional<Choice> mended(Choice choice) {
        SchemeRules rules = charging.unlisted();
        if (rules == null) {
            return Optional.empty();
        }
        List<Integer> sites = new ArrayList<>();
        IntStream.range(0, siteOfBus.size())
                .filter(site -> !stationAt(site).forbidden())
                .boxed()
                .sorted(Comparator.comparingInt(
                        site -> stationAt(site).forced() ? 0 : choice.sites().contains(site) ? 1 : 2))
                .forEachOrdered(site -> {
                    sites.add(site);
                    if (sites.size() > rules.stations() || conflict(rules, sites)) {
                        sites.remove(site);
                    }
                });
        return byRules(rules, sites.stream().sorted().toList());
    }

    private static boolean conflict(SchemeRules rules, List<Integer> sites) {
        return rules.conflicts().stream().anyMatch(pair -> sites.contains(pair[0]) && sites.contains(pair[1]));
    }

    private int site(String bus) {
        Integer site = siteOfBus.get(bus);
        if (site == null) {
            throw new BadStudyException("The plan has a station at bus '" + bus
                    + "', which is not a station site. Add the bus to station_sites, or move the station.");
        }
        return site;
    }

    /** A site's share beside the sites with the least traffic, which is the most that it can have. */
    private double shareAmongQuietest(int site, int stations) {
        double[] flows = charging.siteFlows();
        double others = IntStream.range(0, flows.length)
                .filter(other -> other != site)
                .mapToDouble(other -> flows[other])
                .sorted()
                .limit(stations - 1L)
                .sum();
        return flows[site] > 0 ? flows[site] / (flows[site] + others) : 0;
    }

    /** The listed schemes. A study with no stations has one, which is empty. There is none if the decisions rule them all out. */
    public List<Choice> listed() {
        return listed;
    }

    /** The largest share that a site has in any scheme. */
    public double maxShare(int site) {
        return maxShare[site];
    }

    /** Stations with the chargers given by bus, which share the arrivals by their traffic. */
    public Choice withChargers(String id, Map<String, Integer> chargersByBus) {
        int[] chargers = new int[siteOfBus.size()];
        chargersByBus.forEach((bus, count) -> chargers[site(bus)] = count);
        List<Integer> sites =
                chargersByBus.keySet().stream().map(this::site).sorted().toList();
        return new Choice(id, sites, chargers, shares(sites));
    }

    /** Whether some stations, with their chargers, are a scheme of this study. */
    boolean offers(Choice given) {
        return Stream.concat(listed.stream(), on(given.sites()).stream())
                .anyMatch(scheme ->
                        scheme.sites().equals(given.sites()) && Arrays.equals(scheme.chargers(), given.chargers()));
    }

    /** The scheme of this study on the given sites, if there is one. */
    public Optional<Choice> on(List<Integer> sites) {
        Optional<Choice> known = listed.stream()
                .filter(choice -> choice.sites().equals(sites))
                .min(Comparator.comparingInt(
                        choice -> Arrays.stream(choice.chargers()).sum()));
        SchemeRules rules = charging.unlisted();
        return known.isPresent() || rules == null ? known : byRules(rules, sites);
    }

    private Optional<Choice> byRules(SchemeRules rules, List<Integer> sites) {
        if (sites.size() != rules.stations() || conflict(rules, sites)) {
            return Optional.empty();
        }
        double[] shares = shares(sites);
        int[] chargers = new int[shares.length];
        for (int site : sites) {
            do {
                chargers[site]++;
            } while (chargers[site] + 1 < rules.shareServed().length
                    && shares[site] > rules.shareServed()[chargers[site]]);
        }
        return decided(new Choice("found", sites, chargers, shares));
    }

    private double[] shares(List<Integer> sites) {
        double[] flows = charging.siteFlows();
        double[] shares = new double[siteOfBus.size()];
        double total = flows.length == 0
                ? 0
                : sites.stream().mapToDouble(site -> flows[site]).sum();
        sites.forEach(site -> shares[site] = total > 0 ? flows[site] / total : 1.0 / sites.size());
        return shares;
    }
}
