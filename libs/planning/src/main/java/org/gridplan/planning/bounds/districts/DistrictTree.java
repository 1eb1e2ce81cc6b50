package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import org.gridplan.planning.control.BestFirstSearch;

/** Best-first branch and bound over the layouts of a district, or of a part of one. It branches on a bus's parent. */
final class DistrictTree {
    /** The effort that is counted for a link, where each of its branch options counts 1. */
    private static final long EFFORT_PER_LINK = 50;

    private record Branch(double bound, long number, BitSet links, int branchingNode) {
        boolean splits() {
            return branchingNode != District.SOURCE;
        }
    }

    private final DistrictData data;
    private final BoundaryPrices boundary;
    private final District district;
    private final LinkOptions[] linkOptions;
    private final long effortPerBranch;
    private final BestFirstSearch<Branch> branches =
            new BestFirstSearch<>(Branch::bound, Comparator.comparingLong(branch -> -branch.number));
    private long effort;

    DistrictTree(DistrictData data, BoundaryPrices boundary, District district) {
        this.data = data;
        this.boundary = boundary;
        this.district = district;
        linkOptions = district.links.stream().map(data::of).toArray(LinkOptions[]::new);
        effortPerBranch = Arrays.stream(linkOptions)
                .mapToLong(options -> options.count() + EFFORT_PER_LINK)
                .sum();
        add(district.allLinks(), Double.NEGATIVE_INFINITY);
    }

    private void add(BitSet links, double known) {
        effort += effortPerBranch;
        LayoutSet.of(district, links).ifPresent(layouts -> {
            LayoutSetBound cost = new LayoutSetBound(data, boundary, layouts, linkOptions);
            double bound = cost.bound();
            if (bound < Double.POSITIVE_INFINITY) {
                branches.add(new Branch(Math.max(known, bound), effort, links, cost.branchingNode()));
            }
        });
    }

    double bound() {
        return branches.bound();
    }

    long effort() {
        return effort;
    }

    /** Whether the bound may rise. */
    boolean open() {
        return branches.lowest().filter(Branch::splits).isPresent();
    }

    void branch() {
        branches.run(1, Branch::splits, lowest -> {
            LayoutSet.of(district, lowest.links)
                    .orElseThrow()
                    .split(lowest.branchingNode)
                    .forEach(links -> add(links, lowest.bound));
            return true;
        });
    }

    /** The layout with the lowest bound, once the tree has come down to it. */
    Optional<LayoutSet> lowest() {
        return branches.lowest()
                .filter(lowest -> !lowest.splits())
                .flatMap(lowest -> LayoutSet.of(district, lowest.links));
    }
}
