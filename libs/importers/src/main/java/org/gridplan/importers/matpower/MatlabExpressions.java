package org.gridplan.importers.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses and evaluates MATLAB expressions over real matrices, by recursive descent with MATLAB's precedence. */
final class MatlabExpressions {
    private static final int DEEPEST = 50;
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi", Math.PI,
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "NaN", Double.NaN,
            "nan", Double.NaN,
            "true", 1.0,
            "false", 0.0);

    private final MatlabText text;
    private final MatlabArithmetic arithmetic;
    private final Map<String, Matrix> variables;
    private boolean inBrackets;
    private int depth;
    /** What {@code end} stands for in the subscript being read, or -1. */
    private int extent = -1;

    MatlabExpressions(MatlabText text, MatlabArithmetic arithmetic, Map<String, Matrix> variables) {
        this.text = text;
        this.arithmetic = arithmetic;
        this.variables = variables;
    }

    Matrix expression() {
        Matrix first = sum();
        if (!text.take(':')) {
            return first;
        }
        Matrix second = sum();
        return text.take(':') ? arithmetic.range(first, second, sum()) : arithmetic.range(first, Matrix.row(1), second);
    }

    private Matrix sum() {
        Matrix value = product();
        for (char sign = text.next(); sign == '+' || sign == '-'; sign = text.next()) {
            // [1 -2] has two elements, and [1 - 2] and [1-2] have one.
            if (inBrackets && text.afterBlank() && !MatlabText.isBlank(text.peek(1))) {
                break;
            }
            text.advance();
            value = arithmetic.apply(sign, true, value, product());
        }
        return value;
    }

    private Matrix product() {
        Matrix value = signed(this::power);
        while (comes('*') || comes('/')) {
            boolean dotted = text.take('.');
            char symbol = text.peek();
            text.advance();
            value = arithmetic.apply(symbol, dotted, value, signed(this::power));
        }
        return value;
    }

    /** Whether an operator comes next, with or without a dot. */
    private boolean comes(char symbol) {
        return text.next() == symbol || (text.peek() == '.' && text.peek(1) == symbol);
    }

    private Matrix signed(Supplier<Matrix> operand) {
        boolean negative = false;
        for (char sign = text.next(); sign == '+' || sign == '-'; sign = text.next()) {
            negative ^= sign == '-';
            text.advance();
        }
        return negative ? arithmetic.map(operand.get(), cell -> -cell) : operand.get();
    }

    private Matrix power() {
        Matrix value = primary();
        while (comes('^') || (comes('\'') && !text.afterBlank())) {
            boolean dotted = text.take('.');
            boolean raised = text.peek() == '^';
            text.advance();
            value = raised ? arithmetic.apply('^', dotted, value, signed(this::primary)) : arithmetic.transpose(value);
        }
        return value;
    }

    private Matrix primary() {
        char first = text.next();
        arithmetic.spend(1, 1);
        if (MatlabText.isDigit(first) || (first == '.' && MatlabText.isDigit(text.peek(1)))) {
            return Matrix.row(text.number());
        }
        if (text.take('[')) {
            return nested(true, this::matrix);
        }
        if (text.take('(')) {
            Matrix value = nested(false, this::expression);
            text.expect(')');
            return value;
        }
        if (!text.atName()) {
            throw text.notUnderstood("A number should come " + text.here() + ".");
        }
        return named(text.name());
    }

    private <T> T nested(boolean brackets, Supplier<T> inner) {
        if (++depth > DEEPEST) {
            throw text.notUnderstood("It nests more than " + DEEPEST + " deep.");
        }
        boolean outer = inBrackets;
        inBrackets = brackets;
        T value = inner.get();
        inBrackets = outer;
        depth--;
        return value;
    }

    private Matrix named(String name) {
        boolean applied = text.next() == '(' && !(inBrackets && text.afterBlank());
        Matrix variable = variables.get(name);
        if (variable != null) {
            return applied ? arithmetic.select(variable, subscripts(variable)) : variable;
        }
        if (applied && MatlabArithmetic.isFunction(name)) {
            return arithmetic.call(name, arguments(null));
        }
        if (name.equals("end") && extent >= 0) {
            return Matrix.row(extent);
        }
        Double constant = CONSTANTS.get(name);
        if (constant == null) {
            throw text.notUnderstood("'" + name + "' is neither a number set above nor an arithmetic function.");
        }
        return Matrix.row(constant);
    }

    /** Reads the parenthesised subscripts of a matrix. */
    List<Matrix> subscripts(Matrix matrix) {
        int outer = extent;
        List<Matrix> subscripts = arguments(matrix);
        extent = outer;
        return subscripts;
    }

    private List<Matrix> arguments(@Nullable Matrix indexed) {
        text.expect('(');
        List<Matrix> arguments = new ArrayList<>();
        do {
            if (indexed != null) {
                boolean alongRow = !arguments.isEmpty() || (indexed.rows() == 1 && text.lastArgument());
                extent = alongRow ? indexed.columns() : indexed.rows();
            }
            arguments.add(
                    indexed != null && text.take(':')
                            ? arithmetic.range(Matrix.row(1), Matrix.row(1), Matrix.row(extent))
                            : nested(false, this::expression));
        } while (arguments.size() < 3 && text.take(','));
        text.expect(')');
        return arguments;
    }

    private Matrix matrix() {
        List<List<Matrix>> rows = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        while (!text.take(']')) {
            if (text.ended()) {
                throw text.error("The file ends inside a matrix.", "Add the closing '];', or get the whole file.");
            }
            if (text.take(';') || text.take('\n')) {
                continue;
            }
            int line = text.line();
            List<Matrix> row = row();
            if (row.isEmpty()) {
                continue;
            }
            int width = MatlabArithmetic.width(row);
            int above = rows.isEmpty() ? width : MatlabArithmetic.width(rows.get(0));
            if (width != above) {
                throw text.error(
                        "This row has " + width + " numbers, and the first row (line " + lines.get(0) + ") has " + above
                                + ".",
                        "Give every row the same columns, and write decimals with a point.");
            }
            rows.add(row);
            lines.add(line);
        }
        return arithmetic.join(rows, lines);
    }

    private List<Matrix> row() {
        List<Matrix> row = new ArrayList<>();
        while (";\n]".indexOf(text.next()) < 0 && !text.ended()) {
            Matrix element = expression();
            if (element.size() > 0) {
                row.add(element);
            }
            if (!text.take(',') && !text.afterBlank() && ";\n]".indexOf(text.peek()) < 0 && !text.ended()) {
                throw text.notUnderstood("A blank or a comma should come " + text.here() + ".");
            }
        }
        return row;
    }
}
