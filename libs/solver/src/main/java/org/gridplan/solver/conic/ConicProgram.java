package org.gridplan.solver.conic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.sparse.Names;

/** Minimise a linear cost over bounded variables, linear equations and rotated second-order cones. */
public final class ConicProgram {
    /** A variable. Either bound may be infinite, and they may be equal. */
    public record Variable(double lower, double upper, double cost) {}

    /** The equation Σ coefficients[k] · x[variables[k]] = rightHandSide. No variable appears twice. */
    public record Row(int[] variables, double[] coefficients, double rightHandSide) {}

    /** The cone x[first] · x[second] ≥ Σ x[squares[k]]², with both factors nonnegative. There is no factor of 2. */
    public record Cone(int first, int second, int[] squares) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Cone> cones = new ArrayList<>();
    private final Names names = new Names();

    /** Names the rows and variables that are added from now on, by their kind and the element that they belong to. */
    public ConicProgram named(String kind, String element) {
        names.name(kind, element);
        return this;
    }

    /** Adds a period or a column to those names; empty for none. */
    public void scope(String scope) {
        names.scope(scope);
    }

    public String rowName(int row) {
        return names.ofRow(row);
    }

    public String variableName(int variable) {
        return names.ofVariable(variable);
    }

    /** Adds a variable and returns its number. */
    public int variable(double lower, double upper, double cost) {
        names.addVariable();
        variables.add(new Variable(lower, upper, cost));
        return variables.size() - 1;
    }

    /** Adds an equation and returns its number. */
    public int equation(int[] terms, double[] coefficients, double rightHandSide) {
        names.addRow();
        rows.add(new Row(terms, coefficients, rightHandSide));
        return rows.size() - 1;
    }

    /** Adds the equation sum = rightHandSide, and returns its number. */
    public int equation(Sum sum, double rightHandSide) {
        var row = sum.between(rightHandSide, rightHandSide);
        return equation(row.variables, row.coefficients, row.lower);
    }

    /** Adds a cone. A variable may lie in several cones. */
    public void cone(int first, int second, int... squares) {
        cones.add(new Cone(first, second, squares));
    }

    public List<Variable> variables() {
        return Collections.unmodifiableList(variables);
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<Cone> cones() {
        return Collections.unmodifiableList(cones);
    }
}
