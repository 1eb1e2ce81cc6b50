package org.gridplan.contracts.protocol;

/**
 * A plan's decisions other than its lines, as the operation sees them. They may be fractions.
 *
 * @param capacityKw by substation, in the order in which their buses first appear in the study's table
 * @param shares of fast charging, by station site
 * @param units those that are built, by resource: all that generate, and then the storage
 * @param piles by bus
 */
public record Sizing(
        double[] capacityKw,
        double[] capacityKvar,
        double[] exportKw,
        double[] shares,
        double[] units,
        double[] piles) {}
