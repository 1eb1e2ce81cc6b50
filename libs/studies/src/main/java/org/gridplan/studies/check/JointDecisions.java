package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.grid.network.Network;
import org.gridplan.roads.Spacing;
import org.gridplan.studies.text.Numeral;

/** That what the decisions force and forbid on different things can hold together. The study has no other errors. */
record JointDecisions(Network network, Map<DecisionRules.Thing, DecisionRules.Bounds> bounds, Origins origins) {
    private static final String REMEDY = "Correct or remove one of them.";

    void check() {
        if (bounds.isEmpty()) {
            return;
        }
        atMostOne(Decision.Kind.OPTION, DecisionRules.Thing::element, "another option of this substation");
        atMostOne(
                Decision.Kind.DEVICE,
                thing -> thing.choice().substring(0, thing.choice().indexOf(' ') + 1) + thing.element(),
                "another device at this end");
        lines();
        wind();
        ChargingSettings charging = network.study().charging();
        if (charging != null) {
            stations(charging);
        }
    }

    private List<DecisionRules.Thing> forced(Decision.Kind kind) {
        return bounds.keySet().stream()
                .filter(thing -> thing.kind() == kind && of(thing).min() > 0)
                .toList();
    }

    private DecisionRules.Bounds of(DecisionRules.Thing thing) {
        return bounds.getOrDefault(thing, DecisionRules.Bounds.FREE);
    }

    private DecisionRules.Bounds of(Decision.Kind kind, String bus) {
        return of(new DecisionRules.Thing(kind, bus, ""));
    }

    private void error(int record, String message, String remedy) {
        origins.at(TableName.DECISIONS, record)
                .error("element", network.study().decisions().get(record).element(), message, remedy);
    }

    private void clash(DecisionRules.Thing thing, DecisionRules.Thing earlier, String what) {
        error(
                of(thing).minRecord(),
                "Row "
                        + origins.at(TableName.DECISIONS, of(earlier).minRecord())
                                .row() + " forces " + what + ", and only one can be built.",
                REMEDY);
    }

    private void atMostOne(Decision.Kind kind, Function<DecisionRules.Thing, String> place, String what) {
        Map<String, DecisionRules.Thing> taken = new HashMap<>();
        for (DecisionRules.Thing thing : forced(kind)) {
            DecisionRules.Thing earlier = taken.putIfAbsent(place.apply(thing), thing);
            if (earlier != null) {
                clash(thing, earlier, what);
            }
        }
    }

    private void lines() {
        Map<Integer, List<DecisionRules.Thing>> byCorridor = new HashMap<>();
        for (DecisionRules.Thing thing : forced(Decision.Kind.LINE)) {
            int line = network.lineIndex(thing.element());
            List<DecisionRules.Thing> beside =
                    byCorridor.computeIfAbsent(network.corridors().of(line).index(), unused -> new ArrayList<>());
            beside.stream()
                    .filter(other -> network.corridors().alternatives(line, network.lineIndex(other.element())))
                    .findFirst()
                    .ifPresent(other -> clash(thing, other, "'" + other.element() + "' in the same place"));
            beside.add(thing);
        }
    }

    private void wind() {
        WindSettings wind = network.study().wind();
        double limit = network.study().maxWindKw();
        double kw = 0;
        for (DecisionRules.Thing site : forced(Decision.Kind.WIND)) {
            kw += wind == null ? 0 : wind.unitKw() * of(site).min();
            if (kw > limit * (1 + 1e-9)) {
                error(
                        of(site).minRecord(),
                        "With this row, " + Numeral.round(kw, 6) + " kW of wind are forced, and the limit is "
                                + Numeral.round(limit, 6) + " kW.",
                        "Ask for fewer units, or raise wind.max_penetration.");
                return;
            }
        }
    }

