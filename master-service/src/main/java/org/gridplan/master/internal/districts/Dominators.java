package org.gridplan.master.internal.districts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gridplan.master.internal.districts.District.Link;

/** The nodes that supply must pass on its way to each node, by the method of Cooper, Harvey and Kennedy. */
final class Dominators {
    private static final int UNREACHED = -1;

    /** The nodes that supply can reach, from the source, and each after all that it must pass. */
    final int[] order;

    /** By node: the last that its supply must pass. */
    final int[] above;

    private final int[] rank;

    /** By node: its place in a walk of the tree of {@link #above}, and how many places those below it take with it. */
    private final int[] place;

    private final int[] span;

    Dominators(District district, BitSet usable) {
        order = reversePostorder(district, usable);
        rank = new int[district.size()];
        above = new int[district.size()];
        Arrays.fill(above, UNREACHED);
        above[District.SOURCE] = District.SOURCE;
        for (int k = 0; k < order.length; k++) {
            rank[order[k]] = k;
        }
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int k = 1; k < order.length; k++) {
                int common = UNREACHED;
                for (Link link : district.into(order[k])) {
                    if (usable.get(link.index()) && reaches(link.from())) {
                        common = common == UNREACHED ? link.from() : meet(common, link.from());
                    }
                }
                moved |= above[order[k]] != common;
                above[order[k]] = common;
            }
        }
        place = new int[district.size()];
        span = new int[district.size()];
        number();
    }

    private static int[] reversePostorder(District district, BitSet usable) {
        int[] done = new int[district.size()];
        int first = done.length;
        int[] tried = new int[done.length];
        int[] path = new int[done.length];
        BitSet seen = new BitSet();
        for (int depth = 0; depth >= 0; ) {
            int node = path[depth];
            List<Link> out = district.outOf(node);
            if (tried[node] == out.size()) {
                done[--first] = path[depth--];
            } else {
                Link link = out.get(tried[node]++);
                if (usable.get(link.index()) && !seen.get(link.to())) {
                    seen.set(link.to());
                    path[++depth] = link.to();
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

    boolean reaches(int node) {
        return above[node] != UNREACHED;
    }

    /** Whether all supply to one node, which must be reached, passes another that is not the source. */
    boolean passes(int node, int through) {
        return place[through] <= place[node] && place[node] < place[through] + span[through];
    }
}
