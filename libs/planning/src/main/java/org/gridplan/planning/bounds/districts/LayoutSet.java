package org.gridplan.planning.bounds.districts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.graph.Dominators;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link DistrictTree}: the layouts of a district that use only some of its links. A node of the district
 * is <em>below</em> its dominators, which its supply passes in all of these layouts.
 */
final class LayoutSet {
    final District district;

    /** The nodes that can be fed: the source first, and each after its dominators. */
    final int[] order;

    private final int[] above;
    private final BitSet usable;
    private final List<List<Link>> into = new ArrayList<>();

    private LayoutSet(District district, BitSet usable, Dominators dominators) {
        this.district = district;
        this.usable = usable;
        order = dominators.order;
        above = dominators.above;
        for (int node = 0; node < district.size(); node++) {
            List<Link> own = new ArrayList<>(2);
            for (Link link : district.into(node)) {
                if (usable.get(link.index())) {
                    own.add(link);
                }
            }
            into.add(own);
        }
    }

    /** Propagates to a fixed point, dropping the links that no layout can use. Empty if there is no layout. */
    static Optional<LayoutSet> of(District district, BitSet links) {
        BitSet usable = (BitSet) links.clone();
        while (true) {
            Dominators dominators = new Dominators(district.graph, usable::get);
            if (district.nodes().anyMatch(node -> !dominators.reaches(node) && !district.optional(node))) {
                return Optional.empty();
            }
            for (Link link : district.links) {
                if (usable.get(link.index())
                        && (!dominators.reaches(link.from()) || dominators.passes(link.from(), link.to()))) {
                    usable.clear(link.index());
                }
            }
            int left = usable.cardinality();
            for (int node : dominators.order) {
                closeFixed(district, usable, node);
            }
            if (usable.cardinality() == left) {
                return Optional.of(new LayoutSet(district, usable, dominators));
            }
        }
    }

    /** A fixed line that cannot feed a node must lead away from it, and so is the only link into its other end. */
    private static void closeFixed(District district, BitSet usable, int node) {
        for (Link link : district.outOf(node)) {
            if (link.fixed()
                    && district.into(node).stream()
                            .noneMatch(back -> back.from() == link.to() && usable.get(back.index()))) {
                keepOnly(district, usable, link);
            }
        }
    }

    private static void keepOnly(District district, BitSet usable, Link kept) {
        for (Link other : district.into(kept.to())) {
            if (other.index() != kept.index()) {
                usable.clear(other.index());
            }
        }
    }

    /** Branches on a node's parent: for each link that can feed it, the links that are left if that one does. */
    List<BitSet> split(int node) {
        return into(node).stream()
                .map(link -> {
                    BitSet left = (BitSet) usable.clone();
                    keepOnly(district, left, link);
                    return left;
                })
                .toList();
    }

    List<Link> into(int node) {
        return into.get(node);
    }

    /** The link that feeds a node, unless several may. */
    @Nullable
    Link sole(int node) {
        return into(node).size() == 1 ? into(node).get(0) : null;
    }

    /**
     * Whether a node has several possible parents and no dominator but the source, so that no link surely carries its
     * load.
     */
    boolean unassigned(int node) {
        return into(node).size() > 1 && above[node] == District.SOURCE;
    }

    /** A node's immediate dominator. */
    int above(int node) {
        return above[node];
    }

    /** By node: the total of a figure over it and all below it. */
    double[] totals(IntToDoubleFunction figure) {
        return totals(figure, node -> true);
    }

    /** The same, where only some nodes pass their totals on. */
    double[] totals(IntToDoubleFunction figure, IntPredicate passesOn) {
        double[] totals = new double[district.size()];
        for (int k = order.length - 1; k > 0; k--) {
            int node = order[k];
            totals[node] += figure.applyAsDouble(node);
            totals[above[node]] += passesOn.test(node) ? totals[node] : 0;
        }
        return totals;
    }

    /**
     * By node: the usable links, at or below it, to nodes with other possible parents, plus borders with other parts.
     * Where this is above 0, the node may feed more than is below it.
     */
    double[] looseEnds() {
        return totals(node -> {
            int loose = district.borders(node) ? 1 : 0;
            for (Link link : district.outOf(node)) {
                loose += usable.get(link.index()) && into(link.to()).size() > 1 ? 1 : 0;
            }
            return loose;
        });
    }

    /** By node: its shortest distance from the source over the usable links. No length may be negative. */
    double[] distances(ToDoubleFunction<Link> length) {
        Graph<Integer, Integer> weighted = new AsWeightedGraph<>(
                district.arcs,
                link -> usable.get(link) ? length.applyAsDouble(district.links.get(link)) : Double.POSITIVE_INFINITY,
                /* cacheWeights= */ false,
                /* writeWeightsThrough= */ false);
        double[] distances = new double[district.size()];
        Arrays.setAll(distances, new DijkstraShortestPath<>(weighted).getPaths(District.SOURCE)::getWeight);
        return distances;
    }
}
