package org.gridplan.planning.bounds.districts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.gridplan.grid.network.Corridor;
import org.jspecify.annotations.Nullable;

/**
 * The bound on one district. A tree's work multiplies with each loop, so one with many is first bounded in parts, and then in parts twice
 * as large, until it is whole.
 */
final class DistrictRefinement {
    private final int minSaving;
    private final FeedingTree whole;
    private @Nullable Partition partition;
    private List<FeedingTree> trees = List.of();

    /** Of the trees that have been left. */
    private double reached = Double.NEGATIVE_INFINITY;

    private long spent;

    /** Parts are used only while each has at least {@code minSaving} loops fewer than the whole. */
    DistrictRefinement(DistrictData terms, District district, Predicate<Corridor> closed, int minSaving) {
        this.minSaving = minSaving;
        whole = new FeedingTree(terms, BoundaryPrices.NONE, district);
        climb(
                district.loops() > minSaving
                        ? Partition.byFeeder(terms, district, closed).orElse(null)
                        : null);
    }

    private void climb(@Nullable Partition next) {
        partition = next != null && next.saves(minSaving) ? next : null;
        trees = partition == null ? List.of(whole) : partition.trees();
    }

    double bound() {
        return Math.max(
                Math.max(reached, whole.bound()),
                trees.stream().mapToDouble(FeedingTree::bound).sum());
    }

    long effort() {
        return spent + trees.stream().mapToLong(FeedingTree::effort).sum();
    }

    boolean open() {
        return Double.isFinite(bound()) && (partition != null || whole.open());
    }

    /** Branches in the tree that has had least work, or goes on to larger parts. */
    void advance() {
        Optional<FeedingTree> next =
                trees.stream().filter(FeedingTree::open).min(Comparator.comparingLong(FeedingTree::effort));
        if (next.isPresent()) {
            next.get().branch();
        } else if (partition != null) {
            reached = bound();
            spent = effort();
            climb(partition.coarser());
        }
    }

    Optional<Feeding> lowest() {
        return whole.lowest();
    }
}
