package org.gridplan.studies.table;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A column of physical values or prices, which a header may give in any unit of the kind.
 *
 * @param symbol of the unit that the column's own name states
 * @param stems what a title may say before its unit
 * @param bare the titles that need no unit
 */
record Measure(String name, String symbol, Unit unit, List<String> stems, List<String> bare) {
    private static final String AMPACITY =
            "ampacity imax maxi maxcurrent currentlimit currentrating ratedcurrent nominalcurrent inom irated ith thermalcurrent currentcarryingcapacity normamps";
    private static final String LIMIT =
            " rating max limit capacity thermalrating thermallimit thermalcapacity normalrating continuousrating ratea";
    private static final Map<String, Measure> ALL = Stream.of(
                    of("p_kw", "kW", "p pd pload load peak peakload demand power activepower activeload realpower", ""),
                    of("q_kvar", "kvar", "q qd qload load peak peakload demand reactivepower reactiveload", ""),
                    of("base_kv", "kV", "base vn un vnom unom voltage basevoltage nominalvoltage voltagelevel", ""),
                    of(
                            "kv",
                            "kV",
                            "u un ur um u0peru uoperu voltage ratedvoltage nominalvoltage maxvoltage voltagerating voltageclass",
                            "u0peru uoperu"),
                    of("high_kv", "kV", "high hv vnhv unhv primary highvoltage primaryvoltage", ""),
                    of("low_kv", "kV", "low lv vnlv unlv secondary lowvoltage secondaryvoltage", ""),
                    of(
                            "no_load_kw",
                            "kW",
                            "noload noloadloss noloadlosses pfe p0 ironloss ironlosses coreloss corelosses",
                            ""),
                    of("min_pu", "pu", "min vmin umin minvm", ""),
                    of("max_pu", "pu", "max vmax umax maxvm", ""),
                    of("source_pu", "pu", "source", ""),
                    of("min_source_pu", "pu", "minsource", ""),
                    of("max_source_pu", "pu", "maxsource", ""),
                    of("shunt_kw", "kW", "shunt", ""),
                    of("shunt_kvar", "kvar", "shunt", ""),
                    of("length_km", "km", "length len l linelength cablelength", ""),
                    of("r_ohm", "ohm", "r r1 resistance", ""),
                    of("x_ohm", "ohm", "x x1 reactance", ""),
                    of("r_ohm_per_km", "ohm/km", "r r1 resistance", ""),
                    of("x_ohm_per_km", "ohm/km", "x x1 reactance", ""),
                    of("max_a", "A", AMPACITY + LIMIT + " in ir iz", AMPACITY + " amps maxamps"),
                    of("max_kw", "kW", "maxp pmax" + LIMIT, ""),
                    of("max_kvar", "kvar", "maxq qmax" + LIMIT, ""),
                    of("max_kva", "kVA", "maxs smax" + LIMIT.replace(" rating", ""), ""),
                    of("rating_kva", "kVA", "rating sn sr snom ratedpower", ""),
                    of("uk_percent", "%", "uk vk", "uk vk"),
                    of("ukr_percent", "%", "ukr vkr ur", "ukr vkr"),
                    of("charging_kvar", "kvar", "charging", ""),
                    of("charging_kvar_per_km", "kvar/km", "charging", ""),
                    of("failures_per_year", "1/year", "failures failurerate", ""),
                    of("failures_per_km_year", "1/km/year", "failures failurerate", ""),
                    of("capacity_kw", "kW", "capacity", ""),
                    of("capacity_kvar", "kvar", "capacity", ""),
                    of("export_kw", "kW", "export", ""),
                    of("unit_kw", "kW", "unit unitpower unitsize power", ""),
                    of("unit_kwh", "kWh", "unit unitenergy unitsize energy", ""),
                    of("unit_min_kvar", "kvar", "unitmin", ""),
                    of("unit_max_kvar", "kvar", "unitmax", ""),
                    of("unit_cost", "$", "unitcost", ""),
                    of("cost", "$", "cost price", "price"),
                    of("cost_per_km", "$/km", "cost price", ""),
                    of("fixed_cost", "$", "fixedcost", ""),
                    of("cost_per_charger", "$", "costpercharger", ""))
            .collect(Collectors.toMap(Measure::name, measure -> measure));

    private static Measure of(String name, String symbol, String stems, String bare) {
        return new Measure(
                name,
                symbol,
                Objects.requireNonNull(Unit.parse(symbol)),
                List.of(stems.split(" ")),
                bare.isEmpty() ? List.of() : List.of(bare.split(" ")));
    }

    static @Nullable Measure named(String column) {
        return ALL.get(column);
    }

    static List<Measure> among(Collection<String> columns) {
        return columns.stream().filter(ALL::containsKey).map(ALL::get).toList();
    }

    /** Whether a title is what some column says before its unit, with or without one. */
    static boolean isSpokenOf(String title) {
        return ALL.values().stream().anyMatch(measure -> measure.isSpokenOfBy(title));
    }

