package org.gridplan.solver.simplex;

import java.util.Arrays;
import org.gridplan.solver.sparse.SparseRows;

/** A vector that knows where it may be nonzero, and gives those places in order. */
final class SparseVector {

    final double[] values;
    final long[] marks;

    SparseVector(int size) {
        values = new double[size];
        marks = new long[(size >> 6) + 1];
    }

    void add(int place, double amount) {
        values[place] += amount;
        marks[place >> 6] |= 1L << place;
    }

    /** Adds a multiple of some entries. */
    void add(double factor, int[] places, double[] amounts, int from, int to) {
        for (int k = from; k < to; k++) {
            int place = places[k];
            values[place] += factor * amounts[k];
            marks[place >> 6] |= 1L << place;
        }
    }

    /** Adds a multiple of a matrix's row, and returns the entries that this took. */
    int add(double factor, SparseRows matrix, int row) {
        add(factor, matrix.places, matrix.values, matrix.starts[row], matrix.starts[row + 1]);
        return matrix.starts[row + 1] - matrix.starts[row];
    }

    /** Adds each entry to another vector, at the place that a table gives for it, and is left empty. */
    void moveTo(SparseVector other, int[] places) {
        for (int word = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                int place = (word << 6) + Long.numberOfTrailingZeros(bits);
                other.add(places[place], values[place]);
                values[place] = 0;
            }
            marks[word] = 0;
        }
    }

    /** The same for all entries up to a place, marked or not, each times its scale. Noise is left out. */
    void moveAllTo(SparseVector other, int[] places, double[] scales, int last) {
        for (int place = 0; place <= last; place++) {
            double value = values[place] * scales[place];
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
                other.add(places[place], value);
            }
        }
        Arrays.fill(values, 0, last + 1, 0);
        Arrays.fill(marks, 0);
    }

    /** Multiplies each entry of a range by its own factor. */
    void scale(double[] factors, int from, int to) {
        for (int place = from; place < to; place++) {
            values[place] *= factors[place];
        }
    }

    /** Writes the marked places into an array in order, and returns their number. */
    int list(int[] places) {
        int count = 0;
        for (int word = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                places[count++] = (word << 6) + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }

    /** The first marked place from a given one on, or -1. */
    int next(int from) {
        int word = from >> 6;
        long bits = marks[word] & (-1L << from);
        while (bits == 0) {
            if (++word == marks.length) {
                return -1;
            }
            bits = marks[word];
        }
        return (word << 6) + Long.numberOfTrailingZeros(bits);
    }

    /** The last marked place up to a given one, or -1. */
    int previous(int from) {
        if (from < 0) {
            return -1;
        }
        int word = from >> 6;
        long bits = marks[word] & (-1L >>> ~from);
        while (bits == 0) {
            if (--word < 0) {
                return -1;
            }
            bits = marks[word];
        }
        return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
    }

    /** Returns an entry and clears it. */
    double take(int place) {
        double value = values[place];
        values[place] = 0;
        marks[place >> 6] &= ~(1L << place);
        return value;
    }

    void clear() {
        for (int word = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                values[(word << 6) + Long.numberOfTrailingZeros(bits)] = 0;
            }
            marks[word] = 0;
        }
    }
}
