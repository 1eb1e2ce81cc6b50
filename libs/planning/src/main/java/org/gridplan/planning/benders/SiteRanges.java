package org.gridplan.planning.benders;

import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;
import org.gridplan.planning.tightening.Interval;

/**
 * The ranges of the stations' shares and of the built units within a node of the sizing's tree.
 *
 * @param shares by station site
 * @param units by sized resource
 */
record SiteRanges(List<Interval> shares, List<Interval> units) {
    /** Each share is widened by this part of itself, so that rounding cannot make its scheme infeasible. */
    private static final double ROUNDING = 1e-9;

    static SiteRanges of(Problem problem, BuildVariables build, Ranges ranges) {
        int[] sites = build.siteVariables();
        List<Integer> chosen = IntStream.range(0, sites.length)
                .filter(site -> ranges.lower(sites[site]) > 0)
                .boxed()
                .toList();
        List<Stations.Choice> left = problem.charging().unlisted() != null
                ? problem.stations().on(chosen).stream().toList()
                : problem.stations().listed().stream()
                        .filter(scheme -> scheme.sites().containsAll(chosen)
                                && scheme.sites().stream().allMatch(site -> ranges.upper(sites[site]) > 0))
                        .toList();
        return new SiteRanges(
                IntStream.range(0, sites.length)
                        .mapToObj(site -> left.stream()
                                .map(scheme -> scheme.shares()[site])
                                .map(share -> new Interval(share * (1 - ROUNDING), share * (1 + ROUNDING)))
                                .reduce(Interval::or)
                                .orElse(new Interval(0, problem.stations().maxShare(site))))
                        .toList(),
                IntStream.range(0, problem.resources().sized().size())
                        .mapToObj(place -> new Interval(
                                        ranges.lower(build.units(place)), ranges.upper(build.units(place)))
                                .within(new Interval(
                                        0,
                                        problem.resources().sized().get(place).max())))
                        .toList());
    }

    /** Whether the stations' shares are as good as known. */
    boolean sharesKnown() {
        return shares.stream().allMatch(share -> share.max() - share.min() < 3 * ROUNDING);
    }
}
