package org.gridplan.charging;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.roads.SiteSets;
import org.gridplan.roads.Spacing;
import org.jspecify.annotations.Nullable;

/** Turns traffic into station schemes and charging loads. The same request always gives the same answer. */
public final class ChargingSizer {
    /** With more schemes than this, the master gets the rules that make one in place of a list. */
    private static final int MAX_LISTED = 2000;

    private record Schemes(
            Sites sites, List<SizedScheme> listed, @Nullable SchemeRules unlisted) {}

    private ChargingSizer() {}

    /**
     * Lists and sizes the schemes. A study with no stations has no schemes and no fast-charging load.
     *
     * @throws BadStudyException if no scheme keeps the spacing, or the settings allow no sizing
     */
    public static ChargingDemand size(ChargingRequest request) {
        ChargingSettings charging = request.charging();
        boolean anyStations = charging.stations() > 0 || !request.schemes().isEmpty();
        double[] arrivalsPerHour =
                arrivalsPerHour(request.profiles(), anyStations ? charging.sessionsPerDay() * charging.fastShare() : 0);
        double kwhPerSession = charging.serviceMinutes() / 60 * charging.chargerKw() / charging.chargerEfficiency();
        Sites sites = Sites.of(request, new Chargers(charging, arrivalsPerHour));
        Schemes schemes = anyStations && request.schemes().isEmpty()
                ? underSpacing(request, sites)
                : new Schemes(
                        sites, request.schemes().stream().map(sites::sized).toList(), null);
        return new ChargingDemand(
                Arrays.stream(arrivalsPerHour)
                        .map(arrivals -> arrivals > 0 ? arrivals * kwhPerSession : 0)
                        .toArray(),
                arrivalsPerHour,
                schemes.sites().flows(),
                schemes.listed(),
                schemes.unlisted(),
                Piles.needed(charging, request.buses()));
    }

    /** Works out each station's load and mean wait through the day. */
    public static StationQueues assess(StationsRequest request) {
        return new StationQueues(request.stations().stream()
                .map(station -> new StationQueues.Station(
                        station.bus(),
                        station.chargers(),
                        station.share(),
                        Arrays.stream(request.fastKw())
                                .map(kw -> station.share() * kw)
                                .toArray(),
                        Arrays.stream(request.arrivalsPerHour())
                                .map(arrivals -> waitMinutes(request.charging(), station, arrivals))
                                .toArray()))
                .toList());
    }

    private static double waitMinutes(ChargingSettings charging, SizedScheme.Station station, double allArrivals) {
        double load = station.share() * (allArrivals * charging.serviceMinutes() / 60);
        double wait = Erlang.meanWait(station.chargers(), load);
        return Double.isFinite(wait) ? wait * charging.serviceMinutes() : StationQueues.UNBOUNDED;
    }

    private static double[] arrivalsPerHour(Profiles profiles, double sessions) {
        if (sessions == 0) {
            return new double[profiles.periods()];
        }
        double sum = Arrays.stream(profiles.fastCharging()).sum();
        if (!(sum > 0)) {
            throw new BadStudyException("The fast_charging profile is 0 all day, so the sessions have no hour."
                    + " Fill it in, or set charging.fast_share to 0.");
        }
        return Arrays.stream(profiles.fastCharging())
                .map(weight -> sessions * (weight / sum) / profiles.periodHours())
                .toArray();
    }

    private static Schemes underSpacing(ChargingRequest request, Sites sites) {
        ChargingSettings charging = request.charging();
        Spacing spacing = Spacing.of(request.roads(), request.sites(), charging.minSpacingKm());
        SiteSets found = spacing.sets(charging.stations(), MAX_LISTED);
        if (found.sets().isEmpty()) {
            throw new BadStudyException((found.complete() ? "There are no " : "A long search found no ")
                    + charging.stations() + " of the " + spacing.siteCount() + " station sites that are "
                    + charging.minSpacingKm() + " km apart. Lower charging.stations or charging.min_spacing_km,"
                    + " or list the schemes in schemes.csv.");
        }
        if (found.complete()) {
            return new Schemes(sites, sites.sized(found.sets()), null);
        }
        // Where no set has any traffic, each shares its sessions equally, just as if all flows were equal.
        Optional<int[]> withTraffic = setWithTraffic(sites, spacing, found.sets());
        Sites drawing = withTraffic.isPresent() ? sites : sites.withEqualFlows();
        return new Schemes(
                drawing,
                drawing.sized(new StartingSets(
                                drawing,
                                spacing,
                                withTraffic.orElse(found.sets().get(0)))
                        .find()),
                new SchemeRules(
                        charging.stations(),
                        spacing.conflicts(),
                        sites.chargers().table()));
    }

    private static Optional<int[]> setWithTraffic(Sites sites, Spacing spacing, List<int[]> known) {
        return known.stream()
                .filter(set -> sites.flow(set) > 0)
                .findFirst()
                .or(() -> IntStream.range(0, spacing.siteCount())
                        .filter(site -> sites.flows()[site] > 0)
                        .mapToObj(site -> spacing.setsWith(site, known.get(0).length, 1))
                        .flatMap(found -> found.sets().stream())
                        .findFirst());
    }
}
