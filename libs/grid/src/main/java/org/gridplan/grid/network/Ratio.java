package org.gridplan.grid.network;

import java.util.Objects;
import org.gridplan.contracts.study.Line;

/**
 * An ideal transformer between a bus and a line, which sees the bus's voltage over the ratio.
 *
 * @param bus where it stands; -1 for {@link #NONE}
 * @param today the setting that a power flow takes when it is given none
 */
public record Ratio(int bus, double min, double today, double max) {
    public static final Ratio NONE = new Ratio(-1, 1, 1, 1);

    static Ratio of(Line line, int from) {
        double stated = Objects.requireNonNullElse(line.ratio(), 1.0);
        double min = Objects.requireNonNullElse(line.minRatio(), stated);
        double max = Objects.requireNonNullElse(line.maxRatio(), stated);
        return min == 1 && max == 1 ? NONE : new Ratio(from, min, Math.max(min, Math.min(max, stated)), max);
    }

    /** Whether the ratio is free within a range. */
    public boolean regulates() {
        return min < max;
    }

    /** Whether two lines with these ratios can run side by side with no current circling between them. */
    public boolean matches(Ratio other) {
        return bus == other.bus && Math.abs(min - other.min) < 1e-9 && Math.abs(max - other.max) < 1e-9;
    }

    /** The most by which it multiplies a voltage or a current, in either direction. */
    public double gain() {
        return Math.max(max, 1 / min);
    }

    /** The lowest squared voltage that the line sees at one of its buses, per unit of the bus's own. */
    public double minSeen(int end) {
        return end == bus ? 1 / (max * max) : 1;
    }

    /** The highest, likewise. */
    public double maxSeen(int end) {
        return end == bus ? 1 / (min * min) : 1;
    }

    /** The minimum over the ratio's range of slope · (the squared voltage that the line sees at a bus), per unit of the bus's own. */
    public double minSlope(int end, double slope) {
        return slope * (slope > 0 ? minSeen(end) : maxSeen(end));
    }
}
