package org.gridplan.studies.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.Windings;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** The types that the rows of lines name, as their own and as upgrades. */
final class CatalogueRules {
    private static final String CONDUCTORS = "the line_types table";
    private static final String TRANSFORMERS = "the transformer_types table";

    private final Study study;
    private final Catalogue catalogue;
    private final Levels levels;
    private final Origins origins;
    private final TypeRules types;

    CatalogueRules(Study study, Catalogue catalogue, Origins origins) {
        this.study = study;
        this.catalogue = catalogue;
        this.origins = origins;
        levels = catalogue.levels();
        types = new TypeRules(study, origins);
    }

    /** Takes the ids of the rows of lines. */
    void check(Ids lines) {
        types.check();
        if (!origins.isComplete(TableName.LINE_TYPES) || !origins.isComplete(TableName.TRANSFORMER_TYPES)) {
            return;
        }
        new UnstatedVoltages(study, levels, origins).check();
        Map<String, String> upgraded = new HashMap<>();
        for (int row = 0; row < study.lines().size(); row++) {
            Line line = study.lines().get(row);
            Origins.Spot spot = origins.at(TableName.LINES, row);
            if (line.type() != null) {
                ownType(line, line.type(), spot);
            }
            if (!line.upgrades().isEmpty() && upgrades(line, spot) && lines.find(line.line()) == row) {
                upgradeIds(line, lines, upgraded, spot);
            }
        }
    }

    private void ownType(Line line, String type, Origins.Spot spot) {
        LineType conductor = catalogue.lineType(type);
        TransformerType transformer = catalogue.transformerType(type);
        if (transformer != null) {
            ownTransformer(line, transformer, spot);
        } else if (conductor != null) {
            ownConductor(line, conductor, spot);
        } else if (levels.isTransformer(line)) {
            types.transformerTypes.refer(spot, "type", type, TRANSFORMERS);
        } else {
            types.lineTypes.refer(spot, "type", type, CONDUCTORS);
        }
    }

    private void ownTransformer(Line line, TransformerType type, Origins.Spot spot) {
        Windings windings = catalogue.windings(type, line);
        if (fits(line, type, "type", spot)
                && (Nameplate.of(line) == null
                        || (windings.ratio() != 1 && line.ratio() == null && line.minRatio() == null))) {
            spot.error(
                    "type",
                    type.type(),
                    "The transformer lacks the nameplate or the ratio that its type has.",
                    "In JSON, give every figure of a line.");
        }
    }

    private boolean fits(Line line, TransformerType type, String column, Origins.Spot spot) {
        boolean fit = catalogue.windings(type, line).fit();
        if (!fit && type.lowKv() > 0 && type.lowKv() <= type.highKv()) {
            spot.error(
                    column,
                    type.type(),
                    "This type is made for " + Numeral.write(type.highKv()) + "/" + Numeral.write(type.lowKv())
                            + " kV, and the row joins " + voltages(line) + ".",
                    "Name a type for those voltages, or correct the buses' base_kv.");
        }
        return fit;
    }

    private String voltages(Line line) {
        return Numeral.write(levels.kv(line.from())) + " and " + Numeral.write(levels.kv(line.to())) + " kV";
    }

    private void covers(Line line, LineType type, String column, Origins.Spot spot) {
        double kv = levels.kv(line.from());
        if (type.kv() != null && type.kv() > 0 && !type.covers(kv)) {
            spot.error(
                    column,
                    type.type(),
                    "This type is made for up to " + Numeral.write(type.kv()) + " kV, and the line is at "
                            + Numeral.write(kv) + " kV.",
                    "Name a type for that voltage, or correct kv in line_types or the buses' base_kv.");
        }
    }

    private void ownConductor(Line line, LineType type, Origins.Spot spot) {
        Double rating = type.maxA();
        covers(line, type, "type", spot);
        if (Nameplate.of(line) != null) {
            spot.error(
                    "type",
                    type.type(),
                    "A transformer with a nameplate has no line type.",
                    "Leave this empty, or name one of transformer_types.");
        } else if (line.lengthKm() == 0) {
            spot.error(
                    "length_km",
                    "",
                    "The line has a type, whose figures are per km, but no length.",
                    "Give its length.");
        } else if (line.maxA() == null && rating != null && !origins.hasFile(TableName.LINES)) {
            spot.error(
                    "max_a",
                    "",
                    "The line has no rating, but its type has " + Numeral.write(rating) + " A.",
                    "In JSON, give every figure of a line.");
        }
    }

