package org.gridplan.importers.pandapower;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gridplan.importers.pandapower.PandapowerFile.Row;

/**
 * One of a pandapower transformer's two tap changers.
 *
 * @param prefix of its columns, "tap" or "tap2"
 * @param table its figures by position, where the file gives those in place of a step
 * @param needsType whether it does nothing without one, as from pandapower 3 on
 */
record TapChanger(Row row, String prefix, List<Row> table, boolean needsType) {
    /** Off-load changers have 3 to 7 positions, and on-load ones from 9 up. */
    private static final int MIN_ON_LOAD_POSITIONS = 9;

    private double number(String column) {
        return row.number(prefix + "_" + column, Double.NaN);
    }

    boolean isOn(String side) {
        return row.text(prefix + "_side").equals(side);
    }

    /** The table's row for the position where it stands. */
    Optional<Row> tabulated() {
        return at(number("pos"));
    }

    private Optional<Row> at(double position) {
        return table.stream().filter(step -> step.raw("step") == position).findFirst();
    }

    /** The factor by which it scales the rated voltage of one side. */
    double factor(String side) {
        return isOn(side) ? factorAt(number("pos")) : 1;
    }

    /** The factors at both ends of its range, and where it stands. */
    DoubleSummaryStatistics reach() {
        return DoubleStream.of(number("min"), number("pos"), number("max"))
                .filter(Double::isFinite)
                .map(this::factorAt)
                .summaryStatistics();
    }

    boolean hasOnLoadPositions() {
        return Math.abs(number("max") - number("min")) + 1 >= MIN_ON_LOAD_POSITIONS;
    }

    /** What it adds to the transformer's phase shift, in degrees. */
    double shift() {
        int direction = isOn("hv") ? 1 : isOn("lv") ? -1 : 0;
        if (!table.isEmpty()) {
            return direction
                    * tabulated().map(step -> step.number("angle_deg", 0)).orElse(0.0);
        }
        double change = change(number("pos"));
        if (shiftsOnly()) {
            return direction
                    * (stepDegrees() != 0
                            ? steps(number("pos")) * stepDegrees()
                            : 2 * Math.toDegrees(Math.asin(change / 2)));
        }
        double angle = Math.toRadians(stepDegrees());
        return movesRatio()
                ? direction * Math.toDegrees(Math.atan2(change * Math.sin(angle), 1 + change * Math.cos(angle)))
                : 0;
    }

    private double factorAt(double position) {
        if (!table.isEmpty()) {
            return at(position)
                    .or(this::tabulated)
                    .map(step -> step.positive("voltage_ratio"))
                    .orElse(1.0);
        }
        double change = movesRatio() ? change(position) : 0;
        double angle = Math.toRadians(stepDegrees());
        return Math.hypot(1 + change * Math.cos(angle), change * Math.sin(angle));
    }

    private double steps(double position) {
        double steps = position - number("neutral");
        return Double.isNaN(steps) ? 0 : steps;
    }

    private double change(double position) {
        return steps(position) * row.number(prefix + "_step_percent", 0) / 100;
    }

    private double stepDegrees() {
        return row.number(prefix + "_step_degree", 0);
    }

    /** Says so if it stands off its neutral position to no effect, which its author is unlikely to have meant. */
    void warnIfUntyped() {
        if (table.isEmpty() && !movesRatio() && !shiftsOnly() && change(number("pos")) != 0) {
            row.warn(
                    prefix + "_pos",
                    "This tap has no " + prefix + "_changer_type, so it is not applied, as in pandapower.",
                    "Set that to Ratio if it is to change the voltage.");
        }
    }

    /** The flag of pandapower 2 still stands for a type. */
    private boolean typed() {
        return row.hasColumn(prefix + "_changer_type")
                || (!row.hasColumn(prefix + "_phase_shifter") && (needsType || row.hasColumn("tap_changer_type")));
    }

    private boolean movesRatio() {
        return typed() ? List.of("Ratio", "Symmetrical").contains(row.text(prefix + "_changer_type")) : !shiftsOnly();
    }

    private boolean shiftsOnly() {
        return row.text(prefix + "_changer_type").equals("Ideal") || row.flag(prefix + "_phase_shifter", false);
    }
}
