package org.gridplan.studies.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unit in any of its usual spellings. Letter case is not trusted, so {@code m} is mega before a power or a currency, and
 * milli before an ohm or a henry.
 *
 * @param size in the unit that a study keeps this kind in: kW, kvar, kVA, kWh, A, kV, km, ohm, henry or farad, and per km
 */
public record Unit(Kind kind, BigDecimal size, boolean perLength) {
    /** What a unit measures. */
    public enum Kind {
        POWER,
        REACTIVE_POWER,
        APPARENT_POWER,
        CURRENT,
        VOLTAGE,
        LENGTH,
        IMPEDANCE,
        PER_UNIT,
        PERCENT,
        TIME,
        MONEY,
        YEARLY,
        ENERGY,
        INDUCTANCE,
        CAPACITANCE
    }

    private static final int LONGEST = 40;
    private static final Map<String, Unit> SPELLINGS = new HashMap<>();
    private static final Map<String, Unit> LENGTHS =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));
    private static final Pattern YEARLY =
            Pattern.compile("(?:per|1per)?(?:year|yr|a)(per.+)|1?(.*?)(?:per)?(?:year|yr|pera)");

    /** A length or a year to the power of minus one, as in {@code ohm km-1}. */
    private static final Pattern INVERSE =
            Pattern.compile("(?i)(km|mile|mi|ft|m|year|yr|a)\\^?[-\u2212\u207B][1\u00B9](?!\\d)");

    private static final Pattern CURRENCY_SIGN = Pattern.compile("\\p{Sc}");

    static {
        metric(Kind.POWER, "w", "watt", "watts");
        metric(Kind.REACTIVE_POWER, "var", "vars");
        metric(Kind.APPARENT_POWER, "va");
        metric(Kind.ENERGY, "wh");
        spell(Kind.CURRENT, "1", "a amp amps ampere amperes");
        spell(Kind.CURRENT, "1000", "ka kiloamp kiloamps kiloampere kiloamperes");
        spell(Kind.VOLTAGE, "0.001", "v volt volts");
        spell(Kind.VOLTAGE, "1", "kv kilovolt kilovolts");
        spell(Kind.IMPEDANCE, "1", "ohm ohms");
        spell(Kind.IMPEDANCE, "0.001", "mohm mohms milliohm milliohms");
        spell(Kind.INDUCTANCE, "1", "henry");
        spell(Kind.INDUCTANCE, "0.001", "mh millihenry");
        spell(Kind.INDUCTANCE, "0.000001", "uh \u03BCh microhenry");
        spell(Kind.CAPACITANCE, "0.000001", "uf \u03BCf microfarad");
        spell(Kind.CAPACITANCE, "0.000000001", "nf nanofarad");
        spell(Kind.LENGTH, "1", "km kms kilometre kilometres kilometer kilometers 1000m");
        spell(Kind.LENGTH, "0.001", "m metre metres meter meters");
        spell(Kind.LENGTH, "100", "100km");
        spell(Kind.LENGTH, "1.609344", "mi mile miles");
        spell(Kind.LENGTH, "0.0003048", "ft foot feet");
        spell(Kind.LENGTH, "0.3048", "kft 1000ft 1000feet");
        spell(Kind.PER_UNIT, "1", "pu perunit");
        spell(Kind.PERCENT, "1", "percent pct percentage prozent");
        spell(Kind.TIME, "3600", "h hours");
        spell(Kind.TIME, "60", "min minutes");
        spell(Kind.TIME, "1", "s sec seconds");
        Stream.concat(
                        Stream.of("\u5143", "rmb", "yuan", "kr", "euro"),
                        Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode))
                .map(Names::key)
                .forEach(currency -> {
                    spell(Kind.MONEY, "1", currency);
                    spell(Kind.MONEY, "1000", "k" + currency);
                    spell(Kind.MONEY, "1000000", "m" + currency);
                });
    }

    private static void metric(Kind kind, String... names) {
        for (String name : names) {
            spell(kind, "0.001", name);
            spell(kind, "1", "k" + name + " kilo" + name);
            spell(kind, "1000", "m" + name + " mega" + name);
        }
    }

    private static void spell(Kind kind, String size, String spellings) {
        Unit unit = new Unit(kind, new BigDecimal(size), false);
        for (String spelling : spellings.split(" ", -1)) {
            SPELLINGS.putIfAbsent(spelling, unit);
            if (kind == Kind.LENGTH) {
                LENGTHS.put(spelling, unit);
            }
        }
    }

    /** Like {@link Names#key}, with the signs that belong to units spelt out. Any currency sign is the code XXX. */
    public static String key(String text) {
        return Names.key(CURRENCY_SIGN
                        .matcher(text.replace('\uFF05', '%')
                                .replace('\uFF0F', '/')
                                .replace("%", "percent")
                                .replace("/", "per"))
                        .replaceAll("xxx"))
                .replace("\u03C9", "ohm");
    }

    /** The unit that is typed so. A bare {@code per km} is a price. */
    public static @Nullable Unit parse(String text) {
        String key = text.length() > LONGEST
                ? ""
                : key(INVERSE.matcher(text).replaceAll("/$1")).replaceFirst("^in(?=.)", "");
        key = key.startsWith("percentof") ? "percent" : key.startsWith("hper") ? "henry" + key.substring(1) : key;
        Unit plain = SPELLINGS.get(key);
        if (plain != null) {
            return plain;
        }
        Matcher yearly = YEARLY.matcher(key);
        if (yearly.matches()) {
            String per =
                    Objects.requireNonNullElse(yearly.group(1), yearly.group(2)).replaceFirst("^per", "");
            Unit rate = new Unit(Kind.YEARLY, BigDecimal.ONE, false);
            return per.isEmpty() ? rate : rate.per(LENGTHS.get(per));
        }
        for (Map.Entry<String, Unit> length : LENGTHS.entrySet()) {
            if (key.endsWith(length.getKey())) {
                String above = key.substring(0, key.length() - length.getKey().length());
                Unit unit = SPELLINGS.get(above.equals("per") ? "xxx" : above.replaceFirst("per$", ""));
                if (unit != null
                        && (above.endsWith("per")
                                || unit.kind == Kind.IMPEDANCE
                                || unit.kind == Kind.REACTIVE_POWER
                                || unit.kind == Kind.MONEY)) {
                    return unit.per(length.getValue());
                }
            }
        }
        return null;
    }

    private @Nullable Unit per(@Nullable Unit length) {
        return length == null ? null : new Unit(kind, size.divide(length.size, MathContext.DECIMAL128), true);
    }

    /** Whether values convert between the two. */
    public boolean isLike(@Nullable Unit other) {
        return other != null && kind == other.kind && perLength == other.perLength;
    }

    public boolean isSame(@Nullable Unit other) {
        return other != null && isLike(other) && size.compareTo(other.size) == 0;
    }

    /** A value in the study's own unit. It is worked out in decimals, so that 0.1175 kA is exactly 117.5 A. */
    public double convert(double value) {
        return Double.isFinite(value) && size.compareTo(BigDecimal.ONE) != 0
                ? BigDecimal.valueOf(value).multiply(size).doubleValue()
                : value;
    }
}
