package org.gridplan.studies.text;

import java.util.Map;
import java.util.regex.Pattern;

/** The unit that the name of a column or key states, and whether a unit typed beside a value agrees with it. */
public final class Units {
    private static final Map<String, String> BY_ENDING = Map.of(
            "kw", "kW", "kvar", "kvar", "km", "km", "ohm", "ohm", "a", "A", "kv", "kV", "pu", "pu", "hours", "h",
            "minutes", "min", "seconds", "s");

    private static final Pattern CENTS =
            Pattern.compile("(c|ct|cts|cents?|eurocents?|p|pence|rp|[o\u00f8\u00f6]re)(per)?kwh");

    private Units() {}

    /** What a price of energy in the typed unit is divided by to give one per kWh. */
    public static int perKwh(String typed) {
        String unit = Names.key(typed.replace('\u00a2', 'c'));
        return unit.endsWith("mwh") ? 1000 : CENTS.matcher(unit).matches() ? 100 : 1;
    }

    /** The unit in a name such as {@code p_kw}, or nothing. */
    public static String of(String name) {
        return isMoney(name) ? "" : BY_ENDING.getOrDefault(name.substring(name.lastIndexOf('_') + 1), "");
    }

    private static boolean isMoney(String name) {
        return name.contains("cost") || name.contains("_per_k");
    }

    /** Whether text is a unit of power, length, impedance, current, voltage or time. */
    public static boolean isUnit(String text) {
        Unit unit = Unit.parse(text);
        return unit != null && unit.kind() != Unit.Kind.MONEY && unit.kind() != Unit.Kind.PERCENT;
    }

    /** Whether a value in the typed unit can be taken as it is. A percentage fits what has no unit. */
    public static boolean fits(String typed, String name) {
        if (typed.isEmpty()) {
            return true;
        }
        String own = isMoney(name) ? "$" : of(name).isEmpty() ? "%" : of(name);
        Unit unit = Unit.parse(typed);
        return unit != null && unit.isSame(Unit.parse(own)) && (!own.equals("%") || typed.equals(own));
    }

    /** What to do about a unit that does not fit. */
    public static String remedy(String name) {
        return of(name).isEmpty() ? "Give plain numbers." : "Give plain numbers in " + of(name) + ".";
    }
}
