package org.gridplan.contracts.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A plan's decisions other than its lines, as the operation sees them. They may be fractions.
 *
 * @param capacityKw by substation, in the order in which their buses first appear in the study's table
 * @param shares of fast charging, by station site
 * @param units those that are built, by resource: the wind sites, then the generators, then the storage
 * @param piles by bus
 */
public record Sizing(
        double[] capacityKw,
        double[] capacityKvar,
        double[] exportKw,
        double[] shares,
        @JsonProperty("wind_units") double[] units,
        double[] piles) {}
