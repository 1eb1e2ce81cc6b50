package org.gridplan.charging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.roads.Spacing;

/**
 * Finds cheap and varied sets of sites where there are too many to list. Each search starts from a random set and swaps
 * sites while that lowers the cost. A site carries a surcharge for each earlier set that holds it, since the cheapest
 * stations need not be those that suit the grid.
 */
final class StartingSets {
    /** They only start the master's search, which can reach every other set by the rules. */
    private static final int WANTED = 30;

    /** A search may end at a set that is known already. */
    private static final int MAX_SEARCHES = 3 * WANTED;

    /** A pass tries every swap, and a set need not be a local optimum to be a good start. */
    private static final int MAX_PASSES = 5;
    /** The first searches carry no surcharge, and so look for the cheapest set of all. */
    private static final int PLAIN_SEARCHES = 8;
    /** For each earlier use of a site, as a share of a station's mean cost. */
    private static final double SURCHARGE = 0.03;

    private final Sites sites;
    private final Spacing spacing;
    private final int[] fallback;
    private final double[] surcharges;
    private final Random random = new Random(1);

    /** Takes one set that keeps the spacing and has traffic, for when no random one does. */
    StartingSets(Sites sites, Spacing spacing, int[] fallback) {
        this.sites = sites;
        this.spacing = spacing;
        this.fallback = fallback;
        surcharges = new double[spacing.siteCount()];
    }

    /** The sets found, the cheapest first. All have traffic. */
    List<int[]> find() {
        Set<int[]> found = new TreeSet<>(Arrays::compare);
        for (int search = 0; search < MAX_SEARCHES && found.size() < WANTED; search++) {
            int[] set = randomSet();
            improve(set);
            Arrays.sort(set);
            found.add(set);
            if (search >= PLAIN_SEARCHES - 1) {
                double surcharge = SURCHARGE * Math.max(1, sites.cost(set) / set.length);
                Arrays.stream(set).forEach(site -> surcharges[site] += surcharge);
            }
        }
        return found.stream().sorted(Comparator.comparingDouble(sites::cost)).toList();
    }

    private int[] randomSet() {
        List<Integer> order =
                IntStream.range(0, surcharges.length).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        int[] set = new int[fallback.length];
        int size = 0;
        for (int site : order) {
            if (size < set.length && fits(site, set, size, -1)) {
                set[size++] = site;
            }
        }
        return size == set.length && sites.flow(set) > 0 ? set : fallback.clone();
    }

    private void improve(int[] set) {
        double best = price(set);
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MAX_PASSES && best < before; pass++) {
            before = best;
            for (int place = 0; place < set.length; place++) {
                best = swapIn(set, place, best);
            }
        }
    }

    /** Puts the best site at one place of the set, and returns the set's price. */
    private double swapIn(int[] set, int place, double price) {
        double best = price;
        int bestSite = set[place];
        for (int site = 0; site < surcharges.length; site++) {
            if (fits(site, set, set.length, place)) {
                set[place] = site;
                double swapped = price(set);
                if (swapped < best) {
                    best = swapped;
                    bestSite = site;
                }
            }
        }
        set[place] = bestSite;
        return best;
    }

    private boolean fits(int site, int[] set, int size, int replaced) {
        for (int place = 0; place < size; place++) {
            if (place != replaced && (set[place] == site || spacing.conflict(site, set[place]))) {
                return false;
            }
        }
        return true;
    }

    private double price(int[] set) {
        double price = sites.flow(set) > 0 ? sites.cost(set) : Double.POSITIVE_INFINITY;
        for (int site : set) {
            price += surcharges[site];
        }
        return price;
    }
}
