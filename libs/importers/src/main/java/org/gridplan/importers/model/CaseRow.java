package org.gridplan.importers.model;

import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Numeral;

/** A row of a case's table, whose faults are reported with its place. A number that cannot be used comes back as NaN. */
public interface CaseRow {
    /** Beyond this a figure is no quantity of a grid, and products of such figures would overflow. */
    double LARGEST = 1e12;

    /** The number in a column, which is NaN where there is none. */
    double raw(String column);

    /** A problem at a column of this row, or at the whole row if the column is empty. */
    Problem problem(String column, String message, String remedy);

    Problems problems();

    default void error(String column, String message, String remedy) {
        problems().error(problem(column, message, remedy));
    }

    default void warn(String column, String message, String remedy) {
        problems().warn(problem(column, message, remedy));
    }

    default double number(String column) {
        return checked(column, Math.abs(raw(column)) < LARGEST, "a finite number");
    }

    default double positive(String column) {
        return checked(column, raw(column) > 1 / LARGEST && raw(column) < LARGEST, "a number above 0");
    }

    default double notNegative(String column) {
        return checked(column, raw(column) >= 0 && raw(column) < LARGEST, "0 or more");
    }

    /** The number in a column that may be absent or empty. */
    default double number(String column, double absent) {
        return Double.isNaN(raw(column)) ? absent : number(column);
    }

    /** A limit, for which absent, empty and huge all mean none. */
    default double limit(String column, double none) {
        return Math.abs(raw(column)) < LARGEST ? raw(column) : none;
    }

    /** A whole number that names something, as text. */
    default String id(String column) {
        double value = raw(column);
        return Numeral.brief(
                checked(column, value >= 0 && value < 1e15 && value == Math.rint(value), "a whole number"));
    }

    private double checked(String column, boolean fits, String wanted) {
        if (!fits) {
            error(column, "This must be " + wanted + ".", "Correct it in the case.");
        }
        return fits ? raw(column) : Double.NaN;
    }
}
