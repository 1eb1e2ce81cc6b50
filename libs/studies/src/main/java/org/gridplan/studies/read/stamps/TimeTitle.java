package org.gridplan.studies.read.stamps;

import java.util.List;
import java.util.regex.Pattern;
import org.gridplan.studies.time.TimeZones;

/** What the title of a column says of its times, such as 'Interval End (local)'. */
public record TimeTitle(String text) {
    private static final Pattern START = Pattern.compile(
            ".*(start|begin).*|from|von|ab|anfang|fra|fr\u00e5n|van|d[e\u00e9]but|desde|inicio|inizio|hb");
    private static final Pattern END = Pattern.compile(
            "(interval|period|hour|time|date|read)?end(s|e|ed|ing)?(time|date|datetime|zeit|datum|zeitpunkt)?(utc)?"
                    + "|to|until|till?|stop|bis|slutt?|eind|tot|fine?|hasta|he");
    private static final Pattern LOCAL = Pattern.compile("lo[ck]al.*|ortszeit|lt");
    private static final Pattern TIME = Pattern.compile(
            ".*(time|date|stamp|hour|period|interval|zeit|datum|stunde|heure|hora).*|utc|gmt|epoch|unix|ts|tid|mtu|sp|hh|slot|isp|ptu");

    private boolean has(Pattern word) {
        return TimeZones.words(text).stream().anyMatch(word.asMatchPredicate());
    }

    boolean starts() {
        return has(START);
    }

    /** Whether each time is the end of its period. */
    public boolean ends() {
        return has(END) && !starts();
    }

    boolean isLocal() {
        return has(LOCAL);
    }

    boolean speaksOfTime() {
        return List.of(TIME, START, END).stream().anyMatch(this::has);
    }
}
