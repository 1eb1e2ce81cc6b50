package org.gridplan.master.internal.districts;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.gridplan.master.model.Block;
import org.gridplan.master.model.Blocks;
import org.gridplan.master.model.Problem;

/**
 * A bound on what the lines of any plan cost to build and keep, in losses and in outages. Each {@link District} has a tree of its
 * own, which branches on where a bus is fed from, so the work on them adds up where that of one tree would multiply.
 */
public final class DistrictBound {
    private static final int BLOCKS = 4;

    /** Long sums are rounded, so the bound gives up this share. */
    private static final double ROUNDING = 1e-9;

    private record Branch(double bound, long number, BitSet links, int doubtful) {}

    private final List<Tree> trees;
    private final int corridors;

    public DistrictBound(Problem problem, Blocks blocks) {
        corridors = problem.network().corridors().all().size();
        double lossPrice = blocks.cost().reference().ofLoss();
        List<Loading> means = blocks.means(BLOCKS, List.of()).stream()
                .map(block -> Loading.of(problem, block, lossPrice))
                .toList();
        Loading peak = Loading.of(problem, Block.alone(problem, blocks.peakPeriod()), 0);
        double[] outageKw = IntStream.range(0, problem.network().busCount())
                .mapToDouble(problem::outageKw)
                .toArray();
        trees = District.all(problem.routes()).stream()
                .map(district -> new Tree(district, new DistrictCost(problem, district, means, peak, outageKw)))
                .toList();
    }

    /** Infinite if no plan keeps the limits. */
    public double value() {
        return (1 - ROUNDING) * trees.stream().mapToDouble(Tree::bound).sum();
    }

    /** A count of the work so far, of which a second does about a hundred million. */
    public long effort() {
        return trees.stream().mapToLong(tree -> tree.effort).sum();
    }

    /** Branches once, in the district that has had least work. False if the bound can rise no more. */
    public boolean advance() {
        Optional<Tree> next = trees.stream().filter(Tree::open).min(Comparator.comparingLong(tree -> tree.effort));
        next.ifPresent(Tree::branch);
        return next.isPresent();
    }

    /** By corridor: 1 if the layout with the lowest bound closes it. Empty until the bound can rise no more, or if there is none. */
    public Optional<double[]> closedCorridors() {
        if (trees.stream().anyMatch(tree -> tree.open() || tree.branches.isEmpty())) {
            return Optional.empty();
        }
        double[] closed = new double[corridors];
        for (Tree tree : trees) {
            Feeding layout = tree.feeding(tree.branches.element());
            tree.district
                    .nodes()
                    .forEach(node -> layout.into(node)
                            .forEach(link -> closed[link.corridor().index()] = 1));
        }
        return Optional.of(closed);
    }

    /** The lowest bound first. */
    private static final class Tree {
        private final District district;
        private final DistrictCost cost;
        private final PriorityQueue<Branch> branches = new PriorityQueue<>(
                Comparator.comparingDouble(Branch::bound).thenComparingLong(branch -> -branch.number));
        private long effort;

        Tree(District district, DistrictCost cost) {
            this.district = district;
            this.cost = cost;
            BitSet all = new BitSet();
            all.set(0, district.links.size());
            add(all, 0);
        }

        private void add(BitSet links, double known) {
            effort += cost.effort();
            Feeding.of(district, links)
                    .map(cost::of)
                    .filter(verdict -> verdict.bound() < Double.POSITIVE_INFINITY)
                    .ifPresent(verdict -> branches.add(
                            new Branch(Math.max(known, verdict.bound()), effort, links, verdict.doubtful())));
        }

        double bound() {
            return branches.isEmpty() ? Double.POSITIVE_INFINITY : branches.element().bound;
        }

        boolean open() {
            return !branches.isEmpty() && branches.element().doubtful != District.SOURCE;
        }

        void branch() {
            Branch lowest = branches.remove();
            feeding(lowest).split(lowest.doubtful).forEach(links -> add(links, lowest.bound));
        }

        Feeding feeding(Branch branch) {
            return Feeding.of(district, branch.links).orElseThrow();
        }
    }
}
