package org.gridplan.planning.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The dominator tree of a rooted graph, by the iterative algorithm of Cooper, Harvey and Kennedy. A node dominates
 * another if every path from the source to the other passes through it.
 */
public final class Dominators {
    private static final int UNREACHED = -1;

    /** The reachable nodes in reverse postorder: the source first, and each node after its dominators. */
    public final int[] order;

    /** By node: its immediate dominator. */
    public final int[] above;

    /** By node: its index in {@link #order}. */
    private final int[] rank;

    /** By node: its preorder number in the dominator tree, and the size of its subtree. */
    private final int[] preorder;

    private final int[] subtreeSize;

    /** Finds the dominators in the subgraph of the usable links. */
    public Dominators(Digraph graph, IntPredicate usable) {
        order = reversePostorder(graph, usable);
        rank = new int[graph.size()];
        above = new int[graph.size()];
        Arrays.fill(above, UNREACHED);
        above[graph.source] = graph.source;
        for (int k = 0; k < order.length; k++) {
            rank[order[k]] = k;
        }
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int k = 1; k < order.length; k++) {
                int common = UNREACHED;
                for (int link : graph.into[order[k]]) {
                    int from = graph.from[link];
                    if (usable.test(link) && reaches(from)) {
                        common = common == UNREACHED ? from : commonDominator(common, from);
                    }
                }
                moved |= above[order[k]] != common;
                above[order[k]] = common;
            }
        }
        preorder = new int[graph.size()];
        subtreeSize = new int[graph.size()];
        numberInPreorder();
    }

    private static int[] reversePostorder(Digraph graph, IntPredicate usable) {
        int[] done = new int[graph.size()];
        int first = done.length;
        int[] tried = new int[done.length];
        int[] path = new int[done.length];
        boolean[] seen = new boolean[done.length];
        path[0] = graph.source;
        seen[graph.source] = true;
        for (int depth = 0; depth >= 0; ) {
            int node = path[depth];
            int[] out = graph.outOf[node];
            if (tried[node] == out.length) {
                done[--first] = path[depth--];
            } else {
                int link = out[tried[node]++];
                if (usable.test(link) && !seen[graph.to[link]]) {
                    seen[graph.to[link]] = true;
                    path[++depth] = graph.to[link];
                }
            }
        }
        return Arrays.copyOfRange(done, first, done.length);
    }

    private int commonDominator(int one, int other) {
        while (one != other) {
            if (rank[one] > rank[other]) {
                one = above[one];
            } else {
                other = above[other];
            }
        }
        return one;
    }

    private void numberInPreorder() {
        for (int k = order.length - 1; k > 0; k--) {
            subtreeSize[above[order[k]]] += ++subtreeSize[order[k]];
        }
        int[] taken = new int[preorder.length];
        for (int k = 1; k < order.length; k++) {
            int node = order[k];
            preorder[node] = preorder[above[node]] + 1 + taken[above[node]];
            taken[above[node]] += subtreeSize[node];
        }
    }

    public boolean reaches(int node) {
        return above[node] != UNREACHED;
    }

    /**
     * Whether {@code through} dominates {@code node}. The node must be reachable, and {@code through} not the source.
     */
    public boolean passes(int node, int through) {
        return preorder[through] <= preorder[node] && preorder[node] < preorder[through] + subtreeSize[through];
    }
}
