package org.gridplan.planning.tightening;

import org.jspecify.annotations.Nullable;

/** A closed interval, with the operations of interval arithmetic. */
public record Interval(double min, double max) {
    public static final Interval ZERO = new Interval(0, 0);

    public Interval plus(Interval other) {
        return new Interval(min + other.min, max + other.max);
    }

    public Interval plus(double toMin, double toMax) {
        return new Interval(min + toMin, max + toMax);
    }

    public Interval times(double factor) {
        return factor >= 0 ? new Interval(factor * min, factor * max) : new Interval(factor * max, factor * min);
    }

    /** This interval of positive numbers, times any factor of a positive range. */
    Interval times(double minFactor, double maxFactor) {
        return new Interval(minFactor * min, maxFactor * max);
    }

    Interval squared() {
        return new Interval(Math.pow(nearest(0), 2), Math.max(min * min, max * max));
    }

    /** The hull of both intervals. */
    public Interval or(@Nullable Interval other) {
        return other == null ? this : new Interval(Math.min(min, other.min), Math.max(max, other.max));
    }

    /** The part within some limits, or the nearest limit if there is none. */
    public Interval within(Interval limits) {
        return new Interval(limits.nearest(min), limits.nearest(max));
    }

    public double nearest(double value) {
        return Math.max(min, Math.min(max, value));
    }

    /** The minimum of slope·x over this interval. */
    public double minOf(double slope) {
        return slope * (slope > 0 ? min : max);
    }
}
