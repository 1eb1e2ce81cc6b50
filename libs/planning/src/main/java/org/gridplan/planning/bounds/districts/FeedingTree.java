package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import org.gridplan.planning.control.BestFirstSearch;

/** Branches on where the buses of a district, or of a part of one, are fed from. The lowest bound goes first. */
final class FeedingTree {
    /** The work on a link, beside that on its branch options. */
    private static final long EFFORT_A_LINK = 50;

    private record Branch(double bound, long number, BitSet links, int doubtful) {
        boolean splits() {
            return doubtful != District.SOURCE;
        }
    }

    private final DistrictData terms;
    private final BoundaryPrices border;
    private final District district;
    private final LinkOptions[] conductors;
    private final long effortABranch;
    private final BestFirstSearch<Branch> branches =
            new BestFirstSearch<>(Branch::bound, Comparator.comparingLong(branch -> -branch.number));
    private long effort;

    FeedingTree(DistrictData terms, BoundaryPrices border, District district) {
        this.terms = terms;
        this.border = border;
        this.district = district;
        conductors = district.links.stream().map(terms::of).toArray(LinkOptions[]::new);
        effortABranch = Arrays.stream(conductors)
                .mapToLong(offer -> offer.count() + EFFORT_A_LINK)
                .sum();
        add(district.allLinks(), Double.NEGATIVE_INFINITY);
    }

    private void add(BitSet links, double known) {
        effort += effortABranch;
        Feeding.of(district, links).ifPresent(feeding -> {
            FeedingCost cost = new FeedingCost(terms, border, feeding, conductors);
            double bound = cost.bound();
            if (bound < Double.POSITIVE_INFINITY) {
                branches.add(new Branch(Math.max(known, bound), effort, links, cost.doubtful()));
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
            Feeding.of(district, lowest.links)
                    .orElseThrow()
                    .split(lowest.doubtful)
                    .forEach(links -> add(links, lowest.bound));
            return true;
        });
    }

    /** The layout with the lowest bound, once the tree has come down to it. */
    Optional<Feeding> lowest() {
        return branches.lowest()
                .filter(lowest -> !lowest.splits())
                .flatMap(lowest -> Feeding.of(district, lowest.links));
    }
}
