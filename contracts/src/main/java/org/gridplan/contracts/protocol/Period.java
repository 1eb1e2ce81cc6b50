package org.gridplan.contracts.protocol;

import java.util.Map;

/**
 * One period of one day: its place in the day, and the slow-charging multiplier.
 *
 * @param series the values that replace the profiles', by name. Where {@code fast_charging} is one, {@link #FAST_SHARE} is there too.
 */
public record Period(int hour, double charging, Map<String, Double> series) {

    /** The period's share of its day's fast charging. */
    public static final String FAST_SHARE = "share of fast_charging";
}
