package org.gridplan.solver.tree;

import java.util.Comparator;
import org.gridplan.solver.simplex.DualSimplex;
import org.jspecify.annotations.Nullable;

/**
 * A part of the search that is still open.
 *
 * @param bound no solution in it costs less
 * @param basis from which to solve it
 * @param split the branching that made it, until it has been solved
 * @param pivots that solves have taken on it without coming to an end
 */
record Node(
        double bound,
        @Nullable Limit limits,
        DualSimplex.Basis basis,
        @Nullable Split split,
        long pivots) {
    static final Comparator<Node> LOWEST_FIRST = Comparator.comparingDouble(Node::bound);

    Node(double bound, @Nullable Limit limits, DualSimplex.Basis basis, @Nullable Split split) {
        this(bound, limits, basis, split, 0);
    }

    /** A whole variable's bounds here, with those that were set before. */
    static final class Limit {
        private final int variable;
        private final double lower;
        private final double upper;
        private final @Nullable Limit earlier;

        Limit(int variable, double lower, double upper, @Nullable Limit earlier) {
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
        Limit earlier() {
            return earlier;
        }
    }

    /** A variable that was pushed by a distance, which is negative downwards, from a point with an objective. */
    record Split(int variable, double distance, double objective) {}
}