    private void stations(ChargingSettings charging) {
        Study study = network.study();
        // Chargers cannot be without their station.
        Set<String> sites = new HashSet<>();
        List<DecisionRules.Thing> forced = Stream.concat(
                        forced(Decision.Kind.STATION).stream(), forced(Decision.Kind.CHARGERS).stream())
                .filter(site -> sites.add(site.element()))
                .toList();
        int last = bounds.entrySet().stream()
                .filter(entry -> entry.getKey().kind() == Decision.Kind.STATION
                        || entry.getKey().kind() == Decision.Kind.CHARGERS)
                .mapToInt(entry ->
                        Math.max(entry.getValue().minRecord(), entry.getValue().maxRecord()))
                .max()
                .orElse(-1);
        if (last < 0) {
            return;
        }
        for (DecisionRules.Thing site : forced) {
            if (!mayStand(site.element())) {
                int forbids = of(
                                site.kind() == Decision.Kind.STATION ? Decision.Kind.CHARGERS : Decision.Kind.STATION,
                                site.element())
                        .maxRecord();
                error(
                        forbids,
                        "This leaves no station here, and row "
                                + origins.at(TableName.DECISIONS, of(site).minRecord())
                                        .row() + " forces "
                                + (site.kind() == Decision.Kind.STATION ? "one." : "its chargers."),
                        REMEDY);
                return;
            }
        }
        if (!study.schemes().isEmpty()) {
            if (study.schemes().stream().noneMatch(scheme -> fits(scheme, forced))) {
                error(
                        last,
                        "No row of the schemes table keeps the rules on stations and chargers, of which this is the last.",
                        "Loosen them, or add a scheme that keeps them.");
            }
        } else if (forced.size() > charging.stations()) {
            error(
                    of(forced.get(charging.stations())).minRecord(),
                    forced.size() + " stations are forced, and charging.stations is " + charging.stations() + ".",
                    "Force fewer, or raise it.");
        } else {
            spacing(charging, forced, last);
        }
    }

    private boolean mayStand(String bus) {
        return !network.decisions().onStation(bus).forbidden();
    }

    private boolean fits(Scheme scheme, List<DecisionRules.Thing> forced) {
        Set<String> sites = new HashSet<>();
        for (Scheme.Member member : scheme.stations()) {
            DecisionRules.Bounds chargers = of(Decision.Kind.CHARGERS, member.bus());
            Integer fixed = member.chargers();
            if (!mayStand(member.bus()) || (fixed != null && (fixed < chargers.min() || fixed > chargers.max()))) {
                return false;
            }
            sites.add(member.bus());
        }
        return forced.stream().allMatch(site -> sites.contains(site.element()));
    }

    /** The forced sites must keep the spacing, and leave enough others that do. */
    private void spacing(ChargingSettings charging, List<DecisionRules.Thing> forced, int last) {
        Study study = network.study();
        List<String> buses = study.stationSites().stream().map(StationSite::bus).toList();
        Spacing spacing = Spacing.of(study.roads(), study.stationSites(), charging.minSpacingKm());
        int[] sites =
                forced.stream().mapToInt(site -> buses.indexOf(site.element())).toArray();
        for (int one = 0; one < sites.length; one++) {
            for (int other = 0; other < one; other++) {
                if (spacing.conflict(sites[one], sites[other])) {
                    clash(forced.get(one), forced.get(other), "a station closer to this than charging.min_spacing_km");
                    return;
                }
            }
        }
        List<StationSite> free = IntStream.range(0, buses.size())
                .filter(site -> mayStand(buses.get(site))
                        && Arrays.stream(sites).noneMatch(taken -> taken == site || spacing.conflict(taken, site)))
                .mapToObj(study.stationSites()::get)
                .toList();
        int needed = charging.stations() - sites.length;
        if (needed > free.size()
                || (needed > 1
                        && Spacing.of(study.roads(), free, charging.minSpacingKm())
                                .rulesOut(needed))) {
            error(
                    last,
                    "The rules on stations, of which this is the last, leave no " + charging.stations()
                            + " sites that may be built together.",
                    "Loosen them, or lower charging.stations.");
        }
    }
}
