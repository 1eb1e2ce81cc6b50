package org.gridplan.studies.read.series;

import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.time.TimeZones;
import org.jspecify.annotations.Nullable;

/**
 * A unit of power, or of energy in each row's period, wherever the header of a series states it.
 *
 * @param kw what 1 of it is in kW or kWh
 */
public record SeriesUnit(String text, double kw, boolean energy) {
    /** Not a rating such as '10 kW', nor a yield such as 'kW/kWp' or 'W/m2'. */
    private static final Pattern POWER = Pattern.compile(
            "(?i)(?<![\\p{L}\\d/])(?<!\\d )(?<!per[ _])(?:([kmg])w(h?)|w(h)|(?<=[(\\[]|^)w(?=[)\\]]|$))(/h)?(?![\\p{L}\\d])(?! ?/ ?(?:[kmg]?w|m[2\u00b2^]))");

    /** As in 'kilowatt hours' and 'k Wh'. */
    private static final Pattern SPELT = Pattern.compile(
            "(?i)(?:(k)ilo|(m)ega|\\b([kmg]))[ -]?(w)(?:atts?)?(?:[ -]?(h)(?:ours?)?|[\u00b7.](h))?\\b");

    private static final Pattern PRICE = Pattern.compile("(?i)[\\p{L}\\p{Sc}]*+[ _]?(?:/|per|_)[ _]?[km]wh(?!\\p{L})");
    private static final Set<String> UNIT_COLUMNS =
            Set.of("unit", "units", "uom", "unitofmeasure", "einheit", "enhet", "eenheid", "unit\u00e9", "unidad");

    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
    private static final List<String> DOLLARS =
            List.of("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "BRL", "CLP", "COP", "ARS");
    private static final List<String> CROWNS = List.of("NOK", "SEK", "DKK", "ISK");
    private static final Map<String, List<String>> SIGNS = Map.of(
            "\u20ac|euros?|eurocents?", List.of("EUR"),
            "\u00a3|p|pence", List.of("GBP"),
            "\\$|\u00a2", DOLLARS,
            "kr|[o\u00f8\u00f6]re", CROWNS,
            "rp", List.of("CHF"),
            "\u00a5|\u5143|rmb|yuan", List.of("CNY", "JPY"));

    static @Nullable SeriesUnit in(String header) {
        Matcher unit = POWER.matcher(SPELT.matcher(header).replaceAll("$1$2$3$4$5$6"));
        if (!unit.find()) {
            return null;
        }
        int thousands = unit.group(1) == null ? -1 : "kmg".indexOf(unit.group(1).toLowerCase(Locale.ROOT));
        boolean hours = unit.group(3) != null
                || (unit.group(2) != null && !unit.group(2).isEmpty());
        return new SeriesUnit(unit.group(), Math.pow(1000, thousands), hours && unit.group(4) == null);
    }

    /** The unit of a power, an energy or a price that a header states, or nothing. */
    public static String stated(String header, boolean price) {
        return (price ? PRICE : POWER)
                .matcher(header)
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("");
    }

    /** What a column such as 'Unit' says on the first row, or nothing. */
    public static String inColumn(Table table) {
        return IntStream.range(0, table.rows().isEmpty() ? 0 : table.titles().size())
                .filter(at -> UNIT_COLUMNS.contains(Names.key(table.titles().get(at))))
                .mapToObj(at -> table.rows().get(0).cell(table.column("#unit", at)))
                .findFirst()
                .orElse("");
    }

    /** The currencies that a text may mean, which are none if it names none. */
    static Set<String> currencies(String text) {
        List<String> words = TimeZones.words(text);
        Set<String> codes = words.stream()
                .map(word -> word.toUpperCase(Locale.ROOT))
                .filter(CODES::contains)
                .collect(Collectors.toCollection(HashSet::new));
        if (codes.isEmpty()) {
            SIGNS.forEach((sign, meant) -> {
                if (Pattern.compile("(?iu)(?<!\\p{L})(" + sign + ")(?!\\p{L})")
                        .matcher(text)
                        .find()) {
                    codes.addAll(meant);
                }
            });
        }
        return codes;
    }
}
