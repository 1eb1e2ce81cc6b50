package org.gridplan.studies.read.series;

import java.util.stream.Stream;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Title;
import org.gridplan.studies.text.Names;

/** How a header names a series: as it is, with something in brackets, or with a unit after it. */
public final class SeriesHeaders {
    private static final String PLAIN = " (plain)";

    private SeriesHeaders() {}

    /** The title of values that have been converted already, which a name such as depot_kwh does not describe. */
    public static String title(String series) {
        boolean unit = SeriesUnit.in(series) != null
                || !SeriesUnit.stated(series, true).isEmpty();
        return unit && AreaNames.ofTitle(series) == null ? series + PLAIN : series;
    }

    static boolean isPlain(String title) {
        return title.endsWith(PLAIN);
    }

    /** The place of the column that holds a series, or -1. */
    static int find(Table table, String series) {
        String key = Names.key(series);
        int found = -1;
        for (int at = 0; at < table.titles().size(); at++) {
            String title = table.titles().get(at);
            if (!title.startsWith("#") && Names.key(title).startsWith(key)) {
                if (Names.key(title).equals(key) || title.equals(series + PLAIN)) {
                    return at;
                }
                found = found < 0 && (Names.key(Title.withoutBrackets(title)).equals(key) || addsUnit(title, key))
                        ? at
                        : found;
            }
        }
        return found;
    }

    private static boolean addsUnit(String title, String key) {
        String price = SeriesUnit.stated(title, true);
        String power = SeriesUnit.stated(title, false);
        return Stream.of(price, power)
                .filter(unit -> !unit.isEmpty())
                .map(unit -> Names.key(title.substring(0, title.indexOf(unit))))
                .anyMatch(stem -> stem.equals(key) || stem.equals(key + "in"));
    }
}
