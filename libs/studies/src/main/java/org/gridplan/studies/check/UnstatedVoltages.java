package org.gridplan.studies.check;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.text.Numeral;

/** That {@code any} cannot lay a type without a {@code kv} at a voltage for which it may not be made. */
record UnstatedVoltages(Study study, Levels levels, Origins origins) {
    private static final String REMEDY =
            "Give each type its kv in line_types, which is the highest voltage that it is made for.";

    void check() {
        List<Integer> unstated =
                EquipmentPlausibility.rows(study.lineTypes(), type -> type.costPerKm() != null && type.kv() == null);
        List<Integer> open = EquipmentPlausibility.rows(
                study.lines(), line -> line.upgrades().contains(Line.ANY_TYPE) && !levels.isTransformer(line));
        if (unstated.isEmpty() || open.isEmpty()) {
            return;
        }
        if (study.lineTypes().stream().anyMatch(type -> type.costPerKm() != null && type.kv() != null)) {
            unstated.forEach(row -> origins.at(TableName.LINE_TYPES, row)
                    .error(
                            "kv",
                            "",
                            "Other types on offer have a kv, so 'any' cannot tell where this one belongs.",
                            REMEDY));
            return;
        }
        SortedSet<Double> voltages =
                open.stream().map(row -> kv(study.lines().get(row))).collect(Collectors.toCollection(TreeSet::new));
        double highest = voltages.last();
        Origins.Spot spot = origins.at(
                TableName.LINES,
                open.stream()
                        .filter(row -> kv(study.lines().get(row)) == highest)
                        .findFirst()
                        .orElseThrow());
        if (voltages.size() > 1) {
            spot.error(
                    "upgrades",
                    Line.ANY_TYPE,
                    "'any' stands on lines at " + Numeral.write(voltages.first()) + " and at " + Numeral.write(highest)
                            + " kV, and the catalogue does not say which type is for which.",
                    REMEDY);
        } else {
            usedOnlyBelow(highest, unstated, spot);
        }
    }

    /** A type that the grid has only at a lower level is likely made for that one. */
    private void usedOnlyBelow(double kv, List<Integer> unstated, Origins.Spot spot) {
        Map<String, Double> usedAt = study.lines().stream()
                .filter(line -> line.type() != null)
                .collect(Collectors.toMap(line -> Objects.requireNonNull(line.type()), this::kv, Math::max));
        unstated.stream()
                .map(study.lineTypes()::get)
                .map(LineType::type)
                .filter(type -> usedAt.getOrDefault(type, kv) < kv)
                .findFirst()
                .ifPresent(type -> spot.error(
                        "upgrades",
                        Line.ANY_TYPE,
                        "'any' would lay '" + type + "' at " + Numeral.write(kv)
                                + " kV, and the grid has it only at up to "
                                + Numeral.write(usedAt.getOrDefault(type, kv)) + " kV.",
                        REMEDY));
    }

    private double kv(Line line) {
        return levels.kv(line.from());
    }
}
