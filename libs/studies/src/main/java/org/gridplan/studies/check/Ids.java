package org.gridplan.studies.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** The ids of one kind: that each is usable and given once, and that what refers to one finds it. */
final class Ids {
    private static final int LONGEST = 200;

    /** Looking for a near id takes time in proportion to their number, so only the first few mistakes get it. */
    private static final int MAX_SEARCHES = 10;

    private final String kind;
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private int searches;

    Ids(String kind) {
        this.kind = kind;
    }

    static Ids of(String kind, List<String> ids) {
        Ids known = new Ids(kind);
        for (String id : ids) {
            known.places.putIfAbsent(id, known.places.size());
        }
        return known;
    }

    /** Adds the id of a record, or reports why not. */
    void define(Origins origins, TableName table, int record, String column, String id) {
        if (isUsable(origins.at(table, record), column, id)) {
            Integer first = places.putIfAbsent(id, record);
            if (first != null) {
                origins.at(table, record)
                        .error(
                                column,
                                id,
                                "This " + kind + " is also on row "
                                        + origins.at(table, first).row() + ".",
                                "Keep one, or give each its own id.");
            }
        }
    }

    static boolean isUsable(Origins.Spot spot, String column, String id) {
        if (id.isEmpty()) {
            spot.error(column, id, "The cell is empty.", "Give an id.");
        } else if (!isPlain(id) || !id.equals(Names.trim(id))) {
            spot.error(
                    column,
                    id,
                    "This is too long for an id, or has line breaks, control characters or outer spaces.",
                    "Give one line of up to " + LONGEST + " characters.");
        } else {
            return true;
        }
        return false;
    }

    static void checkName(Origins.Spot spot, @Nullable String name) {
        checkLabel(spot, "name", name);
    }

    static void checkLabel(Origins.Spot spot, String column, @Nullable String name) {
        if (name != null && !isPlain(name)) {
            spot.error(
                    column,
                    name,
                    "This is too long, or has line breaks or control characters.",
                    "Give one line of up to " + LONGEST + " characters.");
        }
    }

    static boolean isPlain(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isISOControl(text.charAt(at))) {
                return false;
            }
        }
        return text.length() <= LONGEST;
    }

    /** The record that has an id, or -1. */
    int find(String id) {
        return places.getOrDefault(id, -1);
    }

    /** Reports a reference to an id that is not there. */
    void refer(Origins.Spot spot, String column, String id, String where) {
        if (find(id) < 0 && isUsable(spot, column, id)) {
            String near = searches++ < MAX_SEARCHES ? nearest(id) : null;
            spot.error(
                    column,
                    id,
                    "There is no such " + kind + " in " + where + ".",
                    near == null ? "Correct it, or add it there." : "Did you mean '" + near + "'?");
        }
    }

    /** One number is no slip for another, except by leading zeros or separators. */
    private @Nullable String nearest(String id) {
        String key = Names.key(id).replaceFirst("^0+", "");
        if (!key.matches("\\d*")) {
            return Names.nearest(id, places.keySet().stream().limit(20_000).toList());
        }
        return places.keySet().stream()
                .filter(known -> known.length() <= id.length() + 8)
                .filter(known -> Names.key(known).endsWith(key)
                        && Names.key(known).replaceFirst("^0+", "").equals(key))
                .findFirst()
                .orElse(null);
    }
}
