package org.gridplan.solver.tree;

import java.util.Comparator;
import org.gridplan.solver.simplex.DualSimplex;
import org.jspecify.annotations.Nullable;

/**
 * An open node of the tree.
 *
 * @param bound no solution in it costs less
 * @param basis from which to solve it
 * @param branch the branching that made it, until it has been solved
 * @param pivots that solves have taken on it without coming to an end
 */
record Node(
        double bound,
        @Nullable BoundChange limits,
        DualSimplex.Basis basis,
        @Nullable Branch branch,
        long pivots) {
    static final Comparator<Node> LOWEST_FIRST = Comparator.comparingDouble(Node::bound);

    Node(double bound, @Nullable BoundChange limits, DualSimplex.Basis basis, @Nullable Branch branch) {
        this(bound, limits, basis, branch, 0);
    }

    /** An integer variable's bounds, in a linked list with those that the node's ancestors set. */
    static final class BoundChange {
        private final int variable;
        private final double lower;
        private final double upper;
        private final @Nullable BoundChange earlier;

        BoundChange(int variable, double lower, double upper, @Nullable BoundChange earlier) {
            this.variable = variable;
            this.lower = lower;
            this.upper = upper;
            this.earlier = earlier;
        }

        int variable() {
            return variable;
        }

        double lower() {
            return lower;
        }

        double upper() {
            return upper;
        }

        @Nullable
        BoundChange earlier() {
            return earlier;
        }
    }

    /** A variable that was pushed by a distance, which is negative downwards, from a point with an objective. */
    record Branch(int variable, double distance, double objective) {}
}
