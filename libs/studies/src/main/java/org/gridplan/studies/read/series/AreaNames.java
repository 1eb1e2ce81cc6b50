package org.gridplan.studies.read.series;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gridplan.studies.table.Title;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** The areas that have a parking profile, which buses may name in any letter case and spacing. */
public final class AreaNames {
    private static final String PARKING = "parking";

    /** The area of a column that is called just {@code parking}. */
    private static final String EVERYWHERE = "all";

    private final Set<String> names;
    private final Map<String, String> byKey = new HashMap<>();

    public AreaNames(Set<String> names) {
        this.names = names;
        names.forEach(name -> byKey.putIfAbsent(Names.key(name), name));
    }

    /**
     * The area of a profile's column, or null if it is not a parking profile. After {@code parking_} the name is kept as
     * it is; in a header that has been restyled, such as {@code Parking Old Town}, it is {@code old_town}.
     */
    static @Nullable String ofTitle(String typed) {
        if (!typed.regionMatches(true, 0, PARKING, 0, PARKING.length())) {
            return null;
        }
        String title = Title.withoutPercent(typed);
        String rest = title.substring(PARKING.length());
        if (Names.key(rest).isEmpty() && rest.length() <= 1) {
            return EVERYWHERE;
        }
        if (title.startsWith(PARKING + "_")) {
            return Names.trim(rest.substring(1));
        }
        return rest.toLowerCase(Locale.ROOT)
                .replaceAll("[\\h_()-]++", " ")
                .strip()
                .replace(' ', '_');
    }

    public int count() {
        return names.size();
    }

    /** The area that a bus names. Where there is only one, a bus that needs it need not name it. */
    public String named(String typed, boolean needed) {
        if (typed.isEmpty()) {
            return needed && names.size() == 1 ? names.iterator().next() : "";
        }
        if (names.contains(typed)) {
            return typed;
        }
        return byKey.getOrDefault(Names.key(typed), names.equals(Set.of(EVERYWHERE)) && needed ? EVERYWHERE : typed);
    }
}
