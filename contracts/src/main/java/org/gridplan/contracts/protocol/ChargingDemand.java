package org.gridplan.contracts.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The station schemes and the charging loads. A station's load in period t is its share times {@code fastKw[t]}.
 *
 * @param fastKw the load of all stations together, by period
 * @param arrivalsPerHour at all stations together, by period
 * @param siteFlows the traffic past each station site, in the study's order of sites
 * @param schemes every scheme; or, where {@code unlisted} is set, a few good ones to start from
 * @param unlisted the rules that make a scheme, where the schemes are too many to list
 * @param pilesNeeded by bus, in the study's order of buses
 */
public record ChargingDemand(
        double[] fastKw,
        double[] arrivalsPerHour,
        double[] siteFlows,
        List<SizedScheme> schemes,
        @Nullable SchemeRules unlisted,
        int[] pilesNeeded) {
    /** The demand of a study with no charging. */
    public static ChargingDemand none(int periods, int buses) {
        return new ChargingDemand(
                new double[periods], new double[periods], new double[0], List.of(), null, new int[buses]);
    }
}
