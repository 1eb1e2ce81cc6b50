package org.gridplan.contracts.study;

import org.jspecify.annotations.Nullable;

/** A transformer's rating and short-circuit voltage, and the ohms and amperes that they make at a voltage level. */
public record Nameplate(double ratingKva, double ukPercent, double ukrPercent) {
    /** A line's nameplate, if it has a whole one. */
    public static @Nullable Nameplate of(Line line) {
        return line.ratingKva() == null || line.ukPercent() == null || line.ukrPercent() == null
                ? null
                : new Nameplate(line.ratingKva(), line.ukPercent(), line.ukrPercent());
    }

    public static Nameplate of(TransformerType type) {
        return new Nameplate(type.ratingKva(), type.ukPercent(), type.ukrPercent());
    }

    public double rOhm(double kv) {
        return ohm(ukrPercent, kv);
    }

    public double xOhm(double kv) {
        return ohm(Math.sqrt(Math.max(0, ukPercent * ukPercent - ukrPercent * ukrPercent)), kv);
    }

    public double amperes(double kv) {
        return ratingKva / (Math.sqrt(3) * kv);
    }

    private double ohm(double percent, double kv) {
        return 10 * percent * kv * kv / ratingKva;
    }
}
