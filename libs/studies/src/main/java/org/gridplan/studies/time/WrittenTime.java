package org.gridplan.studies.time;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;

import java.text.Normalizer;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time of day to the nearest minute, with the text around it. Of a span, its start.
 *
 * @param day a date or a label, or nothing
 * @param hour since midnight; 24:00 stays as it is
 * @param tail what follows, which may name a {@linkplain TimeZones zone}
 */
public record WrittenTime(String day, double hour, String tail) {
    private static final DateTimeFormatter CLOCK = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendValue(HOUR_OF_DAY, 1, 2, SignStyle.NOT_NEGATIVE)
            .appendPattern("[[:][.]['h']mm[[:][.]ss")
            .optionalStart()
            .appendPattern("[.][,]")
            .appendFraction(NANO_OF_SECOND, 1, 9, false)
            .appendPattern("]]][[ ]")
            .appendText(AMPM_OF_DAY, Map.of(0L, "a", 1L, "p"))
            .appendPattern("[.]'m'[.]][[ ]'uhr'][[ ]'h'][\u65f6][\u70b9]")
            .toFormatter(Locale.ROOT);
    private static final Pattern AFTER_HOUR = Pattern.compile("Z?| ?[-+~\u2013] ?\\d\\d?(:\\d\\d)?");
    private static final Pattern AFTER_MINUTE = Pattern.compile("(?![\\d:.]).*");
    private static final Pattern LABEL = Pattern.compile("(.{0,40}?\\d.{0,40}?),?\\h+\\d\\d?:\\d\\d.{0,60}");
    private static final Pattern UNIX = Pattern.compile("(1[0-8]\\d{8})(?:000)?");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d{1,15})?");

    /** A time of day, alone or after a day. */
    public static @Nullable WrittenTime of(String text) {
        WrittenTime stamp = stamp(text);
        return stamp != null ? stamp : after("", text);
    }

    /** A day with a time: in words and figures, as Unix time, or as a spreadsheet's day number. */
    public static @Nullable WrittenTime stamp(String text) {
        Matcher unix = UNIX.matcher(text);
        if (unix.matches()) {
            return since(LocalDate.EPOCH, Long.parseLong(unix.group(1)) / 60, "Z");
        }
        if (SERIAL.matcher(text).matches()) {
            return since(LocalDate.of(1899, 12, 30), Math.round(1440 * Double.parseDouble(text.replace(',', '.'))), "");
        }
        WrittenDate date = WrittenDate.leading(text);
        Matcher label = LABEL.matcher(text);
        int end = date != null ? date.length() : label.matches() ? label.end(1) : -1;
        return end < 0 ? null : after(text.substring(0, end), text.substring(end));
    }

    private static WrittenTime since(LocalDate origin, long minutes, String zone) {
        LocalDateTime time = origin.atStartOfDay().plusMinutes(minutes);
        return new WrittenTime(time.toLocalDate().toString(), time.toLocalTime().toSecondOfDay() / 3600.0, zone);
    }

    /** The time in the text that follows a day. */
    private static @Nullable WrittenTime after(String day, String rest) {
        String text = Normalizer.normalize(rest, Normalizer.Form.NFKC).strip();
        ParsePosition at = new ParsePosition(
                day.isEmpty()
                        ? 0
                        : text.length() - text.replaceFirst("^\\D+", "").length());
        TemporalAccessor fields = CLOCK.parseUnresolved(text, at);
        if (fields == null) {
            return null;
        }
        String tail = text.substring(at.getIndex());
        boolean twelve = fields.isSupported(AMPM_OF_DAY);
        long hour = fields.getLong(HOUR_OF_DAY);
        long minute = field(fields, MINUTE_OF_HOUR);
        Pattern allowed = twelve || fields.isSupported(MINUTE_OF_HOUR) ? AFTER_MINUTE : AFTER_HOUR;
        if (minute > 59 || (twelve && hour > 12) || !allowed.matcher(tail).matches()) {
            return null;
        }
        hour = twelve ? hour % 12 + 12 * field(fields, AMPM_OF_DAY) : hour;
        return new WrittenTime(
                day, (60 * hour + minute + (field(fields, SECOND_OF_MINUTE) >= 30 ? 1 : 0)) / 60.0, tail);
    }

    private static long field(TemporalAccessor fields, ChronoField field) {
        return fields.isSupported(field) ? fields.getLong(field) : 0;
    }
}