    boolean isSpokenOfBy(String title) {
        return stems.contains(Names.key(Title.of(title).stem()));
    }

    /**
     * The unit in which a title gives this column, or null if it is not this column in one unit of its kind.
     *
     * @param below what a row of units says under the title
     */
    @Nullable
    Unit read(String title, String below) {
        String head = Unit.key(Header.withoutUnit(title));
        String beside = Header.unit(title).isEmpty() ? below : Header.unit(title);
        if (head.equals(Unit.key(name)) || Names.key(title).equals(Names.key(name))) {
            return besideName(Names.key(Header.withoutUnit(title)).equals(Names.key(name)) ? beside : below);
        }
        if (beside.isEmpty() && bare.contains(head)) {
            return unit;
        }
        for (String stem : stems) {
            if (head.startsWith(stem)) {
                String own = head.substring(stem.length());
                Unit stated = stated(own, beside);
                if (!unit.isLike(stated) && title.contains("/") && own.startsWith("per")) {
                    // A quantity divided by its unit, as in 'P/MW' or 'R/(ohm/km)'.
                    stated = stated(own.substring("per".length()), beside);
                }
                if (unit.isLike(stated)) {
                    return stated;
                }
            }
        }
        return null;
    }

    /** The unit that follows a title's stem, stands beside it, or is made of both. */
    private static @Nullable Unit stated(String own, String beside) {
        Unit stated = Unit.parse(own.isEmpty() ? beside : own);
        if (stated == null || own.isEmpty() || beside.isEmpty() || stated.isSame(Unit.parse(beside))) {
            return stated;
        }
        if (own.startsWith("per") && Unit.key(beside).endsWith(own)) {
            // As in 'R_per_km (ohm/km)'.
            return Unit.parse(beside);
        }
        // As in 'r_ohm (per mile)' or 'cost per km (kEUR)'. Else the title states two units.
        Unit joined = Unit.parse(own + beside);
        return joined != null ? joined : Unit.parse(beside + own);
    }

    /** The column's own name states its unit, so one beside it can only repeat that, or give a currency. */
    private @Nullable Unit besideName(String beside) {
        Unit stated = Unit.parse(beside);
        if (beside.isEmpty() || unit.isSame(stated) || (unit.kind() == Unit.Kind.YEARLY && stated == null)) {
            return unit;
        }
        return unit.kind() == Unit.Kind.MONEY
                        && stated != null
                        && stated.kind() == Unit.Kind.MONEY
                        && !stated.perLength()
                ? stated
                : null;
    }

    /** Whether a title speaks of this column and states a unit, of whatever kind. */
    boolean isMeantBy(Title title) {
        return !title.unit().isEmpty()
                && (stems.contains(Names.key(title.stem()))
                        || Names.key(title.stem()).equals(Names.key(name))
                        || stems.contains(Names.key(Title.of(title.stem()).stem())));
    }

    /** The units that the column takes, as they follow "give it". */
    String accepted() {
        String per = unit.perLength() ? " per km, metre or mile" : "";
        return switch (unit.kind()) {
            case POWER -> "in kW, MW or W";
            case REACTIVE_POWER -> "in kvar, Mvar or var" + per;
            case APPARENT_POWER -> "in kVA or MVA";
            case ENERGY -> "in kWh or MWh";
            case CURRENT -> "in A or kA";
            case VOLTAGE -> "in kV or V";
            case LENGTH -> "in km, metres, miles or feet";
            case IMPEDANCE -> "in ohms or milliohms" + per;
            case MONEY -> "in the study's currency" + per;
            case YEARLY -> "a year" + per;
            case INDUCTANCE -> "in mH" + per;
            case PER_UNIT, PERCENT, TIME, CAPACITANCE -> "in " + symbol;
        };
    }

    /** The column's name without its unit. */
    private String stem() {
        return name.replaceFirst("_(ohm|kwh|kw|kvar|kva|kv|km|a|pu|percent|per_km|per_year).*", "");
    }

    /** Whether a title has a unit of this kind, after a slip of the hand for this column's name. */
    boolean isMistypedAs(String text) {
        Title title = Title.of(text);
        return stem().length() > 4
                && unit.isLike(Unit.parse(title.unit()))
                && Names.distance(Names.key(title.stem()), Names.key(stem())) == 1;
    }

    /** How a title that may be meant for this column would be read as it, without a change of its unit. */
    String hint(String title) {
        String typed = Title.of(title).unit();
        Unit stated = Unit.parse(typed);
        boolean slip = unit.kind() == Unit.Kind.MONEY
                && title.length() <= name.length()
                && Names.distance(Names.key(title), Names.key(name)) <= 1;
        if (unit.isSame(stated) || slip) {
            return "Did you mean '" + name + "' where it says '" + title + "'?";
        }
        String stem = stem();
        if (unit.isLike(stated)) {
            return "Did you mean '" + stem + " (" + typed + ")' where it says '" + title + "'?";
        }
        return "If '" + title + "' is meant for it, give its values " + accepted()
                + ", and state which in the header, as in '" + stem + " (" + symbol + ")'.";
    }
}
