package org.gridplan.planning.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The nodes that supply must pass on its way to each node, by the method of Cooper, Harvey and Kennedy. */
public final class Dominators {
    private static final int UNREACHED = -1;

    /** The nodes that supply can reach, from the source, and each after all that it must pass. */
    public final int[] order;

    /** By node: the last that its supply must pass. */
    public final int[] above;

    private final int[] rank;

    /** By node: its place in a walk of the tree of {@link #above}, and how many places those below it take with it. */
    private final int[] place;

    private final int[] span;

    /** Takes only some of the links. */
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
                        common = common == UNREACHED ? from : meet(common, from);
                    }
                }
                moved |= above[order[k]] != common;
                above[order[k]] = common;
            }
        }
        place = new int[graph.size()];
        span = new int[graph.size()];
        number();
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

    private int meet(int one, int other) {
        while (one != other) {
            if (rank[one] > rank[other]) {
                one = above[one];
            } else {
                other = above[other];
            }
        }
        return one;
    }

    private void number() {
        for (int k = order.length - 1; k > 0; k--) {
            span[above[order[k]]] += ++span[order[k]];
        }
        int[] taken = new int[place.length];
        for (int k = 1; k < order.length; k++) {
            int node = order[k];
            place[node] = place[above[node]] + 1 + taken[above[node]];
            taken[above[node]] += span[node];
        }
    }

    public boolean reaches(int node) {
        return above[node] != UNREACHED;
    }

    /** Whether all supply to one node, which must be reached, passes another that is not the source. */
    public boolean passes(int node, int through) {
        return place[through] <= place[node] && place[node] < place[through] + span[through];
    }
}
