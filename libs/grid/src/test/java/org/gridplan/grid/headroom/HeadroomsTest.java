package org.gridplan.grid.headroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Grids;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.ProtectedGrid;
import org.gridplan.grid.network.Topology;
import org.junit.jupiter.api.Test;

class HeadroomsTest {
    @Test
    void withoutTapsARoomKeepsEveryLimitAndAHundredthMoreBreaksTheNamedOne() {
        Set<Limit.Kind> seen = new HashSet<>();
        for (int seed = 0; seed < 60; seed++) {
            ProtectedGrid grid = ProtectedGrid.of(seed, 4 + seed % 20, false);
            Random random = new Random(seed);
            Sizing sizing = ProtectedGrid.sizing(seed % 2 == 0 ? 1500 : 20_000);
            Topology topology = grid.forest().topology();
            // Every third grid has periods that nearly tie, which is hardest for the screening.
            double min = seed % 3 == 0 ? 0.6 : -0.5;
            List<Snapshot> periods = IntStream.range(0, 10)
                    .mapToObj(hour -> grid.period(hour, min, 0.8, random))
                    .filter(period ->
                            grid.broken(topology, sizing, period, 0, 0).isEmpty())
                    .toList();

            List<Headroom.Room> rooms =
                    HostingCapacity.of(grid.forest(), sizing, periods).buses();

            assertThat(rooms).hasSize(grid.parents().length);
            for (int bus = 0; bus < rooms.size(); bus++) {
                Headroom.Room room = rooms.get(bus);
                for (int sign : new int[] {1, -1}) {
                    double kw = sign > 0 ? room.loadKw() : -room.generationKw();
                    Headroom.Binding named = sign > 0 ? room.loadLimit() : room.generationLimit();
                    seen.add(named.kind());
                    for (Snapshot period : periods) {
                        assertThat(grid.broken(topology, sizing, period, bus, kw))
                                .as("seed %d, %s", seed, room)
                                .isEmpty();
                        if (period.hour() == named.hour()) {
                            assertThat(grid.broken(
                                            topology, sizing, period, bus, kw + sign * Math.min(1, Math.abs(kw) / 100)))
                                    .as("seed %d, %s", seed, room)
                                    .anyMatch(limit -> limit.kind() == named.kind()
                                            && limit.element().equals(named.element()));
                        }
                    }
                }
            }
        }
        assertThat(seen)
                .contains(
                        Limit.Kind.LINE_A,
                        Limit.Kind.LINE_KW,
                        Limit.Kind.MIN_VOLTAGE_PU,
                        Limit.Kind.MAX_VOLTAGE_PU,
                        Limit.Kind.SUBSTATION_KW,
                        Limit.Kind.SUBSTATION_EXPORT_KW);
    }

    private static List<Headroom.Room> twoFeeders(double firstKw) {
        Network network = new Grids()
                .buses(0, firstKw, 100)
                .line(0, 1, 0.1, 0, 0)
                .line(0, 2, 0.1, 0, 0)
                .substation(0, SubstationOption.EXISTING, 1)
                .network();
        Snapshot period =
                new Snapshot("day", 0, new double[] {0, firstKw, 100}, new double[3], new double[3], new double[0]);
        return HostingCapacity.of(
                        Forest.of(network, network.corridors().today()), ProtectedGrid.sizing(1e4), List.of(period))
                .buses();
    }

    /** Through a resistance of 0.1 from 1 pu, a bus at V takes V (1 − V) / 0.1: 900 kW at 0.9 pu, and −1,100 kW at 1.1 pu. */
    @Test
    void aBrokenLimitStopsOnlyWhatWouldPushItFurther() {
        List<Headroom.Room> rooms = twoFeeders(1000);

        assertThat(rooms.get(1).loadKw()).isZero();
        assertThat(rooms.get(1).loadLimit()).isEqualTo(new Headroom.Binding(Limit.Kind.MIN_VOLTAGE_PU, "1", "day", 0));
        assertThat(rooms.get(1).generationKw()).isCloseTo(2100, within(0.02));
        assertThat(rooms.get(2).loadKw()).isCloseTo(800, within(0.02));
        assertThat(rooms.get(2).generationKw()).isCloseTo(1200, within(0.02));
    }

    @Test
    void aFeederThatCollapsesHasNoRoom() {
        List<Headroom.Room> rooms = twoFeeders(3000);

        assertThat(rooms.get(1).loadKw()).isZero();
        assertThat(rooms.get(1).loadLimit().kind()).isEqualTo(Limit.Kind.VOLTAGE_COLLAPSE);
        assertThat(rooms.get(2).loadKw()).isCloseTo(800, within(0.02));
    }
}
