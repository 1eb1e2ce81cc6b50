package org.gridplan.solver.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.solver.sparse.Names;

/** Minimise a linear cost over bounded, possibly integer variables and linear rows. It holds data only. */
public final class LinearProgram {
    public record Variable(double lower, double upper, boolean integer) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final BitSet lazy = new BitSet();
    private final BitSet priority = new BitSet();
    private final Sum cost = new Sum();
    private final Names names = new Names();

    /** Names the rows and variables that are added from now on, by their kind and the element that they belong to. */
    public LinearProgram named(String kind, String element) {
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

    /** A program that starts as this one, and can gain rows of its own. */
    public LinearProgram copy() {
        LinearProgram copy = new LinearProgram();
        copy.variables.addAll(variables);
        copy.rows.addAll(rows);
        copy.names.addAll(names);
        copy.lazy.or(lazy);
        copy.priority.or(priority);
        copy.cost.add(1, cost);
        return copy;
    }

    /** Adds a continuous variable and returns its number. */
    public int variable(double lower, double upper) {
        return add(new Variable(lower, upper, false));
    }

    /** Adds a variable that is at least 0. */
    public int nonnegative() {
        return variable(0, Double.POSITIVE_INFINITY);
    }

    /** Adds a variable that must be an integer. */
    public int integer(double lower, double upper) {
        return add(new Variable(lower, upper, true));
    }

    /** Has the search tree split on an integer variable before all others. */
    public void branchFirst(int variable) {
        priority.set(variable);
    }

    private int add(Variable variable) {
        names.addVariable();
        variables.add(variable);
        return variables.size() - 1;
    }

    private void add(Row row) {
        names.addRow();
        rows.add(row);
    }

    /** Requires an expression to be at least 0. */
    public void atLeastZero(Sum sum) {
        add(sum.between(0, Double.POSITIVE_INFINITY));
    }

    /** Requires an expression to be at least 0, with the hint that this row is rarely the one that binds. */
    public void lazyAtLeastZero(Sum sum) {
        lazy.set(rows.size());
        atLeastZero(sum);
    }

    /** Requires an expression to be at most 0. */
    public void atMostZero(Sum sum) {
        add(sum.between(Double.NEGATIVE_INFINITY, 0));
    }

    /** Requires an expression to be 0. */
    public void zero(Sum sum) {
        add(sum.between(0, 0));
    }

    /** The cost, to add to. */
    public Sum cost() {
        return cost;
    }

    public int variableCount() {
        return variables.size();
    }

    public int rowCount() {
        return rows.size();
    }

    public Variable variableAt(int variable) {
        return variables.get(variable);
    }

    public Row rowAt(int row) {
        return rows.get(row);
    }

    /** The program as it stands, for gridplan's own branch and cut. */
    public Model model() {
        Row terms = cost.between(0, 0);
        double[] costs = new double[variables.size()];
        IntStream.range(0, terms.variables.length).forEach(k -> costs[terms.variables[k]] = terms.coefficients[k]);
        return new Model(
                costs,
                cost.constantPart(),
                variables.stream().mapToDouble(Variable::lower).toArray(),
                variables.stream().mapToDouble(Variable::upper).toArray(),
                IntStream.range(0, rows.size())
                        .filter(row -> !lazy.get(row))
                        .mapToObj(rows::get)
                        .toList(),
                lazy.stream().mapToObj(rows::get).toList(),
                IntStream.range(0, costs.length)
                        .filter(variable -> variables.get(variable).integer())
                        .toArray(),
                (BitSet) priority.clone());
    }

    /** The program as text, a line for each variable and each row. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        Row costs = cost.between(0, 0);
        text.append("minimise ").append(-costs.lower).append(terms(costs)).append('\n');
        for (int k = 0; k < variables.size(); k++) {
            Variable variable = variables.get(k);
            text.append(String.format(
                    Locale.ROOT,
                    "%s: %s <= x%d <= %s%s\n",
                    variableName(k),
                    variable.lower,
                    k,
                    variable.upper,
                    variable.integer ? ", whole" : ""));
        }
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            text.append(
                    String.format(Locale.ROOT, "%s: %s <=%s <= %s\n", rowName(k), row.lower, terms(row), row.upper));
        }
        return text.toString();
    }

    private static String terms(Row row) {
        return IntStream.range(0, row.variables.length)
                .mapToObj(k -> String.format(Locale.ROOT, " %+g x%d", row.coefficients[k], row.variables[k]))
                .collect(Collectors.joining());
    }
}
