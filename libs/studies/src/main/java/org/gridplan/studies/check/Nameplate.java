package org.gridplan.studies.check;

import org.gridplan.contracts.study.Line;
import org.jspecify.annotations.Nullable;

/** A transformer's rating and short-circuit voltage, and the ohms and amperes that they make at a voltage level. */
public record Nameplate(double ratingKva, double ukPercent, double ukrPercent) {
    /** A line's nameplate, if it has a whole one. */
    public static @Nullable Nameplate of(Line line) {
        return line.ratingKva() == null || line.ukPercent() == null || line.ukrPercent() == null
                ? null
                : new Nameplate(line.ratingKva(), line.ukPercent(), line.ukrPercent());
    }

    /** A line with the ohms and amperes of its nameplate, if it has one, at the level of its {@code from} bus. */
    public static Line restate(Line line, Levels levels) {
        Nameplate plate = of(line);
        if (plate == null) {
            return line;
        }
        double kv = levels.kv(line.from());
        return new Line(
                line.line(),
                line.from(),
                line.to(),
                line.status(),
                line.lengthKm(),
                plate.rOhm(kv),
                plate.xOhm(kv),
                plate.amperes(kv),
                line.cost(),
                line.failuresPerYear(),
                line.hasSwitch(),
                line.maxKw(),
                line.maxKvar(),
                line.chargingKvar(),
                line.name(),
                line.type(),
                line.upgrades(),
                line.parallel(),
                line.ratingKva(),
                line.ukPercent(),
                line.ukrPercent(),
                line.ratio(),
                line.minRatio(),
                line.maxRatio(),
                line.deviceFrom(),
                line.deviceTo(),
                line.repairHours(),
                line.noLoadKw());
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
