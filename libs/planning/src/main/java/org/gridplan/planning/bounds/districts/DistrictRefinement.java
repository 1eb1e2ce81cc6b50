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
    private final DistrictTree whole;
    private @Nullable Partition partition;
    private List<DistrictTree> trees = List.of();

    /** The bound and the effort of the finer partitions, which are finished. */
    private double reached = Double.NEGATIVE_INFINITY;

    private long spent;

    /** Parts are used only while each has at least {@code minSaving} loops fewer than the whole. */
    DistrictRefinement(DistrictData data, District district, Predicate<Corridor> closed, int minSaving) {
        this.minSaving = minSaving;
        whole = new DistrictTree(data, BoundaryPrices.NONE, district);
        usePartition(
                district.loops() > minSaving
                        ? Partition.byFeeder(data, district, closed).orElse(null)
                        : null);
    }

    private void usePartition(@Nullable Partition next) {
        partition = next != null && next.saves(minSaving) ? next : null;
        trees = partition == null ? List.of(whole) : partition.trees();
    }

    double bound() {
        return Math.max(
                Math.max(reached, whole.bound()),
                trees.stream().mapToDouble(DistrictTree::bound).sum());
    }

    long effort() {
        return spent + trees.stream().mapToLong(DistrictTree::effort).sum();
    }

    boolean open() {
        return Double.isFinite(bound()) && (partition != null || whole.open());
    }

    /** Branches in the tree that has had least work, or goes on to larger parts. */
    void advance() {
        Optional<DistrictTree> next =
                trees.stream().filter(DistrictTree::open).min(Comparator.comparingLong(DistrictTree::effort));
        if (next.isPresent()) {
            next.get().branch();
        } else if (partition != null) {
            reached = bound();
            spent = effort();
            usePartition(partition.coarser());
        }
    }

    Optional<LayoutSet> lowest() {
        return whole.lowest();
    }
}
