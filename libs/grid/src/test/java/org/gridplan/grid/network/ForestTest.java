package org.gridplan.grid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.SubstationOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForestTest {
    /**
     * <pre>
     *  S0 -0- 1 -1- 2 -2- 3 -3- S4 (not built)
     *   |     |
     *   4     5
     *   |     |
     *   5 -6- 6
     * </pre>
     */
    private static Network network(double kwAtSite) {
        return new Grids()
                .buses(0, 1, 1, 1, kwAtSite, 1, 1)
                .line(0, 1)
                .line(2, 1)
                .line(2, 3)
                .line(3, 4)
                .line(0, 5)
                .line(1, 6)
                .line(5, 6)
                .substation(0, SubstationOption.EXISTING, 1)
                .substation(4, "new", 1)
                .network();
    }

    private static Forest forest(int[] substations, int... closed) {
        return Forest.of(network(0), Topology.of(closed, substations));
    }

    @Test
    void anAreaListsEveryNodeAfterItsParent() {
        Area area = forest(new int[] {0}, 0, 1, 2, 4, 6).areas().get(0);
        int[] nodes = area.nodesByBus();

        assertThat(area.sortedBuses()).containsExactly(0, 1, 2, 3, 5, 6);
        assertThat(nodes[4]).isEqualTo(-1);
        for (int node = 1; node < area.size(); node++) {
            assertThat(area.parent(node)).isLessThan(node);
            assertThat(area.network().branch(area.line(node)).other(area.bus(node)))
                    .isEqualTo(area.bus(area.parent(node)));
        }
        assertThat(area.feederHeads()[nodes[3]]).isEqualTo(nodes[1]);
        assertThat(area.feederHeads()[nodes[6]]).isEqualTo(nodes[5]);
    }

    @Test
    void anExchangeChangesOnlyItsOwnArea() {
        Forest before = forest(new int[] {0, 1}, 0, 2, 3, 4, 6);
        Forest after = Forest.of(before.network(), before.topology().exchange(5, 6));

        assertThat(before.areas().get(1).sortedBuses()).containsExactly(2, 3, 4);
        assertThat(after.areas().get(1))
                .isEqualTo(before.areas().get(1))
                .hasSameHashCodeAs(before.areas().get(1));
        assertThat(after.areas().get(0)).isNotEqualTo(before.areas().get(0));
    }

    @Test
    void namesALoopATieAndAnUnfedBus() {
        assertThatThrownBy(() -> forest(new int[] {0}, 0, 1, 2, 4, 5, 6)).hasMessageContaining("closes a loop");
        assertThatThrownBy(() -> forest(new int[] {0, 1}, 0, 1, 2, 3, 4, 6)).hasMessageContaining("Line '3-4'");
        assertThatThrownBy(() -> forest(new int[] {0}, 0, 1, 2, 4)).hasMessageContaining("Bus '6' is not fed");
    }

    @Test
    void aSiteWithLoadMustBeInService() {
        Topology without = Topology.of(new int[] {0, 1, 2, 4, 6}, new int[] {0});
        assertThatThrownBy(() -> Forest.of(network(5), without)).hasMessageContaining("Bus '4' is not fed");
    }

    /** Cayley's formula counts k · n^(n − k − 1) forests on n points with k given roots. */
    @ParameterizedTest
    @CsvSource({"1, 125", "2, 50", "3, 15"})
    void acceptsExactlyTheRootedForestsOfFiveBuses(int roots, int expected) {
        Grids grid = new Grids().buses(1, 1, 1, 1, 1);
        IntStream.range(0, 5).forEach(to -> IntStream.range(0, to).forEach(from -> grid.line(from, to)));
        IntStream.range(0, roots).forEach(bus -> grid.substation(bus, SubstationOption.EXISTING, 1));
        Network network = grid.network();
        int accepted = 0;
        for (long closed = 0; closed < 1 << 10; closed++) {
            Topology topology =
                    new Topology(BitSet.valueOf(new long[] {closed}), BitSet.valueOf(new long[] {(1L << roots) - 1}));
            try {
                assertThat(Forest.of(network, topology).areas()).hasSize(roots);
                accepted++;
            } catch (BadStudyException e) {
                assertThat(e).hasMessageMatching("(Line|Bus) '.*");
            }
        }
        assertThat(accepted).isEqualTo(expected);
    }
}