    /** Returns whether the line can have upgrades. */
    private boolean upgrades(Line line, Origins.Spot spot) {
        String cell = String.join("|", line.upgrades());
        boolean transformer = levels.isTransformer(line);
        if (transformer
                && (study.transformerTypes().isEmpty()
                        || line.upgrades().stream().anyMatch(type -> catalogue.lineType(type) != null))) {
            spot.error(
                    "upgrades",
                    cell,
                    "This is a transformer, which no line type can replace.",
                    "Offer types of the table transformer_types, or add a candidate row with the new nameplate.");
            return false;
        }
        if (!transformer && line.lengthKm() == 0) {
            spot.error(
                    "length_km",
                    "",
                    "The line has upgrades, whose ohms and cost are per km, but no length.",
                    "Give its length, or leave upgrades empty.");
            return false;
        }
        if (!line.upgrades().contains(Line.ANY_TYPE)) {
            line.upgrades().forEach(type -> offered(line, type, spot));
        } else if (line.upgrades().size() > 1) {
            spot.error("upgrades", cell, "'any' is every type on offer.", "Write it alone, or name the types.");
        } else if (catalogue.upgradesOf(line).isEmpty()) {
            noneOnOffer(line, spot);
        }
        return true;
    }

    private void noneOnOffer(Line line, Origins.Spot spot) {
        if (levels.isTransformer(line)) {
            spot.error(
                    "upgrades",
                    Line.ANY_TYPE,
                    "No type with " + (catalogue.phases(line) == 1 ? "one phase" : "three phases")
                            + " is on offer between " + voltages(line) + ".",
                    "Add one to transformer_types, with its cost, or leave upgrades empty.");
        } else if (study.lineTypes().stream().anyMatch(type -> type.costPerKm() != null)) {
            spot.error(
                    "upgrades",
                    Line.ANY_TYPE,
                    "No type on offer is made for " + Numeral.write(levels.kv(line.from())) + " kV.",
                    "Add one to line_types, with its kv and cost_per_km, or leave upgrades empty.");
        } else {
            spot.error(
                    "upgrades",
                    Line.ANY_TYPE,
                    "No type is on offer.",
                    "Add the table line_types, with a cost_per_km for each type that can be bought.");
        }
    }

    private void offered(Line line, String type, Origins.Spot spot) {
        boolean isTransformer = levels.isTransformer(line);
        LineType conductor = isTransformer ? null : catalogue.lineType(type);
        TransformerType transformer = isTransformer ? catalogue.transformerType(type) : null;
        Ids ids = isTransformer ? types.transformerTypes : types.lineTypes;
        String table = isTransformer ? TRANSFORMERS : CONDUCTORS;
        if ((conductor != null && conductor.costPerKm() == null)
                || (transformer != null && transformer.cost() == null)) {
            spot.error(
                    "upgrades",
                    type,
                    "The type '" + type + "' has no " + (isTransformer ? "cost" : "cost_per_km")
                            + ", so it is not on offer.",
                    "Give it a price in " + table + ", or take it out here.");
        } else if (conductor != null) {
            covers(line, conductor, "upgrades", spot);
        } else if (transformer != null) {
            fits(line, transformer, "upgrades", spot);
        } else if (ids.find(Names.trim(type.split("[,;/ ]", -1)[0])) >= 0) {
            spot.error("upgrades", type, "There is no such type in " + table + ".", "Separate types by |.");
        } else {
            ids.refer(spot, "upgrades", type, table);
        }
    }

    /** Takes the line that each earlier upgrade belongs to, by the upgrade's id. */
    private void upgradeIds(Line line, Ids lines, Map<String, String> upgraded, Origins.Spot spot) {
        for (Line upgrade : catalogue.upgradesOf(line)) {
            String id = upgrade.line();
            String owner = Objects.requireNonNullElse(upgraded.putIfAbsent(id, line.line()), line.line());
            if (lines.find(id) >= 0 || !owner.equals(line.line())) {
                spot.error(
                        "upgrades",
                        String.valueOf(upgrade.type()),
                        "This makes the candidate '" + id + "', which is also the id of "
                                + (lines.find(id) >= 0
                                        ? "row "
                                                + origins.at(TableName.LINES, lines.find(id))
                                                        .row()
                                        : "an upgrade of line '" + owner + "'")
                                + ".",
                        "Rename one of the lines.");
            }
        }
    }
}
