package org.gridplan.studies.check;

import org.gridplan.contracts.study.Nameplate;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;

/** The figures of a nameplate, on a row of lines or of transformer_types. */
final class NameplateRules {
    /** Real cores lose under 1% of the rating, and a figure in W would be many times this share. */
    private static final double MAX_NO_LOAD = 0.1;

    private NameplateRules() {}

    static boolean holds(Nameplate plate) {
        return inRange(plate) && plate.ukrPercent() <= plate.ukPercent();
    }

    private static boolean inRange(Nameplate plate) {
        return Range.POSITIVE.holds(plate.ratingKva())
                && Range.PERCENT.holds(plate.ukPercent())
                && Range.NOT_NEGATIVE.holds(plate.ukrPercent());
    }

    /** Returns whether it holds. */
    static boolean check(Nameplate plate, Origins.Spot spot) {
        spot.require("rating_kva", plate.ratingKva(), Range.POSITIVE);
        spot.require("uk_percent", plate.ukPercent(), Range.PERCENT);
        spot.require("ukr_percent", plate.ukrPercent(), Range.NOT_NEGATIVE);
        if (inRange(plate) && !holds(plate)) {
            spot.error(
                    "ukr_percent",
                    plate.ukrPercent(),
                    "This is above uk_percent, " + Numeral.write(plate.ukPercent())
                            + ", of which it is the resistive part.",
                    "Swap or correct them.");
        } else if (holds(plate) && plate.ukPercent() < 0.5) {
            spot.warn(
                    "uk_percent",
                    plate.ukPercent(),
                    "This is unusually small.",
                    "Check that it is in percent, such as 4 for 4%.");
        }
        return holds(plate);
    }

    static void checkNoLoad(Nameplate plate, double noLoadKw, Origins.Spot spot) {
        if (noLoadKw > MAX_NO_LOAD * plate.ratingKva()) {
            spot.error(
                    "no_load_kw",
                    noLoadKw,
                    "No core loses a tenth of its rating, which is " + Numeral.write(plate.ratingKva()) + " kVA.",
                    "If this is in W, name the column 'no_load (W)'.");
        }
    }
}
