package org.gridplan.importers.matpower;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gridplan.studies.text.Numeral;

/** MATLAB's operators, functions and indexing on real matrices, within a budget that bounds time and memory. */
final class MatlabArithmetic {
    private static final long MAX_CELLS = 2_500_000;
    private static final long MAX_WORK = 40_000_000;
    /** The memory of a matrix apart from its cells. */
    private static final int OVERHEAD_CELLS = 10;

    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("abs", Math::abs),
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan));

    private final MatlabText text;
    private long work;

    MatlabArithmetic(MatlabText text) {
        this.text = text;
    }

    /** Counts a matrix of this shape against the budget, before it is made. */
    void spend(double rows, double columns) {
        double cells = Math.max(1, rows) * Math.max(1, columns);
        if (!(cells <= MAX_CELLS) || work + cells > MAX_WORK) {
            throw text.error(
                    "The case computes far more numbers than a distribution grid has.",
                    "Check the sizes in this statement.");
        }
        work += (long) cells + OVERHEAD_CELLS;
    }

    Matrix map(Matrix matrix, DoubleUnaryOperator function) {
        spend(matrix.rows(), matrix.columns());
        return matrix.map(function);
    }

    Matrix transpose(Matrix matrix) {
        spend(matrix.rows(), matrix.columns());
        return matrix.transpose();
    }

    /** Applies one of {@code + - * / ^}. Without a dot, the last three are taken only where they act cell by cell. */
    Matrix apply(char symbol, boolean dotted, Matrix left, Matrix right) {
        boolean cellwise = switch (symbol) {
            case '*' -> left.isScalar() || right.isScalar();
            case '/' -> right.isScalar();
            case '^' -> left.isScalar() && right.isScalar();
            default -> true;
        };
        if (!dotted && !cellwise) {
            throw text.notUnderstood(
                    "'" + symbol + "' between these matrices is linear algebra; '." + symbol + "' works cell by cell.");
        }
        DoubleBinaryOperator operator = switch (symbol) {
            case '+' -> Double::sum;
            case '-' -> (a, b) -> a - b;
            case '*' -> (a, b) -> a * b;
            case '/' -> (a, b) -> a / b;
            default -> Math::pow;
        };
        int rows = left.rows() == 1 ? right.rows() : left.rows();
        int columns = left.columns() == 1 ? right.columns() : left.columns();
        if ((right.rows() != 1 && right.rows() != rows) || (right.columns() != 1 && right.columns() != columns)) {
            throw mismatch(left.shape(), right.shape());
        }
        spend(rows, columns);
        return left.combine(right, rows, columns, operator);
    }

    private RuntimeException mismatch(String left, String right) {
        return text.error("The sizes " + left + " and " + right + " do not fit together.", "Correct the statement.");
    }

    Matrix range(Matrix first, Matrix step, Matrix last) {
        double start = scalar(first);
        double stride = scalar(step);
        double count = stride == 0 ? 0 : Math.max(0, Math.floor((scalar(last) - start) / stride + 1e-10) + 1);
        spend(1, count);
        return Matrix.row(IntStream.range(0, (int) count)
                .mapToDouble(k -> start + k * stride)
                .toArray());
    }

    private double scalar(Matrix matrix) {
        if (!matrix.isScalar()) {
            throw text.notUnderstood("A single number is needed in place of a " + matrix.shape() + " matrix.");
        }
        return matrix.get(0);
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.containsKey(name) || List.of("zeros", "ones", "size").contains(name);
    }

    Matrix call(String name, List<Matrix> arguments) {
        DoubleUnaryOperator function = FUNCTIONS.get(name);
        Matrix first = arguments.get(0);
        if (function != null && arguments.size() == 1) {
            return map(first, function);
        }
        if (function != null || arguments.size() > 2) {
            throw text.notUnderstood("'" + name + "' is given too many arguments.");
        }
        if (name.equals("size")) {
            Matrix size = Matrix.row(first.rows(), first.columns());
            return arguments.size() == 1 ? size : select(size, arguments.subList(1, 2));
        }
        boolean pair = arguments.size() == 1 && first.size() == 2;
        double rows = Math.max(0, pair ? first.get(0) : scalar(first));
        double columns = Math.max(0, pair ? first.get(1) : scalar(arguments.get(arguments.size() - 1)));
        spend(rows, columns);
        return Matrix.zeros((int) rows, (int) columns).map(zero -> name.equals("ones") ? 1 : 0);
    }

    /** The cells that one or two subscripts name. One subscript is taken for a vector only. */
    Matrix select(Matrix matrix, List<Matrix> subscripts) {
        int[][] places = places(matrix, subscripts);
        Matrix part = Matrix.zeros(places[0].length, places[1].length);
        for (int row = 0; row < part.rows(); row++) {
            for (int column = 0; column < part.columns(); column++) {
                part.set(row, column, matrix.get(places[0][row], places[1][column]));
            }
        }
        return part;
    }

    /** A copy of the matrix with the named cells replaced. */
    Matrix replace(Matrix matrix, List<Matrix> subscripts, Matrix value) {
        int[][] places = places(matrix, subscripts);
        int rows = places[0].length;
        int columns = places[1].length;
        boolean vectors = Math.min(rows, columns) == 1 && Math.min(value.rows(), value.columns()) == 1;
        if (value.size() == 0) {
            throw text.notUnderstood("It deletes rows or columns.");
        }
        if (!value.isScalar() && (value.size() != rows * columns || !(vectors || value.rows() == rows))) {
            throw mismatch(rows + " by " + columns, value.shape());
        }
        Matrix copy = map(matrix, cell -> cell);
        for (int place = 0; place < rows * columns; place++) {
            copy.set(places[0][place % rows], places[1][place / rows], value.get(value.isScalar() ? 0 : place));
        }
        return copy;
    }

    private int[][] places(Matrix matrix, List<Matrix> subscripts) {
        Matrix first = Matrix.row(1);
        if (subscripts.size() > 2 || (subscripts.size() == 1 && matrix.rows() != 1 && matrix.columns() != 1)) {
            throw text.notUnderstood("A matrix needs two subscripts, a row and a column.");
        }
        boolean alongRow = subscripts.size() == 1 && matrix.rows() == 1;
        Matrix rows = alongRow ? first : subscripts.get(0);
        Matrix columns = alongRow || subscripts.size() == 2 ? subscripts.get(subscripts.size() - 1) : first;
        spend(rows.size(), columns.size());
        return new int[][] {places(rows, matrix.rows(), "row"), places(columns, matrix.columns(), "column")};
    }

    private int[] places(Matrix subscript, int extent, String kind) {
        int[] places = new int[subscript.size()];
        for (int k = 0; k < places.length; k++) {
            double place = subscript.get(k);
            if (!(place >= 1 && place <= extent && place == Math.rint(place))) {
                throw text.error(
                        "There is no " + kind + " " + Numeral.brief(place) + ": the matrix has " + extent + ".",
                        "Correct the subscript.");
            }
            places[k] = (int) place - 1;
        }
        return places;
    }

    /** Joins the rows of a bracketed list, each a list of blocks that stand side by side. */
    Matrix join(List<List<Matrix>> bands, List<Integer> lines) {
        int rows = bands.stream().mapToInt(band -> band.get(0).rows()).sum();
        int columns = bands.isEmpty() ? 0 : width(bands.get(0));
        spend(rows, columns);
        int[] rowLines = new int[rows];
        Matrix whole = new Matrix(rows, columns, new double[rows * columns], rowLines);
        int top = 0;
        for (int band = 0; band < bands.size(); band++) {
            int height = bands.get(band).get(0).rows();
            int left = 0;
            for (Matrix block : bands.get(band)) {
                if (block.rows() != height) {
                    throw mismatch(bands.get(band).get(0).shape(), block.shape());
                }
                for (int place = 0; place < block.size(); place++) {
                    whole.set(top + place % height, left + place / height, block.get(place));
                }
                left += block.columns();
            }
            for (int row = 0; row < height; row++) {
                int written = bands.get(band).get(0).line(row);
                rowLines[top++] = written > 0 ? written : lines.get(band);
            }
        }
        return whole;
    }

    static int width(List<Matrix> band) {
        return (int)
                Math.min(MAX_CELLS + 1, band.stream().mapToLong(Matrix::columns).sum());
    }
}
