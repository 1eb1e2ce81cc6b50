package org.gridplan.studies.table;

import java.util.Set;
import java.util.regex.Pattern;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;
import org.gridplan.studies.text.Units;
import org.jspecify.annotations.Nullable;

/** What a header may state as the unit of a column that is no {@link Measure}: its own, or percent for a fraction. */
final class PlainUnit {
    /** The columns that multiply something, and so have no physical unit, unless a load was metered. */
    private static final Set<String> FACTORS = Set.of("load", "wind", "charging", "ratio", "min_ratio", "max_ratio");

    private static final Pattern NO_FRACTION = Pattern.compile(
            "customers|chargers|phases|year|min|max|x|y|.*(_piles|_units|_years|_hours|_minutes|_seconds|_kw|_kv|_km|_cost|_per_.+)");
    private static final Pattern MULTIPLE =
            Pattern.compile("(in|x)?(thousands?|millions?|k|1?000s?|permille|tsd|mio)(of.*)?");
    private static final Pattern PART_OF_YEAR = Pattern.compile("(in)?(months?|weeks?|days?|hours?|h)");

    private PlainUnit() {}

    static boolean isPercent(String unit) {
        Unit stated = Unit.parse(unit);
        return stated != null && stated.kind() == Unit.Kind.PERCENT && !stated.perLength();
    }

    /** What to do about a unit that the column cannot take, or null if it can. */
    static @Nullable String remedy(String name, String unit) {
        if (isPercent(unit)) {
            return NO_FRACTION.matcher(name).matches() ? Units.remedy(name) : null;
        }
        Unit stated = Unit.parse(unit);
        if (FACTORS.contains(name)
                && stated != null
                && stated.kind() != Unit.Kind.PER_UNIT
                && !(name.equals("load") && (stated.kind() == Unit.Kind.POWER || stated.kind() == Unit.Kind.ENERGY))) {
            return "Give plain factors, such as 0.8.";
        }
        if (name.endsWith("_per_kwh") && Units.perKwh(unit) != 1) {
            return "Give the price of a kWh, in the study's currency.";
        }
        if (name.contains("_years") && PART_OF_YEAR.matcher(Names.key(unit)).matches()) {
            return "Give plain numbers in years.";
        }
        boolean multiple = MULTIPLE.matcher(Names.key(unit)).matches() || unit.contains("\u2030");
        return multiple || (!Units.of(name).isEmpty() && !Units.fits(unit, name)) ? Units.remedy(name) : null;
    }
}
