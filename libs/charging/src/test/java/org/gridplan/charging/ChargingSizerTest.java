package org.gridplan.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.fixtures.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChargingSizerTest {
    /** Two periods of 12 hours, the second with three quarters of the sessions. */
    private static final Profiles DAY = Rows.profiles(new double[2], new double[2], new double[] {1, 3}, Map.of());

    private static ChargingSettings charging(double sessions, double fastShare, int stations, double spacingKm) {
        return Rows.chargingSettings(sessions, fastShare, stations, spacingKm, 60, 0.8, 40, 5, 10, 8000, 3, 0.3);
    }

    private static Bus bus(double kw) {
        return Rows.bus("b", kw, 0, "", 0, null, null, null, null, null, null, 0, 0);
    }

    /** Sites 1 km apart along a one-way street, each with the given flow into it. */
    private static ChargingRequest street(ChargingSettings charging, List<Scheme> schemes, double... flows) {
        List<String> ids = IntStream.rangeClosed(0, flows.length)
                .mapToObj(Integer::toString)
                .toList();
        List<Roads.Link> links = IntStream.rangeClosed(1, flows.length)
                .mapToObj(node -> new Roads.Link(node, node + 1, 1, 1, 1, 0, 0, 0))
                .toList();
        List<StationSite> sites = IntStream.rangeClosed(1, flows.length)
                .mapToObj(node -> new StationSite("b" + node, ids.get(node), 1000 + node * 37 % 200, 90))
                .toList();
        Roads roads = new Roads(1, Roads.Assignment.SYSTEM_OPTIMAL, 0, 0, ids, 1, links, List.of(), List.of());
        return new ChargingRequest(charging, List.of(bus(1)), sites, schemes, DAY, roads, flows);
    }

    private static ChargingDemand size(ChargingSettings charging, double... flows) {
        return ChargingSizer.size(street(charging, List.of(), flows));
    }

    private static List<SizedScheme.Station> stations(ChargingDemand demand) {
        return demand.schemes().stream()
                .flatMap(scheme -> scheme.stations().stream())
                .toList();
    }

    @Test
    void sharesLoadByTrafficAmongSitesThatKeepTheSpacing() {
        ChargingDemand demand = size(charging(960, 0.5, 2, 2), 100, 50, 300);

        assertThat(demand.arrivalsPerHour()).containsExactly(10, 30);
        assertThat(demand.fastKw()).containsExactly(new double[] {500, 1500}, within(1e-9));
        assertThat(demand.unlisted()).isNull();
        assertThat(stations(demand))
                .containsExactly(new SizedScheme.Station("b1", 8, 0.25), new SizedScheme.Station("b3", 18, 0.75));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 500, 20_000, 200_000})
    void givesTheFewestChargersThatKeepTheWait(double sessions) {
        ChargingDemand demand = size(charging(sessions, 1, 2, 0), 3, 50, 170, 1000);

        assertThat(stations(demand)).hasSize(12).allSatisfy(station -> {
            double load = station.share() * sessions * 0.75 / 12 * 40 / 60;
            assertThat(40 * ErlangTest.textbookWait(station.chargers(), load)).isLessThanOrEqualTo(5);
            assertThat(40 * ErlangTest.textbookWait(station.chargers() - 1, load))
                    .isGreaterThan(5);
        });
    }

    @Test
    void copesWithSitesThatNoTrafficPasses() {
        ChargingDemand demand = size(charging(500, 1, 2, 0), 0, 0, 10);

        assertThat(stations(demand))
                .extracting(SizedScheme.Station::share)
                .containsExactly(0.5, 0.5, 0.0, 1.0, 0.0, 1.0);
        assertThat(stations(demand).get(2).chargers()).isEqualTo(1);
    }

    @Test
    void sharesEquallyWithoutRoads() {
        ChargingRequest on = street(charging(500, 1, 2, 9), List.of(), 1, 2, 3);

        ChargingDemand demand = ChargingSizer.size(
                new ChargingRequest(on.charging(), on.buses(), on.sites(), List.of(), DAY, null, new double[0]));

        assertThat(stations(demand)).hasSize(6).allMatch(station -> station.share() == 0.5);
    }

    @Test
    void hasNoFastLoadWithoutStationsOrFastSessions() {
        ChargingDemand noStations = size(charging(500, 0.5, 0, 0), 1, 2);
        ChargingDemand noSessions = size(charging(500, 0, 1, 0), 1, 2);

        assertThat(noStations.schemes()).isEmpty();
        assertThat(noStations.fastKw()).containsOnly(0);
        assertThat(noSessions.fastKw()).containsOnly(0);
        assertThat(stations(noSessions))
                .extracting(SizedScheme.Station::chargers)
                .containsExactly(1, 1);
    }

    @Test
    void takesThePlannersSchemesAsTheyAre() {
        Scheme own = new Scheme("own", List.of(new Scheme.Member("b2", 3), new Scheme.Member("b1", null)));
        ChargingSettings charging = charging(960, 0.5, 2, 9);
        ChargingDemand demand = ChargingSizer.size(street(charging, List.of(own), 100, 300));

        StationQueues queues = ChargingSizer.assess(
                new StationsRequest(charging, demand.arrivalsPerHour(), demand.fastKw(), stations(demand)));

        assertThat(stations(demand))
                .containsExactly(new SizedScheme.Station("b2", 3, 0.75), new SizedScheme.Station("b1", 8, 0.25));
        assertThat(queues.stations().get(0).waitMinutes()).containsOnly(StationQueues.UNBOUNDED);
        assertThat(queues.stations().get(1).loadKw()).containsExactly(new double[] {125, 375}, within(1e-9));
        assertThat(queues.stations().get(1).waitMinutes()[1])
                .isCloseTo(40 * ErlangTest.textbookWait(8, 5), within(1e-9));
    }

    @Test
    void refusesWhatCannotBeSized() {
        assertThatThrownBy(() -> size(charging(500, 1, 2, 9), 1, 2))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("min_spacing_km");
        assertThatThrownBy(() -> size(charging(1e12, 1, 2, 0), 1, 2))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("sessions_per_day");
    }

    @Test
    void roundsPilesUpButNotForRounding() {
        // 21 / (3 · 0.7) is a hair above 10 in doubles.
        assertThat(Piles.needed(charging(21, 0, 0, 0), List.of(bus(5), bus(0), bus(-9))))
                .containsExactly(10, 0, 0);
        assertThat(Piles.needed(charging(21, 0, 0, 0), List.of(bus(1), bus(2)))).containsExactly(4, 7);
        assertThat(Piles.needed(charging(21, 0, 0, 0), List.of(bus(0)))).containsExactly(0);
    }

    @Test
    void givesRulesAndVariedStartsWhereSchemesAreTooMany() {
        double[] flows = new Random(1)
                .doubles(40, -100, 900)
                .map(flow -> Math.max(0, flow))
                .toArray();

        ChargingDemand demand = size(charging(3000, 1, 8, 2), flows);

        SchemeRules rules = demand.unlisted();
        assertThat(rules.conflicts()).hasSize(39);
        assertThat(rules.shareServed()).isSorted().startsWith(0).endsWith(1);
        assertThat(demand.schemes())
                .hasSize(30)
                .extracting(SizedScheme::stations)
                .doesNotHaveDuplicates();
        assertThat(stations(demand).stream().map(SizedScheme.Station::bus).distinct())
                .hasSizeGreaterThan(30);
        for (SizedScheme scheme : demand.schemes()) {
            int[] sites = scheme.stations().stream()
                    .mapToInt(station -> Integer.parseInt(station.bus().substring(1)) - 1)
                    .toArray();
            double total = Arrays.stream(sites).mapToDouble(site -> flows[site]).sum();
            assertThat(sites).hasSize(8);
            for (int place = 0; place < sites.length; place++) {
                SizedScheme.Station station = scheme.stations().get(place);
                assertThat(place == 0 || sites[place] - sites[place - 1] >= 2).isTrue();
                assertThat(station.share()).isCloseTo(flows[sites[place]] / total, within(1e-15));
                assertThat(station.chargers())
                        .isEqualTo(IntStream.iterate(1, count -> count + 1)
                                .filter(count -> station.share() <= rules.shareServed()[count])
                                .findFirst()
                                .orElseThrow());
            }
        }
    }

    @Test
    void startsOnlyFromSetsWithTraffic() {
        double[] flows = new double[40];
        assertThat(size(charging(300, 1, 8, 0), flows).siteFlows()).containsOnly(1);

        flows[39] = 5;
        assertThat(size(charging(300, 1, 8, 0), flows).schemes())
                .isNotEmpty()
                .allMatch(scheme -> scheme.stations().get(7).share() == 1);
    }
}
