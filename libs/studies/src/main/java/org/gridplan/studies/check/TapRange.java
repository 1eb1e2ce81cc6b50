package org.gridplan.studies.check;

import java.util.stream.Stream;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The range of a tap changer, in the columns {@code min_} and {@code max_} beside that of today's setting. */
record TapRange(
        String column, @Nullable Double min, @Nullable Double max, Range range) {
    /** Returns whether the range and today's setting are each sound. Whether they agree is for {@link #checkInside}. */
    boolean check(Origins.Spot spot, @Nullable Double today) {
        String minColumn = "min_" + column;
        String maxColumn = "max_" + column;
        spot.require(column, today, range);
        spot.require(minColumn, min, range);
        spot.require(maxColumn, max, range);
        if (!Stream.of(today, min, max).allMatch(value -> value == null || range.holds(value))) {
            return false;
        }
        if ((min == null) != (max == null)) {
            spot.error(
                    min == null ? minColumn : maxColumn,
                    "",
                    "The range has only one end.",
                    "Give both " + minColumn + " and " + maxColumn + ", or neither.");
            return false;
        }
        if (min != null && max != null && min > max) {
            spot.error(
                    minColumn,
                    min,
                    "This is above " + maxColumn + ", " + Numeral.write(max) + ".",
                    "Swap or correct them.");
            return false;
        }
        return true;
    }

    void checkInside(Origins.Spot spot, @Nullable Double today) {
        if (today != null && min != null && max != null && min <= max && (today < min - 1e-9 || today > max + 1e-9)) {
            spot.error(
                    column,
                    today,
                    "Today's setting is outside the range from " + Numeral.write(min) + " to " + Numeral.write(max)
                            + ".",
                    "Correct one of them, or leave " + column + " empty.");
        }
    }
}
