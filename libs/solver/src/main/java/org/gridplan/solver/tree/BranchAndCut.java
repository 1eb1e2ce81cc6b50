package org.gridplan.solver.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.simplex.DualSimplex;

/**
 * Branch and cut for a mixed-integer program with rotated cones: best-bound search with dives, {@linkplain Branching pseudo-cost branching},
 * reduced-cost fixing, and {@linkplain Cone outer approximation} of the cones. Its caller steers it. It advances in turns of a fraction of a
 * second, between which the caller reads the bound, cuts off the solutions that were found, and lowers the cutoff.
 *
 * <p>The search is parallel and deterministic. Each turn deals the lowest nodes to a fixed number of lanes, which work side by side for a
 * counted effort. So the tree is the same on any number of cores.
 */
public final class BranchAndCut {

    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "tree");
        thread.setDaemon(true);
        return thread;
    });

    /** Values in which the integer variables are integral, and a bound on the cost of those. */
    public record Solution(double[] values, double bound) {}

    private final MixedIntegerProgram program;
    private final double within;
    private final List<Row> added = new ArrayList<>();
    private final List<TreeLane> lanes = new ArrayList<>();
    private final PriorityQueue<Node> open = new PriorityQueue<>(Node.LOWEST_FIRST);
    private final PseudoCosts costs;

    /**
     * Opens the root.
     *
     * @param within the cost by which a node's bound may fall short of its relaxation's
     */
    public BranchAndCut(MixedIntegerProgram program, double within) {
        this.program = program.prepared();
        this.within = within;
        costs = new PseudoCosts(program.model().size());
        open.add(lane(0).root());
    }

    /**
     * A bound on a program's relaxation, within a cost of its optimum unless the deadline comes first.
     *
     * @param rising hears of the bounds on the way there
     */
    public static double relaxedBound(
            MixedIntegerProgram program, double within, DoubleConsumer rising, Deadline deadline) {
        Relaxation relaxation = new Relaxation(program.prepared(), List.of(), within);
        while (true) {
            DualSimplex.Status status = relaxation.solve(Double.POSITIVE_INFINITY, true, deadline);
            double bound =
                    relaxation.provesInfeasible(status) ? Double.POSITIVE_INFINITY : relaxation.certificate().bound;
            if (status != DualSimplex.Status.STOPPED
                    || deadline.mustStop()
                    || relaxation.simplex.pivots() > relaxation.maxPivots()) {
                return bound;
            }
            rising.accept(bound);
        }
    }

    private TreeLane lane(int index) {
        if (index == lanes.size()) {
            lanes.add(new TreeLane(program, added, within));
            lanes.get(index).costs.copy(costs);
        }
        return lanes.get(index);
    }

    /** Starts from what another tree has learnt about branching. Their integer variables must have the same numbers. */
    public void learnFrom(BranchAndCut other) {
        costs.adopt(other.costs, program.model().integers());
        lanes.forEach(lane -> lane.costs.copy(costs));
    }

    /** Adds a row that every solution must keep from now on. */
    public void require(Row row) {
        added.add(row.scaled());
    }

    /** No solution that keeps the required rows costs less. */
    public double bound() {
        return Math.min(
                openBound(),
                lanes.stream().mapToDouble(lane -> lane.closedBound).min().orElseThrow());
    }

    private double openBound() {
        return Stream.of(open.peek(), lanes.get(0).dive)
                .filter(Objects::nonNull)
                .mapToDouble(Node::bound)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether nothing is left to do below a cutoff. */
    public boolean done(double cutoff) {
        return openBound() >= cutoff;
    }

    private long nodes() {
        return lanes.stream().mapToLong(lane -> lane.nodes).sum();
    }

    /** The work so far, in a measure that every machine agrees on. A core does some hundred million a second. */
    public long effort() {
        return lanes.stream().mapToLong(TreeLane::effort).sum();
    }

    /** The relaxation's solution at each lane's last node, if that was solved in the last turn. */
    public List<double[]> latest() {
        return lanes.stream()
                .map(lane -> lane.latest)
                .filter(values -> values.length > 0)
                .toList();
    }

    /**
     * Takes a turn. Each solution that it returns is found again until a required row or the cutoff excludes it.
     *
     * @param diving whether one lane must look for a solution, as it otherwise does now and then
     */
    public List<Solution> advance(double cutoff, boolean diving, Deadline deadline) {
        int busy = Math.max(1, Math.min(Tuning.LANES, open.size()));
        boolean dives =
                diving || Tuning.NODES_PER_DIVED_NODE * lanes.get(0).divedNodes + Tuning.NODES_BEFORE_A_DIVE < nodes();
        long effort = open.size() < Tuning.LANES
                ? 1
                : Math.max(
                        Tuning.MIN_TURN_EFFORT,
                        Math.min(
                                Tuning.MAX_TURN_EFFORT,
                                Math.min(Tuning.NODES_PER_TURN, open.size() / Tuning.LANES)
                                        * effort()
                                        / Math.max(1, nodes())));
        boolean shareBases = (long) open.size() * program.model().size() > Tuning.MAX_STORED;
        for (int dealt = 0; dealt < busy * Tuning.NODES_DEALT && !open.isEmpty(); dealt++) {
            lane(dealt % busy).open.add(open.remove());
        }
        sideBySide(busy, index -> lanes.get(index).run(cutoff, effort, dives && index == 0, shareBases, deadline));
        costs.pool(lanes.stream().map(lane -> lane.costs).toList());
        List<Solution> found = new ArrayList<>();
        for (TreeLane lane : lanes) {
            open.addAll(lane.open);
            open.addAll(lane.waiting);
            found.addAll(lane.found);
            lane.open.clear();
            lane.waiting.clear();
            lane.found.clear();
        }
        found.sort(Comparator.comparingDouble(Solution::bound));
        return found;
    }

    /** The first task runs on the caller's thread. */
    private static void sideBySide(int count, IntConsumer task) {
        List<CompletableFuture<Void>> others = IntStream.range(1, count)
                .mapToObj(index -> CompletableFuture.runAsync(() -> task.accept(index), THREADS))
                .toList();
        task.accept(0);
        others.forEach(CompletableFuture::join);
    }
}
