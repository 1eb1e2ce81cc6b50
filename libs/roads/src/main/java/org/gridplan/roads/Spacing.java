package org.gridplan.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.StationSite;
import org.jspecify.annotations.Nullable;

/** Which station sites are too close to each other to be in one scheme. Sites are numbered in the study's order. */
public final class Spacing {
    /** Keeps a distance that equals the spacing, but for rounding in its sum, on the allowed side. */
    private static final double ROUNDING = 1e-9;

    private final BitSet[] tooClose;

    private Spacing(int sites) {
        tooClose = new BitSet[sites];
        Arrays.setAll(tooClose, site -> new BitSet());
    }

    /**
     * Two sites conflict when the shortest road from either to the other is under {@code minSpacingKm}. Without roads
     * there are no distances, and so no conflicts.
     *
     * @throws BadStudyException if a site names a node that the roads lack
     */
    public static Spacing of(@Nullable Roads roads, List<StationSite> sites, double minSpacingKm) {
        Spacing spacing = new Spacing(sites.size());
        if (roads == null || minSpacingKm <= 0) {
            return spacing;
        }
        int[] nodes = RoadGraph.nodesOf(roads, sites);
        double[] lengthsKm = roads.links().stream()
                .mapToDouble(link -> link.length() * roads.kmPerLengthUnit())
                .toArray();
        ShortestPaths paths = new ShortestPaths(new RoadGraph(roads));
        for (int from = 0; from < nodes.length; from++) {
            paths.search(nodes[from], lengthsKm);
            for (int to = 0; to < nodes.length; to++) {
                if (to != from && paths.distance(nodes[to]) < minSpacingKm * (1 - ROUNDING)) {
                    spacing.tooClose[from].set(to);
                    spacing.tooClose[to].set(from);
                }
            }
        }
        return spacing;
    }

    public int siteCount() {
        return tooClose.length;
    }

    public boolean conflict(int site, int other) {
        return tooClose[site].get(other);
    }

    /** Every pair in conflict, with the lower site first. */
    public List<int[]> conflicts() {
        List<int[]> pairs = new ArrayList<>();
        for (int site = 0; site < tooClose.length; site++) {
            for (int other = tooClose[site].nextSetBit(site);
                    other >= 0;
                    other = tooClose[site].nextSetBit(other + 1)) {
                pairs.add(new int[] {site, other});
            }
        }
        return pairs;
    }

    /** The sets of {@code size} sites with no pair in conflict, up to {@code max} of them. */
    public SiteSets sets(int size, int max) {
        return new IndependentSets(this, size, max).all();
    }

    /** Like {@link #sets}, for the sets that hold a given site. */
    public SiteSets setsWith(int site, int size, int max) {
        return new IndependentSets(this, size, max).with(site);
    }

    /** Whether it is proven that no {@code size} sites keep the spacing. */
    public boolean rulesOut(int size) {
        SiteSets found = sets(size, 1);
        return found.complete() && found.sets().isEmpty();
    }

    /** The most sites, up to {@code atMost}, that were found to keep the spacing. */
    public int maxThatFit(int atMost) {
        int size = 0;
        while (size < atMost && !sets(size + 1, 1).sets().isEmpty()) {
            size++;
        }
        return size;
    }

    int conflictCount(int site) {
        return tooClose[site].cardinality();
    }
}
