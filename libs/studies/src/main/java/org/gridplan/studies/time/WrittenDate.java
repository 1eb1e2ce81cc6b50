package org.gridplan.studies.time;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;

import java.text.ParsePosition;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a date, which only a whole column can {@linkplain DateOrder put in order}.
 *
 * @param layout in which d is the day, m the month's number, M its name, y a year of two digits and Y one of four
 * @param length of its text
 */
public record WrittenDate(int year, int month, int day, String layout, int length) {
    private static final int LONGEST = 100;
    private static final List<String> NUMERIC = List.of("Y m d", "Ymd", "d m Y", "d m y");
    private static final List<String> NAMED = List.of("dMY", "MdY", "YMd", "dMy", "M d y");
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "nb");
    private static final Pattern SEPARATOR = Pattern.compile("[-/.,_\\h\u5e74\u6708\ub144\uc6d4]");
    private static final Pattern FIGURES = Pattern.compile("\\d\\D+\\d\\d|\\d{4}\\D+\\d|\\d{8}");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
    private static final Map<String, DateTimeFormatter> FORMATS = new ConcurrentHashMap<>();

    /** The date that a text begins with, after any weekday. */
    public static @Nullable WrittenDate leading(String text) {
        if (text.length() < 6
                || text.length() > LONGEST
                || !FIGURES.matcher(text).find()) {
            return null;
        }
        String spaced = SEPARATOR.matcher(text).replaceAll(" ");
        int weekday = spaced.length() - spaced.replaceFirst("^\\p{L}+ +", "").length();
        for (String layout : NUMERIC) {
            WrittenDate date = parse(spaced, weekday, layout, "");
            if (date != null) {
                return date;
            }
        }
        return (WORD.matcher(text).find() ? LANGUAGES.stream() : Stream.<String>empty())
                .flatMap(language -> NAMED.stream()
                        .flatMap(layout -> Stream.of(weekday, 0).map(from -> parse(spaced, from, layout, language))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The date of a text that has no other figures. */
    public static @Nullable WrittenDate of(String text) {
        WrittenDate date = leading(text);
        return date != null && text.chars().skip(date.length).noneMatch(Character::isDigit) ? date : null;
    }

    private static @Nullable WrittenDate parse(String text, int from, String layout, String language) {
        ParsePosition at = new ParsePosition(from);
        TemporalAccessor fields = FORMATS.computeIfAbsent(layout + language, unused -> format(layout, language))
                .parseUnresolved(text, at);
        if (fields == null || !fields.isSupported(MONTH_OF_YEAR)) {
            return null;
        }
        int year = (int) fields.getLong(YEAR);
        char next = at.getIndex() < text.length() ? text.charAt(at.getIndex()) : ' ';
        boolean cut = layout.equals("Ymd")
                ? fields.getLong(MONTH_OF_YEAR) > 12
                : Character.isDigit(next) || (next == ':' && layout.endsWith("y"));
        return cut || year < 1900 || year >= 2200
                ? null
                : new WrittenDate(
                        year,
                        (int) fields.getLong(MONTH_OF_YEAR),
                        (int) fields.getLong(DAY_OF_MONTH),
                        layout,
                        at.getIndex());
    }

    private static DateTimeFormatter format(String layout, String language) {
        DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().parseCaseInsensitive();
        int digits = layout.equals("Ymd") ? 2 : 1;
        for (int at = 0; at < layout.length(); at++) {
            switch (layout.charAt(at)) {
                case 'Y' -> format.appendValue(YEAR, 4);
                case 'y' -> format.appendValueReduced(YEAR, 2, 2, 1970);
                case 'm' -> format.appendValue(MONTH_OF_YEAR, digits, 2, SignStyle.NOT_NEGATIVE);
                case 'd' ->
                    format.appendValue(DAY_OF_MONTH, digits, 2, SignStyle.NOT_NEGATIVE)
                            .appendPattern("['st']['nd']['rd']['th']" + (layout.equals("MdY") ? " [ ]" : ""));
                case 'M' ->
                    format.appendPattern("[ ][ ]['de ']")
                            .appendOptional(months(language, TextStyle.FULL))
                            .appendOptional(months(language, TextStyle.SHORT))
                            .appendOptional(months(Map.of(3L, "Mrz")))
                            .appendPattern(layout.contains(" ") ? "" : "[ ][ ]['de ']");
                default -> format.appendPattern(" [ ][ ]");
            }
        }
        return format.toFormatter(Locale.ROOT);
    }

    private static DateTimeFormatter months(String language, TextStyle style) {
        Locale locale = Locale.forLanguageTag(language);
        return months(Arrays.stream(Month.values())
                .collect(Collectors.toMap(
                        month -> (long) month.getValue(),
                        month -> month.getDisplayName(style, locale).replace(".", ""))));
    }

    private static DateTimeFormatter months(Map<Long, String> names) {
        return new DateTimeFormatterBuilder().appendText(MONTH_OF_YEAR, names).toFormatter(Locale.ROOT);
    }
}
