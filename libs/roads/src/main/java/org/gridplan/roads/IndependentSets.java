package org.gridplan.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the independent sets of one size in the conflict graph, by branch and bound on a greedy clique cover. A set takes at most one site
 * from each clique, so a branch whose open sites are covered by too few cliques is pruned. The problem is NP-hard, so the search also gives
 * up after a fixed amount of work.
 */
final class IndependentSets {
    /** About a second or two. It counts steps and not time, so that the answer is the same on every machine. */
    private static final long MAX_STEPS = 30_000_000;

    private final int size;
    private final int max;
    /** Sites with few conflicts come first. The bit sets here are over places in this array. */
    private final int[] sites;

    private final BitSet[] conflicts;
    private final int[] chosen;
    private final List<int[]> found = new ArrayList<>();
    private long steps;
    private boolean complete = true;

    IndependentSets(Spacing spacing, int size, int max) {
        this.size = size;
        this.max = max;
        sites = IntStream.range(0, spacing.siteCount())
                .boxed()
                .sorted(Comparator.comparingInt(spacing::conflictCount))
                .mapToInt(Integer::intValue)
                .toArray();
        conflicts = new BitSet[sites.length];
        for (int place = 0; place < sites.length; place++) {
            conflicts[place] = new BitSet();
            for (int other = 0; other < sites.length; other++) {
                conflicts[place].set(other, spacing.conflict(sites[place], sites[other]));
            }
        }
        chosen = new int[Math.min(size, sites.length)];
    }

    SiteSets all() {
        extend(0, everySite());
        return result();
    }

    SiteSets with(int site) {
        for (int place = 0; place < sites.length; place++) {
            if (sites[place] == site && size > 0) {
                choose(0, place, everySite());
            }
        }
        return result();
    }

    private BitSet everySite() {
        BitSet open = new BitSet();
        open.set(0, sites.length);
        return open;
    }

    private SiteSets result() {
        found.sort(Arrays::compare);
        return new SiteSets(List.copyOf(found), complete);
    }

    private void choose(int depth, int place, BitSet open) {
        open.clear(place);
        BitSet rest = (BitSet) open.clone();
        rest.andNot(conflicts[place]);
        chosen[depth] = sites[place];
        extend(depth + 1, rest);
    }

    private void extend(int depth, BitSet open) {
        if (depth == size) {
            keep();
            return;
        }
        BitSet branches = beyondCliques(open, size - depth - 1);
        for (int place = branches.nextSetBit(0); place >= 0 && complete; place = branches.nextSetBit(place + 1)) {
            if (steps > MAX_STEPS) {
                complete = false;
            } else {
                choose(depth, place, open);
            }
        }
    }

    /** The open sites left over by so many cliques. A set of one more site than there are cliques must hold one. */
    private BitSet beyondCliques(BitSet open, int cliques) {
        BitSet left = (BitSet) open.clone();
        BitSet joinable = new BitSet(sites.length);
        for (int clique = 0; clique < cliques && !left.isEmpty(); clique++) {
            joinable.or(left);
            for (int place = joinable.nextSetBit(0); place >= 0; place = joinable.nextSetBit(place + 1)) {
                left.clear(place);
                joinable.and(conflicts[place]);
                steps++;
            }
        }
        return left;
    }

    private void keep() {
        if (found.size() == max) {
            complete = false;
            return;
        }
        int[] set = chosen.clone();
        Arrays.sort(set);
        found.add(set);
    }
}
