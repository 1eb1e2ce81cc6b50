package org.gridplan.solver.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.simplex.Certificate;
import org.gridplan.solver.simplex.DualSimplex;
import org.jspecify.annotations.Nullable;

/** One thread's share of a tree. What it does in a turn depends only on what it was dealt, and never on timing. */
final class TreeLane {

    final PriorityQueue<Node> open = new PriorityQueue<>(Node.LOWEST_FIRST);
    /** Nodes whose solutions are integral. They wait until those have been excluded. */
    final List<Node> waiting = new ArrayList<>();

    final List<BranchAndCut.Solution> found = new ArrayList<>();
    final PseudoCosts costs;
    /** The least bound of all that it has closed. */
    double closedBound = Double.POSITIVE_INFINITY;
    /** The next node of a dive, which it keeps between turns. */
    @Nullable
    Node dive;

    long nodes;
    long divedNodes;
    double[] latest = new double[0];

    private final Model model;
    final Relaxation relaxation;
    private final Branching branching;
    private final double within;
    /** The basis of the variables' bounds alone, which rounding cannot spoil. */
    private final DualSimplex.Basis first;

    TreeLane(MixedIntegerProgram program, List<Row> added, double within) {
        model = program.model();
        this.within = within;
        relaxation = new Relaxation(program, added, within);
        first = relaxation.simplex.basis();
        costs = new PseudoCosts(model.size());
        branching = new Branching(model, relaxation, costs);
    }

    Node root() {
        return new Node(Double.NEGATIVE_INFINITY, null, first, null);
    }

    long effort() {
        return relaxation.effort();
    }

    /**
     * Works on its lowest nodes for an amount of effort, after any dive that is under way.
     *
     * @param diving whether to follow the first down to its end, in search of a solution
     * @param shareBases whether new nodes share their parent's starting basis, to save memory
     */
    void run(double cutoff, long effort, boolean diving, boolean shareBases, Deadline deadline) {
        long start = effort();
        latest = new double[0];
        dive = dive == null && diving ? open.poll() : dive;
        while ((dive != null || !open.isEmpty()) && effort() - start < effort && !deadline.mustStop()) {
            boolean dives = dive != null;
            Node node = dive != null ? dive : open.remove();
            List<Node> children = node.bound() >= cutoff ? closed(node.bound()) : expand(node, cutoff, dives, deadline);
            dive = dives && !children.isEmpty() ? children.get(0) : null;
            divedNodes += dives ? 1 : 0;
            children.stream()
                    .skip(dive == null ? 0 : 1)
                    .map(child -> shareBases && child.branch() != null
                            ? new Node(child.bound(), child.limits(), node.basis(), child.branch())
                            : child)
                    .forEach(open::add);
        }
    }

    private List<Node> closed(double bound) {
        closedBound = Math.min(closedBound, bound);
        return List.of();
    }

    /** Solves a node, and returns what is left of it, the most promising part first. */
    private List<Node> expand(Node node, double cutoff, boolean diving, Deadline deadline) {
        nodes++;
        long pivotsBefore = relaxation.simplex.pivots();
        relaxation.load(node);
        // The method's own objective is a little above what it proves.
        double stop = cutoff + within / 2;
        DualSimplex.Status status = relaxation.solve(stop, false, deadline);
        int[] fractional = branching.fractional();
        if (status == DualSimplex.Status.OPTIMAL && fractional.length == 0) {
            status = relaxation.solve(stop, true, deadline);
            fractional = branching.fractional();
        }
        Certificate certificate = relaxation.certificate();
        double bound = relaxation.provesInfeasible(status)
                ? Double.POSITIVE_INFINITY
                : Math.max(node.bound(), certificate.bound);
        Node.Branch branch = node.branch();
        if (branch != null) {
            branching.learn(
                    branch.variable(),
                    branch.distance(),
                    Math.min(cutoff, Math.max(bound, relaxation.simplex.objective())) - branch.objective());
        }
        if (bound >= cutoff) {
            return closed(bound);
        }
        Node solved = new Node(
                bound, fixedByReducedCost(node.limits(), certificate, cutoff), relaxation.simplex.basis(), null);
        long spent = node.pivots() + relaxation.simplex.pivots() - pivotsBefore;
        if (status == DualSimplex.Status.STOPPED && spent < relaxation.maxPivots()) {
            return List.of(new Node(bound, solved.limits(), solved.basis(), null, spent));
        }
        if (status != DualSimplex.Status.OPTIMAL) {
            return halved(new Node(bound, solved.limits(), first, null));
        }
        latest = Arrays.copyOf(relaxation.values(), model.size());
        if (fractional.length == 0) {
            found.add(new BranchAndCut.Solution(latest, bound));
            waiting.add(solved);
            return List.of();
        }
        return branched(solved, branching.choose(fractional, stop, !diving), cutoff);
    }

    private Node.@Nullable BoundChange fixedByReducedCost(
            Node.@Nullable BoundChange earlier, Certificate certificate, double cutoff) {
        Node.BoundChange limits = earlier;
        for (int variable : model.integers()) {
            double cost = certificate.reducedCosts[variable];
            if (relaxation.lower(variable) < relaxation.upper(variable)
                    && certificate.bound + Math.abs(cost) >= cutoff) {
                double value = cost > 0 ? relaxation.lower(variable) : relaxation.upper(variable);
                limits = new Node.BoundChange(variable, value, value, limits);
                closed(certificate.bound + Math.abs(cost));
            }
        }
        return limits;
    }

    private List<Node> branched(Node node, Branching.Choice choice, double cutoff) {
        List<Node> children = new ArrayList<>();
        double below = Math.floor(choice.value());
        for (boolean up : choice.value() - below > 0.5 ? new boolean[] {true, false} : new boolean[] {false, true}) {
            if (Double.isInfinite(up ? choice.up() : choice.down())) {
                closed(cutoff);
            } else {
                children.add(child(
                        node,
                        choice.variable(),
                        below,
                        up,
                        new Node.Branch(
                                choice.variable(),
                                below + (up ? 1 : 0) - choice.value(),
                                relaxation.simplex.objective())));
            }
        }
        return children;
    }

    private static Node child(Node node, int variable, double below, boolean up, Node.@Nullable Branch branch) {
        return new Node(
                node.bound(),
                new Node.BoundChange(
                        variable,
                        up ? below + 1 : Double.NEGATIVE_INFINITY,
                        up ? Double.POSITIVE_INFINITY : below,
                        node.limits()),
                node.basis(),
                branch);
    }

    /**
     * After a numerical failure, it bisects the range of the most fractional variable. With nothing left to branch on, the node keeps its
     * bound.
     */
    private List<Node> halved(Node node) {
        double[] values = Arrays.copyOf(relaxation.values(), model.size());
        relaxation.load(node);
        return Arrays.stream(model.integers())
                .filter(variable -> relaxation.lower(variable) < relaxation.upper(variable))
                .boxed()
                .min(Comparator.comparingDouble(
                        variable -> Math.abs(values[variable] - Math.floor(values[variable]) - 0.5)))
                .map(variable -> {
                    double below = Math.floor((relaxation.lower(variable) + relaxation.upper(variable)) / 2);
                    return List.of(child(node, variable, below, true, null), child(node, variable, below, false, null));
                })
                .orElseGet(() -> closed(node.bound()));
    }
}
