package org.gridplan.studies.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The titles of a cable maker's datasheet. They say under which conditions a figure holds, as {@code AC resistance at 90
 * °C} and {@code Current rating in ground} do, and may give an inductance for the reactance.
 */
final class Datasheet {
    private static final int LONGEST = 80;
    private static final String ANYWHERE =
            "at|\\d\\d|c|\\d\\dc|deg|degc|hz|in|trefoil|flat|formation|conductor|phase|max|maximum|nominal|operating";
    private static final Pattern OF_IMPEDANCE =
            Pattern.compile(ANYWHERE + "|ac|dc|a|d|positive|pos|sequence|seq|inductive|specific|temperature");
    private static final Pattern OF_RATING = Pattern.compile(
            ANYWHERE + "|th|thermal|continuous|permissible|ground|soil|air|free|ducts?|buried|direct|summer");
    private static final Map<String, Pattern> CONDITIONS = Map.of(
            "r_ohm", OF_IMPEDANCE,
            "x_ohm", OF_IMPEDANCE,
            "r_ohm_per_km", OF_IMPEDANCE,
            "x_ohm_per_km", OF_IMPEDANCE,
            "l_henry", OF_IMPEDANCE,
            "max_a", OF_RATING);
    private static final Pattern SYMBOL = Pattern.compile("^([rxl])(?=(ac|dc)?\\d\\d|ac\\b|dc\\b)(ac|dc)?");
    private static final Pattern RATED_VOLTAGES =
            Pattern.compile("^[\\d.,]++ ?/ ?([\\d.,]++)(?: ?\\([\\d.,]++\\)|/[\\d.,]++)?( ?\\p{L}*)$");
    private static final Pattern IMPERIAL = Pattern.compile(".*(ft|foot|feet|mi|mile)");

    private Datasheet() {}

    /** What a datasheet may give for a column, the first by preference. */
    static List<Measure> forms(Measure measure) {
        if (!measure.name().startsWith("x_ohm")) {
            return CONDITIONS.containsKey(measure.name()) ? List.of(measure) : List.of();
        }
        String symbol = measure.unit().perLength() ? "mH/km" : "mH";
        Unit unit = Objects.requireNonNull(Unit.parse(symbol));
        return List.of(
                measure, new Measure("l_henry", symbol, unit, List.of("l", "l1", "lb", "inductance"), List.of()));
    }

    static boolean speaksOf(Measure measure, String title) {
        return measure.isSpokenOfBy(title)
                || forms(measure).stream().anyMatch(form -> form.isSpokenOfBy(title))
                || (!Header.unit(title).isEmpty()
                        && forms(measure).stream().anyMatch(form -> read(form, title, "") != null));
    }

    /** The unit in which a title gives a measure, once the words of its conditions are passed over; or null. */
    static @Nullable Unit read(Measure measure, String text, String below) {
        if (text.length() > LONGEST) {
            return null;
        }
        // Conditions may stand in brackets too, before those of the unit.
        int last = Math.max(text.lastIndexOf('('), text.lastIndexOf('['));
        Title title = last > 0 && Unit.parse(text.substring(last)) != null
                ? new Title(text.substring(0, last), text.substring(last + 1).replaceAll("[)\\]]", ""))
                : last > 0 ? new Title(text, "") : Title.of(text);
        List<String> words = Names.words(
                SYMBOL.matcher(String.join(" ", Names.words(title.stem()))).replaceFirst("$1 $3 "));
        // A bare 'per km' is only part of a unit, which the row below may complete.
        String ending = title.unit().isEmpty() || Unit.key(title.unit()).startsWith("per")
                ? " " + title.unit()
                : " (" + title.unit() + ")";
        Pattern condition = Objects.requireNonNull(CONDITIONS.get(measure.name()));
        for (int from = 0; from < words.size(); from++) {
            for (int to = from + 1; to <= words.size(); to++) {
                String stem = String.join("", words.subList(from, to));
                boolean conditions = Stream.concat(
                                words.subList(0, from).stream(), words.subList(to, words.size()).stream())
                        .allMatch(condition.asMatchPredicate());
                Unit unit = conditions ? measure.read(stem + ending, below) : null;
                if (unit != null) {
                    return unit;
                }
            }
        }
        return null;
    }

    /** Of a cable's rated voltages U0/U (Um), such as {@code 12/20 (24) kV}, the one between phases. Other text stays. */
    static String lineToLine(String cell) {
        return RATED_VOLTAGES.matcher(cell).replaceFirst("$1$2");
    }

    /** The frequency of the grids in which a unit of inductance is in use: 60 Hz where lengths are in feet or miles. */
    static double usualHertz(String unit) {
        return IMPERIAL.matcher(Names.key(unit)).matches() ? 60 : 50;
    }

    /** The unit that turns an inductance into its reactance, X = 2πfL. */
    static Unit reactance(Unit inductance, double hertz) {
        return new Unit(
                Unit.Kind.IMPEDANCE,
                inductance.size().multiply(BigDecimal.valueOf(2 * Math.PI * hertz)),
                inductance.perLength());
    }
}
