package org.gridplan.studies.check;

import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;

/** The rows of line_types and transformer_types. */
final class TypeRules {
    /** No distribution line is made for this, and a low-voltage cable whose voltage is written in V has more. */
    private static final double MAX_KV = 400;

    final Ids lineTypes = new Ids("type");
    final Ids transformerTypes = new Ids("type");
    private final Study study;
    private final Origins origins;

    TypeRules(Study study, Origins origins) {
        this.study = study;
        this.origins = origins;
    }

    void check() {
        for (int row = 0; row < study.lineTypes().size(); row++) {
            lineType(row);
        }
        for (int row = 0; row < study.transformerTypes().size(); row++) {
            transformerType(row);
        }
    }

    private Origins.Spot define(Ids ids, TableName table, int row, String type) {
        Origins.Spot spot = origins.at(table, row);
        ids.define(origins, table, row, "type", type);
        if (type.equalsIgnoreCase(Line.ANY_TYPE) || type.contains("|")) {
            spot.error(
                    "type",
                    type,
                    "In upgrades, 'any' is every type and | parts one from the next.",
                    "Give the type another name.");
        }
        return spot;
    }

    private void lineType(int row) {
        LineType type = study.lineTypes().get(row);
        Origins.Spot spot = define(lineTypes, TableName.LINE_TYPES, row, type.type());
        spot.require("r_ohm_per_km", type.rOhmPerKm(), Range.NOT_NEGATIVE);
        spot.require("x_ohm_per_km", type.xOhmPerKm(), Range.NOT_NEGATIVE);
        spot.require("max_a", type.maxA(), Range.LIMIT);
        spot.require("cost_per_km", type.costPerKm(), Range.NOT_NEGATIVE);
        spot.require("failures_per_km_year", type.failuresPerKmYear(), Range.NOT_NEGATIVE);
        spot.require("charging_kvar_per_km", type.chargingKvarPerKm(), Range.ANY);
        spot.require("kv", type.kv(), Range.POSITIVE);
        if (type.kv() != null && type.kv() > MAX_KV) {
            spot.error(
                    "kv",
                    type.kv(),
                    "No line of a distribution grid is made for so many kV.",
                    "If this is in V, name the column 'voltage (V)'.");
        }
    }

    private void transformerType(int row) {
        TransformerType type = study.transformerTypes().get(row);
        Origins.Spot spot = define(transformerTypes, TableName.TRANSFORMER_TYPES, row, type.type());
        if (lineTypes.find(type.type()) >= 0) {
            spot.error("type", type.type(), "This is also a type in line_types.", "Give each type its own name.");
        }
        spot.require("high_kv", type.highKv(), Range.POSITIVE);
        spot.require("low_kv", type.lowKv(), Range.POSITIVE);
        if (type.highKv() > 0 && type.lowKv() > type.highKv()) {
            spot.error(
                    "low_kv",
                    type.lowKv(),
                    "This is above high_kv, " + Numeral.write(type.highKv()) + ".",
                    "Swap them, or if this is in V, name the column 'low (V)'.");
        }
        if (type.phases() != 1 && type.phases() != TransformerType.THREE_PHASES) {
            spot.error("phases", type.phases(), "A transformer has 1 or 3 phases.", "Give one of those.");
        }
        spot.require("no_load_kw", type.noLoadKw(), Range.NOT_NEGATIVE);
        spot.require("cost", type.cost(), Range.NOT_NEGATIVE);
        if (NameplateRules.check(Nameplate.of(type), spot)) {
            NameplateRules.checkNoLoad(Nameplate.of(type), type.noLoadKw(), spot);
        }
    }
}
