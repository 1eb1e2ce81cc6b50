package org.gridplan.planning.benders;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;

/** Looks for a better set of station sites, where the sets are too many to list, by swapping one site at a time. */
final class SiteSwaps {
    /** A swap must save this share of the cost, so that rounding alone never counts as a gain. */
    private static final double MIN_GAIN = 1e-9;

    private final Problem problem;
    private final double[] perShare;

    /** Takes what a whole share of fast charging costs a year at each site, in operation and outages. */
    SiteSwaps(Problem problem, double[] perShare) {
        this.problem = problem;
        this.perShare = perShare;
    }

    /** The local optima reached from a scheme and from the listed ones, cheapest first. */
    List<Stations.Choice> from(Stations.Choice held) {
        Map<List<Integer>, Stations.Choice> found = new LinkedHashMap<>();
        Stream.concat(Stream.of(held), problem.stations().listed().stream())
                .map(this::descend)
                .forEach(choice -> found.putIfAbsent(choice.sites(), choice));
        return found.values().stream()
                .sorted(Comparator.comparingDouble(this::cost))
                .toList();
    }

    private double cost(Stations.Choice choice) {
        return problem.prices().stations(choice)
                + choice.sites().stream()
                        .mapToDouble(site -> perShare[site] * choice.shares()[site])
                        .sum();
    }

    private Stations.Choice descend(Stations.Choice start) {
        Stations.Choice best = start;
        double min = cost(best);
        for (int site = 0, quiet = 0; quiet < perShare.length; site = (site + 1) % perShare.length, quiet++) {
            List<Integer> held = best.sites();
            for (int place = 0; place < held.size() && !held.contains(site); place++) {
                List<Integer> swapped = new ArrayList<>(held);
                swapped.set(place, site);
                Collections.sort(swapped);
                Stations.Choice next = problem.stations().on(swapped).orElse(best);
                if (cost(next) < min - MIN_GAIN * Math.abs(min)) {
                    best = next;
                    min = cost(next);
                    quiet = 0;
                }
            }
        }
        return best;
    }
}
