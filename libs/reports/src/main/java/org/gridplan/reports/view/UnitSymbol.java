package org.gridplan.reports.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.regex.Pattern;
import org.gridplan.reports.words.Wording;

/** Which symbol and colour a generator or a battery gets. A kind is only a label, so nothing else depends on this. */
public enum UnitSymbol {
    WIND,
    SOLAR,
    CAPACITOR,
    GENERATOR,
    STORAGE;

    private static final Pattern SUN = Pattern.compile("(?i)solar|photovolta|\\bpv\\b");
    private static final Pattern AIR = Pattern.compile("(?i)wind|\\bwp\\b");

    public static UnitSymbol ofGenerator(String kind) {
        return SUN.matcher(kind).find() ? SOLAR : AIR.matcher(kind).find() ? WIND : GENERATOR;
    }

    @JsonValue
    public String keyword() {
        return Wording.keyword(this);
    }
}
