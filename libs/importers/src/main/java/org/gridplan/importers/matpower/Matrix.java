package org.gridplan.importers.matpower;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A MATLAB matrix that remembers on which line of the file each of its rows was written. Numbered from 0. */
final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] cells;
    private final int[] lines;

    /** Takes the cells row by row, and a line of the file for each row or none at all. */
    Matrix(int rows, int columns, double[] cells, int[] lines) {
        this.rows = rows;
        this.columns = columns;
        this.cells = cells;
        this.lines = lines;
    }

    static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[rows * columns], new int[0]);
    }

    static Matrix row(double... values) {
        return new Matrix(1, values.length, values, new int[0]);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    int size() {
        return cells.length;
    }

    boolean isScalar() {
        return cells.length == 1;
    }

    double get(int row, int column) {
        return cells[row * columns + column];
    }

    /** The cell at a place counted down the columns, as MATLAB counts. */
    double get(int place) {
        return get(place % rows, place / rows);
    }

    void set(int row, int column, double value) {
        cells[row * columns + column] = value;
    }

    /** The line of the file that holds a row, or 0 for a computed row. */
    int line(int row) {
        return row < lines.length ? lines[row] : 0;
    }

    Matrix map(DoubleUnaryOperator function) {
        return new Matrix(rows, columns, Arrays.stream(cells).map(function).toArray(), lines);
    }

    /** Combines cell by cell. A single row or column is repeated to fill the given shape. */
    Matrix combine(Matrix other, int height, int width, DoubleBinaryOperator operator) {
        Matrix result = zeros(height, width);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double left = get(row % rows, column % columns);
                result.set(
                        row, column, operator.applyAsDouble(left, other.get(row % other.rows, column % other.columns)));
            }
        }
        return result;
    }

    Matrix transpose() {
        double[] turned = new double[cells.length];
        Arrays.setAll(turned, this::get);
        return new Matrix(columns, rows, turned, new int[0]);
    }

    String shape() {
        return rows + " by " + columns;
    }
}
