package org.gridplan.studies.check;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.text.Numeral;

/** Warns of transformers and line types whose figures are valid but unlike any real ones. The study has no errors. */
record EquipmentPlausibility(Study study, Origins origins) {
    /** More than any low-voltage or medium-voltage winding is rated for. */
    private static final double MAX_AMPERES = 50_000;

    void check() {
        Levels levels = new Levels(study.buses(), study.grid());
        origins.warnOfFirst(
                TableName.LINES,
                rows(
                        study.lines(),
                        line -> Nameplate.of(line) == null && levels.isTransformer(line) && isOffLevel(line, levels)),
                "r_ohm",
                row -> study.lines().get(row).rOhm(),
                row -> "This transformer's ohms or amperes look like those of its "
                        + Numeral.write(levels.kv(study.lines().get(row).to())) + " kV side, but they count at the "
                        + Numeral.write(levels.kv(study.lines().get(row).from())) + " kV of its 'from' bus.",
                "Give its nameplate instead: rating_kva, uk_percent and ukr_percent.");
        types(
                "r_ohm_per_km",
                LineType::rOhmPerKm,
                type -> type.rOhmPerKm() > 30 || (type.rOhmPerKm() > 0 && type.rOhmPerKm() < 0.005),
                "Real conductors have 0.02 to 10 ohm per km.",
                "Check the unit, and state it in the header if it is another.");
        types(
                "max_a",
                type -> Objects.requireNonNullElse(type.maxA(), 0.0),
                type -> type.maxA() != null && type.maxA() < 5,
                "This is unusually small.",
                "Check that it is in amperes, not kA.");
        types(
                "cost_per_km",
                type -> 0,
                type -> type.costPerKm() != null && type.costPerKm() == 0,
                "This type is on offer for nothing.",
                "Leave the cell empty for a type that cannot be bought.");
        transformers(levels);
        if (study.reliability().method() != ReliabilitySettings.Method.NONE
                && study.lines().stream()
                        .anyMatch(line -> line.failuresPerYear() > 0
                                && !line.upgrades().isEmpty()
                                && !levels.isTransformer(line))) {
            types(
                    "failures_per_km_year",
                    LineType::failuresPerKmYear,
                    type -> type.costPerKm() != null && type.failuresPerKmYear() == 0,
                    "A line of this type never fails, so a plan may build it only to save outages.",
                    "Give its failure rate.");
        }
    }

    private void transformers(Levels levels) {
        origins.warnOfFirst(
                TableName.TRANSFORMER_TYPES,
                rows(study.transformerTypes(), type -> type.cost() != null && type.cost() == 0),
                "cost",
                row -> 0,
                row -> "This type is on offer for nothing.",
                "Leave the cell empty for a type that cannot be bought.");
        Catalogue catalogue = Catalogue.of(study);
        origins.warnOfFirst(
                TableName.LINES,
                rows(study.lines(), line -> levels.isTransformer(line) && catalogue.phases(line) == 1),
                "type",
                row -> String.valueOf(study.lines().get(row).type()),
                row ->
                        "This transformer has one phase. It is held to its kVA, but the power flow is balanced, so the imbalance that it causes is not seen.",
                "");
    }

    /**
     * Ohms and amperes of one level make a short-circuit voltage of a few percent. Without amperes, the ohms tell what current
     * the low side would be rated for at 10%.
     */
    private static boolean isOffLevel(Line line, Levels levels) {
        double ohm = Math.hypot(line.rOhm(), line.xOhm());
        double kv = levels.kv(line.from());
        double otherKv = levels.kv(line.to());
        double amperesAtFullVoltage = 1000 * kv / (Math.sqrt(3) * ohm);
        if (ohm == 0 || Math.max(kv / otherKv, otherKv / kv) < 1.5) {
            return false;
        }
        if (line.maxA() == null) {
            return kv > otherKv && 0.1 * amperesAtFullVoltage * kv / otherKv > MAX_AMPERES;
        }
        double uk = line.maxA() / amperesAtFullVoltage;
        return uk < 0.015 || uk > 0.3;
    }

    private void types(
            String column, ToDoubleFunction<LineType> value, Predicate<LineType> odd, String message, String remedy) {
        origins.warnOfFirst(
                TableName.LINE_TYPES,
                rows(study.lineTypes(), odd),
                column,
                row -> value.applyAsDouble(study.lineTypes().get(row)),
                row -> message,
                remedy);
    }

    static <T> List<Integer> rows(List<T> records, Predicate<T> odd) {
        return IntStream.range(0, records.size())
                .filter(row -> odd.test(records.get(row)))
                .boxed()
                .toList();
    }
}
