package org.gridplan.planning.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DominatorsTest {

    @Test
    void supplyMustPassJustTheNodesWithoutWhichItCannotArrive() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int nodes = random.nextInt(2, 14);
            int links = random.nextInt(nodes, 3 * nodes);
            Digraph graph = new Digraph(
                    nodes,
                    random.nextInt(nodes),
                    random.ints(links, 0, nodes).toArray(),
                    random.ints(links, 0, nodes).toArray());
            IntPredicate usable = link -> link % 5 > 0;

            Dominators dominators = new Dominators(graph, usable);

            BitSet reached = reached(graph, usable);
            assertThat(IntStream.range(0, nodes).filter(dominators::reaches).toArray())
                    .isEqualTo(reached.stream().toArray());
            IntStream.range(0, nodes).filter(shut -> shut != graph.source).forEach(shut -> {
                BitSet without = reached(graph, usable.and(link -> graph.to[link] != shut));
                assertThat(reached.stream()
                                .filter(node -> !dominators.passes(node, shut))
                                .toArray())
                        .isEqualTo(without.stream().toArray());
            });
        }
    }

    private static BitSet reached(Digraph graph, IntPredicate usable) {
        BitSet reached = new BitSet();
        reached.set(graph.source);
        for (int pass = 0; pass < graph.size(); pass++) {
            IntStream.range(0, graph.from.length)
                    .filter(usable.and(link -> reached.get(graph.from[link])))
                    .forEach(link -> reached.set(graph.to[link]));
        }
        return reached;
    }
}
