package org.gridplan.studies.check;

import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The ids, figures, nameplates and ratios in the table of lines. */
final class LineRules {
    /** By how much a figure may differ from its nameplate's, as it does when it is rounded. */
    private static final double ROUNDING = 1e-3;

    private final Study study;
    private final Ids buses;
    private final Origins origins;
    private final Catalogue catalogue;

    LineRules(Study study, Ids buses, Origins origins) {
        this.study = study;
        this.buses = buses;
        this.origins = origins;
        catalogue = Catalogue.of(study);
    }

    /** Returns the ids of the rows. */
    Ids check() {
        Ids lines = new Ids("line");
        for (int row = 0; row < study.lines().size(); row++) {
            Line line = study.lines().get(row);
            Origins.Spot spot = origins.at(TableName.LINES, row);
            lines.define(origins, TableName.LINES, row, "line", line.line());
            Ids.checkName(spot, line.name());
            ends(line, spot);
            figures(line, spot);
            nameplate(line, spot);
            TapRange ratios = new TapRange("ratio", line.minRatio(), line.maxRatio(), Range.RATIO);
            if (ratios.check(spot, line.ratio())) {
                ratios.checkInside(spot, line.ratio());
            }
        }
        new CatalogueRules(study, catalogue, origins).check(lines);
        return lines;
    }

    private void ends(Line line, Origins.Spot spot) {
        GridRules.refer(buses, origins, spot, "from", line.from());
        GridRules.refer(buses, origins, spot, "to", line.to());
        if (line.from().equals(line.to()) && !line.to().isEmpty()) {
            spot.error("to", line.to(), "The line ends at the bus where it begins.", "Correct one end.");
        }
    }

    private void figures(Line line, Origins.Spot spot) {
        spot.require("length_km", line.lengthKm(), Range.NOT_NEGATIVE);
        spot.require("r_ohm", line.rOhm(), Range.NOT_NEGATIVE);
        spot.require("x_ohm", line.xOhm(), Range.ANY);
        spot.require("max_a", line.maxA(), Range.LIMIT);
        spot.require("cost", line.cost(), Range.NOT_NEGATIVE);
        spot.require("failures_per_year", line.failuresPerYear(), Range.NOT_NEGATIVE);
        spot.require("repair_hours", line.repairHours(), Range.NOT_NEGATIVE);
        spot.require("max_kw", line.maxKw(), Range.LIMIT);
        spot.require("max_kvar", line.maxKvar(), Range.LIMIT);
        spot.require("charging_kvar", line.chargingKvar(), Range.ANY);
        spot.require("no_load_kw", line.noLoadKw(), Range.NOT_NEGATIVE);
        if (line.cost() > 0 && line.status() != Line.Status.CANDIDATE && origins.isComplete(TableName.LINES)) {
            spot.warn(
                    "cost",
                    line.cost(),
                    "The line exists, so this is not counted.",
                    "If it is yet to be built, make it a candidate.");
        }
    }

    private void nameplate(Line line, Origins.Spot spot) {
        Nameplate plate = Nameplate.of(line);
        if (plate == null) {
            if (line.ratingKva() != null || line.ukPercent() != null || line.ukrPercent() != null) {
                spot.error(
                        line.ratingKva() == null
                                ? "rating_kva"
                                : line.ukPercent() == null ? "uk_percent" : "ukr_percent",
                        "",
                        "The nameplate is not whole.",
                        "Give a transformer all of rating_kva, uk_percent and ukr_percent, or give its ohms instead.");
            }
            return;
        }
        TransformerType type = catalogue.transformerType(line.type());
        // A type's faults are told once, at its own row.
        boolean valid = (type != null && plate.equals(Nameplate.of(type)))
                ? NameplateRules.holds(plate)
                : NameplateRules.check(plate, spot);
        double kv = catalogue.nameplateKv(line);
        if (!valid || !Range.POSITIVE.holds(kv)) {
            return;
        }
        if (type == null || line.noLoadKw() != type.noLoadKw()) {
            NameplateRules.checkNoLoad(plate, line.noLoadKw(), spot);
        }
        agrees(spot, "r_ohm", line.rOhm(), plate.rOhm(kv), kv);
        agrees(spot, "x_ohm", line.xOhm(), plate.xOhm(kv), kv);
        agrees(spot, "max_a", line.maxA(), plate.amperes(kv), kv);
    }

    private static void agrees(Origins.Spot spot, String column, @Nullable Double stated, double rated, double kv) {
        if (stated == null || Math.abs(stated - rated) > ROUNDING * rated) {
            spot.error(
                    column,
                    stated == null ? "" : stated,
                    "The nameplate gives " + Numeral.round(rated, 6) + " at the " + Numeral.round(kv, 6)
                            + " kV of the 'from' bus.",
                    "Give a transformer by its nameplate or by ohms and amperes. Beside a nameplate, this is empty in a table, and that figure in JSON.");
        }
    }
}
