package org.gridplan.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.StationSite;
import org.junit.jupiter.api.Test;

class SpacingTest {
    private static Roads roads(int nodes, int firstThruNode, List<Roads.Link> links) {
        List<String> ids =
                IntStream.rangeClosed(1, nodes).mapToObj(Integer::toString).toList();
        return new Roads(1, Roads.Assignment.SYSTEM_OPTIMAL, 0, 0, ids, firstThruNode, links, List.of(), List.of());
    }

    private static Roads.Link link(int from, int to, double km) {
        return new Roads.Link(from, to, 1, km, 1, 0, 0, 0);
    }

    private static List<StationSite> sites(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(node -> new StationSite("b" + node, Integer.toString(node), 0, 0))
                .toList();
    }

    @Test
    void listsTheSetsThatFloydWarshallAndBruteForceGive() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int nodes = 2 + random.nextInt(9);
            int firstThruNode = 1 + random.nextInt(3);
            List<Roads.Link> links = Stream.generate(
                            () -> link(1 + random.nextInt(nodes), 1 + random.nextInt(nodes), random.nextInt(6)))
                    .limit(random.nextInt(4 * nodes))
                    .toList();
            int spacingKm = random.nextInt(7);
            int size = random.nextInt(6);
            List<int[]> expected = bruteForce(distances(nodes, firstThruNode, links), spacingKm, size);

            Spacing spacing = Spacing.of(roads(nodes, firstThruNode, links), sites(nodes), spacingKm);

            assertThat(spacing.sets(size, expected.size()).complete()).isTrue();
            assertThat(spacing.sets(size, 1000).sets()).containsExactlyElementsOf(expected);
            assertThat(spacing.rulesOut(size)).isEqualTo(expected.isEmpty());
            assertThat(spacing.setsWith(0, size, 1000).sets())
                    .containsExactlyElementsOf(expected.stream()
                            .filter(set -> set.length > 0 && set[0] == 0)
                            .toList());
        }
    }

    private static double[][] distances(int nodes, int firstThruNode, List<Roads.Link> links) {
        double[][] km = new double[nodes][nodes];
        Arrays.stream(km).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Roads.Link link : links) {
            km[link.from() - 1][link.to() - 1] = Math.min(km[link.from() - 1][link.to() - 1], link.length());
        }
        for (int via = firstThruNode - 1; via < nodes; via++) {
            for (int from = 0; from < nodes; from++) {
                for (int to = 0; to < nodes; to++) {
                    km[from][to] = Math.min(km[from][to], km[from][via] + km[via][to]);
                }
            }
        }
        return km;
    }

    private static List<int[]> bruteForce(double[][] km, double spacingKm, int size) {
        return IntStream.range(0, 1 << km.length)
                .mapToObj(mask -> BitSet.valueOf(new long[] {mask}).stream().toArray())
                .filter(set -> set.length == size)
                .filter(set -> Arrays.stream(set)
                        .allMatch(from -> Arrays.stream(set).allMatch(to -> from == to || km[from][to] >= spacingKm)))
                .sorted(Arrays::compare)
                .toList();
    }

    @Test
    void allowsADistanceThatEqualsTheSpacingButForRounding() {
        Roads roads = roads(3, 1, List.of(link(1, 3, 0.1), link(3, 2, 0.7)));

        assertThat(Spacing.of(roads, sites(2), 0.8).conflicts()).isEmpty();
        assertThat(Spacing.of(roads, sites(2), 0.81).conflicts()).containsExactly(new int[] {0, 1});
    }

    @Test
    void stopsAtTheCap() {
        SiteSets found = Spacing.of(null, sites(40), 5).sets(8, 2000);

        assertThat(found.sets()).hasSize(2000);
        assertThat(found.complete()).isFalse();
    }

    @Test
    void provesThatALongStreetHoldsNoMoreWithoutTryingEverySet() {
        List<Roads.Link> street = IntStream.range(1, 120)
                .mapToObj(node -> link(node, node + 1, 1))
                .toList();
        Spacing spacing = Spacing.of(roads(120, 1, street), sites(120), 3);

        assertThat(spacing.rulesOut(41)).isTrue();
        assertThat(spacing.maxThatFit(100)).isEqualTo(40);
    }

    @Test
    void namesASiteAtAnUnknownNode() {
        assertThatThrownBy(() -> Spacing.of(roads(1, 1, List.of()), sites(2), 1))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("bus 'b2' names road node '2'");
    }
}
