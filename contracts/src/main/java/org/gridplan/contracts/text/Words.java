package org.gridplan.contracts.text;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Lists, counts and times of day as they stand in a sentence. They are the same in every locale. */
public final class Words {
    /** Enough names to recognise a pattern, and few enough for one line. */
    private static final int USUALLY_NAMED = 8;

    private Words() {}

    /** As in "a, b and c". There must be a part. */
    public static String listed(List<String> parts) {
        int last = parts.size() - 1;
        return last == 0 ? parts.get(0) : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    /** As in "a, b and 7 more". */
    public static String some(Collection<String> parts, int max) {
        String first = parts.stream().limit(max).collect(Collectors.joining(", "));
        return parts.size() <= max ? first : first + " and " + whole(parts.size() - max) + " more";
    }

    /** The same with as many as a message usually names. */
    public static String some(Collection<String> parts) {
        return some(parts, USUALLY_NAMED);
    }

    /** A count with a noun whose plural ends in s or es. */
    public static String count(long count, String noun) {
        return count(count, noun, noun + (noun.endsWith("ch") ? "es" : "s"));
    }

    public static String capitalised(String phrase) {
        return phrase.isEmpty() ? phrase : Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1);
    }

    /** A count with its noun, as in "1 bus" and "3 buses". */
    public static String count(long count, String one, String many) {
        return whole(count) + " " + (count == 1 ? one : many);
    }

    /** An hour of the day as a clock shows it. */
    public static String clock(double hour) {
        long minutes = Math.round(hour * 60);
        return (minutes < 600 ? "0" : "") + minutes / 60 + (minutes % 60 < 10 ? ":0" : ":") + minutes % 60;
    }

    private static String whole(long number) {
        return grouped(Long.toString(number));
    }

    /** A plain decimal number with commas between its thousands. */
    public static String grouped(String plain) {
        StringBuilder text = new StringBuilder(plain);
        int start = plain.startsWith("-") ? 1 : 0;
        int point = plain.indexOf('.');
        for (int at = (point < 0 ? plain.length() : point) - 3; at > start; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
