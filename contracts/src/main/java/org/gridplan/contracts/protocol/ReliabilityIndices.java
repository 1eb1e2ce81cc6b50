package org.gridplan.contracts.protocol;

/** A plan's exact reliability. {@code outageHours} is by bus, in the study's order, and 0 for a bus left out. */
public record ReliabilityIndices(
        double ensKwh, double aensKwh, double saidiHours, double saifi, double[] outageHours) {}
