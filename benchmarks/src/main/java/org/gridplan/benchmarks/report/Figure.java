package org.gridplan.benchmarks.report;

import java.util.Locale;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * A figure of a case.
 *
 * @param target empty where the figure has none
 */
public record Figure(String what, String measured, String target, Verdict verdict) {

    /** Whether a target is met. */
    public enum Verdict {
        MET,
        MISSED,
        /** A run was cut short before it could tell. */
        UNDECIDED,
        NO_TARGET
    }

    public static Figure of(String what, String measured) {
        return new Figure(what, measured, "", Verdict.NO_TARGET);
    }

    /** A value that should not exceed a target. Null means that the thing measured never came about. */
    public static Figure atMost(String what, @Nullable Double value, double max, String unit) {
        return against(what, value, "at most ", max, unit, value != null && value <= max);
    }

    /** Likewise one that should reach a target. */
    public static Figure atLeast(String what, @Nullable Double value, double min, String unit) {
        return against(what, value, "at least ", min, unit, value != null && value >= min);
    }

    private static Figure against(
            String what, @Nullable Double value, String relation, double target, String unit, boolean met) {
        return new Figure(
                what,
                value == null ? "not reached" : number(value, 2) + unit,
                relation + Numeral.write(Math.round(target * 100) / 100.0) + unit,
                met ? Verdict.MET : Verdict.MISSED);
    }

    public static Figure holds(String what, boolean holds) {
        return new Figure(what, holds ? "yes" : "no", "yes", holds ? Verdict.MET : Verdict.MISSED);
    }

    /** A number with its thousands grouped, or a dash for none. */
    public static String number(@Nullable Double value, int decimals) {
        return value == null ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    public static String percent(@Nullable Double share) {
        return share == null ? "-" : number(100 * share, 4) + "%";
    }
}
