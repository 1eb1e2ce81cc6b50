package org.gridplan.studies.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time zone that a column's title states, or the text after a time. */
public final class TimeZones {
    /** A zone with the short names of its standard time, its summer time, and whichever of them prevails. */
    private record Region(String id, String standard, String summer, String prevailing) {}

    private static final List<Region> REGIONS = List.of(
            new Region("Europe/London", "gmt", "bst", ""),
            new Region("Europe/Lisbon", "wet", "west", ""),
            new Region("Europe/Brussels", "cet", "cest", ""),
            new Region("Europe/Berlin", "mez", "mesz", ""),
            new Region("Europe/Athens", "eet", "eest", ""),
            new Region("America/New_York", "est", "edt", "ept"),
            new Region("America/Denver", "mst", "mdt", "mpt"),
            new Region("America/Los_Angeles", "pst", "pdt", "ppt"),
            new Region("Australia/Sydney", "aest", "aedt", "aet"),
            new Region("Pacific/Auckland", "nzst", "nzdt", "nzt"));
    private static final Pattern OFFSET = Pattern.compile(
            "(?i)(?:^|UTC|GMT|[(\\[]|\\h(?=[+-]\\d\\d:\\d\\d\\W*$))\\h*+([+-])(\\d\\d?)(?:[:.]?(\\d\\d))?(?![\\d./])|(?:UTC|GMT)\\h*+([+-])\\h++(\\d\\d?)(?::(\\d\\d))?");
    private static final Pattern ID = Pattern.compile("[A-Z][a-z]++(?:/[A-Z][A-Za-z_]++){1,2}");
    private static final Pattern SHORT_NAME = Pattern.compile("(?<![A-Za-z])(?!DST|LT|LST)[A-Z]{1,3}T(?![A-Za-z])");
    private static final Instant ANY_YEAR = Instant.parse("2020-01-01T00:00:00Z");

    private TimeZones() {}

    /** The words of a title in lower case, where a capital begins one too. */
    public static List<String> words(String title) {
        return Stream.of(title.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** An offset, the id of a zone, or a short name that means the same everywhere. */
    public static @Nullable ZoneId in(String text) {
        Matcher offset = OFFSET.matcher(text.replace('\u2212', '-'));
        if (offset.find()) {
            int sign = offset.group(1) == null ? 4 : 1;
            int hours = Integer.parseInt(offset.group(sign + 1));
            String minutes = offset.group(sign + 2);
            return known(offset.group(sign) + (hours < 10 ? "0" : "") + hours + (minutes == null ? "" : minutes));
        }
        Matcher id = ID.matcher(text);
        if (id.find() && known(id.group()) != null) {
            return known(id.group());
        }
        List<String> words = words(text);
        for (Region region : REGIONS) {
            boolean standard = words.contains(region.standard());
            boolean summer = words.contains(region.summer());
            if ((standard && summer) || (!region.prevailing().isEmpty() && words.contains(region.prevailing()))) {
                return ZoneId.of(region.id());
            } else if (standard || summer) {
                ZoneOffset winter = ZoneId.of(region.id()).getRules().getStandardOffset(ANY_YEAR);
                return ZoneOffset.ofTotalSeconds(winter.getTotalSeconds() + (summer ? 3600 : 0));
            }
        }
        return words.contains("utc") || words.contains("z") ? ZoneOffset.UTC : null;
    }

    /** The zone whose standard time a title names, as CET does. People often mean its summer time too. */
    public static @Nullable ZoneId loosely(String title) {
        List<String> words = words(title);
        return REGIONS.stream()
                .filter(region -> words.contains(region.standard()) && !words.contains("gmt"))
                .filter(region -> in(title) instanceof ZoneOffset
                        && !OFFSET.matcher(title).find())
                .map(region -> ZoneId.of(region.id()))
                .findFirst()
                .orElse(null);
    }

    /** What looks like the short name of a zone, such as CST, which several have. */
    public static @Nullable String shortName(String text) {
        Matcher name = SHORT_NAME.matcher(text);
        return name.find() ? name.group() : null;
    }

    /** The zone of an id, if there is one. */
    public static @Nullable ZoneId known(String id) {
        try {
            return ZoneId.of(id);
        } catch (DateTimeException e) {
            return null;
        }
    }
}
